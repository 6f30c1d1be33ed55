package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A frame is the sample's rows with what stands above the data set apart.
type frame struct {
	*sample
	body []row

	titles   []int // lines
	size     Size
	sizeLine int
	konect   konectHeader

	header   *row
	names    []string // the header's, squeezed
	rowNames bool     // the header had no cell for the first column, and has been given one

	// closeCall is the line of a header that could be data or, without a header, of a first
	// row that could be one.
	closeCall int

	width   int // of the widest row in the body
	columns []*column
}

// frameOf returns a frame with nothing above its rows.
func (s *sample) frameOf(rows []row) *frame {
	return &frame{sample: s, body: rows, width: widestOf(rows)}
}

// edgeFrame returns the sample as it would be if its rows were edges.
func (s *sample) edgeFrame() *frame {
	f := &frame{sample: s, body: s.rows, konect: findKONECT(s.comments)}
	if s.opts.Header != Absent {
		f.takeMetadata()
		f.takeSize()
		if !f.takeNamedHeader() {
			f.takeTop(f.oddityAmongEdges, f.fitsAboveEdges)
		}
		f.takeSize()
		f.takeCommentedHeader()
	}
	if f.isLoneRowOfNames() {
		f.closeCall = f.rows[0].line
	}
	f.finishTop()
	if f.hasRowNames() {
		f.rowNames = true
		f.names = slices.Insert(f.names, 0, "")
		f.header.cells = slices.Insert(f.header.cells, 0, emptyCell)
		f.header.width++
		f.header.span++
	}
	return f
}

// isLoneRowOfNames recognises what an export without rows leaves.
func (f *frame) isLoneRowOfNames() bool {
	isName := func(l *label) bool { return l.isWord() && isHeaderWord(l.name()) }
	return len(f.rows) == 1 && f.header == nil && f.opts.Header == Guess && slices.ContainsFunc(f.rows[0].cells, isName)
}

// finishTop obeys a caller who says that there is a header, and settles the body.
func (f *frame) finishTop() {
	if f.opts.Header == Present {
		f.closeCall = 0
		if f.header == nil && !f.size.Declared && len(f.body) > 0 {
			f.takeHeader(0)
		}
	}
	if f.header != nil {
		f.names = f.header.names()
	}
	f.width = widestOf(f.body)
}

// column returns the profile of a column of the body, which must not change afterwards.
func (f *frame) column(i int) *column {
	for _, c := range f.columns {
		if c.place == i {
			return c
		}
	}
	c := f.profile(f.body, i)
	f.columns = append(f.columns, c)
	return c
}

func (f *frame) pair(source, target int) pair { return pairOf(f.column(source), f.column(target)) }

// name returns a column's name, squeezed, or "".
func (f *frame) name(c *column) string {
	if f.header == nil {
		return ""
	}
	return f.header.cell(c.place).name()
}

func (f *frame) isRagged() bool {
	return some(f.body, func(r *row) bool { return r.width != f.width })
}

// start returns the line from which the table is to be read.
func (f *frame) start() int {
	switch {
	case f.header != nil:
		return max(f.header.line, f.sizeLine) + 1
	case len(f.body) == 0:
		return f.lines + 1
	}
	return f.body[0].line
}

// takeTitles makes titles of the body's first rows.
func (f *frame) takeTitles(n int) {
	for _, title := range f.body[:n] {
		f.titles = append(f.titles, title.line)
	}
	f.body = f.body[n:]
}

// takeHeader makes the body's row i the header, and those above it titles.
func (f *frame) takeHeader(i int) {
	f.takeTitles(i)
	header := f.body[0]
	f.header, f.body = &header, f.body[1:]
}

// firstRows returns the rows that could be titles or a header.
func (f *frame) firstRows() []row { return f.body[:min(len(f.body), text.MaxTitle)] }

// takeMetadata takes what stands above the tables of TNTP, the format of road networks.
func (f *frame) takeMetadata() {
	isLast := func(r row) bool { return bytes.HasPrefix(r.text, []byte("<END OF METADATA>")) }
	f.takeTitles(slices.IndexFunc(f.firstRows(), isLast) + 1)
}

// takeNamedHeader looks for a row with the names in the options, or with unmistakable
// names for the ends.
func (f *frame) takeNamedHeader() bool {
	rows := f.firstRows()
	if i := slices.IndexFunc(rows, f.hasGivenNames); i >= 0 {
		f.takeHeader(i)
		return true
	}
	for i, r := range rows {
		if hasIntegerEnds(&r) {
			break
		}
		named := r.namedPairs()
		if len(named) == 0 || named[0].weak {
			continue
		}
		// In a flow network, vertices are called source and target.
		isAsWide := func(above *row) bool { return above.width == r.width }
		if some(rows[:i], isAsWide) && named[0].areLikeLabels(&r, rows[:i]) {
			break
		}
		f.takeHeader(i)
		return true
	}
	return false
}

// takeCommentedHeader takes the columns from the comment just above the rows, if it
// names as many as they have.
func (f *frame) takeCommentedHeader() {
	comment, ok := f.commentAbove()
	if !ok || f.header != nil || len(f.body) == 0 {
		return
	}
	fits := comment.width >= f.body[0].width && comment.width <= f.body[0].span
	if f.hasGivenNames(comment) || fits && len(comment.namedPairs()) > 0 {
		f.header, f.closeCall = &comment, 0
	}
}

// lacksOneName reports whether the rows have one cell more than the header, and start
// with one that could be their name. Some may have yet more, if labels hold blanks.
func (f *frame) lacksOneName() bool {
	if f.header == nil {
		return false
	}
	byOne := count(f.body, func(r *row) bool { return r.span == f.header.span+1 })
	return 4*byOne > 3*len(f.body) && f.width > f.header.width && f.column(0).unique()
}

// quotesRowNames recognises R's write.table, which quotes the names of columns and of rows.
func (f *frame) quotesRowNames() bool { return f.body[0].quoted && f.header.quoted }

// hasRowNames reports whether the header lacks a cell for a first column of row
// names, as R's write.table leaves it, and not for a last column.
func (f *frame) hasRowNames() bool {
	if !f.lacksOneName() {
		return false
	}
	asIs, shifted := f.pair(0, 1), f.pair(1, 2)
	switch names := asIs.source; {
	case f.quotesRowNames(), names.whole() && shifted.wordy():
		return true
	case !names.counter():
		return shifted.isMatched() && !asIs.isMatched()
	}
	return !couldBeVertices(asIs) || shifted.isMatched()
}
