package graph

import (
	"fmt"
	"iter"
	"slices"
)

// Vertex is a vertex's number, from 0 to NumVertices()−1.
type Vertex = int32

// Edge joins the vertices U and V.
type Edge struct{ U, V Vertex }

// Graph is in compressed sparse row form. The zero value is the empty graph.
//
// Its methods take constant time unless they say otherwise, and panic when
// given a vertex that is out of range.
type Graph struct {
	offsets   []int64 // row v is columns[offsets[v]:offsets[v+1]]
	columns   []Vertex
	weights   []float64 // beside columns; nil if unweighted
	maxDegree int
}

// NumVertices returns n, the number of vertices.
func (g *Graph) NumVertices() int { return max(len(g.offsets)-1, 0) }

// NumEdges returns m, the number of edges, each counted once.
func (g *Graph) NumEdges() int { return len(g.columns) / 2 }

// Weighted reports whether g was built with weights.
func (g *Graph) Weighted() bool { return g.weights != nil }

// MaxDegree returns the largest degree, and 0 for a graph with no edges.
func (g *Graph) MaxDegree() int { return g.maxDegree }

// Degree returns the number of v's neighbours.
func (g *Graph) Degree(v Vertex) int {
	lo, hi := g.row(v)
	return int(hi - lo)
}

// Neighbors returns v's neighbours in ascending order, as a read-only view.
func (g *Graph) Neighbors(v Vertex) []Vertex {
	lo, hi := g.row(v)
	return g.columns[lo:hi:hi]
}

// Weights returns the weights of the edges to Neighbors(v), as a read-only
// view, or nil if g is unweighted.
func (g *Graph) Weights(v Vertex) []float64 {
	lo, hi := g.row(v)
	if g.weights == nil {
		return nil
	}
	return g.weights[lo:hi:hi]
}

// HasEdge reports whether u and v are adjacent. It takes time logarithmic in
// the smaller of their degrees.
func (g *Graph) HasEdge(u, v Vertex) bool { return g.Weight(u, v) > 0 }

// Weight returns the adjacency matrix's entry for u and v: the weight of their
// edge, 1 if g is unweighted, and 0 if they are not adjacent. It costs as much
// as HasEdge.
func (g *Graph) Weight(u, v Vertex) float64 {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	i, ok := slices.BinarySearch(g.Neighbors(u), v)
	if !ok {
		return 0
	}
	return g.weightAt(g.offsets[u] + int64(i))
}

// Vertices yields the vertices in ascending order.
func (g *Graph) Vertices() iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		for v := range Vertex(g.NumVertices()) {
			if !yield(v) {
				return
			}
		}
	}
}

// Edges yields each edge once, with U < V, ordered by U and then by V. The
// second value is the edge's weight, or 1 if g is unweighted.
func (g *Graph) Edges() iter.Seq2[Edge, float64] {
	return func(yield func(Edge, float64) bool) {
		for u := range Vertex(g.NumVertices()) {
			for i := g.offsets[u]; i < g.offsets[u+1]; i++ {
				v := g.columns[i]
				if u < v && !yield(Edge{U: u, V: v}, g.weightAt(i)) {
					return
				}
			}
		}
	}
}

// noRows is the offsets array of the zero Graph.
var noRows [1]int64

// CSR returns read-only views of g's storage. The neighbours of v are
// columns[offsets[v]:offsets[v+1]], so offsets has n+1 entries and every edge
// appears twice. The weights lie beside the columns and are nil if g is
// unweighted.
func (g *Graph) CSR() (offsets []int64, columns []Vertex, weights []float64) {
	if g.offsets == nil {
		return noRows[:], nil, nil
	}
	return g.offsets, g.columns, g.weights
}

// Equal reports whether g and h have the same vertices, edges and weights under
// the same numbering. An unweighted edge equals one of weight 1.
//
// It takes O(n+m) time.
func (g *Graph) Equal(h *Graph) bool {
	gOffsets, _, _ := g.CSR()
	hOffsets, _, _ := h.CSR()
	if !slices.Equal(gOffsets, hOffsets) || !slices.Equal(g.columns, h.columns) {
		return false
	}
	for i := range int64(max(len(g.weights), len(h.weights))) {
		if g.weightAt(i) != h.weightAt(i) {
			return false
		}
	}
	return true
}

// String gives g's size, so that printing a Graph does not print its arrays.
func (g *Graph) String() string {
	return fmt.Sprintf("graph(n=%d, m=%d)", g.NumVertices(), g.NumEdges())
}

func (g *Graph) row(v Vertex) (lo, hi int64) {
	if v < 0 || int(v) >= len(g.offsets)-1 {
		panic(rangeError(v))
	}
	return g.offsets[v], g.offsets[v+1]
}

func (g *Graph) weightAt(i int64) float64 {
	if g.weights == nil {
		return 1
	}
	return g.weights[i]
}

// rangeError is the panic value for a vertex out of range. Formatting it only
// when it is printed keeps the accessors small enough to be inlined.
type rangeError Vertex

func (v rangeError) Error() string { return fmt.Sprintf("graph: vertex %d is out of range", Vertex(v)) }
