package table

import "github.com/strata/strata/graph/graphio/internal/text"

// interactions recognises SIF: a vertex, a relation, and one or more neighbours.
func (v *view) interactions() (finding, bool) {
	relation := v.column(1)
	isRow := func(r *row) bool { return r.width != 2 }
	hasValues := v.width > 3 && !v.isRagged() && v.column(2).wordy() && !v.column(v.width-1).wordy()
	if v.header != nil || hasValues || !every(v.body, isRow) {
		return finding{}, false
	}
	if v.opts.Hint == Interactions {
		return finding{kind: Interactions}, true
	}
	isApart := v.overlap(firstTwo).shared == 0 && v.overlap(pair{1, 2}).shared == 0
	if !relation.wordy() || !isApart || v.column(2).fractional() {
		return finding{}, false
	}
	known := count(v.body, func(r *row) bool { return text.Is(r.cell(1), relations...) })
	isFew := relation.distinct() < v.overlap(pair{0, 2}).labels && !relation.unique()
	sameKind := v.column(0).wordy() == v.column(2).wordy()
	actsAsRelation := isFew && sameKind && v.sharesAfterRelation()
	if !relation.mostly(known) && !actsAsRelation {
		return finding{}, false
	}
	beyond := v.closure(3)
	hasMoreTargets := v.isRagged() && (beyond.known > 0 || relation.mostly(known)) || 2*beyond.heads > beyond.cells
	return finding{
		kind:      Interactions,
		certainty: likely,
		reading:   "read the rows as SIF: a vertex, a relation and its neighbours",
		remedy:    "for other columns, set Source and Target",
	}, v.width == 3 || hasMoreTargets
}

func (v *view) sharesAfterRelation() bool { return v.shares(pair{0, 2}) || v.closure(2).heads > 0 }
