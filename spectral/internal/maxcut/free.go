package maxcut

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
)

// A freeSearch looks for sides of any size, piece by piece.
type freeSearch struct {
	*search
	reduction reduction
	spins     []spin  // of its kernel; nil if the first split frustrates nothing
	offset    float64 // what a split costs in the input beyond its cost in the kernel

	pieces []*piece
	open   []*piece // those that are not proven
}

// startFreeSearch does the fixed part of the search.
func (s *search) startFreeSearch(ctx context.Context) *freeSearch {
	f := &freeSearch{search: s}
	if s.satisfied(s.coloring.Components.Order, s.coloring.Sides) {
		return f
	}
	f.reduction = reduce(ctx, s.model, s.walk)
	f.spins = f.reduction.restrict(s.coloring.Sides)
	// Where it is exact, the offset is taken now, so that a call that is cut short ends sooner.
	if s.exact && len(f.reduction.steps) > 0 {
		f.offset, _ = f.reduction.offset(s.model, f.spins)
	}
	f.pieces = s.findPieces(ctx, f.reduction.kernel, f.spins)
	budget.Step(ctx, 1)
	f.open = s.firstRounds(ctx, unproven(slices.Clone(f.pieces)))
	budget.Step(ctx, 1)
	f.open = s.longRounds(ctx, f.open)
	budget.Step(ctx, 1)
	return f
}

// finish gives the search the best sides so far, and returns a bound on the cost of all.
func (f *freeSearch) finish() (lower float64) {
	if f.spins == nil {
		return 0
	}
	cost := 0.0
	for _, p := range f.pieces {
		scatter(f.spins, p.members, p.best)
		cost += p.least
		lower += p.least - p.gapAt(p.least)
	}
	if !f.exact && len(f.reduction.steps) > 0 {
		f.offset, cost = f.reduction.offset(f.model, f.spins)
	}
	copy(f.coloring.Sides, f.reduction.expand(f.spins))
	return lower + f.offset - f.roundOff(cost)
}

// findPieces returns the kernel's components that no split satisfies, or some of them if ctx ends.
// It solves the tiny ones, and satisfies the other components in spins.
func (s *search) findPieces(ctx context.Context, kernel *model, spins []spin) (pieces []*piece) {
	if ctx.Err() != nil {
		return nil
	}
	coloring := s.coloring
	if kernel != s.model {
		coloring, _ = kernel.color()
	}
	number := make([]graph.Vertex, kernel.Len())
	for i := 0; i < coloring.Components.Len() && ctx.Err() == nil; i++ {
		members := coloring.Components.Part(i)
		if kernel.satisfied(members, coloring.Sides) {
			for _, v := range members {
				spins[v] = coloring.Sides[v]
			}
			continue
		}
		p := newPiece(kernel.component(members, number), members, gather(spins, members))
		p.bound = p.lightest()
		if p.Len() <= maxTiny {
			p.enumerate(budget.New(ctx, budget.Unlimited))
		}
		pieces = append(pieces, p)
	}
	return pieces
}

func unproven(pieces []*piece) []*piece { return slices.DeleteFunc(pieces, (*piece).proven) }

func totalWork(pieces []*piece) (work int64) {
	for _, p := range pieces {
		work += p.work()
	}
	return max(work, 1)
}

// passes returns how many passes over all the pieces some work pays for, within bounds.
func passes(work, eachPass, least, most int64) int64 { return min(max(work/eachPass, least), most) }

// shortSweeps returns the length of a short run, if all pieces have the total work.
func (p *piece) shortSweeps(total int64) int64 {
	if p.work() >= hugeModel && p.meanDegree() >= denseDegree {
		return denseSweeps
	}
	if p.annealer.isExpander {
		return passes(expanderWork, total, maxShortSweeps, maxExpanderSweeps)
	}
	return passes(shortWork, total, minShortSweeps, maxShortSweeps)
}

// deservesRound reports whether another short round is likely to pay, after one that recombined
// splits of the given cost. On a huge piece only walls are worth it.
func (p *piece) deservesRound(before float64) bool {
	gain := minGain
	if p.work() >= hugeModel {
		gain = minHugeGain
	}
	return 0 < p.least && p.least < before*(1-gain)
}

