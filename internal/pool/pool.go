// Package pool spreads numbered jobs over goroutines and reports their progress.
package pool

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Size returns how many workers to start for the given number of jobs when the
// caller asked for workers; 0 or less asks for GOMAXPROCS.
func Size(workers, jobs int) int {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	return max(min(workers, jobs), 1)
}

// Run calls do for jobs 0 to jobs−1, handed out in order to Size(workers, jobs)
// numbered workers, and waits for them. No job starts after ctx ends or a job
// fails; Run then returns that error. A job's panic is raised again in the
// caller's goroutine, where a server can recover from it.
func Run(ctx context.Context, workers, jobs int, do func(worker, job int) error) error {
	var (
		next    atomic.Int64
		failure atomic.Pointer[error]
		rethrow atomic.Pointer[func()]
	)
	work := func(worker int) {
		for failure.Load() == nil && rethrow.Load() == nil {
			job := next.Add(1) - 1
			if job >= int64(jobs) {
				return
			}
			err := ctx.Err()
			if err == nil {
				err = do(worker, int(job))
			}
			if err != nil {
				failure.CompareAndSwap(nil, new(err))
			}
		}
	}
	workers = Size(workers, jobs)
	if workers == 1 {
		work(0)
	} else {
		var wg sync.WaitGroup
		for worker := range workers {
			wg.Go(func() {
				defer func() {
					if p := recover(); p != nil {
						rethrow.Store(new(func() { panic(p) }))
					}
				}()
				work(worker)
			})
		}
		wg.Wait()
	}
	if f := rethrow.Load(); f != nil {
		(*f)()
	}
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
