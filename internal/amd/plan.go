package amd

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/etree"
)

// A Plan is an order with the shape of its factor, whose columns it names by position.
type Plan struct {
	Order    graph.Permutation
	Position []int32 // its inverse

	// Parent is a forest in which a column's rows are among its parent's, or are that parent.
	// A root has [etree.None].
	Parent []int32

	// Counts bound the entries of each column below the diagonal, and are nearly always exact.
	Counts []int32
}

// NewPlan is like [Order], but gives up a little fill at hubs for speed. It returns nil if ctx ends,
// or if the squares of the counts sum to more than maxWork, and does so as soon as it expects them to.
func NewPlan(ctx context.Context, offsets []int64, columns []graph.Vertex, maxWork float64) *Plan {
	g := adjacency.Graph{Offsets: offsets, Columns: columns}
	q := newQuotient(g)
	q.hubReads = patientReads
	if !q.eliminateAll(ctx, maxWork) {
		return nil
	}
	plan := &Plan{Order: q.postorder(nil)}
	plan.Position = plan.Order.Inverse()
	if len(q.dense) == 0 {
		q.describe(plan)
	} else {
		// The elements know nothing of the dense rows.
		pattern := &etree.Pattern{Graph: g, Order: plan.Order, Position: plan.Position}
		plan.Parent = etree.Parents(pattern)
		if ctx.Err() != nil {
			return nil
		}
		plan.Counts = etree.ColumnCounts(pattern, plan.Parent)
	}
	work := 0.0
	for _, count := range plan.Counts {
		work += float64(count) * float64(count)
	}
	if work > maxWork {
		return nil
	}
	return plan
}

// eliminateAll reports false, and stops, if ctx ends or the work ahead is more than maxWork.
func (q *quotient) eliminateAll(ctx context.Context, maxWork float64) bool {
	b := budget.New(ctx, budget.Unlimited)
	for q.left > 0 {
		if b.Stopped() || q.workAhead() > maxWork {
			return false
		}
		b.Spend(q.eliminate(q.takeLeast()))
	}
	return true
}

// workAhead estimates the rest of the factorisation's work, from below: the least degree seldom
// falls by much until the variables that are left make one clique.
func (q *quotient) workAhead() float64 {
	degree := float64(q.nodes[q.peekLeast()].degree)
	return (float64(q.left) - degree) * degree * degree
}

// describe reads the factor's shape from the assembly tree, in which an element is a chain of columns.
func (q *quotient) describe(plan *Plan) {
	plan.Parent = make([]int32, len(q.nodes))
	plan.Counts = make([]int32, len(q.nodes))
	for _, p := range q.pivots {
		first := plan.Position[p.element]
		last := first + p.vertices - 1
		for j := first; j <= last; j++ {
			plan.Parent[j] = j + 1
			plan.Counts[j] = p.size + last - j
		}
		plan.Parent[last] = etree.None
		if above := q.nodes[p.element].parent; above != none {
			plan.Parent[last] = plan.Position[above]
		}
	}
}
