package table

// The rules in this file recognise an index, a time or a layer among ends that are integers
// too, where shared labels alone show little.

// leadingColumn recognises a time or a layer before ends that are integers. The top of a
// large graph has few labels at both ends, so this goes by ranges and by repeats.
func (v *view) leadingColumn() (finding, bool) {
	a, b, c := v.column(0), v.column(1), v.column(2)
	next := pair{1, 2}
	couldBeEnds := b.whole() && c.whole() && !c.sorted && v.overlap(next).loops == 0 && !areApart(b, c)
	if v.header != nil || len(v.body) < manyRows || !a.whole() || !a.sorted || !couldBeEnds {
		return finding{}, false
	}
	areVaried := !c.handful() || v.overlap(next).avoidsLoops()
	isTime := areApart(a, b) && areApart(a, c) && !a.handful() && (sameRange(b, c) || b.sorted)
	repeatsPairs := 3*v.distinctPairs(firstTwo) <= 2*v.distinctPairs(next)
	isLayer := a.least <= 1 && a.handful() && repeatsPairs && v.overlap(firstTwo).loops > 0 && c.most >= b.most/2
	return v.likelyEnds(next), areVaried && (isTime || isLayer)
}

func (v *view) distinctPairs(p pair) int {
	pairs := make(map[[2]string]bool)
	for k, source := range v.column(p.source).labels {
		pairs[[2]string{source, v.column(p.target).labels[k]}] = true
	}
	return len(pairs)
}

// layeredEnds recognises "vertex layer vertex layer", as muxViz has a multilayer network.
func (v *view) layeredEnds() (finding, bool) {
	ends, layers := pair{0, 2}, pair{1, 3}
	areLayers := v.column(1).handful() && v.column(3).handful() && v.overlap(layers).loops > 2*mostLoops
	areRicher := v.overlap(ends).labels > 2*v.overlap(layers).labels
	return v.likelyEnds(ends), v.header == nil && areLayers && areRicher && v.overlap(ends).affinity() >= rivalAffinity
}

// numberedRows recognises an index before ends that are integers too, and so meet it by
// chance. In a path or a tree, too, each row brings the next vertex.
func (v *view) numberedRows() (finding, bool) {
	candidates := v.candidates()
	if len(candidates) < 3 || len(v.body) <= fewRows {
		return finding{}, false
	}
	first, next := pair{candidates[0], candidates[1]}, pair{candidates[1], candidates[2]}
	a, b, c := v.column(candidates[0]), v.column(candidates[1]), v.column(candidates[2])
	asIs, shifted := v.overlap(first), v.overlap(next)
	if !a.counter() || !b.whole() || !c.whole() || shifted.loops > mostIntegerLoops && asIs.loops == 0 {
		return finding{}, false
	}
	areAlike := !c.handful() && sameRange(b, c)
	fits := shifted.loops <= mostIntegerLoops && shifted.affinity() >= rivalAffinity
	switch {
	case fits && (asIs.loops > shifted.loops || !v.shares(first)), areAlike && asIs.affinity() < rivalAffinity:
		return v.likelyEnds(next), true
	case fits && !c.handful() && shifted.affinity() > asIs.affinity():
		reading := "the column " + v.columnName(candidates[0]) + " could be an end or could number the rows"
		return doubt(reading, chooseEnds), true
	}
	return v.likelyEnds(first), fits || !c.handful() && asIs.affinity() < closeAffinity || asIs.loops > 0
}
