package maxcut

import (
	"context"
	"maps"
	"slices"

	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/parity"
)

// splitToSize finds sides with exactly N1 vertices in V1. It starts from the best
// sides of any size, turns components over to come as near as is free, and anneals
// the whole graph under a penalty on the rest.
func (s *splitter) splitToSize(ctx context.Context, whole *model) {
	if whole.size() <= maxExact {
		s.Sides = whole.solveExactly(s.N1)
		return
	}
	first, stop := ctx, func() {}
	if s.TimeLimit > 0 {
		first, stop = context.WithTimeout(ctx, s.TimeLimit/2)
	}
	proven := s.split(first)
	stop()
	s.turnComponents(ctx, s.N1)
	a := newAnnealer(whole, s.Sides)
	added := a.resize(s.N1)
	if s.Sides = a.spins; ctx.Err() != nil || proven && added <= 0 || len(whole.columns) == 0 {
		return
	}
	least, count := whole.energy(s.Sides), pool.Replicas(s.TimeLimit, s.Workers)
	anneal.Rounds(ctx, s.TimeLimit > 0, sweepsFor(whole.work()), maxSweeps, func(round, sweeps int) bool {
		hot, cold := whole.temperatures()
		runs := make([][]spin, count)
		_ = pool.Run(ctx, s.Workers, count, func(_, job int) error { // runs that ctx cuts off stay nil
			a := newAnnealer(whole, s.Sides)
			a.cool(ctx, s.rng(whole.size()+round*count+job), hot/float64(1+(round+job)%2), cold/2, sweeps, s.N1)
			if ctx.Err() == nil {
				a.resize(s.N1)
				runs[job] = a.spins
			}
			return nil
		})
		for _, run := range runs {
			if run == nil {
				continue
			}
			if energy := whole.energy(run); energy < least {
				s.Sides, least = run, energy
			}
		}
		s.Meter.Add(1)
		return !whole.satisfiedBy(s.Sides)
	})
}

// turnComponents takes components that have their larger side in V1, and turns some
// over to bring V1 as near to n1 as it can come without falling below it. Turning one
// takes its excess from V1, so this is a subset sum; there are at most √(2n) different
// excesses, and each costs O(n).
func (s *splitter) turnComponents(ctx context.Context, n1 int) {
	surplus := (len(s.Sides)+parity.Excess(s.Components.Order, s.Sides))/2 - n1
	if surplus <= 0 {
		return
	}
	byExcess := make(map[int][]int)
	for i := range s.Components.Len() {
		if e := parity.Excess(s.Components.Part(i), s.Sides); e > 0 && e <= surplus {
			byExcess[e] = append(byExcess[e], i)
		}
	}
	// A sum that can be reached holds the last excess in it and how often that was
	// used. Small ones come first, since small components are the least certain.
	type step struct{ excess, uses int32 }
	reached := make([]step, surplus+1)
	for _, e := range slices.Sorted(maps.Keys(byExcess)) {
		if reached[surplus].uses > 0 || ctx.Err() != nil {
			break
		}
		for sum := e; sum <= surplus; sum++ {
			from := reached[sum-e]
			if reached[sum].uses > 0 || from.uses == 0 && sum > e {
				continue
			}
			if int(from.excess) != e {
				from.uses = 0
			}
			if int(from.uses) < len(byExcess[e]) {
				reached[sum] = step{int32(e), from.uses + 1}
			}
		}
	}
	for sum := surplus; sum > 0; {
		if r := reached[sum]; r.uses == 0 {
			sum--
		} else {
			parity.Flip(s.Components.Part(byExcess[int(r.excess)][r.uses-1]), s.Sides)
			sum -= int(r.excess)
		}
	}
}
