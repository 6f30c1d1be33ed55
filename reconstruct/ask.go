package reconstruct

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

// The reasons for which a run can end early, for use with [errors.Is].
var (
	ErrMaxQueries   = errors.New("reconstruct: out of queries")
	ErrOracle       = errors.New("reconstruct: the oracle failed")
	ErrInconsistent = errors.New("reconstruct: the answers fit no graph")
)

// An InconsistencyError names an answer that no graph could give beside the others.
// It matches [ErrInconsistent].
type InconsistencyError struct {
	U, V     graph.Vertex
	Distance int
	Reason   string
}

func (e *InconsistencyError) Error() string {
	return fmt.Sprintf("%v: the distance between %d and %d is %d, but %s",
		ErrInconsistent, e.U, e.V, e.Distance, e.Reason)
}

// Unwrap returns [ErrInconsistent].
func (e *InconsistencyError) Unwrap() error { return ErrInconsistent }

// A query is a pair with its answer, which is 0 until it has come. The vertex that
// is asked about most often is u, for oracles that remember their walks.
type query struct {
	u, v graph.Vertex
	d    int32
}

func (q query) inconsistent(reason string) error {
	return &InconsistencyError{U: q.u, V: q.v, Distance: int(q.d), Reason: reason}
}

// possible reports whether d can be a distance between two of n vertices.
func possible(d, n int) bool { return d == Unreachable || 0 < d && d < n }

// pair returns two vertices in ascending order.
func pair(u, v graph.Vertex) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }

// An asker puts queries to the oracle, within the budget and several at a time.
type asker struct {
	oracle Oracle
	n      int
	opts   Options
	meter  *pool.Meter
	count  atomic.Int64 // of calls of the oracle
	paid   []*query     // those of the batch that the oracle cannot recall
}

// workers is how many queries may be in flight.
func (a *asker) workers() int { return max(a.opts.Concurrency, 1) }

// batchSize is how many independent queries are gathered before they are asked.
// The workers idle only at the end of a batch.
func (a *asker) batchSize() int {
	const (
		perWorker   = 4096
		mostWorkers = 256 // bounds a batch's memory
	)
	return perWorker * min(a.workers(), mostWorkers)
}

// ask fills in the answers. After an error, some stay 0. Queries in flight are always
// waited for, being paid for.
func (a *asker) ask(ctx context.Context, queries []query) error {
	if err := a.recall(queries); err != nil {
		return err
	}
	affordable := len(a.paid)
	if a.opts.MaxQueries > 0 {
		affordable = int(min(int64(affordable), a.opts.MaxQueries-a.count.Load()))
	}
	err := pool.Run(ctx, a.workers(), affordable, func(_, i int) error { return a.pay(ctx, a.paid[i]) })
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if affordable < len(a.paid) {
		return fmt.Errorf("%w: all %d are spent; raise MaxQueries, and keep a Journal to resume from here",
			ErrMaxQueries, a.opts.MaxQueries)
	}
	return nil
}

// recall fills in the answers that are free, and lists the other queries in paid.
func (a *asker) recall(queries []query) error {
	memory, _ := a.oracle.(Recaller)
	a.paid = a.paid[:0]
	for i := range queries {
		q := &queries[i]
		d, free := 0, false
		if memory != nil {
			d, free = memory.Recall(q.u, q.v)
		}
		if !free {
			a.paid = append(a.paid, q)
			continue
		}
		if err := a.accept(q, d); err != nil {
			return err
		}
	}
	return nil
}

// pay puts one query to the oracle.
func (a *asker) pay(ctx context.Context, q *query) error {
	a.count.Add(1)
	d, err := a.oracle.Distance(ctx, q.u, q.v)
	switch {
	case err == nil:
		return a.accept(q, d)
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return fmt.Errorf("%w on %d and %d: %w", ErrOracle, q.u, q.v, err)
}

// accept makes d the answer to q, if any graph could give it.
func (a *asker) accept(q *query, d int) error {
	if !possible(d, a.n) {
		reason := fmt.Sprintf("it must be from 1 to %d, or Unreachable", a.n-1)
		return &InconsistencyError{U: q.u, V: q.v, Distance: d, Reason: reason}
	}
	q.d = int32(d)
	return nil
}
