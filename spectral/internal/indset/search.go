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
	usableShare = 0.95                  // of the time that is left; the rest, at least, is for merging
)

// Under a time limit, each step before the rounds gets at most this share of the time that is left,
// so that a large graph is still annealed.
const (
	reducingShare = 0.3
	peelingShare  = 0.3
	learningShare = 0.5
	modeShare     = 0.25

	boundReducingShare = 0.5 // a bound gains more from the reductions than a set does
)

// Other times are foretold from that of the first greedy set, which follows the machine and the graph.
const (
	sweepsPerGreedy    = 20
	greediesPerMerging = 2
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

	fromMode   *independentSet // nil if the search was over before it was needed
	greedyTime time.Duration

	gains [methods]int // the most that a run added, in the last round that used the method
	runs  int          // so far
}

// newSearch finds the first set and the first bounds.
func newSearch(ctx context.Context, r reduction, wanted int, opts Options) *search {
	g := r.kernel.csr
	s := &search{Options: opts, wanted: wanted, best: newIndependentSet(g), bounds: newBounds(r, opts)}
	s.startGreedily(ctx)
	gap := s.bounds.total() - s.best.size
	if !s.over(ctx) && gap <= (r.gained+s.best.size)/nearlyCovered {
		s.learn(ctx, r)
	}
	if !s.over(ctx) {
		s.fromMode = modeSet(ctx, g, s.after(ctx, modeShare), opts)
		s.best.merge(s.fromMode, newBudget(ctx, unlimited))
	}
	return s
}

// startGreedily makes two greedy sets and the cover, side by side.
func (s *search) startGreedily(ctx context.Context) {
	g := s.best.g
	due := s.after(ctx, peelingShare)
	peeling, cancel := until(ctx, due)
	defer cancel()
	peeled := newIndependentSet(g)
	jobs := []func(){
		func() {
			start := time.Now()
			s.best = minDegreeSet(g, newBudget(ctx, unlimited))
			s.greedyTime = time.Since(start)
		},
		func() { peeled = peel(peeling, g, nil) },
		func() { s.bounds.coverKernel(ctx, due) },
	}
	// The only error is the context's.
	_ = pool.Run(ctx, s.Workers, len(jobs), func(_, job int) error {
		jobs[job]()
		return nil
	})
	s.best.merge(peeled, newBudget(ctx, unlimited))
}

// learn looks for a set that meets the cover, or for a proof that none does.
func (s *search) learn(ctx context.Context, r reduction) {
	ctx, cancel := until(ctx, s.after(ctx, learningShare))
	defer cancel()
	s.bounds.coverWhole(ctx, r)
	if largest := s.bounds.learn(ctx); largest != nil {
		s.best = largest
	}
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

	// Where the first round would be hurried, one long round does better than two short ones.
	length := s.greedyTime * time.Duration(sweeps) / sweepsPerGreedy
	if length < s.usableTime(ctx) {
		start := time.Now()
		first.deadline = start.Add(time.Duration((1 - provingShare) * float64(s.usableTime(ctx)) / 2))
		s.round(ctx, first)
		length = max(time.Since(start), firstRound)
	}
	for !s.over(ctx) {
		// A round that would leave less than its own length takes all.
		length *= roundGrowth
		if usable := s.usableTime(ctx); 2*length >= usable {
			length = usable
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

// usableTime returns how long runs may take if they are still to be merged.
func (s *search) usableTime(ctx context.Context) time.Duration {
	deadline, _ := ctx.Deadline()
	left := time.Until(deadline)
	merging := min(greediesPerMerging*s.greedyTime, left/2)
	return min(time.Duration(usableShare*float64(left)), left-merging)
}

// prove works on the bounds for some time, at first by branch and bound.
func (s *search) prove(ctx context.Context, length time.Duration) {
	const stepTime = 5 * time.Nanosecond // about, of branch and bound; it only shares out the time
	ctx, cancel := context.WithTimeout(ctx, length)
	defer cancel()
	s.bounds.solveSmall(ctx, s.best, int64(length/stepTime))
	s.bounds.regroup(ctx, unlimited, s.best.size)
}
