package amd

import (
	"context"

	"github.com/strata/strata/graph"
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

// NewPlan is like [Order], but gives up a little fill at hubs for speed. It also returns nil if the
// squares of the counts sum to more than maxWork, and does so as soon as it expects them to.
func NewPlan(ctx context.Context, offsets []int64, columns []graph.Vertex, maxWork float64) *Plan {
	q := newQuotient(offsets, columns)
	q.hubReads = patientReads
	if !q.eliminateAll(ctx, maxWork) {
		return nil
	}
	plan := &Plan{Order: q.postorder()}
	plan.Position = plan.Order.Inverse()
	if len(q.dense) == 0 {
		q.describe(plan)
	} else {
		// The elements know nothing of the dense rows.
		pattern := &etree.Pattern{Offsets: offsets, Columns: columns, Order: plan.Order, Position: plan.Position}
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
