package gonumgraph

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
)

// Adjacency returns a view of g's adjacency matrix A, in constant time. Its At
// takes time logarithmic in a degree, and it is also a [mat.NonZeroDoer].
func Adjacency(g *graph.Graph) mat.Symmetric { return &matrix{g: g} }

// Laplacian returns a view of L = D − A, where D holds the sums of A's rows. It
// takes O(n+m) time to find those, and is otherwise like [Adjacency].
func Laplacian(g *graph.Graph) mat.Symmetric {
	sums := make([]float64, g.NumVertices())
	for e, w := range g.Edges() {
		sums[e.U] += w
		sums[e.V] += w
	}
	return &matrix{g: g, diagonal: sums}
}

// A matrix shows a graph as its adjacency matrix or its Laplacian. It is used through a pointer,
// because gonum compares matrices with ==, which panics on a struct that holds a slice.
type matrix struct {
	g        *graph.Graph
	diagonal []float64 // of a Laplacian; nil for A
}

func (m *matrix) Dims() (r, c int)  { return m.g.NumVertices(), m.g.NumVertices() }
func (m *matrix) SymmetricDim() int { return m.g.NumVertices() }
func (m *matrix) T() mat.Matrix     { return m }

func (m *matrix) At(i, j int) float64 {
	if n := m.g.NumVertices(); min(i, j) < 0 || max(i, j) >= n {
		panic(fmt.Sprintf("gonumgraph: entry %d, %d is outside a matrix of order %d", i, j, n))
	}
	w := m.g.Weight(graph.Vertex(i), graph.Vertex(j))
	switch {
	case m.diagonal == nil:
		return w
	case i == j:
		return m.diagonal[i]
	}
	return 0 - w // not −w, whose zeros would print with a sign
}

func (m *matrix) DoNonZero(fn func(i, j int, v float64)) {
	for i, d := range m.diagonal {
		if d != 0 {
			fn(i, i, d)
		}
	}
	for e, w := range m.g.Edges() {
		if m.diagonal != nil {
			w = -w
		}
		fn(int(e.U), int(e.V), w)
		fn(int(e.V), int(e.U), w)
	}
}

// Indices returns an ordering of n vertices as mat takes it, in O(n) time. With
// inverse false, [mat.Dense.PermuteRows] and PermuteCols then do to a matrix what
// [graph.Graph.Permute] does to its graph; with inverse true, they undo it.
//
// It panics if p is neither nil nor a permutation of n vertices.
func Indices(p graph.Permutation, n int) []int {
	if err := p.Validate(n); err != nil {
		panic(fmt.Errorf("gonumgraph: %w", err))
	}
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
		if p != nil {
			indices[i] = int(p[i])
		}
	}
	return indices
}
