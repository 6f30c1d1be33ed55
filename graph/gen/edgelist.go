package gen

import (
	"fmt"
	"math"

	"github.com/strata/strata/graph"
)

// An edgeList is a graph under construction. It may hold loops and repeats, which build drops.
type edgeList struct {
	n       int
	edges   []graph.Edge
	weights []float64 // nil for an unweighted graph
}

// newEdgeList returns n vertices with room for the given number of edges.
func newEdgeList(n, room int) *edgeList {
	return &edgeList{n: checkedSize(n), edges: make([]graph.Edge, 0, room)}
}

func (s *edgeList) join(u, v int) {
	s.edges = append(s.edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
}

func (s *edgeList) build() *graph.Graph {
	var weights [][]float64
	if s.weights != nil {
		weights = [][]float64{s.weights}
	}
	g, err := graph.FromBatches(s.n, [][]graph.Edge{s.edges}, weights)
	if err != nil {
		panic(fmt.Errorf("gen: %w", err))
	}
	return g
}

// checkedSize returns n, and panics unless it can count vertices.
func checkedSize(n int) int { return product(n) }

// product multiplies sizes, checking that they can count vertices.
func product(sizes ...int) int {
	n := 1
	for _, size := range sizes {
		require(size >= 0, "a size is negative")
		require(size == 0 || n <= math.MaxInt32/size, "too many vertices")
		n *= size
	}
	return n
}

// require panics on a caller's bug.
func require(ok bool, complaint string) {
	if !ok {
		panic("gen: " + complaint)
	}
}
