package indset

import (
	"context"
	"math"
	"time"
)

// A budget counts work, in entries of neighbour lists, so that a step ends at the same point
// on every machine. It also runs out when its context ends.
type budget struct {
	ctx       context.Context
	left      int64
	unchecked int // the work since the last look at the context
	stopped   bool

	// Once a due time that is not zero has passed, steps wind up, but still finish what they must.
	due     time.Time
	overdue bool
}

const (
	unlimited = math.MaxInt64 / 2

	// checkEvery is the work between looks at the context: a millisecond's, if all of it
	// misses the cache.
	checkEvery = 1 << 14
)

func newBudget(ctx context.Context, work int64) *budget {
	return &budget{ctx: ctx, left: work, stopped: ctx.Err() != nil}
}

func (b *budget) spend(work int) {
	b.left -= int64(work)
	b.unchecked += work
	if b.unchecked >= checkEvery {
		b.unchecked = 0
		b.look()
	}
}

func (b *budget) look() {
	b.stopped = b.ctx.Err() != nil
	b.overdue = !b.due.IsZero() && time.Now().After(b.due)
}

// spent reports whether the work is used up or overdue, or the context has ended.
func (b *budget) spent() bool { return b.left <= 0 || b.stopped || b.overdue }

// until returns a context that ends at the given time, unless that is zero.
func until(ctx context.Context, end time.Time) (context.Context, context.CancelFunc) {
	if end.IsZero() {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, end)
}
