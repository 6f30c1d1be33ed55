package dissect

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
)

// A dissection orders one connected part of a kernel, and the pieces into which it falls.
type dissection struct {
	// Dividing stops with ctx. The pieces that are left are still ordered greedily, until finish ends.
	ctx, finish context.Context

	team   team
	kernel *kernel
	size   int // of the whole part

	rule     amd.Rule // for greedy orders
	leafSize int      // a part no larger is not divided
}

// An outcome describes the order that a part has been given.
type outcome struct {
	fill      int64 // a bound on the entries of the part's columns, nearly always exact
	greedyLag int64 // about how many more the greedy order has
}

// orderComponent is like order, but always tries the greedy order, and goes no further if that shows
// that there is little to gain. It returns the fill.
func (d *dissection) orderComponent(part []graph.Vertex, rng *rand.Rand) int64 {
	if len(part) <= d.leafSize {
		return d.order(part, rng).fill
	}
	// The first separator may not be needed, but a second worker has nothing else to do yet.
	dividing, abandon := context.WithCancel(d.ctx)
	defer abandon()
	greedy := amd.Cost{Fill: unfinished}
	var first division
	dissected := slices.Clone(part)
	d.team.each(d.finish, len(part), 2, func(job int) {
		if job == 1 {
			first = d.divide(dividing, dissected, rng)
			return
		}
		greedy = d.orderGreedily(part, unfinished)
		thin := greedy.Longest <= shortColumns
		full := float64(greedy.Fill) > fullShare*float64(greedy.Room)
		if thin || full {
			abandon()
		}
	})
	if dividing.Err() != nil || first.fill >= greedy.Fill {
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
	if len(part) <= d.leafSize {
		budget.Step(d.ctx, int64(len(part)))
		return outcome{fill: d.orderGreedily(part, unfinished).Fill}
	}
	dissected := d.orderPieces(part, d.divide(d.ctx, part, rng), rng)
	greedyKeepsUp := float64(dissected.greedyLag) <= maxGreedyLag*float64(dissected.fill)
	worthATry := greedyKeepsUp && d.ctx.Err() == nil
	if dissected.fill != unfinished && !worthATry {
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
	d.team.each(d.finish, len(part), len(div.pieces), func(i int) {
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

func (d *dissection) orderGreedily(part []graph.Vertex, below int64) amd.Cost {
	cost := amd.Cost{Fill: unfinished}
	d.team.step(d.finish, func(w *worker) { cost = w.orderGreedily(d.kernel, part, d.rule, below) })
	return cost
}

func (d *dissection) divide(ctx context.Context, part []graph.Vertex, rng *rand.Rand) (div division) {
	tries := 1
	if float64(len(part)) > topShare*float64(d.size) {
		tries = topTries
	}
	d.team.step(ctx, func(w *worker) { div = w.divide(d.kernel, part, rng, tries) })
	return div
}

func newRand(seed uint64, stream int) *rand.Rand { return rand.New(rand.NewPCG(seed, uint64(stream))) }
