package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A view is a sample with what stands above its data set apart. The rules judge it.
type view struct {
	*sample
	opts Options
	grid grid // the same rows, seen as a matrix

	titles   []int // lines
	size     Size
	sizeLine int
	konect   konectHeader

	header   *row
	guessed  bool // the header does not name the ends, and nobody said that it is one
	rowNames bool // it had no cell for the first column, and has been given one

	body     []row
	width    int // of the widest row in the body
	profiles map[int]*column

	listed *view   // the same rows seen as lists, once a rule has asked
	packed Packing // in that view
}

func newView(s *sample, opts Options) *view {
	v := &view{sample: s, opts: opts, grid: findGrid(s, opts.Header), body: s.rows}
	v.konect = findKONECT(s.comments)
	if opts.Header != Absent {
		v.takeMetadata()
		v.takeSize()
		if !v.takeNamedHeader() {
			v.takeTitles()
		}
		v.takeSize()
		v.takeCommentedHeader()
		v.takeStatedHeader()
	}
	v.width = widestOf(v.body)
	if v.hasRowNames() {
		v.rowNames = true
		v.header.cells = slices.Insert(slices.Clone(v.header.cells), 0, nil)
		v.header.width++
		v.header.span++
	}
	return v
}

// column returns the profile of a column of the body, which must not change afterwards.
func (v *view) column(i int) *column {
	if v.profiles == nil {
		v.profiles = make(map[int]*column)
	}
	if v.profiles[i] == nil {
		v.profiles[i] = profile(v.body, i)
	}
	return v.profiles[i]
}

func (v *view) overlap(p pair) overlap { return overlapOf(v.column(p.source), v.column(p.target)) }

// start returns the line on which the body starts.
func (v *view) start() int {
	if len(v.body) == 0 {
		return v.lines + 1
	}
	return v.body[0].line
}

// takeHeader makes the body's row i the header, and those above it titles.
func (v *view) takeHeader(i int) {
	for _, title := range v.body[:i] {
		v.titles = append(v.titles, title.line)
	}
	if v.header != nil {
		v.titles = append(v.titles, v.header.line)
	}
	header := v.body[i]
	v.header = &header
	v.body = v.body[i+1:]
}

// takeMetadata takes what stands above the tables of TNTP, the format of road networks.
func (v *view) takeMetadata() {
	top := v.body[:min(len(v.body), text.MaxTitle)]
	end := slices.IndexFunc(top, func(r row) bool { return bytes.HasPrefix(r.text, []byte("<END OF METADATA>")) })
	for _, r := range top[:end+1] {
		v.titles = append(v.titles, r.line)
	}
	v.body = v.body[end+1:]
}

// takeNamedHeader looks for a row with the names in the options, or with names for the ends.
func (v *view) takeNamedHeader() bool {
	top := v.body[:min(len(v.body), text.MaxTitle)]
	if i := slices.IndexFunc(top, v.hasGivenNames); i >= 0 {
		v.takeHeader(i)
		return true
	}
	for i, r := range top {
		pairs := namedPairs(r.cells)
		asWide := slices.ContainsFunc(top[:i], func(above row) bool { return above.width == r.width })
		switch {
		case len(pairs) > 0 && v.couldBeAnEdge(i, pairs[0], asWide):
			return false
		case len(pairs) > 0:
			v.takeHeader(i)
			return true
		case !asWide && headsIndex(&r, v.body[i+1:]):
			v.takeHeader(i)
			return true
		case hasIntegerEnds(&r):
			return false
		}
	}
	return false
}

// headsIndex recognises the empty cell that pandas and R write above a first column.
func headsIndex(r *row, below []row) bool {
	isEmptyThroughout := len(below) > 0 && every(below, func(b *row) bool { return len(b.cell(0)) == 0 })
	return r.width > 2 && len(r.cells[0]) == 0 && !isEmptyThroughout
}

