package indset

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

// A method is a kind of local search.
type method int

const (
	annealing method = iota
	ejection
	methods
)

// The cover is tight if the best set misses at most one of its cliques in tightCover. Ejection
// beats annealing only then.
const tightCover = 64

// An effort limits the runs of a round.
type effort struct {
	runs     int
	sweeps   int
	deadline time.Time // zero without a time limit
	repeat   bool      // a run goes on until the deadline
}

// A run is a copy of a good set, with the method that improves it.
type run struct {
	method method
	set    *independentSet // nil if the run never started
}

// round improves copies of the best set, and merges them into it.
func (s *search) round(ctx context.Context, e effort) {
	if s.over(ctx) {
		return
	}
	runs := s.runAll(ctx, e)
	for _, r := range runs {
		s.gains[r.method] = 0
	}
	for _, r := range runs {
		s.gains[r.method] = max(s.gains[r.method], r.set.size-s.best.size)
	}
	work := newBudget(ctx, unlimited)
	for _, r := range runs {
		s.best.merge(r.set, work)
	}
	if len(runs) > 1 && !s.over(ctx) {
		s.best.merge(peel(ctx, s.best.g, shared(runs)), work)
	}
	s.Meter.Add(1)
}

// runAll returns the runs of a round that started.
func (s *search) runAll(ctx context.Context, e effort) []run {
	ctx, stopAll := context.WithCancel(ctx)
	defer stopAll()
	enough := s.enough()
	runs := make([]run, e.runs)
	// The only error is the context's.
	_ = pool.Run(ctx, s.Workers, len(runs), func(_, job int) error {
		number := s.runs + job
		r := run{method: s.chooseMethod(number)}
		r.set = s.start(number, r.method).clone()
		rng := s.rng(firstRunStream + number)
		if r.method == annealing {
			r.set.annealWithin(ctx, e, rng, enough)
		} else {
			r.set.ejectWithin(ctx, e, s.bounds.cover, rng, enough)
		}
		runs[job] = r
		// Without a time limit, the result must not depend on the runs' pace.
		if s.TimeLimit > 0 && r.set.size >= enough {
			stopAll()
		}
		return nil
	})
	s.runs += len(runs)
	return slices.DeleteFunc(runs, func(r run) bool { return r.set == nil })
}

// start returns the set from which a run begins. The second begins from the eigenvector's, even if
// that is smaller: annealing does not undo a set's order at long range, and on regular graphs the
// eigenvector's is the better one.
func (s *search) start(number int, m method) *independentSet {
	if number == 1 && m == annealing && s.fromMode != nil {
		return s.fromMode
	}
	return s.best
}

// chooseMethod returns the one that gained more when last used, and on a tie each in turn.
func (s *search) chooseMethod(number int) method {
	cover := s.bounds.cover
	tight := cover != nil && cover.Len()-s.best.size <= cover.Len()/tightCover
	switch {
	case !tight || s.gains[annealing] > s.gains[ejection]:
		return annealing
	case s.gains[ejection] > s.gains[annealing]:
		return ejection
	}
	return method(number) % methods
}

func (s *independentSet) annealWithin(ctx context.Context, e effort, rng *rand.Rand, enough int) {
	s.anneal(ctx, rng, e.sweeps, e.deadline)
	for e.repeat && s.size < enough && time.Now().Before(e.deadline) && ctx.Err() == nil {
		s.anneal(ctx, rng, e.sweeps, e.deadline)
	}
}

func (s *independentSet) ejectWithin(ctx context.Context, e effort, cover *cliqueCover, rng *rand.Rand, enough int) {
	// A unit of ejection's work takes about as long as the annealer spends on a vertex.
	work := int64(e.sweeps) * int64(s.g.order())
	if e.repeat {
		work = unlimited
	}
	ctx, cancel := until(ctx, e.deadline)
	defer cancel()
	s.eject(cover, rng, enough, newBudget(ctx, work))
}

// shared returns the vertices that every run has.
func shared(runs []run) []graph.Vertex {
	vs := runs[0].set.members()
	for _, r := range runs[1:] {
		vs = slices.DeleteFunc(vs, func(v graph.Vertex) bool { return !r.set.in[v] })
	}
	return vs
}
