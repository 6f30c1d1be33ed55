package spectral

import (
	"fmt"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/spectral/internal/parity"
)

// Bipartition has two parts, V1 then V2.
type Bipartition struct {
	graph.Partition
	FrustratedEdges int     // edges inside a side, and those of Options.Together across
	Frustration     float64 // their weight

	// LowerBound is set by [Bipartize] alone. No split (with N1, of that size) has less
	// Frustration, so a split that meets it is the best. It is rounded down: where sums
	// of the weights are inexact, as with 0.1, it stays short of a proven optimum by
	// about 1e-14 of it for each edge.
	LowerBound float64
}

// A spin is a vertex's side: +1 for V1 and −1 for V2.
type spin = parity.Spin

// newBipartition puts each vertex of order on its side, keeping their order.
func newBipartition(g *graph.Graph, order []graph.Vertex, sides []spin) Bipartition {
	b := Bipartition{Partition: graph.Partition{Order: make([]graph.Vertex, 0, len(order))}}
	for _, side := range []spin{1, -1} {
		for _, v := range order {
			if sides[v] == side {
				b.Order = append(b.Order, v)
			}
		}
		b.Cuts = append(b.Cuts, int32(len(b.Order)))
	}
	b.FrustratedEdges, b.Frustration = frustration(g, sides)
	return b
}

// Frustration returns the number and weight of the edges that are frustrated when
// side is one side and all other vertices are the other.
//
// It takes O(n+m) time and panics if a vertex is out of range.
func Frustration(g *graph.Graph, side []graph.Vertex) (edges int, weight float64) {
	return frustration(g, spinsOf(g.NumVertices(), side))
}

func spinsOf(n int, v1 []graph.Vertex) []spin {
	sides := slices.Repeat([]spin{-1}, n)
	for _, v := range v1 {
		if v < 0 || int(v) >= n {
			panic(fmt.Sprintf("spectral: vertex %d is not one of %d", v, n))
		}
		sides[v] = 1
	}
	return sides
}

func frustration(g *graph.Graph, sides []spin) (edges int, weight float64) {
	for e, w := range g.Edges() {
		if sides[e.U] == sides[e.V] {
			edges++
			weight += w
		}
	}
	return edges, weight
}

// RedBlack returns the ordering that the paper compares with: in each component, the
// vertices at an even distance from its lowest vertex are in V1 and the others in V2,
// both ascending. It is exact on a bipartite graph and poor on most others.
//
// It takes O(n+m) time.
func RedBlack(g *graph.Graph) Bipartition {
	return newBipartition(g, graph.Identity(g.NumVertices()), parity.Color(g).Sides)
}

// IsBipartite reports whether g is bipartite, in which case [RedBlack] gives its
// sides. If it is not, the proof is an odd cycle: distinct vertices, each adjacent to
// the next and the last to the first.
//
// It takes O(n+m) time.
func IsBipartite(g *graph.Graph) (ok bool, oddCycle []graph.Vertex) {
	c := parity.Color(g)
	e, found := c.Conflict(g, c.Components.Order)
	if !found {
		return true, nil
	}
	// The edge lies within a layer. Climb from both ends until the paths meet.
	n := g.NumVertices()
	component := c.Components.Membership(n)[e.U]
	root := c.Components.Part(int(component))[0]
	var w walk.Walker
	w.Reset(g)
	depth := w.Layers(root).Membership(n)
	parent := func(v graph.Vertex) graph.Vertex {
		return slices.MinFunc(g.Neighbors(v), func(a, b graph.Vertex) int { return int(depth[a] - depth[b]) })
	}
	var up, down []graph.Vertex
	for e.U != e.V {
		up = append(up, e.U)
		down = append(down, e.V)
		e = graph.Edge{U: parent(e.U), V: parent(e.V)}
	}
	slices.Reverse(down)
	return false, slices.Concat(up, []graph.Vertex{e.U}, down)
}

func checkN1(n1, n int) error {
	possible := n-n/2 <= n1 && n1 < n
	if n1 == 0 || possible {
		return nil
	}
	return fmt.Errorf("spectral: %w: N1 is %d, but the larger side of %d vertices "+
		"must hold at least half of them and not all", ErrInvalid, n1, n)
}