// workersForEachLarge shares the workers among the pieces whose sweeps can use several.
func (s *search) workersForEachLarge(open []*piece) int {
	large := 0
	for _, p := range open {
		if p.work() >= teamModel {
			large++
		}
	}
	return budget.TimedRuns(s.Workers) / max(large, 1)
}

// firstRounds gives each piece short rounds and a greedy bound, and returns those that are
// not proven.
func (s *search) firstRounds(ctx context.Context, open []*piece) []*piece {
	total := totalWork(open)
	workers := s.workersForEachLarge(open)
	s.inParallel(ctx, len(open), func(job int, rng *rand.Rand) {
		p := open[job]
		p.annealer = newAnnealer(ctx, p.model)
		if p.annealer == nil {
			return
		}
		sweeps := p.shortSweeps(total)
		c := chain{rng: rng, sweeps: sweeps, workers: workers}
		for round := 0; round < maxFirstRounds && ctx.Err() == nil; round++ {
			before := c.search(p.annealer, p.best, budget.New(ctx, sweeps*p.work()).Hurry())
			if ctx.Err() != nil {
				return // and p.least stays the cost of an earlier split, which serves the bound as well
			}
			p.least = p.cost(p.best)
			if !p.deservesRound(before) {
				break
			}
		}
		if p.deservesPacking() && ctx.Err() == nil {
			p.packGreedily(budget.New(ctx, p.greedyPasses(total)*p.work()))
		}
	})
	return unproven(open)
}

// deservesPacking reports whether the fixed part is to bound p.
func (p *piece) deservesPacking() bool {
	isTooCostly := p.annealer.isExpander && p.work() > maxPackedExpander
	return !p.proven() && !isTooCostly
}

// greedyPasses returns the length of the greedy packing, if all pieces have the total work.
func (p *piece) greedyPasses(total int64) int64 {
	if p.isNearlyBipartite() && total*minProvingPasses <= provingWork {
		return passes(provingWork, total, minGreedyPasses, maxGreedyPasses)
	}
	return passes(greedyWork, total, minGreedyPasses, maxGreedyPasses)
}

// longRounds gives each piece a long run and a fractional packing, where the graph is small
// enough, and returns those that are not proven.
func (s *search) longRounds(ctx context.Context, open []*piece) []*piece {
	total := totalWork(open)
	long := passes(longWork, total, 0, maxLongSweeps)
	if long < maxShortSweeps {
		return open
	}
	s.inParallel(ctx, len(open), func(job int, rng *rand.Rand) {
		p := open[job]
		if sweeps := min(long, longSweepsPerVertex*int64(p.Len())); sweeps > maxShortSweeps {
			c := chain{rng: rng, sweeps: maxShortSweeps}
			c.search(p.annealer, p.best, budget.New(ctx, sweeps*p.work()).Hurry())
			p.least = p.cost(p.best)
		}
		p.packFractionally(ctx, passes(packingWork, total, 0, maxPackingPasses))
		if !p.proven() && p.Len() <= maxEnumerated {
			p.enumerate(budget.New(ctx, long*p.work()))
		}
	})
	return unproven(open)
}

// packFractionally gives the bound a short turn, and then all the affordable passes. Those would take
// most of a small call's time, which they are worth only if they may end in a proof.
func (p *piece) packFractionally(ctx context.Context, affordable int64) {
	if p.proven() || affordable < minPackingPasses {
		return
	}
	short := min(max(int64(p.Len())/verticesPerPackingPass, minPackingPasses), affordable)
	if !p.isGapClosable() {
		p.raiseBound(budget.New(ctx, short*p.work()), (*piece).boundCanRise)
		affordable -= short
	}
	if affordable > 0 && p.isGapClosable() {
		p.raiseBound(budget.New(ctx, affordable*p.work()), (*piece).boundCanRise)
	}
}

func (p *piece) isGapClosable() bool {
	_, coupling := p.typical()
	return p.least-p.bound <= maxClosableGap*coupling
}
