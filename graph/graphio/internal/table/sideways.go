package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The rules in this file recognise a list that lies on its side, as an edge_index does.

// longRow is more cells than an edge has: KONECT's rows hold four.
const longRow = 5

// twoRows recognises a row of sources above a row of targets, all of them numbers. pandas
// adds a row that numbers the columns, and perhaps a column that names the rows.
func (v *view) twoRows() (finding, bool) {
	if len(v.rows) != 2 && len(v.rows) != 3 {
		return finding{}, false
	}
	sources, targets := &v.rows[len(v.rows)-2], &v.rows[len(v.rows)-1]
	hasHeader := len(v.rows) == 3
	hasNames := IsWord(sources.cell(0)) || hasHeader && len(v.rows[0].cell(0)) == 0
	first := oneIf(hasNames)
	switch {
	case sources.width != targets.width, sources.width-first < longRow-1:
		return finding{}, false
	case hasHeader && (v.opts.Header == Absent || !numbersColumns(&v.rows[0], first, sources.width)):
		return finding{}, false
	case !hasHeader && v.opts.Header == Present:
		return finding{}, false
	}
	a, aOK := text.ParseIndexes(sources.cells[first:])
	b, bOK := text.ParseIndexes(targets.cells[first:])
	if !aOK || !bOK || max(slices.Max(a), slices.Max(b)) <= 1 { // zeros and ones are a matrix
		return finding{}, false
	}
	const convincing = 3 // labels in both rows
	isSideways := len(a) >= longRow || sharedByRows(sources, targets) >= convincing
	return finding{
		kind:      TwoRows,
		rowNames:  hasNames,
		certainty: likely,
		reading:   "read the two rows as the sources and the targets of the edges",
		remedy:    "if they are anything else, set Format to EdgeList or AdjacencyMatrix",
	}, isSideways
}

// numbersColumns reports whether a row of that width counts from 0, from its cell first on.
func numbersColumns(r *row, first, width int) bool {
	return r.width == width && string(r.cell(first)) == "0" && isRun(r.cells[first:])
}

// fewLongRows refuses the other tables that are wide and have no more than three rows.
func (v *view) fewLongRows() (finding, bool) {
	if len(v.rows) == 0 || len(v.rows) > 3 || v.rows[0].width < longRow {
		return finding{}, false
	}
	first := &v.rows[0]
	_, isWhole := text.ParseIndexes(first.cells)
	if len(v.rows) == 1 {
		return doubt("this looks like a file that has lost its line ends", orEdgeList), isWhole
	}
	second := &v.rows[1]
	isVeryLong := first.width >= 2*longRow && (isWhole || len(v.rows) == 2)
	sharesLabels := sharedByRows(first, second) >= 2 && v.header == nil
	f := doubt("this looks like edges in columns, with the ends in two rows", "transpose it or, "+orEdgeList)
	return f, first.width == second.width && (isVeryLong || sharesLabels)
}

// sharedByRows counts the cells of the second row that the first has in another place.
func sharedByRows(first, second *row) (shared int) {
	for i, cell := range second.cells {
		isIt := func(other []byte) bool { return bytes.Equal(other, cell) }
		if !isIt(first.cell(i)) && slices.ContainsFunc(first.cells, isIt) {
			shared++
		}
	}
	return shared
}
