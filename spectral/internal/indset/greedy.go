package indset

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/eigen"
)

// peelPasses is the work that the rules get while vertices are peeled.
const peelPasses = 30

// modeSet returns a set from the greedy ones at the two ends of the lowest eigenvector. At a due time
// that is not zero, it makes do with a rougher vector.
func modeSet(ctx context.Context, g csr, due time.Time, opts Options) *independentSet {
	solving, cancel := until(ctx, due)
	defer cancel()
	adjacency := eigen.Sparse{Offsets: g.offsets, Columns: g.columns}
	mode := eigen.LowestMode(solving, adjacency, opts.rng(modeStream), opts.Workers)
	work := newBudget(ctx, unlimited)
	if work.stopped {
		return newIndependentSet(g)
	}
	order := sortByKey(g.order(), roughKeys, func(v graph.Vertex) int { return roughKey(mode[v]) }, work)
	s := greedySet(g, order, work)
	slices.Reverse(order) // either end may be the sparse one
	s.merge(greedySet(g, order, work), work)
	return s
}

const roughKeys = 1 << 16

// roughKey keeps the order of numbers to two digits: it is their sign, exponent and first bits.
func roughKey(x float64) int {
	magnitude := int(math.Float32bits(float32(x))>>16) % (roughKeys / 2)
	if x < 0 {
		return roughKeys/2 - 1 - magnitude
	}
	return roughKeys/2 + magnitude
}

// greedySet takes each vertex of the order that fits.
func greedySet(g csr, order []graph.Vertex, work *budget) *independentSet {
	s := newIndependentSet(g)
	blocked := make([]bool, g.order())
	for _, v := range order {
		if work.stopped {
			break
		}
		if !blocked[v] {
			work.spend(1 + g.degree(v))
			s.add(v, blocked)
		}
	}
	return s
}

// minDegreeSet takes a vertex of the least degree among those that fit, again and again. The latest
// to reach a degree goes first, so on a mesh the set grows from one place and keeps one pattern.
func minDegreeSet(g csr, work *budget) *independentSet {
	s := newIndependentSet(g)
	blocked := make([]bool, g.order())
	degree := make([]int32, g.order())
	var queue bucketQueue
	for v := graph.Vertex(0); int(v) < g.order() && !work.stopped; v++ {
		work.spend(1)
		degree[v] = int32(g.degree(v))
		queue.push(v, degree[v])
	}
	for !work.stopped {
		v, ok := queue.popLeast()
		if !ok {
			break
		}
		work.spend(1)
		if blocked[v] {
			continue
		}
		s.in[v] = true
		s.size++
		blocked[v] = true
		for _, u := range g.neighbors(v) {
			if blocked[u] {
				continue
			}
			blocked[u] = true
			work.spend(g.degree(u))
			for _, w := range g.neighbors(u) {
				if !blocked[w] {
					degree[w]--
					queue.push(w, degree[w])
				}
			}
		}
	}
	return s
}

// peel returns a set that has the fixed vertices. Whenever no rule applies, it drops a vertex of
// the largest degree, and lets the rules go on.
func peel(ctx context.Context, g csr, fixed []graph.Vertex) *independentSet {
	r := newReducer(ctx, g, passes(g, peelPasses))
	for _, v := range fixed {
		if !r.work.stopped {
			r.take(v)
		}
	}
	r.settle()

	var queue bucketQueue // by the degree that a vertex had when it was pushed
	for v := range graph.Vertex(g.order()) {
		if r.state[v] == undecided && !r.work.stopped {
			r.work.spend(1)
			queue.push(v, r.degree[v])
		}
	}
	for r.left > 0 && !r.work.stopped {
		r.work.spend(1)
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
	if !r.work.stopped {
		s.complete()
	}
	return s
}
