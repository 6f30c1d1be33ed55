package maxcut

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/internal/pool"
)

// A long limit is spent in stages of growing length, so that an easy proof comes early.
const (
	firstStage  = time.Second
	stageGrowth = 4

	// maxChains is the most workers that one piece can keep busy.
	maxChains = 1 << 10
)

// The parts of a stage, as shares of its time.
const (
	boundShare = 0.04 // for the bound, before anything is known of its prospects
	raceShare  = 0.04

	// localEpochs is how often chains of short rounds pool their results.
	localEpochs = 6

	// runShare of the time left goes to a long run, and the rest to its recombination.
	runShare = 0.97

	// A bound that has reached promisingBound of the cost gets promisingShare of one worker.
	promisingBound = 0.93
	promisingShare = 0.7

	// sweepsPerVertex caps a long run. Beyond it several runs do better than one.
	sweepsPerVertex  = 30
	timedShortSweeps = 100
)

// useTime searches until the deadline of a timed search, or until every piece is proven.
func (s *search) useTime(ctx context.Context, open []*piece) {
	for stage := firstStage; len(open) > 0 && s.timeLeft(ctx) > 0; stage *= stageGrowth {
		if left := s.timeLeft(ctx); left/2 < stage {
			stage = left
		}
		open = s.stage(ctx, open, stage)
		stage = min(max(stage, firstStage), s.timeLeft(ctx)/stageGrowth)
	}
}

// A strategy improves spins, which is a split of p, within an allowance.
type strategy func(ctx context.Context, p *piece, spins []spin, rng *rand.Rand, a allowance)

// shortRounds suits graphs of low dimension, whose regions can be improved one at a time.
func shortRounds(ctx context.Context, p *piece, spins []spin, rng *rand.Rand, a allowance) {
	c := chain{rng: rng, sweeps: maxShortSweeps}
	for a.used(0) < 1 && ctx.Err() == nil {
		c.search(ctx, p.annealer, spins, allowance{work: timedShortSweeps * p.work()})
	}
}

// longRuns suits expanders, where everything depends on everything else.
func longRuns(ctx context.Context, p *piece, spins []spin, rng *rand.Rand, a allowance) {
	c := chain{rng: rng, sweeps: maxShortSweeps}
	work := float64(sweepsPerVertex) * float64(p.Len()) * float64(p.work())
	for a.used(0) < runShare && ctx.Err() == nil {
		c.search(ctx, p.annealer, spins, a.share(runShare).upTo(int64(min(work, 1<<62))))
	}
}

// stage races the two strategies from scratch, and gives the rest of its time to the winner.
func (s *search) stage(ctx context.Context, open []*piece, length time.Duration) []*piece {
	whole := s.allow(length)
	open = s.timedEpoch(ctx, open, scaled(length, boundShare), func(*piece) float64 { return 1 })
	open = s.race(ctx, open, scaled(length, raceShare))
	epochs := 1
	if !slices.ContainsFunc(open, func(p *piece) bool { return p.lead < 0 }) {
		epochs = localEpochs
	}
	for ; epochs > 0; epochs-- {
		open = s.timedEpoch(ctx, open, whole.share(0.99/float64(epochs)).time, func(p *piece) float64 {
			if p.deservesBound() {
				return promisingShare
			}
			return 0
		})
	}
	return open
}

// deservesBound reports whether time is better spent on the bound than on long runs: because short
// rounds do as well, or the bound is close, or it is still in its quick, greedy part.
func (p *piece) deservesBound() bool {
	return p.lead >= 0 || p.bound >= promisingBound*p.least || p.packing == nil
}

// jobTime returns the time for each of some chains on a piece, if all are to end within length.
func (s *search) jobTime(open []*piece, chains int, length time.Duration) func(p *piece) time.Duration {
	total := float64(totalWork(open)) * float64(chains)
	workers := float64(pool.Size(s.Workers, chains*len(open)))
	return func(p *piece) time.Duration { return scaled(length, min(workers*float64(p.work())/total, 1)) }
}

// race sets each piece's lead.
func (s *search) race(ctx context.Context, open []*piece, length time.Duration) []*piece {
	strategies := [...]strategy{shortRounds, longRuns}
	timeOf := s.jobTime(open, len(strategies), length)
	costs := make(map[*piece]*[len(strategies)]float64, len(open))
	for _, p := range open {
		costs[p] = new([len(strategies)]float64)
	}
	open = s.epoch(ctx, open, len(strategies), func(p *piece, number int, rng *rand.Rand) []spin {
		spins := make([]spin, p.Len())
		for v := range spins {
			spins[v] = spin(2*rng.IntN(2) - 1)
		}
		strategies[number](ctx, p, spins, rng, s.allow(timeOf(p)))
		costs[p][number] = p.cost(spins)
		return spins
	})
	for _, p := range open {
		p.lead = costs[p][1] - costs[p][0]
	}
	return open
}

// timedEpoch gives each worker a chain on each piece, with the strategy that won its race, or
// both after a tie. The first chain starts by giving the bound its share of the time.
func (s *search) timedEpoch(
	ctx context.Context, open []*piece, length time.Duration, forBound func(*piece) float64,
) []*piece {
	chains := pool.Size(s.Workers, maxChains)
	timeOf := s.jobTime(open, chains, length)
	return s.epoch(ctx, open, chains, func(p *piece, number int, rng *rand.Rand) []spin {
		a := s.allow(timeOf(p))
		if number == 0 { // no other chain reads the bound
			if share := forBound(p); share > 0 && p.boundCanRise() {
				p.raiseBound(ctx, a.share(share))
			}
			if p.proven() {
				return nil
			}
		}
		improve := shortRounds
		if p.lead < 0 || p.lead == 0 && number%2 == 1 {
			improve = longRuns
		}
		spins := slices.Clone(p.best)
		improve(ctx, p, spins, rng, a)
		return spins
	})
}
