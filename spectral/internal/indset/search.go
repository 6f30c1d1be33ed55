package indset

import (
	"context"
	"time"

	"github.com/strata/strata/internal/pool"
)

// Clause learning is tried once, if the first set is within one part in nearlyCovered of the bound.
const nearlyCovered = 32

// In the first round, a run gets as many sweeps as runWork pays for, within these bounds.
const (
	runWork        = 8e7
	minSweeps      = 120
	maxSweeps      = 4000
	maxTimedSweeps = 20_000 // beyond which several runs do better than one
)

// Under a time limit, each round is roundGrowth times as long as the one before. Annealing gains
// most from the longest, while the short ones give early chances to stop at a proof.
const (
	roundGrowth = 4
	firstRound  = 10 * time.Millisecond // at least
	usableShare = 0.95                  // of the time that is left; the rest is for merging
)

// The shares of a timed round that go to the bounds.
const (
	mostlySearching = 0.06
	mostlyProving   = 0.8
)

// A search improves a set of a kernel, and the bounds on it, until they meet.
type search struct {
	Options
	wanted int
	best   *independentSet
	bounds *bounds

	gains [methods]int // the most that a run added, in the last round that used the method
	runs  int          // so far
}

// newSearch finds the first set and the first bounds.
func newSearch(ctx context.Context, r reduction, wanted int, opts Options) *search {
	g := r.kernel.csr
	s := &search{Options: opts, wanted: wanted, best: newIndependentSet(g), bounds: newBounds(r, opts)}
	peeled := newIndependentSet(g)
	jobs := []func(){
		func() { s.best = minDegreeSet(g, newBudget(ctx, unlimited)) },
		func() { peeled = peel(ctx, g, nil) },
		func() { s.bounds.coverKernel(ctx) },
	}
	// The only error is the context's.
	_ = pool.Run(ctx, opts.Workers, len(jobs), func(_, job int) error {
		jobs[job]()
		return nil
	})
	s.best.merge(peeled, newBudget(ctx, unlimited))

	gap := s.bounds.total() - s.best.size
	if !s.over(ctx) && gap <= (r.gained+s.best.size)/nearlyCovered {
		s.bounds.coverWhole(ctx, r)
		if largest := s.bounds.learn(ctx); largest != nil {
			s.best = largest
		}
	}
	if !s.over(ctx) {
		s.best.mergeModeSets(ctx, opts)
	}
	if !s.over(ctx) {
		s.bounds.regroup(ctx, s.bounds.fixedRegroups(), s.best.size)
	}
	return s
}

// enough is the size at which the search is over.
func (s *search) enough() int { return min(s.wanted, s.bounds.total()) }

func (s *search) over(ctx context.Context) bool {
	return s.best.size >= s.enough() || ctx.Err() != nil
}

// improve runs one round of fixed work, and under a time limit ever longer ones, of which the
// given share goes to the bounds.
func (s *search) improve(ctx context.Context, provingShare float64) {
	sweeps := min(max(runWork/s.best.g.size(), minSweeps), maxSweeps)
	first := effort{runs: int(methods), sweeps: int(sweeps)}
	if s.TimeLimit <= 0 {
		s.round(ctx, first)
		return
	}

	deadline, _ := ctx.Deadline()
	usable := func() time.Duration { return time.Duration(usableShare * float64(time.Until(deadline))) }
	start := time.Now()
	first.deadline = start.Add(time.Duration((1 - provingShare) * float64(usable()) / 2))
	s.round(ctx, first)

	length := max(time.Since(start), firstRound)
	for !s.over(ctx) {
		// A round that would leave less than its own length takes all.
		if length < usable()/(2*roundGrowth) {
			length *= roundGrowth
		} else {
			length = usable()
		}
		end := time.Now().Add(length)
		s.prove(ctx, time.Duration(provingShare*float64(length)))
		s.round(ctx, effort{
			runs:     pool.Replicas(s.TimeLimit, s.Workers),
			sweeps:   maxTimedSweeps,
			deadline: end,
			repeat:   true,
		})
	}
}

// prove works on the bounds for some time, at first by branch and bound.
func (s *search) prove(ctx context.Context, length time.Duration) {
	const stepTime = 5 * time.Nanosecond // about, of branch and bound; it only shares out the time
	ctx, cancel := context.WithTimeout(ctx, length)
	defer cancel()
	s.bounds.solveSmall(ctx, s.best, int64(length/stepTime))
	s.bounds.regroup(ctx, unlimited, s.best.size)
}