// couldBeAnEdge reports whether a row with names for the ends is better taken as data.
func (v *view) couldBeAnEdge(i int, p namedPair, asWideAbove bool) bool {
	r := &v.body[i]
	if asWideAbove && (p.weak || p.likeLabels(r, v.body[:i])) {
		return true
	}
	if !p.weak || v.opts.Header == Present || namesNumbers(r, v.body[i+1:]) {
		return false
	}
	// A hub's list of neighbours may hold labels such as Child1 and Child2. A header that
	// is repeated further down does not make itself familiar.
	others := slices.DeleteFunc(slices.Clone(v.body), func(other row) bool { return bytes.Equal(other.text, r.text) })
	return len(v.body) == 1 || p.likeLabels(r, v.body) || isFamiliar(r, others)
}

// likeLabels reports whether the ends in some of the rows are called as those in the
// header are, or share their stem.
func (p namedPair) likeLabels(header *row, rows []row) bool {
	isLike := func(end []byte) bool {
		same := bytes.Equal(end, header.cell(p.source)) || bytes.Equal(end, header.cell(p.target))
		name := squeeze(end)
		hasStem := withoutNumber(name) == p.stem || len(p.stem) > len("id") && strings.Contains(name, p.stem)
		return same || p.stem != "" && hasStem
	}
	return slices.ContainsFunc(rows, func(r row) bool {
		return !bytes.Equal(r.text, header.text) && (isLike(r.cell(p.source)) || isLike(r.cell(p.target)))
	})
}

func hasIntegerEnds(r *row) bool { return text.IsInteger(r.cell(0)) && text.IsInteger(r.cell(1)) }

// takeTitles moves down to the first row that is like those below it, past titles and
// a header that does not name the ends.
func (v *view) takeTitles() {
	for skipped := 0; len(v.body) > 1 && skipped < text.MaxTitle; skipped++ {
		r, below := &v.body[0], v.body[1:]
		switch {
		case isHeader(r, below), v.separator != text.Blanks && isPandasHeader(v.body):
			v.takeHeader(0)
			v.guessed = true
		case isTitle(r, below):
			v.titles = append(v.titles, r.line)
			v.body = below
		default:
			return
		}
	}
}

// takeCommentedHeader takes the columns from the comment just above the rows, if it
// names as many as they have.
func (v *view) takeCommentedHeader() {
	comment, ok := v.commentAbove()
	if !ok || v.header != nil || len(v.body) == 0 {
		return
	}
	fits := comment.width == v.body[0].width || comment.width == v.body[0].span
	if v.hasGivenNames(comment) || fits && len(namedPairs(comment.cells)) > 0 {
		v.header = &comment
	}
}

// takeStatedHeader obeys a caller who says that there is a header where none was found.
func (v *view) takeStatedHeader() {
	if v.opts.Header != Present {
		return
	}
	v.guessed = false
	if v.header == nil && !v.size.Declared && len(v.body) > 0 {
		v.takeHeader(0)
	}
}

// lacksOneName reports whether the rows have one cell more than the header, and start
// with one that could be their name. Some may have yet more, if labels hold blanks.
func (v *view) lacksOneName() bool {
	if v.header == nil || len(v.body) == 0 || v.header.width < 2 || v.width <= v.header.width {
		return false
	}
	areLonger := every(v.body, func(r *row) bool { return r.span > v.header.span })
	byOne := count(v.body, func(r *row) bool { return r.span == v.header.span+1 })
	return areLonger && 4*byOne > 3*len(v.body) && v.column(0).unique()
}

// hasRowNames reports whether the header lacks a cell for a first column of row
// names, as R's write.table leaves it, and not for a last column.
func (v *view) hasRowNames() bool {
	if !v.lacksOneName() {
		return false
	}
	names := v.column(0)
	if v.header.quoted && v.body[0].quoted {
		return true
	}
	asIs, shifted := v.overlap(firstTwo), v.overlap(pair{1, 2})
	isThirdAValue := v.column(2).handful() && !v.column(2).wordy() && !shifted.avoidsLoops()
	switch {
	case isThirdAValue && v.shares(firstTwo) && asIs.loops == 0:
		return false
	case names.whole() && v.column(1).wordy() && v.column(2).wordy(), shifted.affinity() > asIs.affinity():
		return true
	case !names.counter():
		return false
	}
	isSecondApart := !v.column(1).unique() && !v.shares(firstTwo)
	return asIs.loops > 0 || isSecondApart || shifted.loops == 0 && sameRange(v.column(1), v.column(2))
}
