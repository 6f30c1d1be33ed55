package table

import "slices"

// This file weighs the columns of a table whose header, if any, does not name the ends.

const (
	// maxCandidates bounds the pairs of columns that are weighed.
	maxCandidates = 32

	// fewRows are too few for a pattern in them to be more than chance.
	fewRows = 4

	// Small integers meet by chance, so columns of them must share this much of the
	// smaller one's labels to show anything, and have this affinity to displace others.
	chanceCover   = 0.1
	rivalAffinity = 0.15

	// closeAffinity is seldom reached by anything but the two ends.
	closeAffinity = 0.5

	// The ends of real edges are seldom equal. Columns that describe both ends, such
	// as their countries, often are, and so are unrelated small integers.
	mostLoops        = 0.2
	mostIntegerLoops = 0.01
)

// candidates returns the columns that could be ends. Those that seem to be something
// else are left out, if two others remain.
func (v *view) candidates() []int {
	var possible, preferred []int
	for i := range min(v.width, maxCandidates) {
		if !v.couldBeEnd(i) {
			continue
		}
		possible = append(possible, i)
		if !v.seemsAside(i) {
			preferred = append(preferred, i)
		}
	}
	if len(preferred) >= 2 {
		return preferred
	}
	return possible
}

func (v *view) couldBeEnd(i int) bool {
	c := v.column(i)
	unnamed := v.header != nil && isUnnamed(v.header.cell(i))
	isCoordinate := v.header != nil && c.numeric() && slices.Contains(coordinateNames, squeeze(v.header.cell(i)))
	if unnamed || isCoordinate || c.filled == 0 || v.isGivenWeight(i) {
		return false
	}
	if c.fractional() {
		return i < 2 && v.hasRealLabels()
	}
	return !c.mostly(c.times + c.flags + c.dicts)
}

func (v *view) isGivenWeight(i int) bool {
	weight, err := v.find(v.opts.Weight)
	return err == nil && weight == i
}

// seemsAside reports whether a column's name or cells say that it is an index, a time or
// another attribute.
func (v *view) seemsAside(i int) bool {
	c := v.column(i)
	isClock := c.epochal() && c.sorted && !v.column(i+1).epochal() && (i == 0 || !v.column(i-1).epochal())
	if v.header == nil {
		isRowName := i == 0 && c.counter() && len(v.body) > 1 && v.body[0].quoted && !v.quotesSecond()
		return isClock && v.width > 2 || isRowName
	}
	name := squeeze(v.header.cell(i))
	return isClock || isSideName(name) || c.sorted && slices.Contains(sequenceNames, name) ||
		c.epochal() && slices.Contains(spanNames, name)
}

func (v *view) quotesSecond() bool {
	cursor := Cut(v.body[0].text, v.separator)
	cursor.Next()
	cursor.Next()
	return cursor.Quoted
}

// hasRealLabels recognises ends such as arXiv's 704.0001, which recur as measurements do not.
func (v *view) hasRealLabels() bool {
	first, second := v.column(0), v.column(1)
	o := v.overlap(firstTwo)
	if v.column(2).fractional() && v.column(3).fractional() {
		return false // measurements throughout, which recur if they are rounded
	}
	if first.fractional() && second.fractional() {
		return o.cover() >= 2*chanceCover || 2*first.distinct() <= first.filled
	}
	return o.shared > 0 && v.width == 2
}

// shares reports whether two columns have more labels in common than chance gives.
func (v *view) shares(p pair) bool {
	o := v.overlap(p)
	if v.column(p.source).numeric() && v.column(p.target).numeric() {
		return o.cover() >= chanceCover
	}
	return o.shared > 0
}

// looksLikeEnds is the stricter test that a pair must pass to displace another.
func (v *view) looksLikeEnds(p pair) bool {
	o := v.overlap(p)
	source, target := v.column(p.source), v.column(p.target)
	if !source.numeric() && !target.numeric() {
		return o.shared > 0 && o.loops <= mostLoops
	}
	for i := p.source + 1; i < p.target; i++ {
		if between := v.column(i); between.whole() && !between.signs() && v.header == nil {
			return false // integers that are ends stand together
		}
	}
	isVaried := !target.handful() || o.avoidsLoops() || o.loops == 0 && o.affinity() >= closeAffinity
	return isVaried && o.shared > 1 && o.affinity() >= rivalAffinity && o.loops <= mostIntegerLoops
}

