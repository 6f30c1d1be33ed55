package indset

import (
	"context"
	"math/rand/v2"
	"time"
)

const (
	// Without a time limit, the cover is regrouped as often as regroupWork pays for, up to
	// maxRegroups times. Most of the gain comes in the first few.
	regroupWork = 5e6
	maxRegroups = 50

	// Clause learning gets so many passes' worth of work, up to a second's or so.
	learningPasses  = 40
	maxLearningWork = 5e7
	maxLearningSize = 4e6 // of a kernel; setting up a larger one would use much of that
)

// bounds holds sizes that no independent set of a kernel exceeds.
type bounds struct {
	kernel *kernel
	most   []int        // by component
	limit  int          // for all of them together
	cover  *cliqueCover // nil until it is made, and if the context ended first
	rng    *rand.Rand
}

// newBounds starts from the covers with cycles.
func newBounds(r reduction, opts Options) *bounds {
	return &bounds{kernel: r.kernel, most: r.cycleBounds, limit: r.left, rng: opts.rng(coverStream)}
}

// coverKernel makes the first cover with cliques. After a due time that is not zero, it only pairs.
func (b *bounds) coverKernel(ctx context.Context, due time.Time) {
	b.cover = newCliqueCover(ctx, b.kernel.csr, due)
	if b.cover != nil {
		b.countCliques()
	}
}

// coverWhole covers the graph before its reduction too. Folding can scatter cliques that were plain
// to see, and it can bring out others.
func (b *bounds) coverWhole(ctx context.Context, r reduction) {
	// On a large graph, a few folds cannot repay a second cover.
	worthCovering := r.shrankSince(r.whole.order()) || r.whole.size() <= maxLearningSize
	if r.left == r.whole.order() || b.cover == nil || !worthCovering {
		return
	}
	whole := newCliqueCover(ctx, r.whole, time.Time{})
	if whole == nil {
		return
	}
	b.limit = min(b.limit, whole.Len()-r.gained)
	restricted := whole.restrict(b.kernel, newBudget(ctx, unlimited))
	if restricted != nil && restricted.Len() < b.cover.Len() {
		b.cover = restricted
		b.countCliques()
	}
}

// learn returns a set that meets every clique of the cover, and so is a largest one, or nil. If it
// shows that there is none, the bound falls by one.
func (b *bounds) learn(ctx context.Context) *independentSet {
	g := b.kernel.csr
	if b.cover == nil || g.size() > maxLearningSize {
		return nil
	}
	b.regroup(ctx, b.fixedRegroups(), b.total())
	if b.cover.Len() > b.total() || ctx.Err() != nil {
		return nil
	}
	verdict, set := findTransversal(g, b.cover, newBudget(ctx, min(passes(g, learningPasses), maxLearningWork)))
	if verdict == impossible {
		b.limit = b.cover.Len() - 1
	}
	return set
}

// fixedRegroups is how often the cover is regrouped without a time limit.
func (b *bounds) fixedRegroups() int64 { return min(regroupWork/b.kernel.size(), maxRegroups) }

func (b *bounds) total() (total int) {
	for _, most := range b.most {
		total += most
	}
	return min(total, b.limit)
}

// regroup tries so many times to make the cover smaller, until it has no more cliques than wanted.
func (b *bounds) regroup(ctx context.Context, times int64, wanted int) {
	if b.cover == nil {
		return
	}
	work := newBudget(ctx, unlimited)
	for ; times > 0 && b.cover.Len() > wanted && !work.stopped; times-- {
		b.cover.regroup(b.kernel.csr, b.rng, work)
		if !work.stopped {
			b.countCliques()
		}
	}
}

// countCliques lowers each component's bound to its cliques.
func (b *bounds) countCliques() {
	counted := make([]bool, b.cover.Len())
	for i, c := range b.kernel.components {
		count := 0
		for _, clique := range b.cover.cliqueOf[c.lo:c.hi] {
			if !counted[clique] {
				counted[clique] = true
				count++
			}
		}
		b.most[i] = min(b.most[i], count)
	}
}

// solveSmall runs branch and bound, with so much work in all, on the small components in which best
// is below the bound. It may improve either.
func (b *bounds) solveSmall(ctx context.Context, best *independentSet, work int64) {
	var open []int
	for i, c := range b.kernel.components {
		if c.len() <= maxExact && best.sizeIn(c) < b.most[i] {
			open = append(open, i)
		}
	}
	solver := new(exactSolver)
	for _, i := range open {
		c := b.kernel.components[i]
		known := best.sizeIn(c)
		if solver.solve(b.kernel.csr, c, known, newBudget(ctx, work/int64(len(open)))) {
			b.most[i] = solver.bestSize
		}
		if solver.bestSize > known {
			best.replace(c, solver.members(c))
		}
	}
}
