package table

import (
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds the ends of a table that does not state them. They are the first two
// columns that can be ends, and a column is passed over only on evidence against it.

// maxCandidates bounds the columns that are looked at.
const maxCandidates = 32

// edges returns the reading in which each row is an edge.
func (f *frame) edges() reading {
	r := f.firstTwo()
	r.misfits = oneIf(f.width < 2)
	if f.hasArrows() {
		r.ends = f.pair(0, 2)
		return r
	}
	candidates := f.candidates()
	if len(candidates) < 2 || f.opts.Kind == Edges && f.header == nil {
		return r
	}
	named := f.namedEnds()
	if len(named) > 0 {
		r.ends = f.pair(named[0].source, named[0].target)
		r.marked = named[0].stem == ""
	} else {
		r.ends = f.firstEnds(candidates)
	}
	if isBorneOut := len(named) > 0 && r.ends.isMatched(); !isBorneOut {
		r.doubt = f.doubtAbout(r.ends, candidates)
	}
	return r
}

// hasArrows recognises "a -> b".
func (f *frame) hasArrows() bool {
	isArrow := func(r *row) bool {
		return r.width >= 3 && text.Is(r.cells[1].text, "->", "--", "<->", "-", "→", "<-", "=>", "-->")
	}
	return len(f.body) > 0 && every(f.body, isArrow)
}

// candidates returns the columns that can be ends, whatever the others hold. Those that are
// plainly something else are left out, if two others remain.
func (f *frame) candidates() []*column {
	var possible []*column
	for i := range min(f.width, maxCandidates) {
		if c := f.column(i); f.holdsLabels(c) {
			possible = append(possible, c)
		}
	}
	if likely := slices.DeleteFunc(slices.Clone(possible), f.isAside); len(likely) >= 2 {
		return likely
	}
	return possible
}

// holdsLabels reports whether a column's cells could be labels at all.
func (f *frame) holdsLabels(c *column) bool {
	switch {
	case f.isBlank(c), c.mostly(flag), c.mostly(attributes):
		return false
	case slices.Contains(coordinateNames, f.name(c)):
		return false
	case c.fractional():
		twins, ok := f.twinsOf(c)
		return ok && twins.labels() < 2*len(f.body) && f.countFractional() < 4
	}
	return true
}

// isBlank reports whether a column is empty, has no name, or is known to hold the weights.
func (f *frame) isBlank(c *column) bool {
	weight, _ := f.find(f.opts.Weight)
	isNameless := f.header != nil && isUnnamed(f.header.cell(c.place).text)
	return c.filled == 0 || isNameless || c.place == weight
}

// countFractional returns how many columns hold fractions. Rounded measurements recur as
// labels such as arXiv's 704.0001 do, but come in many columns.
func (f *frame) countFractional() (n int) {
	for i := range min(f.width, maxCandidates) {
		n += oneIf(f.column(i).fractional())
	}
	return n
}

// twinsOf returns a column of dates, Unix times or fractions with the neighbour of its own
// class in which it recurs most. Only with such a twin can it be an end.
func (f *frame) twinsOf(c *column) (pair, bool) {
	twin := f.nearestKin(c)
	if twin == nil || f.nearestKin(twin) != c {
		return pair{}, false
	}
	return f.pair(min(c.place, twin.place), max(c.place, twin.place)), true
}

// nearestKin looks on both sides, and past one column that may hold relations.
func (f *frame) nearestKin(c *column) (kin *column) {
	most := -1
	for _, step := range []int{-1, 1, -2, 2} {
		p := pairOf(c, f.column(c.place+step))
		isNext := step*step == 1
		areOfOneClass := p.both((*column).clocklike) || p.both((*column).fractional)
		areAlike := areOfOneClass && (isNext || p.covers(5))
		areKin := areAlike || 5*p.shared >= c.distinct
		if areKin && p.shared > most && !isSideName(f.name(p.target)) {
			kin, most = p.target, p.shared
		}
	}
	return kin
}

// isAside reports whether a column is a clock or a sign, or is named as an index or an attribute.
func (f *frame) isAside(c *column) bool {
	name := f.name(c)
	if name == "id" && f.standsBeforeParents(c) {
		return false
	}
	isSequence := c.sorted && slices.Contains(sequenceNames, name)
	return isSideName(name) || isSequence || f.isMeasured(c) || c.signs() || f.isRowName(c)
}

// standsBeforeParents recognises the first column of "id,parent,depth".
func (f *frame) standsBeforeParents(c *column) bool {
	return isForest(f.pair(c.place, c.place+1)) && !f.pair(c.place+1, c.place+2).isMatched()
}

// isMeasured recognises dates, Unix times in order and fractions. With a twin they are labels,
// unless they seldom recur or are a start and a stop, and two columns of text follow.
func (f *frame) isMeasured(c *column) bool {
	if !c.clocklike() && !c.fractional() {
		return false
	}
	twins, ok := f.twinsOf(c)
	if !ok {
		return c.mostly(date) || c.sorted
	}
	next := f.pair(twins.target.place+1, twins.target.place+2)
	return next.isVariedText() && (!twins.covers(5) || twins.isInterval())
}

// isRowName recognises the numbers that R puts in quotes before others that it does not.
func (f *frame) isRowName(c *column) bool {
	if c.place > 0 || !c.counter() || !f.body[0].quoted {
		return false
	}
	cursor := Cut(f.body[0].text, f.separator)
	cursor.Next()
	cursor.Next()
	return !cursor.Quoted
}

// firstEnds returns the first two candidates that are neither passed over nor displaced.
func (f *frame) firstEnds(candidates []*column) pair {
	ends := f.firstUnopposed(candidates)
	if f.opts.Kind == Edges {
		return ends
	}
	for _, later := range sharingPairs(candidates) {
		if displaces(later, ends) {
			return later
		}
	}
	return ends
}

// firstUnopposed returns the first pair that takes over from the candidates before it, or else
// the first two.
func (f *frame) firstUnopposed(candidates []*column) pair {
	const reach = 5 // columns; further down only shared labels count
	for j := 2; j < min(len(candidates), reach); j++ {
		for i := j - 1; i >= 0; i-- {
			if later := pairOf(candidates[i], candidates[j]); f.takesOver(later, candidates[:j]) {
				return later
			}
		}
	}
	return pairOf(candidates[0], candidates[1])
}

// takesOver reports whether there is an objection to every other column before a pair's
// target.
func (f *frame) takesOver(ends pair, before []*column) bool {
	isTooFar := len(before) > 2 && !outweighs(ends, pairOf(before[0], before[1]))
	if len(f.body) < 3 || isTooFar || ends.isNumericInterval() {
		return false
	}
	for _, c := range before {
		t := trial{frame: f, suspect: c, isFirst: c == before[0], ends: ends, beside: pairOf(c, ends.source)}
		holds := func(objection func(trial) bool) bool { return objection(t) }
		if c != ends.source && !slices.ContainsFunc(objections, holds) {
			return false
		}
	}
	return true
}

// outweighs reports whether a later pair may take the place of both the first two columns. Two columns of
// integers keep apart by chance now and then, so that does not count against two that share their labels.
func outweighs(later, first pair) bool {
	isVaried := func(c *column) bool { return !c.handful() && !c.rising() }
	couldBeEnds := first.whole() && first.both(isVaried) && first.covers(2)
	return later.isCertain() && (!later.whole() || !couldBeEnds)
}

// A trial asks whether a column is to give way to a later one.
type trial struct {
	*frame
	suspect *column
	isFirst bool // among the candidates
	ends    pair // if it does
	beside  pair // the suspect and the first of those ends, which are the ends if it does not
}

func (t trial) isBetween() bool { return t.suspect.place > t.ends.source.place }

// objections are the kinds of evidence against a column that depend on what would replace it.
var objections = []func(trial) bool{
	trial.countsRows,
	trial.tellsTime,
	trial.measures,
	trial.holdsRelations,
	trial.isOneRelation,
	trial.holdsLayers,
	trial.renamesNeighbor,
	trial.isNamedAsGroup,
	trial.isNamedUnlikeEnds,
}

// countsRows recognises an index. In a tree, too, each row brings the next vertex.
func (t trial) countsRows() bool {
	if !t.suspect.rising() || !t.isFirst {
		return false
	}
	if t.ends.wordy() {
		isRelation := t.ends.source.handful() && !t.ends.speltAlike()
		return !isRelation && t.ends.target.variedText()
	}
	isIndex := t.suspect.counter() && len(t.body) > fewRows
	isOutweighed := t.ends.avoidsLoops() || !couldBeVertices(t.beside)
	return isIndex && isOutweighed && t.ends.isMatched()
}

// couldBeVertices reports whether a counter could number the vertices, each beside its
// parent or its nearest neighbour.
func couldBeVertices(p pair) bool { return isForest(p) || p.loops == 0 && p.sameRange() }

// isForest reports whether each row has a vertex beside an earlier one.
func isForest(p pair) bool { return p.meetWithoutLoops() && p.reversed().ordered() }

// tellsTime recognises years, Unix times and the ticks of a clock, which leave gaps as the
// numbers of vertices seldom do.
func (t trial) tellsTime() bool {
	c := t.suspect
	hasGaps := c.most-c.least > 2*float64(c.distinct)
	ticks := c.sorted && hasGaps && t.beside.apart()
	isLoneTime := c.timelike() && !t.ends.source.timelike()
	return (ticks || isLoneTime) && t.ends.isMatched()
}

// measures recognises numbers that meet their neighbour's only by chance, before two columns
// that keep apart as only ends do, or hold the same few long ids.
func (t trial) measures() bool {
	if !t.suspect.numeric() || t.beside.meetWithoutLoops() || !t.ends.sameRange() {
		return false
	}
	ids := t.ends.source
	areClose := ids.distinct > 1 && ids.least > 100*(ids.most-ids.least)
	areIDs := areClose && t.ends.covers(2) && !t.beside.sameRange()
	return t.ends.avoidsLoops() || areIDs
}

// isFew reports whether the suspect has a handful of values. Before numbers, which match by
// chance, they must be far fewer than the ends have.
func (t trial) isFew() bool {
	couldBeChance := t.ends.target.numbers() > 0 && !t.ends.listsAllPairs()
	return t.suspect.handful() && (!couldBeChance || 2*t.suspect.distinct <= t.ends.labels())
}

// holdsRelations recognises a few words such as "binds" and "blocks", beside two columns that
// show themselves to be ends.
func (t trial) holdsRelations() bool {
	if !t.suspect.wordy() || !t.isFew() || t.beside.shared > 0 {
		return false
	}
	return t.ends.isMatched() || t.ends.isStar()
}

// isOneRelation recognises one word between two columns, of which the second is varied text.
func (t trial) isOneRelation() bool {
	isOneWord := t.suspect.wordy() && t.suspect.distinct == 1 && !t.beside.speltAlike()
	return t.isBetween() && isOneWord && t.ends.target.variedText()
}

// holdsLayers recognises a few short numbers for layers or rounds. The first sources of a sorted
// list are few too, but each has a neighbour only once.
func (t trial) holdsLayers() bool {
	if !t.suspect.whole() || t.suspect.most > maxShort || !t.isFew() {
		return false
	}
	if !t.ends.whole() {
		return t.ends.isMatched() || t.ends.speltAlike() && !t.ends.target.handful()
	}
	return len(t.body) > 2*fewRows && t.isUnlikeVertices() && t.ends.isMatched()
}

// isUnlikeVertices reports whether a few numbers would be odd as ends. They would repeat edges
// or, as sources, make loops or lie apart from their targets.
func (t trial) isUnlikeVertices() bool {
	areOddSources := !t.isBetween() && (t.beside.loops > 0 || t.beside.apart())
	return !t.beside.sameRange() && (t.beside.repeatsRows() || areOddSources)
}

// renamesNeighbor recognises "id, name, id, name".
func (t trial) renamesNeighbor() bool {
	couldBeEnds := t.beside.whole() || t.beside.shared > 0
	if !t.isBetween() || couldBeEnds || t.ends.shared == 0 || !t.beside.oneToOne() {
		return false
	}
	hasTwin := pairOf(t.suspect, t.column(t.ends.target.place+1)).shared > 0
	return hasTwin || !t.suspect.unique()
}

// isNamedAsGroup recognises a column called "category" or the like, which is an end only if
// values are all that follows.
func (t trial) isNamedAsGroup() bool {
	next := t.ends.target
	isLabel := next.wordy() || t.ends.isMatched() || isVertexNoun(t.name(next))
	return slices.Contains(groupNames, t.name(t.suspect)) && isLabel
}

// isNamedUnlikeEnds recognises the "element" of "element,n1,n2".
func (t trial) isNamedUnlikeEnds() bool {
	stem := func(c *column) string { return withoutNumber(t.name(c)) }
	return stem(t.ends.source) == stem(t.ends.target) && stem(t.suspect) != stem(t.ends.source) && t.ends.isMatched()
}

// sharingPairs returns the pairs of columns that are text and share labels, those that share
// most first.
func sharingPairs(columns []*column) (pairs []pair) {
	texts := slices.DeleteFunc(slices.Clone(columns), func(c *column) bool { return !c.wordy() })
	for i, source := range texts {
		for _, target := range texts[i+1:] {
			if p := pairOf(source, target); p.isMatched() {
				pairs = append(pairs, p)
			}
		}
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return q.shared - p.shared })
	return pairs
}

// displaces reports whether two columns of text are the ends though nothing speaks against
// the first two. They must share far more labels, and have more distinct ones than the columns
// that they displace. One of those is excused if it is a key or a number.
func displaces(later, first pair) bool {
	keepsOne := later.has(first.source) || later.has(first.target)
	sharesFarMore := later.shared > 3*first.shared && later.covers(10)
	if !sharesFarMore || !keepsOne && !later.isCertain() {
		return false
	}
	fewest := min(later.source.distinct, later.target.distinct)
	excused := false
	for _, c := range []*column{first.source, first.target} {
		isKey := 10*c.distinct >= 9*c.filled
		switch {
		case later.has(c), c.distinct < fewest:
		case !excused && (isKey || c.numeric()):
			excused = true
		default:
			return false
		}
	}
	return true
}