// rivals returns the other pairs of candidates that look like ends, the best first.
func (v *view) rivals(first pair, candidates []int) (rivals []pair) {
	rich := 0
	for _, i := range candidates {
		rich += oneIf(!v.column(i).handful() && !v.column(i).rising)
	}
	shared := make(map[pair]int)
	for k, i := range candidates {
		for _, j := range candidates[k+1:] {
			p := pair{i, j}
			// Two columns of a few values describe the ends, if others are left to be them.
			describes := rich >= 2 && v.column(i).handful() && v.column(j).handful() && !v.overlap(p).avoidsLoops()
			if p != first && !describes && v.looksLikeEnds(p) {
				rivals = append(rivals, p)
				shared[p] = v.overlap(p).shared
			}
		}
	}
	slices.SortStableFunc(rivals, func(p, q pair) int { return shared[q] - shared[p] })
	return rivals
}

// weighedEnds takes the first two columns that could be ends, unless two others are
// much more like them.
func (v *view) weighedEnds() (finding, bool) {
	candidates := v.candidates()
	switch {
	case len(v.body) == 0 || v.header == nil && v.width < 2:
		return sureEnds(firstTwo), true
	case len(candidates) < 2:
		return doubt("found no two columns of labels among "+v.columnList(), chooseLayout), true
	}
	first := pair{candidates[0], candidates[1]}
	rivals := v.rivals(first, candidates)
	unclear := doubt("cannot tell which of "+v.columnList()+" are the ends", chooseEnds)
	switch {
	case len(rivals) == 0 && !v.shares(first):
		return v.unsharedEnds(candidates, unclear), true
	case len(rivals) == 0:
		return v.plainEnds(first), true
	case v.shares(first) && !v.isDwarfed(first, rivals[0]), v.couldBeStar(first):
		if v.overlap(rivals[0]).affinity() > v.overlap(first).affinity() && len(v.body) > fewRows {
			return v.likelyEnds(first), true
		}
		return v.plainEnds(first), true
	case v.header == nil && len(rivals) > 1 && v.areTwins(rivals[0], rivals[1]):
		return unclear, true
	}
	return v.likelyEnds(rivals[0]), true
}

// couldBeStar recognises one centre beside its leaves, and values that meet them by chance.
func (v *view) couldBeStar(p pair) bool {
	return v.column(p.source).distinct() == 1 && v.column(p.source).whole() && v.column(p.target).whole() &&
		v.column(p.target).unique()
}

// areTwins recognises the first and second words of two names, cut apart by blanks.
func (v *view) areTwins(p, q pair) bool {
	isShifted := q.source-p.source == q.target-p.target && !q.has(p.source) && !q.has(p.target)
	return isShifted && v.separator == " " && v.column(p.source).wordy() && v.column(q.source).wordy()
}

// isDwarfed reports whether a pair shares labels only as a few layers, classes or signs
// do with anything, beside a rival that is clearly the ends.
func (v *view) isDwarfed(p, rival pair) bool {
	const times, enoughRows = 3, 12
	o, better := v.overlap(p), v.overlap(rival)
	source, target := v.column(p.source), v.column(p.target)
	loopsByChance := o.loops*float64(len(v.body)) > o.chanceLoops/2
	switch {
	case target.signs() && rival.source == p.source:
		return true
	case better.avoidsLoops() && loopsByChance && better.affinity() > o.affinity():
		return true
	case source.handful() && target.handful() && o.loops > mostLoops && !p.has(rival.source):
		return better.labels > times*o.labels
	}
	isLeading := source.handful() && source.sorted && rival.source == p.target && len(v.body) >= enoughRows
	return isLeading && better.shared > times*o.shared && better.affinity() > times*rivalAffinity && o.loops > 0
}

