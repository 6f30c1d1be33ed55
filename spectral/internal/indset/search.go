package indset

import (
	"context"
	"time"

	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/pool"
)

// A search improves a set of a kernel, and the bounds on it, until they meet.
type search struct {
	Options
	wanted int
	best   *independentSet
	bounds *bounds

	fromMode *independentSet // nil if there is none

	gains [methods]int // the most that a run added, in the last round that used the method
	runs  int          // so far
}

// newSearch starts from the empty set.
func newSearch(b *bounds, wanted int, opts Options) *search {
	return &search{Options: opts, wanted: wanted, best: newIndependentSet(b.kernel.Graph), bounds: b}
}

// findFirstSet finds the first set and the first bounds.
func (s *search) findFirstSet(ctx context.Context, r reduction) {
	s.startGreedily(ctx)
	gap := s.bounds.total() - s.best.size
	if !s.over(ctx) && gap <= (r.gained+s.best.size)/nearlyCovered {
		s.bounds.coverWhole(ctx, r)
		if largest := s.bounds.learn(ctx); largest != nil {
			s.best = largest
		}
	}
	if !s.over(ctx) {
		s.fromMode = modeSet(ctx, s.best.g, s.Options)
		s.best.merge(s.fromMode, budget.New(ctx, budget.Unlimited))
	}
}

// startGreedily makes two greedy sets, and the cover if there is none, side by side.
func (s *search) startGreedily(ctx context.Context) {
	g := s.best.g
	peeled := newIndependentSet(g)
	jobs := []func(){
		func() { s.best = minDegreeSet(g, budget.New(ctx, budget.Unlimited)) },
		func() { peeled = peel(ctx, g) },
	}
	if s.bounds.cover == nil {
		jobs = append(jobs, func() { s.bounds.coverKernel(ctx) })
	}
	// The only error is the context's.
	_ = pool.Run(ctx, s.Workers, len(jobs), func(_, job int) error {
		jobs[job]()
		return nil
	})
	s.best.merge(peeled, budget.New(ctx, budget.Unlimited))
}

// enough is the size at which the search is over.
func (s *search) enough() int { return min(s.wanted, s.bounds.total()) }

func (s *search) over(ctx context.Context) bool {
	return s.best.size >= s.enough() || ctx.Err() != nil
}

// fixedRound makes runs of fixed work, whose result does not depend on their pace.
func (s *search) fixedRound(ctx context.Context) {
	g := s.best.g
	runs, sweeps := budget.FixedRuns, min(max(runWork/size(g), minSweeps), maxSweeps)
	if size(g) >= huge {
		runs, sweeps = 1, hugeSweeps
	}
	work := sweeps * int64(g.Len())
	s.round(ctx, runs, func(r run) {
		if r.method == annealing {
			r.set.anneal(r.rng, r.enough, budget.New(ctx, work).Hurry())
		} else {
			// A unit of ejection's work takes about as long as the annealer spends on a vertex.
			r.set.eject(s.bounds.cover, r.rng, r.enough, budget.New(ctx, work))
		}
	})
}

// useTime makes ever longer rounds until the search is over. The given share of each goes to the
// bounds.
func (s *search) useTime(ctx context.Context, provingShare float64) {
	for length := range budget.Rounds(ctx, max(firstRound, 2*budget.Elapsed(ctx))) {
		if s.over(ctx) {
			return
		}
		end := budget.Elapsed(ctx) + budget.Scale(length, usableShare)
		s.prove(ctx, budget.Scale(length, provingShare))
		s.timedRound(ctx, end-budget.Elapsed(ctx))
	}
}

// timedRound gives each worker a run of the given length. The first that has enough ends them all.
func (s *search) timedRound(ctx context.Context, length time.Duration) {
	running, stopAll := context.WithCancel(ctx)
	defer stopAll()
	s.round(ctx, budget.TimedRuns(s.Workers), func(r run) {
		turn := budget.New(running, budget.Unlimited).For(length)
		if r.method == ejection {
			r.set.eject(s.bounds.cover, r.rng, r.enough, turn)
		}
		for r.method == annealing && r.set.size < r.enough && turn.Used() < 1 {
			r.set.anneal(r.rng, r.enough, turn.Part(maxTimedSweeps*int64(r.set.g.Len()), 1))
		}
		if r.set.size >= r.enough {
			stopAll()
		}
	})
}

// prove works on the bounds for some time, at first by branch and bound.
func (s *search) prove(ctx context.Context, length time.Duration) {
	ctx, cancel := budget.Within(ctx, length)
	defer cancel()
	s.bounds.solveSmall(ctx, s.best, length)
	s.bounds.regroup(ctx, budget.Unlimited, s.best.size)
}
