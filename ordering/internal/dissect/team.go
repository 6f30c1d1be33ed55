package dissect

import (
	"context"

	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/pool"
)

// A team holds the workers that are idle. There may be many more goroutines, but one computes only
// while it has a worker. So pieces of unequal size keep all workers busy, and no more than those.
type team chan *worker

func newTeam(size int) team {
	t := make(team, size)
	for range size {
		t <- new(worker)
	}
	return t
}

// step waits for a worker, and lends it to do with a new budget, unless ctx has ended.
func (t team) step(ctx context.Context, do func(*worker)) {
	w := <-t
	defer func() { t <- w }()
	w.work = budget.New(ctx, budget.Unlimited)
	if !w.work.Stopped() {
		do(w)
	}
	w.work.Used() // polls, so that even the shortest steps move a work clock
}

// each does some jobs, side by side if they concern enough vertices. None starts after ctx ends.
func (t team) each(ctx context.Context, vertices, jobs int, do func(job int)) {
	goroutines := cap(t)
	if vertices < parallelSize {
		goroutines = 1
	}
	_ = pool.Run(ctx, goroutines, jobs, func(_, job int) error {
		do(job)
		return nil
	})
}
