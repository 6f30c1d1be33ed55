package maxcut

import (
	"context"
	"maps"
	"slices"

	"github.com/strata/strata/spectral/internal/parity"
)

// turnings takes components that have their larger side in V1, and returns the splits that come
// nearest to n1 from above and from below by turning some over. If one meets n1 it comes alone.
//
// Turning a component takes its excess from V1, so this is a subset sum. There are at most
// √(2n) different excesses, and each costs O(n). If ctx ends, nearer splits may be missed.
func turnings(ctx context.Context, c parity.Coloring, n1 int) [][]spin {
	surplus := surplusOf(c.Sides, n1)
	if surplus <= 0 {
		return [][]spin{slices.Clone(c.Sides)}
	}
	byExcess := make(map[int][]int)
	largest := 0
	for i := range c.Components.Len() {
		if excess := parity.Excess(c.Components.Part(i), c.Sides); excess > 0 {
			byExcess[excess] = append(byExcess[excess], i)
			largest = max(largest, excess)
		}
	}
	sums := make(subsetSums, surplus+largest)
	// Small excesses come first, since small components are the least certain.
	for _, excess := range slices.Sorted(maps.Keys(byExcess)) {
		if sums.reach(surplus) || ctx.Err() != nil {
			break
		}
		sums.allow(excess, len(byExcess[excess]))
	}
	turned := func(sum int) []spin {
		sides := slices.Clone(c.Sides)
		for ; sum > 0; sum -= int(sums[sum].term) {
			last := sums[sum]
			parity.Flip(c.Components.Part(byExcess[int(last.term)][last.uses-1]), sides)
		}
		return sides
	}
	below, above := surplus, surplus
	for !sums.reach(below) {
		below--
	}
	for above < len(sums) && !sums.reach(above) {
		above++
	}
	if above == below || above == len(sums) {
		return [][]spin{turned(below)}
	}
	return [][]spin{turned(below), turned(above)}
}

// subsetSums holds, for each sum that can be reached, its last term and how often that is used.
type subsetSums []struct{ term, uses int32 }

func (s subsetSums) reach(sum int) bool { return sum == 0 || s[sum].uses > 0 }

// allow adds a new term, which may be used up to the given number of times.
func (s subsetSums) allow(term, times int) {
	for sum := term; sum < len(s); sum++ {
		if s.reach(sum) || !s.reach(sum-term) {
			continue
		}
		uses := int32(0)
		if from := s[sum-term]; int(from.term) == term {
			uses = from.uses
		}
		if int(uses) < times {
			s[sum].term, s[sum].uses = int32(term), uses+1
		}
	}
}
