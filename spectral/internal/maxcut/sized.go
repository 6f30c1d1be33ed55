package maxcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/internal/pool"
)

// A sizedSearch looks for sides with exactly N1 vertices in V1.
type sizedSearch struct {
	*search
	whole  *piece   // the input, with its best split of that size
	starts [][]spin // the best sides of any size, with components turned to come near
	fine   float64  // what it cost to move each vertex that those still lacked
}

// The effort without a time limit.
const (
	sizedWork      = 2e7
	minSizedSweeps = 30
	maxSizedSweeps = 1000

	cycleWork = 2e6
	maxCycles = 12
)

// splitToSize finds sides with exactly N1 vertices in V1, and returns a bound on the cost of all
// such. The first of them is finished under ctx, and the search ends with limited.
func (s *search) splitToSize(ctx, limited context.Context) (lower float64) {
	sides := s.coloring.Sides
	if s.Len() <= maxTiny {
		forceSize(sides, surplusOf(sides, s.N1))
		s.solveExactly(sides, s.N1, math.MaxInt64)
		cost := s.cost(sides)
		return cost - s.roundOff(cost)
	}
	first, stop := limited, func() {}
	if s.Timed {
		first, stop = context.WithTimeout(limited, s.timeLeft(limited)/3)
	}
	lower = s.splitFreely(first)
	stop()
	s.coloring.Orient()
	z := sizedSearch{search: s, starts: turnings(limited, s.coloring, s.N1)}
	if ctx.Err() != nil {
		copy(sides, z.starts[0])
		forceSize(sides, surplusOf(sides, s.N1))
		return lower
	}
	noneFits := surplusOf(z.starts[0], s.N1) != 0 && limited.Err() == nil
	if noneFits && s.satisfied(s.coloring.Components.Order, sides) {
		lower = s.lightest() // only turnings cost nothing
	}
	z.start(ctx, limited)
	z.whole.bound = lower
	s.Meter.Add(1)
	z.improve(limited)
	copy(sides, z.whole.best)
	cost := z.whole.least
	return max(lower, cost-z.whole.gapAt(cost)-s.roundOff(cost))
}

// start brings each turning to the size by single moves. Once limited has ended it only finishes
// the one in hand, and in haste.
func (z *sizedSearch) start(ctx, limited context.Context) {
	for _, start := range z.starts {
		if z.whole != nil && limited.Err() != nil {
			return
		}
		spins := slices.Clone(start)
		surplus := surplusOf(spins, z.N1)
		b := newBalancer(z.model, spins, nil, surplus)
		b.moveCheapest(limited)
		if ctx.Err() == nil {
			b.moveByRank()
		}
		forceSize(spins, b.surplus)
		if z.whole == nil {
			z.whole = newPiece(z.model, nil, spins)
		} else {
			z.offer(spins)
		}
		z.fine = max(z.fine, b.added/float64(max(abs(surplus), 1)))
	}
}

// offer keeps spins, which has the size or is nil, if it is the best so far.
func (z *sizedSearch) offer(spins []spin) {
	if spins == nil {
		return
	}
	if cost := z.cost(spins); cost < z.whole.least {
		z.whole.best, z.whole.least = spins, cost
	}
}

// warmHeat is the share of a hot run's temperature at which a warm one starts, which keeps the
// outline of the best split.
const warmHeat = 0.5

// The kinds of job, which take turns.
const (
	hotRun = iota
	cycles
	warmRun
	jobKinds
)

// improve runs a job of each kind with a fixed effort, and then more for as long as there is time.
func (z *sizedSearch) improve(ctx context.Context) {
	sweeps := passes(sizedWork, z.work(), minSizedSweeps, maxSizedSweeps)
	started := 0
	epoch := func(jobs int, allow func() allowance) {
		found := make([][]spin, jobs)
		z.inParallel(ctx, jobs, func(job int, rng *rand.Rand) {
			found[job] = z.runJob(ctx, (started+job)%jobKinds, rng, allow())
		})
		started += jobs
		for _, spins := range found {
			z.offer(spins)
		}
	}
	if !z.whole.proven() {
		epoch(jobKinds, func() allowance {
			return z.allowRest(z.timeLeft(ctx)).share(annealShare).upTo(sweeps * z.work())
		})
	}
	if z.Len() <= maxExact && !z.whole.proven() {
		finished := z.solveExactly(z.whole.best, z.N1, sweeps*z.work())
		z.whole.least = z.cost(z.whole.best)
		if finished {
			z.whole.bound = z.whole.least
		}
	}
	for length := firstStage / 8; !z.whole.proven() && z.timeLeft(ctx) > 0; length += length / 2 {
		length = min(max(length, time.Millisecond), z.timeLeft(ctx))
		epoch(pool.Size(z.Workers, maxChains), func() allowance { return z.allow(length).share(runShare) })
	}
}

// runJob returns a split of the size, or nil if ctx ends before it has one.
func (z *sizedSearch) runJob(ctx context.Context, kind int, rng *rand.Rand, a allowance) []spin {
	if kind == cycles {
		return z.runCycles(ctx, rng, a)
	}
	run := sizedRun{rng: rng, heat: 1}
	if kind == warmRun {
		run.heat = warmHeat
	}
	b := newBalancer(z.model, slices.Clone(z.whole.best), nil, 0)
	surplus := run.anneal(ctx, b, maxScales, a)
	if ctx.Err() != nil {
		return nil
	}
	if surplus != 0 {
		newBalancer(z.model, b.spins, nil, surplus).resize(ctx)
	}
	return b.spins
}
