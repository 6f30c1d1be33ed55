package indset

import (
	"context"
	"math"
)

// A budget counts work, in entries of neighbour lists, so that a step ends at the same point
// on every machine. It also runs out when its context ends.
type budget struct {
	ctx       context.Context
	left      int64
	unchecked int // the work since the last look at the context
	stopped   bool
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
		b.stopped = b.ctx.Err() != nil
	}
}

// spent reports whether the work is used up or the context has ended.
func (b *budget) spent() bool { return b.left <= 0 || b.stopped }
