package band

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering/internal/linear"
)

// A layout is an order with its bandwidth.
type layout struct {
	order     graph.Permutation
	bandwidth int
}

func (l layout) meets(bandwidth int) bool { return l.order != nil && l.bandwidth <= bandwidth }

// narrower returns b if it has an order and is no wider than a. Taking ties lets the search drift.
func narrower(a, b layout) layout {
	if b.meets(a.bandwidth) {
		return b
	}
	return a
}

// An attempt narrows one level, in stages, and keeps the best order that it meets.
type attempt struct {
	*linear.Arrangement
	ctx  context.Context
	rng  *rand.Rand
	goal int // a bandwidth that is good enough
	best layout

	edges []graph.Edge
	rows  quadRows
}

func newAttempt(ctx context.Context, l *linear.Level, goal int, rng *rand.Rand) *attempt {
	a := &attempt{
		Arrangement: linear.Arrange(l),
		ctx:         ctx,
		rng:         rng,
		goal:        goal,
		best:        layout{order: graph.Identity(l.Len()), bandwidth: l.Total},
		edges:       make([]graph.Edge, 0, len(l.Columns)/2),
		rows:        newQuadRows(l.Offsets, l.Columns),
	}
	for u := range graph.Vertex(l.Len()) {
		for _, v := range l.Neighbors(u) {
			if u < v {
				a.edges = append(a.edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return a
}

func (a *attempt) over() bool { return a.best.bandwidth <= a.goal || a.ctx.Err() != nil }

// keepIfNarrower keeps the current order, of the given bandwidth, if it is the best.
func (a *attempt) keepIfNarrower(bandwidth int32) {
	if int(bandwidth) < a.best.bandwidth {
		a.best.bandwidth = int(bandwidth)
		copy(a.best.order, a.Order)
	}
}

func (a *attempt) restoreBest() {
	copy(a.Order, a.best.order)
	a.Place()
}

// eachEdge hands the edges to visit in stretches, and reports whether the attempt lasted.
func (a *attempt) eachEdge(visit func(edges []graph.Edge)) bool {
	const stretch = 1 << 16
	for edges := range slices.Chunk(a.edges, stretch) {
		if a.over() {
			return false
		}
		visit(edges)
	}
	return true
}

// longestOf returns the length of the longest of edges.
func longestOf(edges []graph.Edge, position []int32) (longest int32) {
	for _, e := range edges {
		d := position[e.V] - position[e.U]
		longest = max(longest, d, -d)
	}
	return longest
}
