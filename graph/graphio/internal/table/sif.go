package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// interactions recognises SIF: a vertex, a relation, and one or more neighbours.
func (v *view) interactions() (finding, bool) {
	isRow := func(r *row) bool { return r.width != 2 }
	hasValues := v.width > 3 && !v.isRagged() && v.column(2).wordy() && !v.column(v.width-1).wordy()
	if v.header != nil || hasValues || !every(v.body, isRow) {
		return finding{}, false
	}
	if v.isAnnotated() {
		f := v.likelyEnds(pair{0, 2})
		f.remedy = "if the further cells are neighbours too, set Format to SIF"
		return f, v.opts.Hint == Interactions
	}
	if v.opts.Hint == Interactions {
		return finding{kind: Interactions}, true
	}
	if v.width < 3 || v.column(2).fractional() {
		return finding{}, false
	}
	isKnown := v.hasKnownRelations()
	isRelation := isKnown || v.opts.Hint != Lists && v.actsAsRelation()
	if !isRelation {
		return finding{}, false
	}
	beyond := v.closure(3)
	areTargets := beyond.known > 0 || isKnown && beyond.strange == 0
	hasMoreTargets := v.isRagged() && areTargets || 2*beyond.heads > beyond.cells
	return finding{
		kind:      Interactions,
		certainty: likely,
		reading:   "read the rows as SIF: a vertex, a relation and its neighbours",
		remedy:    "for other columns, set Source and Target",
	}, v.width == 3 || hasMoreTargets
}

// isAnnotated recognises evidence or sites after the target. They are no vertices, and
// are addresses, or stand on rows that one list would have joined.
func (v *view) isAnnotated() bool {
	beyond := v.closure(3)
	if beyond.cells == 0 || beyond.known > 0 {
		return false
	}
	long := &view{body: slices.DeleteFunc(slices.Clone(v.body), func(r row) bool { return r.width <= 3 })}
	hasAddress := func(r *row) bool { return isAddress(r.cell(3)) && !isAddress(r.cell(2)) }
	return count(long.body, hasAddress) > 0 || long.distinctPairs(firstTwo) < len(long.body)
}

func isAddress(cell []byte) bool { return bytes.Contains(cell, []byte("://")) }

// hasKnownRelations reports whether the second column holds the usual relations, or the
// 1 and −1 of a signalling network.
func (v *view) hasKnownRelations() bool {
	relation := v.column(1)
	if relation.signs() {
		areAlike := v.column(0).wordy() == v.column(2).wordy()
		return areAlike && !relation.has("0") && !v.column(0).has("-1") && !v.column(2).has("-1")
	}
	known := count(v.body, func(r *row) bool { return text.Is(r.cell(1), relations...) })
	return relation.mostly(known) && v.isSecondApart()
}

// actsAsRelation reports whether the second column has a few words, between two that
// share their labels.
func (v *view) actsAsRelation() bool {
	relation := v.column(1)
	isFew := relation.distinct() < v.overlap(pair{0, 2}).labels && !relation.unique()
	areAlike := v.column(0).wordy() == v.column(2).wordy()
	areLinked := v.shares(pair{0, 2}) || v.closure(2).heads > 0
	// Small weights meet the numbers in the first column by chance.
	couldBeWeights := v.column(2).numeric() && v.width == 3 &&
		(v.column(2).distinct() <= relation.distinct() || v.column(2).handful() && v.overlap(pair{0, 2}).loops > 0)
	return relation.wordy() && v.isSecondApart() && isFew && areAlike && areLinked && !couldBeWeights
}

func (v *view) isSecondApart() bool {
	return v.overlap(firstTwo).shared == 0 && v.overlap(pair{1, 2}).shared == 0
}