// unsharedEnds finds the sides of a graph in which no label is at both ends.
func (v *view) unsharedEnds(candidates []int, unclear finding) finding {
	first := pair{candidates[0], candidates[1]}
	if len(candidates) == 2 {
		return v.plainEnds(first)
	}
	a, b, c := v.column(candidates[0]), v.column(candidates[1]), v.column(candidates[2])
	isRich := !c.handful() && !c.epochal() && len(v.body) > 1
	alike := func(x, y *column) bool { return x.wordy() == y.wordy() }
	isLeading := a.rising || a.handful() || a.unique() && a.wordy()
	isRelation := b.handful() && b.wordy() || b.signs()
	// One word after an index or a time is rather the centre of a star, if spelt like its leaves.
	isOneRelation := b.wordy() && b.distinct() == 1 && (!a.sorted || b.letterCase() != c.letterCase())
	describesEdge := func(i int) bool { return v.column(i).numeric() || v.column(i).handful() }
	isName := func(i int) bool { return v.column(i).wordy() && !v.column(i).handful() }
	nextName := slices.IndexFunc(candidates[2:], isName)
	switch {
	case a.whole() && a.handful() && isName(candidates[1]) && nextName >= 0: // as a round, and two teams
		return v.likelyEnds(pair{candidates[1], candidates[2+nextName]})
	case v.areIDAndName(first) && v.shares(pair{candidates[0], candidates[2]}):
		return v.likelyEnds(pair{candidates[0], candidates[2]})
	case isRich && isRelation && alike(a, c) && (b.distinct() == 1 || !alike(a, b)) && b.distinct() <= c.distinct():
		return v.likelyEnds(pair{candidates[0], candidates[2]})
	case isRich && c.wordy() && (b.numeric() && a.wordy() || isOneRelation):
		return v.likelyEnds(pair{candidates[0], candidates[2]})
	case isRich && !alike(a, b) && alike(b, c) && (isLeading && c.wordy() || a.handful() && a.wordy() && !b.rising):
		return v.likelyEnds(pair{candidates[1], candidates[2]})
	case isRich && isRelation && c.wordy():
		return unclear
	case isRich && c.whole() && len(v.body) > fewRows && (!alike(a, b) || a.handful() || b.handful()):
		return v.likelyEnds(first)
	case a.numeric() && b.numeric(), !slices.ContainsFunc(candidates[2:], func(i int) bool { return !describesEdge(i) }):
		return v.plainEnds(first)
	case v.header != nil && !b.handful():
		return v.likelyEnds(first)
	}
	return unclear
}

// areIDAndName reports whether two columns say the same in two ways, and more than once.
func (v *view) areIDAndName(p pair) bool {
	ids, names := v.column(p.source), v.column(p.target)
	pairs := v.distinctPairs(p)
	return pairs > 1 && pairs == ids.distinct() && pairs == names.distinct() && !ids.unique()
}

// plainEnds is sure of the first two columns of a narrow table without a header, unless
// their labels could be measurements.
func (v *view) plainEnds(p pair) finding {
	const narrow = 5 // the ends, a weight, a time and one more
	isPlain := v.header == nil && p == firstTwo && (v.width <= narrow || v.shares(p))
	hasFractions := v.column(p.source).fractional() || v.column(p.target).fractional()
	switch {
	case !isPlain, hasFractions, v.hasThirdEnd():
		return v.likelyEnds(p)
	case v.isRagged() && v.hasFurtherLabels(), v.opts.Hint == Lists && v.width > 2:
		f := v.likelyEnds(p)
		f.remedy = OrLists + "; " + orSeparator
		return f
	}
	return sureEnds(p)
}

// hasFurtherLabels reports whether a cell after the second is of the kind that the ends are.
func (v *view) hasFurtherLabels() bool {
	beyond := v.closure(2)
	areWeights := v.opts.Weighted && v.column(2).numeric()
	return beyond.strange < beyond.cells && !areWeights
}

// hasThirdEnd reports whether the third column could as well be an end as the second,
// as in a list of triangles or of numbered triples.
func (v *view) hasThirdEnd() bool {
	third, o := v.column(2), v.overlap(pair{0, 2})
	if third.wordy() {
		return o.shared > 0 || v.overlap(pair{1, 2}).shared > 0 || !v.shares(firstTwo)
	}
	const enough = 12
	switch {
	case !third.whole(), third.epochal():
		return false
	case v.overlap(firstTwo).avoidsLoops():
		return o.avoidsLoops() && v.overlap(pair{1, 2}).avoidsLoops() && o.affinity() >= closeAffinity
	case o.avoidsLoops(), v.overlap(pair{1, 2}).avoidsLoops():
		return true
	case third.distinct() <= enough:
		return v.overlap(firstTwo).shared == 0 && (o.shared > 1 || v.overlap(pair{1, 2}).shared > 1)
	}
	return v.column(1).handful() || !v.shares(firstTwo) || o.loops == 0 && o.affinity() >= closeAffinity
}
