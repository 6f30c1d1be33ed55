package table

import (
	"slices"
)

// The rules in this file take the ends from a header's names, or find that there are none.

func (v *view) stronglyNamedEnds() (finding, bool) { return v.namedEnds(false) }

func (v *view) weaklyNamedEnds() (finding, bool) { return v.namedEnds(true) }

// namedEnds takes the first pair of columns that the header names as ends and whose
// cells bear that out.
func (v *view) namedEnds(weak bool) (finding, bool) {
	if v.header == nil {
		return finding{}, false
	}
	for _, p := range namedPairs(v.header.cells) {
		if p.weak != weak || !v.holdsLabels(p) {
			continue
		}
		if other, ok := v.usurper(p.pair); ok {
			reading := "the columns " + v.pairName(p.pair) + " share no labels, though " + v.pairName(other) + " do"
			return doubt(reading, chooseEnds), true
		}
		// A column called Source, far from Target, often says where the data came from.
		isApart := p.source > p.target+1 && v.overlap(p.pair).shared == 0 && len(v.candidates()) > 2
		if weak || isApart {
			return v.likelyEnds(p.pair), true
		}
		return sureEnds(p.pair), true
	}
	return finding{}, false
}

func (v *view) holdsLabels(p namedPair) bool {
	source, target := v.column(p.source), v.column(p.target)
	switch {
	case len(v.body) == 0:
		return true
	case source.filled == 0, target.filled == 0, isMeasureStem(p.stem):
		return false
	case v.header.width == 2:
		return true
	}
	measures := source.fractional() && target.fractional() && (p.weak || p.stem != "")
	if p.weak && v.seemsAside(p.source) && source.epochal() {
		return false
	}
	return !measures && !source.mostly(source.times) && !target.mostly(target.times)
}

// usurper returns a better pair than one whose names mislead: one of its columns is a
// handful of values, and the other shares its labels with a third.
func (v *view) usurper(named pair) (pair, bool) {
	if v.overlap(named).shared > 0 {
		return pair{}, false
	}
	for _, i := range v.candidates() {
		for _, p := range []pair{{i, named.target}, {named.source, i}} {
			displaced := named.source + named.target + i - p.source - p.target
			if !named.has(i) && v.column(i).wordy() && v.column(displaced).handful() && v.looksLikeEnds(p) {
				return p, true
			}
		}
	}
	return pair{}, false
}

// vertexTable recognises rows that each describe one vertex: no label is used twice.
func (v *view) vertexTable() (finding, bool) {
	candidates := v.candidates()
	if len(v.body) < 3 || len(candidates) == 0 || !v.column(candidates[0]).unique() {
		return finding{}, false
	}
	first := candidates[0]
	if slices.ContainsFunc(candidates[1:], func(i int) bool { return v.column(i).wordy() && v.shares(pair{first, i}) }) {
		return finding{}, false
	}
	f := doubt("this looks like a table of vertices or a matrix, not of edges, with "+v.columnList(), chooseLayout)
	if v.grid.isValues && v.grid.textRows && v.grid.columns >= 3 {
		return f, len(v.rivals(firstTwo, candidates)) == 0
	}
	if v.header != nil {
		names := squeezeAll(v.header.cells)
		isNamed := slices.Contains(names, "id") && (slices.Contains(names, "label") || slices.Contains(names, "name"))
		return f, isNamed && len(v.rivals(pair{first, first}, candidates)) == 0
	}
	isNumberedNames := v.column(0).counter() && v.column(1).wordy() && v.column(1).unique() && !v.column(2).wordy()
	return f, isNumberedNames && len(v.body) >= fewRows
}

// labelsThroughout recognises a wide table whose every column holds the same labels.
func (v *view) labelsThroughout() (finding, bool) {
	const wide = 4
	if v.width < wide || len(v.body) <= fewRows || v.header != nil || v.isRagged() {
		return finding{}, false
	}
	for i := 1; i < min(v.width, maxCandidates); i++ {
		if v.overlap(pair{0, i}).affinity() < 2*rivalAffinity {
			return finding{}, false
		}
	}
	return doubt("every column holds the same labels, so a row is hardly one edge", chooseLayout), true
}
