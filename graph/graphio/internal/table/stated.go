package table

import (
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The rules in this file go by what a file says of itself, or by how it was written.

// noRows also takes a single column, whose reading fails at its first line.
func (v *view) noRows() (finding, bool) {
	return sureEnds(firstTwo), v.header == nil && v.width < 2 && v.opts.Hint == 0 && !v.listView().packed.isPacked()
}

// IsWrittenHeader reports whether a line is the header that package graphio writes.
// The labels below it are as their owner spelt them.
func IsWrittenHeader(line []byte) bool {
	switch string(line) {
	case "source,target", "source,target,weight", "source\ttarget", "source\ttarget\tweight":
		return true
	}
	return false
}

func (v *view) isWritten() bool {
	return v.header != nil && v.header.line == 1 && IsWrittenHeader(v.header.text) && !v.rowNames
}

func (v *view) writtenHeader() (finding, bool) {
	return sureEnds(firstTwo), v.isWritten() && (len(v.body) == 0 || v.width > 1)
}

func (v *view) konectList() (finding, bool) {
	return sureEnds(firstTwo), v.isKONECT()
}

func (v *view) isKONECT() bool { return v.konect.found && every(v.body, hasIntegerEnds) }

// sizedList takes rows of equal width below a line that counts them.
func (v *view) sizedList() (finding, bool) {
	counted := v.size.Entries == uint64(len(v.body)) || !v.complete && v.size.Entries > 0
	isList := v.size.Declared && counted && v.header == nil && v.width <= 3 && !v.isRagged()
	if v.hasThirdEnd() { // as in a list of triangles
		return v.likelyEnds(firstTwo), isList && v.size.Numbered
	}
	return sureEnds(firstTwo), isList && v.size.Numbered
}

// sortedList recognises numbered edges as package graphio writes them: the lower end
// first, in rising order, and perhaps with a positive weight. A few such rows can look
// like anything else, but must always read back.
func (v *view) sortedList() (finding, bool) {
	if len(v.body) != len(v.rows) || !isSortedList(v.rows) {
		return finding{}, false
	}
	other := v.weighColumns()
	switch {
	case v.opts.Hint == Lists && v.width > 2:
		return other, other.kind == Edges && other.ends == firstTwo
	case other.certainty == sure, len(v.body) <= fewRows:
		return sureEnds(firstTwo), true
	case other.certainty == likely && !every(v.body, hasWrittenWeight) && !v.shares(firstTwo):
		return other, true
	}
	return v.likelyEnds(firstTwo), true
}

// hasWrittenWeight reports whether a row's third cell is spelt as package graphio would
// spell a weight. An id of seven digits or more is not.
func hasWrittenWeight(r *row) bool {
	weight, _ := text.ParseFloat(r.cell(2))
	return r.width < 3 || string(r.cell(2)) == strconv.FormatFloat(weight, 'g', -1, 64)
}

func isSortedList(rows []row) bool {
	var previous []uint64
	for _, r := range rows {
		u, uOK := text.ParseUint(r.cell(0))
		v, vOK := text.ParseUint(r.cell(1))
		weight, _ := text.ParseFloat(r.cell(2))
		ends := []uint64{u, v}
		inOrder := uOK && vOK && u < v && slices.Compare(previous, ends) < 0
		isPlain := !r.quoted && r.span == rows[0].span && (r.span == 2 || r.span == 3 && weight > 0)
		if !inOrder || !isPlain {
			return false
		}
		previous = ends
	}
	return len(rows) > 0
}

// weighColumns is what the last rules would say.
func (v *view) weighColumns() finding {
	f, ok := v.numberedRows()
	if !ok {
		f, _ = v.weighedEnds()
	}
	return f
}

func (v *view) cytoscapeTable() (finding, bool) {
	if v.header == nil || len(v.body) == 0 {
		return finding{}, false
	}
	for i, name := range squeezeAll(v.header.cells) {
		isJoined := func(r *row) bool {
			_, _, ok := SplitJoined(r.cell(i))
			return ok
		}
		if (name == "name" || name == "sharedname") && 2*count(v.body, isJoined) > len(v.body) {
			return finding{
				kind:      Edges,
				ends:      pair{i, i},
				joined:    true,
				certainty: likely,
				reading:   "took both ends from Cytoscape's column " + v.columnName(i),
				remedy:    chooseOthers,
			}, true
		}
	}
	return finding{}, false
}
