package indset

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/eigen"
)

// modeSet returns a set from the greedy ones at the two ends of the lowest eigenvector.
func modeSet(ctx context.Context, g adjacency.Graph, opts Options) *independentSet {
	mode := eigen.LowestMode(ctx, g, opts.rng(modeStream), opts.Workers)
	work := budget.New(ctx, budget.Unlimited)
	if work.Stopped() {
		return newIndependentSet(g)
	}
	keys := make([]int32, g.Len())
	for v, x := range mode {
		keys[v] = roughKey(x)
	}
	order := adjacency.GroupBy(keys, roughKeys).Order
	s := greedySet(g, order, work)
	slices.Reverse(order) // either end may be the sparse one
	s.merge(greedySet(g, order, work), work)
	return s
}

const roughKeys = 1 << 16

// roughKey keeps the order of numbers to two digits: it is their sign, exponent and first bits.
func roughKey(x float64) int32 {
	magnitude := int32(math.Float32bits(float32(x))>>16) % (roughKeys / 2)
	if x < 0 {
		return roughKeys/2 - 1 - magnitude
	}
	return roughKeys/2 + magnitude
}

// greedySet takes each vertex of the order that fits.
func greedySet(g adjacency.Graph, order []graph.Vertex, work *budget.Budget) *independentSet {
	s := newIndependentSet(g)
	blocked := make([]bool, g.Len())
	for _, v := range order {
		if work.Stopped() {
			break
		}
		if !blocked[v] {
			work.Spend(1 + g.Degree(v))
			s.add(v, blocked)
		}
	}
	return s
}

// minDegreeSet takes a vertex of the least degree among those that fit, again and again. The latest
// to reach a degree goes first, so on a mesh the set grows from one place and keeps one pattern.
func minDegreeSet(g adjacency.Graph, work *budget.Budget) *independentSet {
	s := newIndependentSet(g)
	blocked := make([]bool, g.Len())
	degree := make([]int32, g.Len())
	var queue bucketQueue
	for v := graph.Vertex(0); int(v) < g.Len() && !work.Stopped(); v++ {
		work.Spend(1)
		degree[v] = int32(g.Degree(v))
		queue.push(v, degree[v])
	}
	for !work.Stopped() {
		v, ok := queue.popLeast()
		if !ok {
			break
		}
		work.Spend(1)
		if blocked[v] {
			continue
		}
		s.in[v] = true
		s.size++
		blocked[v] = true
		g.Prefetch(g.Neighbors(v))
		for _, u := range g.Neighbors(v) {
			if blocked[u] {
				continue
			}
			blocked[u] = true
			work.Spend(g.Degree(u))
			for _, w := range g.Neighbors(u) {
				if !blocked[w] {
					degree[w]--
					queue.push(w, degree[w])
				}
			}
		}
	}
	return s
}

// peel returns the set that the rules find if, whenever none applies, a vertex of the largest degree
// is dropped.
func peel(ctx context.Context, g adjacency.Graph) *independentSet {
	r := newReducer(ctx, g, passes(g, peelPasses))
	r.settle()

	var queue bucketQueue // by the degree that a vertex had when it was pushed
	for v := range graph.Vertex(g.Len()) {
		if r.state[v] == undecided && !r.work.Stopped() {
			r.work.Spend(1)
			queue.push(v, r.degree[v])
		}
	}
	for r.left > 0 && !r.work.Stopped() {
		r.work.Spend(1)
		v, degree := queue.popGreatest()
		switch {
		case r.state[v] != undecided:
		case r.degree[v] < degree:
			queue.push(v, r.degree[v])
		default:
			r.drop(v)
			r.settle()
		}
	}
	s := &independentSet{g: g, in: r.lift(nil), size: r.gained}
	if !r.work.Stopped() {
		s.complete()
	}
	return s
}
