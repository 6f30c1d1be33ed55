package adjacency

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
)

const (
	// sampledRows stand for all, when a numbering is judged.
	sampledRows = 1 << 8

	// shortEdge is the median length below which a numbering cannot gain.
	shortEdge = 1 << 10

	// minShortening is how many times shorter the median edge must get to repay a copy of the graph.
	minShortening = 8
)

// Localizes returns the inverse of order, which lists all vertices, if g would be much quicker to
// work on under that numbering, and otherwise nil. A breadth-first order does that for a large mesh
// whose own numbering is random, since neighbours then share the cache. No order does it for an expander.
func (g *Graph) Localizes(order []graph.Vertex) (number []graph.Vertex) {
	if len(g.Columns) <= walk.CachedEntries {
		return nil
	}
	own := g.medianEdge(func(v graph.Vertex) graph.Vertex { return v })
	if own < shortEdge {
		return nil
	}
	number = graph.Permutation(order).Inverse()
	if g.medianEdge(func(v graph.Vertex) graph.Vertex { return number[v] }) > own/minShortening {
		return nil
	}
	return number
}

// medianEdge estimates how far apart a numbering puts the ends of a typical edge.
func (g *Graph) medianEdge(number func(graph.Vertex) graph.Vertex) int32 {
	lengths := []int32{0}
	for v := 0; v < g.Len(); v += g.Len()/sampledRows + 1 {
		if row := g.Neighbors(graph.Vertex(v)); len(row) > 0 {
			length := number(row[len(lengths)%len(row)]) - number(graph.Vertex(v))
			lengths = append(lengths, max(length, -length))
		}
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}
