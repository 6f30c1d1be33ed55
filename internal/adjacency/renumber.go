package adjacency

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
)

// Renumber returns the graph whose vertex i is g's vertex order[i]. Each row keeps the order of its
// entries. The order lists whole components, not necessarily all, and number[order[i]] is i.
//
// It takes time proportional to the size of the copy.
func (g *Graph) Renumber(order, number []graph.Vertex) Graph {
	h := g.layOut(order)
	for i, v := range order {
		g.PrefetchAfter(order, i)
		row := h.Neighbors(graph.Vertex(i))
		for k, u := range g.Neighbors(v) {
			row[k] = number[u]
		}
		if g.Weights != nil {
			copy(h.RowWeights(graph.Vertex(i)), g.RowWeights(v))
		}
	}
	return h
}

// RenumberSorted is like [Graph.Renumber], but leaves each row ascending, at the price of scattered
// writes. It fails only with the context's error.
func (g *Graph) RenumberSorted(ctx context.Context, order, number []graph.Vertex) (Graph, error) {
	h := g.layOut(order)
	// Entering each vertex in its neighbours' rows leaves those ascending.
	next := slices.Clone(h.Offsets)
	work := budget.New(ctx, budget.Unlimited)
	for i, v := range order {
		if work.StoppedAfter(1 + g.Degree(v)) {
			return Graph{}, ctx.Err()
		}
		g.PrefetchAfter(order, i)
		for k, hi := g.Row(v); k < hi; k++ {
			u := number[g.Columns[k]]
			h.Columns[next[u]] = graph.Vertex(i)
			if h.Weights != nil {
				h.Weights[next[u]] = g.Weights[k]
			}
			next[u]++
		}
	}
	return h, nil
}

// layOut returns a graph with the lengths of the rows in order, which are still to be filled.
func (g *Graph) layOut(order []graph.Vertex) Graph {
	h := Graph{Offsets: make([]int64, len(order)+1)}
	for i, v := range order {
		h.Offsets[i+1] = h.Offsets[i] + int64(g.Degree(v))
	}
	h.Columns = make([]graph.Vertex, h.Offsets[len(order)])
	if g.Weights != nil {
		h.Weights = make([]float64, len(h.Columns))
	}
	return h
}
