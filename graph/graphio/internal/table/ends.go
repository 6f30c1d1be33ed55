package table

import (
	"slices"
	"strings"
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
	var named []namedPair
	for _, p := range namedPairs(v.header.cells) {
		if v.holdsLabels(p) {
			named = append(named, p)
		}
	}
	if ends := slices.DeleteFunc(slices.Clone(named), v.describesEnds); len(ends) > 0 {
		named = ends
	}
	i := slices.IndexFunc(named, func(p namedPair) bool { return p.weak == weak })
	if i < 0 {
		return finding{}, false
	}
	p := named[i]
	if other, ok := v.usurper(p.pair); ok {
		reading := "the columns " + v.pairName(p.pair) + " share no labels, though " + v.pairName(other) + " do"
		return doubt(reading, chooseEnds), true
	}
	// A column called Source, far from Target, often says where the data came from.
	isApart := p.source > p.target+1 && v.overlap(p.pair).shared == 0 && len(v.candidates()) > 2
	hasRival := p.stem != "" && slices.ContainsFunc(named, func(q namedPair) bool { return q.pair != p.pair && !q.weak })
	if weak || isApart || hasRival || v.describesEnds(p) && v.header.width > 2 {
		return v.likelyEnds(p.pair), true
	}
	return sureEnds(p.pair), true
}

// describesEnds recognises "source_type" and "target_type", by the names or by a few
// values that often agree.
func (v *view) describesEnds(p namedPair) bool {
	if p.stem == "" || strings.HasSuffix(p.stem, "id") {
		return false
	}
	areFew := v.column(p.source).handful() && v.column(p.target).handful()
	return slices.Contains(attributeNames, p.stem) || areFew && v.overlap(p.pair).loops > mostLoops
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
	if len(v.body) < 3 || len(candidates) == 0 {
		return finding{}, false
	}
	f := doubt("this looks like a table of vertices or a matrix, not of edges, with "+v.columnList(), chooseLayout)
	if v.hasPositions() {
		return f, true
	}
	first := candidates[0]
	isOtherEnd := func(i int) bool { return v.column(i).wordy() && v.overlap(pair{first, i}).affinity() > 0 }
	switch {
	case !v.column(first).unique(), slices.ContainsFunc(candidates[1:], isOtherEnd):
		return finding{}, false
	case v.grid.isValues && v.grid.textRows && v.grid.columns >= 3:
		return f, len(v.rivals(firstTwo, candidates)) == 0
	case v.header != nil:
		return f, v.namesVertices(first) && len(v.rivals(pair{first, first}, candidates)) == 0
	}
	isNumberedNames := v.column(0).counter() && v.column(1).wordy() && v.column(1).unique() && !v.column(2).wordy()
	return f, isNumberedNames && len(v.body) >= fewRows
}

// hasPositions recognises the header "node,x,y".
func (v *view) hasPositions() bool {
	if v.header == nil || !v.column(0).unique() || !v.column(1).numeric() || !v.column(2).numeric() {
		return false
	}
	name := func(i int) string { return squeeze(v.header.cell(i)) }
	return slices.Contains(words("node nodeid vertex name"), name(0)) && name(1) == "x" && name(2) == "y"
}

// namesVertices reports whether a header has an id and a name, or stands above many
// names, each with several properties.
func (v *view) namesVertices(first int) bool {
	const enoughRows, enoughColumns = 12, 4
	names := squeezeAll(v.header.cells)
	if slices.Contains(names, "id") && (slices.Contains(names, "label") || slices.Contains(names, "name")) {
		return true
	}
	return v.column(first).wordy() && len(v.body) >= enoughRows && len(names) >= enoughColumns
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
