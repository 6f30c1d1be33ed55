package maxcut

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/lanes"
)

// A renumbering lists a model's vertices in their new order.
type renumbering []graph.Vertex

func (r renumbering) restrict(old []spin) []spin { return gather(old, r) }

func (r renumbering) expand(renumbered []spin) []spin {
	old := make([]spin, len(r))
	scatter(old, r, renumbered)
	return old
}

const (
	// nearby is how far apart in the numbering two vertices can be and still share the cache.
	nearby = 1 << 16

	// maxFarShare of the edges may be longer than that in a good numbering.
	maxFarShare = 0.25
)

// localize starts a reduction by renumbering its model in the given breadth-first order, if
// that turns a bad numbering into a good one. A shuffled mesh is then searched several times faster.
func (r *reduction) localize(ctx context.Context, order []graph.Vertex) {
	m := r.kernel
	if m.farShare(func(v graph.Vertex) graph.Vertex { return v }) <= maxFarShare || ctx.Err() != nil {
		return
	}
	number := graph.Permutation(order).Inverse()
	if m.farShare(func(v graph.Vertex) graph.Vertex { return number[v] }) > maxFarShare {
		return
	}
	g := coarsen.Graph{Offsets: make([]int64, len(m.Offsets)), Columns: make([]graph.Vertex, len(m.Columns))}
	if m.Weights != nil {
		g.Weights = make([]float64, len(m.Weights))
	}
	for v, old := range order {
		g.Offsets[v+1] = g.Offsets[v] + int64(m.degree(old))
	}
	// Entering each vertex in its neighbours' rows leaves those ascending.
	next := slices.Clone(g.Offsets)
	for v, old := range order {
		if interrupted(ctx, v) {
			return
		}
		if v%fetchAhead == 0 {
			lanes.PrefetchRows(m.Offsets, m.Columns, order[v:min(v+fetchAhead, len(order))])
		}
		for i, hi := m.Row(old); i < hi; i++ {
			u := number[m.Columns[i]]
			g.Columns[next[u]] = graph.Vertex(v)
			if g.Weights != nil {
				g.Weights[next[u]] = m.Weights[i]
			}
			next[u]++
		}
	}
	r.kernel = &model{Graph: g}
	r.steps = append(r.steps, renumbering(order))
}

// farShare estimates the share of the edges whose ends are not nearby in a numbering.
func (m *model) farShare(number func(graph.Vertex) graph.Vertex) float64 {
	sampled, far := 0.0, 0.0
	for v := 0; v < m.Len(); v += m.Len()/samples + 1 {
		for _, u := range m.neighbors(graph.Vertex(v)) {
			sampled++
			if abs(int(number(u)-number(graph.Vertex(v)))) > nearby {
				far++
			}
		}
	}
	return far / max(sampled, 1)
}
