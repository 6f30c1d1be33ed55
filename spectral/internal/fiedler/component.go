package fiedler

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
)

// A component is a copy of one, numbered breadth first so that neighbours are close in memory.
type component struct {
	g     *coarsen.Graph // with rows that are not sorted
	order []graph.Vertex // the original of each vertex
	depth int            // the greatest distance from the first
}

// firstComponent returns that of vertex 0. It fails only with the context's error.
func firstComponent(ctx context.Context, g *graph.Graph) (*component, error) {
	n := g.NumVertices()
	h := &coarsen.Graph{Offsets: make([]int64, 1, n+1), Columns: make([]graph.Vertex, 2*g.NumEdges())}
	if g.Weighted() {
		h.Weights = make([]float64, len(h.Columns))
	}
	order := make([]graph.Vertex, 1, n)
	number := make([]int32, n) // from 1
	number[0] = 1
	depth, layerEnd := 0, 1
	for i := 0; i < len(order); i++ {
		if i%verticesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if i == layerEnd {
			depth++
			layerEnd = len(order)
		}
		start, neighbors := h.Offsets[i], g.Neighbors(order[i])
		row := h.Columns[start:][:len(neighbors)]
		for k, u := range neighbors {
			if number[u] == 0 {
				order = append(order, u)
				number[u] = int32(len(order))
			}
			row[k] = number[u] - 1
		}
		if h.Weights != nil {
			copy(h.Weights[start:], g.Weights(order[i]))
		}
		h.Offsets = append(h.Offsets, start+int64(len(row)))
	}
	return &component{g: h, order: order, depth: depth}, nil
}

// separatingVector returns the unit vector that sums to zero, with one positive value on part and
// one negative value elsewhere.
func separatingVector(n int, part []graph.Vertex) []float64 {
	inside, outside := float64(len(part)), float64(n-len(part))
	vector := slices.Repeat([]float64{-math.Sqrt(inside / outside / float64(n))}, n)
	for _, v := range part {
		vector[v] = math.Sqrt(outside / inside / float64(n))
	}
	return vector
}
