package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file has the readings in which a row gives one vertex many neighbours.

// wholly is the most points that a graded feature gives.
const wholly = 6

// listFrame returns some rows as they would be if they were lists.
func (s *sample) listFrame(rows []row, packing Packing) *frame {
	f := &frame{sample: s, body: rows}
	if s.opts.Header != Absent {
		f.takeSizeOfLists(packing)
		judge := func(r *row, below []row) oddity { return f.oddityAmongLists(r, below, packing) }
		f.takeTop(judge, func(r *row, _ []row) bool { return r.width > 1 })
		f.takeSizeOfLists(packing)
	}
	f.finishTop()
	return f
}

// statedLists obeys a caller who says that the rows are lists.
func (s *sample) statedLists() reading {
	return best(s.listFrame(s.rows, Packing{}).listReadings())
}

// saysLists reports whether the caller or the file's name does.
func (s *sample) saysLists() bool { return s.opts.Kind == Lists || s.opts.Hint == Lists }

// listReadings returns each way in which the rows could be lists, the plainest first.
func (f *frame) listReadings() []reading {
	plain := f.plainLists(Packing{})
	readings := []reading{plain}
	if f.isCounted() {
		readings = append(readings, markedLists(plain, ListForm{Counted: true}))
	}
	if mark := f.valueMark(); mark != "" {
		readings = append(readings, markedLists(plain, ListForm{ValueMark: mark}))
	}
	return slices.Concat(readings, f.packedLists(), f.namelessLists())
}

// markedLists returns a form of lists that explains all the cells that plain ones have.
func markedLists(plain reading, form ListForm) reading {
	plain.lists, plain.marked, plain.misfits = form, true, 0
	return plain
}

// plainLists returns the reading in which every cell after the first is a neighbour.
func (f *frame) plainLists(packing Packing) reading {
	r := reading{kind: Lists, frame: f, lists: ListForm{Packing: packing}}
	heads, further := f.column(0), f.census(2)
	r.unusual = true
	r.named = f.saysLists() || f.headsLists() || f.isFromNetworkX()
	r.misfits += oneIf(!heads.unique())
	r.misfits += 2 * oneIf(further.strange > 0 && packing.Mark != colon)
	if r.misfits > 0 { // nothing below is to save it
		return r
	}
	r.shape = raggedness(f.body) * oneIf(f.width > 2)
	r.familiar = f.familiarity(further)
	r.marked = f.namesNeighbors(further)
	r.mutual = wholly * oneIf(f.isRegular())
	isUnderNames := f.header != nil && f.width <= f.header.width && !r.marked
	hasRepeats := 10*further.repeats > further.cells
	isUnlikeLists := isUnderNames || hasRepeats || f.width < 2
	r.misfits += oneIf(isUnlikeLists && !r.named)
	return r
}

// raggedness grades rows of several lengths. An edge may lack its weight, and its time too.
func raggedness(rows []row) int {
	return [...]int{0, 0, 1, 2, 4}[min(countWidths(rows), 4)]
}

// familiarity grades how far the cells after the second are vertices. Small weights are among
// the numbers of vertices by chance. Rows of one length show nothing by it: they may be
// edges with a third party.
func (f *frame) familiarity(further census) (points int) {
	if !f.isRagged() {
		return 0
	}
	isClosed := f.isClosed()
	isLone := func(r *row) bool { return r.span == 1 }
	switch {
	case further.cells == 0:
		return 4 * oneIf(isClosed && some(f.body, isLone))
	case 2*further.known > further.cells:
		points = 2 + oneIf(f.column(0).wordy())
	case countWidths(f.body) > 2 && f.isThirdLikeSecond():
		points = 2
	}
	return points + oneIf(isClosed)
}

// isThirdLikeSecond serves the top of a long file, which names few of the vertices that begin
// rows further down.
func (f *frame) isThirdLikeSecond() bool {
	p := f.pair(1, 2)
	if p.target.handful() {
		return false
	}
	if p.whole() {
		return len(f.body) >= manyRows && max(p.source.most, p.target.most) <= 2*min(p.source.most, p.target.most)
	}
	// Between blanks, further words could be those of longer labels.
	return p.speltAlike() && (f.separator != text.Blanks || len(f.body) >= manyRows)
}

// A census counts the cells from some column on.
type census struct {
	cells   int
	heads   int // cells that begin some row
	known   int // cells that are in an earlier column of some row
	strange int // cells that are unlike the first column: words beside integers, or fractions
	repeats int // cells that their row has had before
	labels  int // the distinct ones in all columns
}

