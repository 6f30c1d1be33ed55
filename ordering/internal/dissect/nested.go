package dissect

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/pool"
)

// A team holds the workers that are idle. There may be many more goroutines, but one computes only
// while it has a worker.
type team chan *worker

func newTeam(size int) team {
	t := make(team, size)
	for range size {
		t <- new(worker)
	}
	return t
}

// step waits for a worker, and lends it to do with a new budget.
func (t team) step(ctx context.Context, do func(*worker)) {
	w := <-t
	defer func() { t <- w }()
	w.work = budget.New(ctx, budget.Unlimited)
	do(w)
}

// A dissection orders one connected part of a kernel, and the pieces into which it falls.
type dissection struct {
	ctx    context.Context
	team   team
	kernel *kernel
	size   int // of the whole part

	rule      amd.Rule // for greedy orders
	haloShare float64  // for separators
}

// An outcome describes the order that a part has been given.
type outcome struct {
	fill      int64 // a bound on the entries of the part's columns, nearly always exact
	greedyLag int64 // about how many more the greedy order has
}

// orderComponent puts a whole component in its best order, and returns the fill. If the context ends,
// the greedy order stands.
func (d *dissection) orderComponent(part []graph.Vertex, rng *rand.Rand) int64 {
	if len(part) <= leafSize {
		return d.order(part, rng).fill
	}
	// Nothing else could run beside the first separator.
	greedy := amd.Cost{Fill: unfinished}
	var first division
	dissected := slices.Clone(part)
	d.each(part, 2, func(job int) {
		if job == 0 {
			greedy = d.orderGreedily(part, unfinished)
		} else {
			first = d.divide(dissected, rng)
		}
	})
	if greedy.Longest <= shortColumns || first.fill >= greedy.Fill {
		budget.Step(d.ctx, int64(len(part)))
		return greedy.Fill
	}
	fill := d.orderPieces(dissected, first, rng).fill
	if fill < greedy.Fill {
		copy(part, dissected)
	}
	return min(fill, greedy.Fill)
}

// order puts a connected part in the better of its dissected and its greedy order.
func (d *dissection) order(part []graph.Vertex, rng *rand.Rand) outcome {
	dissected := outcome{fill: unfinished}
	if len(part) > leafSize {
		dissected = d.orderPieces(part, d.divide(part, rng), rng)
	} else {
		budget.Step(d.ctx, int64(len(part)))
	}
	if float64(dissected.greedyLag) > maxGreedyLag*float64(dissected.fill) {
		return dissected
	}
	greedy := d.orderGreedily(part, dissected.fill).Fill
	fill := min(dissected.fill, greedy)
	return outcome{fill: fill, greedyLag: greedy - fill}
}

// orderPieces completes the order of a part that has been divided.
func (d *dissection) orderPieces(part []graph.Vertex, div division, rng *rand.Rand) outcome {
	if div.pieces == nil {
		return outcome{fill: unfinished}
	}
	budget.Step(d.ctx, int64(div.size))
	seed := rng.Uint64()
	outcomes := slices.Repeat([]outcome{{fill: unfinished}}, len(div.pieces))
	d.each(part, len(div.pieces), func(i int) {
		outcomes[i] = d.order(div.pieces[i], newRand(seed, i))
	})
	total := outcome{fill: div.fill}
	for _, o := range outcomes {
		if o.fill == unfinished {
			return outcome{fill: unfinished}
		}
		total.fill += o.fill
		total.greedyLag += o.greedyLag
	}
	return total
}

// each does some jobs on a part, side by side if it is large. None starts after the context ends.
func (d *dissection) each(part []graph.Vertex, jobs int, do func(job int)) {
	goroutines := cap(d.team)
	if len(part) < parallelSize {
		goroutines = 1
	}
	_ = pool.Run(d.ctx, goroutines, jobs, func(_, job int) error {
		do(job)
		return nil
	})
}

func (d *dissection) orderGreedily(part []graph.Vertex, below int64) amd.Cost {
	cost := amd.Cost{Fill: unfinished}
	d.step(func(w *worker) { cost = w.orderGreedily(part, d.rule, below) })
	return cost
}

func (d *dissection) divide(part []graph.Vertex, rng *rand.Rand) (div division) {
	tries := 1
	if float64(len(part)) > topShare*float64(d.size) {
		tries = topTries
	}
	d.step(func(w *worker) { div = w.divide(part, rng, d.haloShare, tries) })
	return div
}

// step has a worker do something on the kernel, unless the context has ended.
func (d *dissection) step(do func(*worker)) {
	d.team.step(d.ctx, func(w *worker) {
		w.kernel = d.kernel
		if !w.work.Stopped() {
			do(w)
		}
	})
}

func newRand(seed uint64, stream int) *rand.Rand { return rand.New(rand.NewPCG(seed, uint64(stream))) }
