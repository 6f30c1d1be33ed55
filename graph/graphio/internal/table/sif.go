package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// interactions returns the reading as SIF, if there is one: a vertex, a relation, and one
// or more neighbours. It is given the reading as edges, which may have found the relation.
func (f *frame) interactions(edges reading) []reading {
	lacksTarget := func(r *row) bool { return r.width == 2 }
	isNamed := f.opts.Hint == Interactions
	if edges.header != nil || some(f.body, lacksTarget) {
		return nil
	}
	r := reading{kind: Interactions, frame: f, features: features{unusual: true, named: isNamed}}
	r.marked = f.hasRelations(edges) && !edges.hasArrows()
	further := f.census(3)
	switch {
	case further.cells == 0:
		r.shape = raggedness(f.body)
	case !f.isRagged() && f.column(2).wordy() && !f.column(f.width-1).wordy(): // values follow the target
		return nil
	case further.known == 0 && f.isAnnotated():
		r.named, r.marked, r.shape = false, false, oneIf(isNamed)
	case 2*further.heads > further.cells, f.isRagged() && further.strange == 0:
		// Lists could explain these cells too, but would take the relations for vertices.
		r.shape = wholly + 1
	default:
		r.marked = false
	}
	if r.marked || isNamed {
		return []reading{r}
	}
	return nil
}

// hasRelations reports whether the second column holds the usual relations, the 1 and −1 of
// a signalling network, or words that were passed over between two ends.
func (f *frame) hasRelations(edges reading) bool {
	relation, ends := f.column(1), f.pair(0, 2)
	areAlike := ends.source.wordy() == ends.target.wordy()
	if relation.signs() {
		return areAlike && relation.count(isZero) == 0
	}
	isBeforeValues := ends.target.fractional() && !ends.source.fractional()
	holdsVertices := f.pair(0, 1).shared+f.pair(1, 2).shared > 0
	isKnown := func(l *label) bool { return text.Is(l.text, relations...) }
	switch {
	case !relation.wordy(), isBeforeValues, holdsVertices:
		return false
	case 2*relation.count(isKnown) > relation.filled:
		return true
	}
	isFew := edges.ends.isAt(0, 2) || f.isRagged() && relation.handful()
	return isFew && areAlike && f.census(2).heads > 0
}

func isZero(l *label) bool { return l.isNumber() && l.value == 0 }

// isAnnotated recognises evidence or sites after the target. They are addresses, or stand on
// rows that one list would have joined.
func (f *frame) isAnnotated() bool {
	long := f.frameOf(slices.DeleteFunc(slices.Clone(f.body), func(r row) bool { return r.width <= 3 }))
	isAddress := func(l *label) bool { return bytes.Contains(l.text, []byte("://")) }
	hasAddress := func(r *row) bool { return isAddress(r.cell(3)) && !isAddress(r.cell(2)) }
	return some(long.body, hasAddress) || long.pair(0, 1).distinctRows() < len(long.body)
}