func (f *frame) census(from int) (c census) {
	heads := f.column(0)
	usual := heads.classes
	usual[rounded] += oneIf(countWidths(f.body) > 2) // pandas gives points to the columns that it pads
	isKnown := make([]bool, f.ids+1)
	for _, r := range f.body {
		for _, cell := range r.cells[:min(len(r.cells), from)] {
			isKnown[cell.id] = true
		}
	}
	lastRow := make([]int32, f.ids+1) // from 1
	for k, r := range f.body {
		for i, cell := range r.cells {
			if cell.class == missing {
				continue
			}
			c.labels += oneIf(lastRow[cell.id] == 0)
			if i >= from {
				c.cells++
				c.heads += oneIf(heads.has(cell))
				c.known += oneIf(isKnown[cell.id])
				c.repeats += oneIf(lastRow[cell.id] == int32(k+1))
				c.strange += oneIf(usual[cell.class] == 0)
			}
			lastRow[cell.id] = int32(k + 1)
		}
	}
	return c
}

// isClosed reports whether each neighbour has a list of its own.
func (f *frame) isClosed() bool {
	all := f.census(1)
	return all.heads == all.cells && all.cells > 0
}

// headsLists recognises the header "node,neighbors".
func (f *frame) headsLists() bool {
	isNamed := len(f.names) == 2 && slices.Contains(neighborNames, f.names[1])
	return isNamed && f.column(0).unique()
}

// namesNeighbors recognises a header such as "pupil,friend1,friend2,friend3". With two such
// names they are the ends after an index, unless they hold the first column's words.
func (f *frame) namesNeighbors(further census) bool {
	if len(f.names) < 3 {
		return false
	}
	stem := withoutNumber(f.names[1])
	areNumbered := !slices.ContainsFunc(f.names[1:], func(name string) bool { return withoutNumber(name) != stem })
	areVertices := 2*further.heads > further.cells
	switch {
	case !areNumbered:
		return false
	case stem == "": // as pandas numbers any columns
		return f.isRagged() && f.column(0).wordy()
	case f.isRagged():
		return true
	}
	couldBeIndexedEdges := len(f.names) == 3 || f.pair(0, 1).loops > 0
	return areVertices && (f.column(0).wordy() || !couldBeIndexedEdges)
}

// isFromNetworkX recognises the comment of write_adjlist, which shows lists even where each
// has one neighbour. Early versions wrote it above edges too, but lists give every vertex a row.
func (f *frame) isFromNetworkX() bool {
	isStamped := len(f.comments) > 1 && bytes.HasPrefix(f.comments[1].text, []byte("# GMT "))
	if !isStamped || f.opts.Weighted {
		return false
	}
	return f.column(0).unique() && (!f.complete || f.isClosed())
}

// isRegular recognises the lists of a graph whose vertices have one degree, by their symmetry.
// Two columns read the same either way, and a third may be a weight.
func (f *frame) isRegular() bool {
	isBeyondChance := len(f.body) >= fewRows || f.column(0).wordy()
	if f.width <= 2 || !isBeyondChance || f.opts.Weighted || f.isRagged() {
		return false
	}
	listed := make(map[[2]int]bool)
	for _, r := range f.body {
		for _, cell := range r.from(1) {
			listed[[2]int{r.cell(0).id, cell.id}] = true
		}
	}
	for ends := range listed {
		if !listed[[2]int{ends[1], ends[0]}] {
			return false
		}
	}
	return true
}

// isCounted reports whether each row's second cell says how many follow it.
func (f *frame) isCounted() bool {
	counts := func(r *row) bool { return string(r.cell(1).text) == strconv.Itoa(r.width-2) }
	if f.width <= 3 || !every(f.body, counts) {
		return false
	}
	further := f.census(2)
	return f.isRagged() || 2*further.heads > further.cells
}

// valueMark returns the colon in "a b:2 c:0.5" or the comma in "1 2,7 3,5", if it joins a
// value to every neighbour. In rows of one length, commas are decimal commas.
func (f *frame) valueMark() string {
	if f.width < 3 {
		return ""
	}
	for _, mark := range []string{":", ","} {
		lacksValue := func(cell *label) bool {
			_, value, _ := bytes.Cut(cell.text, []byte(mark))
			return !text.IsNumber(value)
		}
		hasValues := func(r *row) bool {
			return !bytes.Contains(r.cell(0).text, []byte(mark)) && !slices.ContainsFunc(r.from(1), lacksValue)
		}
		if every(f.body, hasValues) && (mark == ":" || f.isRagged()) {
			return mark
		}
	}
	return ""
}

// describeLists fills in the layout of lists.
func (r reading) describeLists(l *Layout, notes *text.Notes) {
	if r.kind == Lists && r.lists.ValueMark == "" {
		r.noteCrowdedCells(r.pair(0, 1), notes)
	}
	l.ListForm = r.lists
	l.Integers = r.column(0).whole()
	l.MissingNA = l.Integers || some(r.rows, func(r *row) bool { return r.quoted })
	l.Hashtags = r.hashtags
	l.Size = r.size
}
