package maxcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

// splitFreely finds sides of any size, and returns a bound on the cost of all.
func (s *search) splitFreely(ctx context.Context) (lower float64) {
	sides := s.coloring.Sides
	if s.satisfied(s.coloring.Components.Order, sides) {
		return 0
	}
	r := reduce(ctx, s.model, s.walk)
	spins := r.restrict(sides)
	// Where it is exact, the offset is taken now, so that a call that is cut short ends sooner.
	var offset float64
	if s.exact && len(r.steps) > 0 {
		offset, _ = r.offset(s.model, spins)
	}
	pieces := s.pieces(ctx, r.kernel, spins)
	s.Meter.Add(1)
	open := s.firstRounds(ctx, unproven(slices.Clone(pieces)))
	s.Meter.Add(1)
	open = s.fixedEffort(ctx, open)
	s.Meter.Add(1)
	s.useTime(ctx, open)

	cost := 0.0
	for _, p := range pieces {
		scatter(spins, p.members, p.best)
		cost += p.least
		lower += p.least - p.gapAt(p.least)
	}
	if !s.exact && len(r.steps) > 0 {
		offset, cost = r.offset(s.model, spins)
	}
	copy(sides, r.expand(spins))
	return lower + offset - s.roundOff(cost)
}

// pieces returns the kernel's components that no split satisfies, or some of them if ctx ends. It
// solves the tiny ones, and satisfies the other components in spins.
func (s *search) pieces(ctx context.Context, kernel *model, spins []spin) (pieces []*piece) {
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
			p.enumerate(math.MaxInt64)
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

// The effort without a time limit. Each part gets the passes that its work pays for, so that
// small graphs are searched well and large ones in a bounded number of passes.
const (
	// A short round has enough sweeps for small regions to order, and leaves the rest to
	// recombination.
	shortWork       = 4e7
	minShortSweeps  = 8
	sweepsPerDegree = 2
	maxShortSweeps  = 60

	// An expander's round is longer, since sweeps are all that help it.
	expanderWork      = 1.5e9
	maxExpanderSweeps = 150

	// On a huge, dense piece, each sweep beyond denseSweeps gains only about a 50,000th of the cost.
	denseDegree = 256
	denseSweeps = 36

	// Short rounds go on while they gain minGain of the cost. That is soon over on a random
	// graph, and on a nearly bipartite one lasts as long as there are walls.
	maxFirstRounds = 8
	minGain        = 0.02
	minHugeGain    = 0.5
	hugeModel      = 1 << 24

	// A long run is what suits a random graph.
	longWork      = 4e7
	maxLongSweeps = 1000

	// A round costs about as much as this many sweeps beyond its own.
	roundOverhead = 60

	greedyWork      = 5e6
	maxGreedyPasses = 30

	packingWork      = 1.5e6
	minPackingPasses = 30
	maxPackingPasses = 3000
)

// shortSweeps returns the length of a short run, if all pieces have the total work. The denser a
// graph, the less recombination can do for it.
func (p *piece) shortSweeps(total int64) int64 {
	if p.work() >= hugeModel && p.meanDegree() >= denseDegree {
		return denseSweeps
	}
	if p.annealer.isExpander {
		return passes(expanderWork, total, maxShortSweeps, maxExpanderSweeps)
	}
	least := minShortSweeps + sweepsPerDegree*int64(p.meanDegree())
	return passes(shortWork, total, least, maxShortSweeps)
}

// deservesRound reports whether another short round is likely to pay, after one that recombined
// splits of the given cost. On a huge piece only walls are worth it.
func (p *piece) deservesRound(before float64) bool {
	if p.work() >= hugeModel {
		return p.least < before*(1-minHugeGain) && p.mayHaveWall()
	}
	return 0 < p.least && p.least < before*(1-minGain)
}

// annealShare is the part of a round's time that its first run may take.
const annealShare = 0.6

// workersForEachLarge shares the workers among the pieces whose sweeps can use several.
func (s *search) workersForEachLarge(open []*piece) int {
	large := 0
	for _, p := range open {
		if p.work() >= teamModel {
			large++
		}
	}
	return pool.Size(s.Workers, maxChains) / max(large, 1)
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
			a := s.allowRest(s.timeLeft(ctx)).share(annealShare).upTo(sweeps * p.work())
			before := c.search(ctx, p.annealer, p.best, a)
			if ctx.Err() != nil {
				return // and p.least stays the cost of an earlier split, which serves the bound as well
			}
			p.least = p.cost(p.best)
			if !p.deservesRound(before) {
				break
			}
		}
		if !p.proven() && ctx.Err() == nil {
			work := min(float64(greedyWork)/float64(total), float64(maxGreedyPasses)) * float64(p.work())
			p.packGreedily(ctx, allowance{work: int64(work) + 1})
		}
	})
	return unproven(open)
}

// fixedEffort gives each piece further short rounds, a long run and a fractional packing, where
// the graph is small enough, and returns those that are not proven.
func (s *search) fixedEffort(ctx context.Context, open []*piece) []*piece {
	total := totalWork(open)
	long := passes(longWork, total, 0, maxLongSweeps)
	packing := passes(packingWork, total, 0, maxPackingPasses)
	if long < maxShortSweeps {
		return open
	}
	open = s.epoch(ctx, open, 2, func(p *piece, number int, rng *rand.Rand) []spin {
		short := p.shortSweeps(total)
		c := chain{rng: rng, sweeps: short}
		spins := slices.Clone(p.best)
		if number == 0 {
			c.search(ctx, p.annealer, spins, allowance{work: long * p.work()})
			return spins
		}
		for range max(long/(short+roundOverhead)/2, 1) {
			c.search(ctx, p.annealer, spins, allowance{work: short * p.work()})
		}
		return spins
	})
	s.inParallel(ctx, len(open), func(job int, _ *rand.Rand) {
		p := open[job]
		if p.Len() <= maxExact {
			p.enumerate(long * p.work())
		}
		if !p.proven() && packing >= minPackingPasses {
			p.raiseBound(ctx, allowance{work: packing * p.work()})
		}
	})
	return unproven(open)
}

// epoch runs some chains on each piece, which they only read, and then recombines their splits
// with its best. It returns the pieces that are not proven.
func (s *search) epoch(
	ctx context.Context, open []*piece, chains int, run func(p *piece, number int, rng *rand.Rand) []spin,
) []*piece {
	found := make([][]spin, chains*len(open))
	s.inParallel(ctx, len(found), func(job int, rng *rand.Rand) {
		found[job] = run(open[job/chains], job%chains, rng)
	})
	// Even if ctx has ended, the better splits are kept.
	s.inParallel(context.WithoutCancel(ctx), len(open), func(job int, rng *rand.Rand) {
		open[job].absorb(ctx, chain{rng: rng, sweeps: maxShortSweeps}, found[job*chains:][:chains])
	})
	return unproven(open)
}
