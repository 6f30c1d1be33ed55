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
	z.start(ctx)
	z.whole.bound = lower
	s.Meter.Add(1)
	z.improve(limited)
	copy(sides, z.whole.best)
	cost := z.whole.least
	return max(lower, cost-z.whole.gapAt(cost)-s.roundOff(cost))
}

// lightest returns the least magnitude of a coupling, or 0 if there is none.
func (m *model) lightest() float64 {
	if len(m.Columns) == 0 {
		return 0
	}
	least := math.Abs(m.Weight(0))
	for _, c := range m.Weights {
		least = min(least, math.Abs(c))
	}
	return least
}

// start brings each turning to the size by single moves.
func (z *sizedSearch) start(ctx context.Context) {
	for _, start := range z.starts {
		spins := slices.Clone(start)
		surplus := surplusOf(spins, z.N1)
		b := newBalancer(z.model, spins, nil, surplus)
		b.resize(ctx)
		if z.whole == nil {
			z.whole = newPiece(z.model, nil, spins)
		}
		z.offer(spins)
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
	field, coupling := z.typical()
	hot := hotField * field
	cold := min(coldCoupling*coupling, hot*maxCold) / 2
	if kind == warmRun {
		hot /= 2
	}
	b := newBalancer(z.model, slices.Clone(z.whole.best), nil, 0)
	b.anneal(ctx, rng, hot, cold, a)
	if ctx.Err() != nil {
		return nil
	}
	b.resize(ctx)
	return b.spins
}

// runCycles makes V-cycles from the starts, whose blocks are still whole, and from its best
// split in turn. The fine varies, since the first estimate of it is rough.
func (z *sizedSearch) runCycles(ctx context.Context, rng *rand.Rand, a allowance) []spin {
	best, least := z.whole.best, z.whole.least
	count := passes(cycleWork, z.work(), 1, maxCycles)
	_, coupling := z.typical()
	ones := slices.Repeat([]int32{1}, z.Len())
	for cycle := int64(0); ctx.Err() == nil && !z.whole.proves(least); cycle++ {
		if a.work > 0 && cycle == count || a.used(0) >= 1 {
			break
		}
		spins := slices.Clone(best)
		if cycle%3 == 0 {
			copy(spins, z.starts[int(cycle/3)%len(z.starts)])
		}
		c := vCycle{rng: rng, fine: z.fine}
		if c.fine <= 0 {
			c.fine = coupling
		}
		if cycle > 0 {
			c.fine *= math.Exp2(3*rng.Float64() - 1.5)
		}
		surplus := c.run(ctx, z.model, spins, ones, ones, surplusOf(spins, z.N1))
		if ctx.Err() != nil {
			break
		}
		if surplus != 0 {
			newBalancer(z.model, spins, nil, surplus).resize(ctx)
		}
		if cost := z.cost(spins); cost <= least {
			best, least = spins, cost
		}
	}
	return best
}
