package maxcut

import (
	"context"

	"github.com/strata/strata/graph"
)

// A renumbering lists a model's vertices in their new order.
type renumbering []graph.Vertex

func (r renumbering) restrict(old []spin) []spin { return gather(old, r) }

func (r renumbering) expand(renumbered []spin) []spin {
	old := make([]spin, len(r))
	scatter(old, r, renumbered)
	return old
}

// localize starts a reduction by renumbering its model in the given breadth-first order, if
// that turns a bad numbering into a good one. A shuffled mesh is then searched several times faster.
func (r *reduction) localize(ctx context.Context, order []graph.Vertex) {
	m := r.kernel
	number := m.Localizes(order)
	if number == nil || ctx.Err() != nil {
		return
	}
	g, err := m.RenumberSorted(ctx, order, number)
	if err != nil {
		return
	}
	r.kernel = &model{Graph: g}
	r.steps = append(r.steps, renumbering(order))
}
