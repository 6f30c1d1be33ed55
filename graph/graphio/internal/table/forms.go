package table

import (
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// forms are the files that describe themselves, and need no weighing. Each is given the
// sample as a list of edges would have it, and the first that fits is taken.
var forms = []func(*frame) (reading, bool){
	(*frame).markedList,
	(*frame).labelledMatrix,
	(*frame).namedList,
	(*frame).cytoscapeTable,
	(*frame).sizedList,
	(*frame).writtenNumbers,
	(*frame).twoRows,
}

func (f *frame) firstTwo() reading { return reading{kind: Edges, frame: f, ends: f.pair(0, 1)} }

// IsWrittenHeader reports whether a line is the header that package graphio writes.
// The labels below it are as their owner spelt them.
func IsWrittenHeader(line []byte) bool {
	switch string(line) {
	case "source,target", "source,target,weight", "source\ttarget", "source\ttarget\tweight":
		return true
	}
	return false
}

func (f *frame) isWritten() bool {
	return f.header != nil && IsWrittenHeader(f.header.text) && !f.rowNames
}

// markedList recognises KONECT's lists, and what package graphio writes for a graph with labels.
func (f *frame) markedList() (reading, bool) { return f.firstTwo(), f.isKONECT() || f.isWritten() }

// writtenNumbers recognises what package graphio writes for a graph without labels. A few
// such rows can look like anything else, but must always read back.
func (f *frame) writtenNumbers() (reading, bool) {
	if len(f.comments) > 0 || !areWrittenNumbers(f.rows) {
		return reading{}, false
	}
	r := f.firstTwoRegardless()
	if f.opts.Hint == Lists && f.width > 2 {
		r.doubt = r.told() + "; " + OrLists
	}
	return r, true
}

// firstTwoRegardless takes the first two columns, with a note if their cells suggest others.
func (f *frame) firstTwoRegardless() reading {
	r, other := f.firstTwo(), f.edges()
	r.doubt = other.doubt
	if other.ends != r.ends {
		r.doubt = f.tookRatherThan(r.ends, other.ends)
	}
	return r
}

// areWrittenNumbers reports whether the rows have the lower end first, are in rising order,
// and all have a weight or none.
func areWrittenNumbers(rows []row) bool {
	var previous []uint64
	for _, r := range rows {
		u, uOK := text.ParseUint(r.cell(0).text)
		v, _ := text.ParseUint(r.cell(1).text)
		ends := []uint64{u, v}
		inOrder := uOK && u < v && slices.Compare(previous, ends) < 0
		isPlain := !r.quoted && r.span == rows[0].span
		endsWell := r.span <= 2 || endsInWrittenWeight(&r)
		if !inOrder || !isPlain || !endsWell {
			return false
		}
		previous = ends
	}
	return len(rows) > 0
}

// endsInWrittenWeight reports whether a row's third and last cell is spelt as package graphio
// spells a weight. An id of seven digits or more is not.
func endsInWrittenWeight(r *row) bool {
	weight := r.cell(2)
	return r.span == 3 && string(weight.text) == strconv.FormatFloat(weight.value, 'g', -1, 64)
}

func hasIntegerEnds(r *row) bool { return r.cell(0).class == integer && r.cell(1).class == integer }

func (f *frame) isKONECT() bool { return f.konect.found && every(f.body, hasIntegerEnds) }

// labelledMatrix recognises values whose rows and columns have the same names, whatever
// those are.
func (f *frame) labelledMatrix() (reading, bool) {
	for _, g := range f.grids() {
		if g.hasNamedRows() && g.isLabelledAlike() {
			return g.reading(), true
		}
	}
	return reading{}, false
}

// namedList recognises a header that names both ends beyond doubt.
func (f *frame) namedList() (reading, bool) {
	named := f.namedEnds()
	if len(named) == 0 || named[0].weak {
		return reading{}, false
	}
	r := reading{kind: Edges, frame: f, ends: f.pair(named[0].source, named[0].target)}
	if rival, ok := f.rivalOfNamed(r.ends, named); ok {
		r.doubt = f.tookRatherThan(r.ends, rival)
	}
	return r, true
}

// cytoscapeTable recognises a column of names like "a (pp) b".
func (f *frame) cytoscapeTable() (reading, bool) {
	isJoined := func(l *label) bool {
		_, _, ok := SplitJoined(l.text)
		return ok
	}
	for i, name := range f.names {
		if (name == "name" || name == "sharedname") && 2*f.column(i).count(isJoined) > len(f.body) {
			doubt := "took both ends from Cytoscape's column " + f.columnName(i) + "; " + chooseOthers
			return reading{kind: Edges, frame: f, ends: f.pair(i, i), joined: true, doubt: doubt}, true
		}
	}
	return reading{}, false
}

// sizedList recognises rows of equal width below a line that counts them.
func (f *frame) sizedList() (reading, bool) {
	isCounted := f.size.Entries == uint64(len(f.body)) || !f.complete && f.size.Numbered
	if !f.size.Declared || !isCounted || f.header != nil || f.isRagged() {
		return reading{}, false
	}
	return f.firstTwoRegardless(), true
}

// longRow is more cells than an edge has: KONECT's rows hold four.
const longRow = 5

// twoRows recognises an edge_index: a row of sources above a row of targets, all of them
// numbers. pandas adds a row that numbers the columns, and perhaps a column that names the rows.
func (f *frame) twoRows() (reading, bool) {
	titles := len(f.rows) - 2
	isBare := titles == 0 && f.opts.Header != Present
	isHeaded := titles == 1 && f.opts.Header != Absent
	if !isBare && !isHeaded {
		return reading{}, false
	}
	top, sources, targets := &f.rows[0], &f.rows[titles], &f.rows[titles+1]
	hasNames := sources.cell(0).isWord() || top.cell(0).isEmpty()
	first := oneIf(hasNames)
	if isHeaded && !isPandasNumbering(top.from(first)) {
		return reading{}, false
	}
	r := reading{
		kind:    TwoRows,
		frame:   f.frameOf(f.rows[titles:]),
		margins: MatrixForm{RowLabels: hasNames},
		doubt: "read the two rows as the sources and the targets of the edges; " +
			"if they are anything else, set Format to EdgeList or AdjacencyMatrix",
	}
	return r, areSideways(sources.from(first), targets.from(first))
}

// areSideways reports whether two rows of vertex numbers are too long to be two edges, or
// share too many. Zeros and ones are a matrix.
func areSideways(sources, targets []*label) bool {
	const convincing = 3 // labels in both rows
	cells := slices.Concat(sources, targets)
	isNoVertex := func(l *label) bool { return !l.isWhole() }
	isAboveOne := func(l *label) bool { return l.value > 1 }
	areVertices := !slices.ContainsFunc(cells, isNoVertex) && slices.ContainsFunc(cells, isAboveOne)
	if len(sources) != len(targets) || !areVertices {
		return false
	}
	shareMany := len(sources) >= longRow-1 && sharedByRows(sources, targets) >= convincing
	return len(sources) > longRow || shareMany
}

// sharedByRows counts the cells of the second row that the first has in another place.
func sharedByRows(first, second []*label) (shared int) {
	for i, cell := range second {
		isIt := func(other *label) bool { return other.id == cell.id }
		shared += oneIf(!isIt(first[i]) && slices.ContainsFunc(first, isIt))
	}
	return shared
}
