package table

import (
	"fmt"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file decides whether a choice of ends needs a note, and words it.

const (
	chooseEnds   = "set Source and Target to the columns of the ends"
	chooseOthers = "Source and Target choose others"
	orSeparator  = "if labels hold blanks, set Separator"
)

// doubtAbout returns the note that a choice of ends needs, or "" if nothing else was worth taking.
func (f *frame) doubtAbout(ends pair, candidates []*column) string {
	if rival, ok := rivalOf(ends, candidates); ok && len(f.body) >= fewRows {
		return f.tookRatherThan(ends, rival)
	}
	switch {
	case f.passesOver(ends), f.couldBeThird(ends, candidates), ends.target.fractional():
		return f.tookEnds(ends) + "; " + chooseOthers
	case f.hasFurtherWords():
		return f.tookEnds(ends) + "; " + OrLists + "; " + orSeparator
	}
	return ""
}

// passesOver reports whether a column before the second end was passed over for its cells.
func (f *frame) passesOver(ends pair) bool {
	for i := range max(ends.source.place, ends.target.place) {
		if c := f.column(i); !ends.has(c) && !f.isBlank(c) && !isSideName(f.name(c)) {
			return true
		}
	}
	return false
}

// rivalOf returns two other columns that could well be the ends.
func rivalOf(ends pair, candidates []*column) (pair, bool) {
	couldBeLayers := ends.source.handful() && !ends.target.handful()
	isSound := !couldBeLayers && (ends.isMatched() || ends.meetWithoutLoops())
	for i, source := range candidates {
		for _, target := range candidates[i+1:] {
			if ends.has(source) && ends.has(target) {
				continue
			}
			if p := pairOf(source, target); isRival(p, ends, isSound) {
				return p, true
			}
		}
	}
	return pair{}, false
}

// isRival reports whether a pair is matched. Against sound ends it must also start with one
// of them, and show more than chance would, as the sides of triangles do.
func isRival(p, ends pair, isSound bool) bool {
	sharesLittle := !p.whole() && !p.covers(10)
	if !p.isMatched() || p.isNumericInterval() || sharesLittle {
		return false
	}
	if !isSound {
		return true
	}
	const unusual = 2.5 // loops; none of so many turns up once in twelve times
	isBeyondChance := !p.whole() || p.chanceLoops >= unusual
	return isBeyondChance && ends.has(p.source)
}

// couldBeThird reports whether the ends are two sides, and a further column could as well
// be one: it holds names, or it is varied and one of the ends is like an index or a class.
func (f *frame) couldBeThird(ends pair, candidates []*column) bool {
	areOneSet := ends.covers(10) && (ends.sameRange() || ends.loops == 0)
	if ends.isMatched() || areOneSet {
		return false
	}
	isSuspect := func(c *column) bool {
		couldBeClock := c.sorted && ends.apart()
		return c.unique() || c.handful() || couldBeClock
	}
	hasSuspect := len(f.body) > fewRows && (isSuspect(ends.source) || isSuspect(ends.target))
	areAlike := func(p pair) bool {
		areLikeNumbers := p.sameRange() && p.shared > 0 && !p.both((*column).handful)
		return p.speltAlike() || areLikeNumbers
	}
	return slices.ContainsFunc(candidates, func(c *column) bool {
		if ends.has(c) {
			return false
		}
		isLikeAnEnd := areAlike(pairOf(ends.source, c)) != areAlike(pairOf(ends.target, c))
		isVaried := !c.handful() && !c.timelike()
		return isLikeAnEnd || isVaried && (c.wordy() || hasSuspect)
	})
}

// hasFurtherWords reports whether some rows go on with what could be more of a label's words.
func (f *frame) hasFurtherWords() bool {
	areFreeRows := f.header == nil && f.separator == text.Blanks && f.isRagged()
	return areFreeRows && f.column(2).wordy()
}

func (f *frame) tookEnds(p pair) string { return "took the columns " + f.pairName(p) + " as the ends" }

// tookRatherThan names the ends, and the options that choose their rival.
func (f *frame) tookRatherThan(ends, rival pair) string {
	return fmt.Sprintf("%s; for the other likely pair, set Source to %s and Target to %s",
		f.tookEnds(ends), f.columnName(rival.source.place), f.columnName(rival.target.place))
}
