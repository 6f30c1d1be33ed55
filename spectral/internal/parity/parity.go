// Package parity two-colours a graph by the parity of each vertex's distance from the
// lowest vertex of its component. That splits every bipartite component exactly.
package parity

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
)

// A Spin is a vertex's side: +1 for V1 and −1 for V2.
type Spin = int8

// A Coloring is a side for each vertex, with the graph's components.
type Coloring struct {
	Components graph.Partition // each ascending
	Sides      []Spin
}

// Color returns g's colouring in O(n+m) time.
func Color(g *graph.Graph) Coloring {
	n := g.NumVertices()
	c := Coloring{
		Components: graph.Partition{Order: make([]graph.Vertex, n), Cuts: []int32{}},
		Sides:      make([]Spin, n),
	}
	component := make([]int32, n)
	var next []int32 // where each component's next vertex goes
	var placed int32
	var w walk.Walker
	w.Reset(g)
	for v := range g.Vertices() {
		if !w.Seen(v) {
			layers := w.Layers(v)
			for depth := range layers.Len() {
				for _, u := range layers.Part(depth) {
					c.Sides[u] = Spin(1 - 2*(depth%2))
					component[u] = int32(len(next))
				}
			}
			next = append(next, placed)
			placed += int32(len(layers.Order))
			c.Components.Cuts = append(c.Components.Cuts, placed)
		}
		c.Components.Order[next[component[v]]] = v
		next[component[v]]++
	}
	return c
}

// Conflict returns an edge of g that has an end among vs and both ends on one side, if
// there is one.
func (c Coloring) Conflict(g *graph.Graph, vs []graph.Vertex) (e graph.Edge, found bool) {
	for _, v := range vs {
		for _, u := range g.Neighbors(v) {
			if c.Sides[u] == c.Sides[v] {
				return graph.Edge{U: v, V: u}, true
			}
		}
	}
	return graph.Edge{}, false
}

// Orient puts each component's larger side in V1 or, on a tie, its lowest vertex.
func (c Coloring) Orient() {
	for i := range c.Components.Len() {
		part := c.Components.Part(i)
		excess := Excess(part, c.Sides)
		if excess < 0 || excess == 0 && c.Sides[part[0]] < 0 {
			Flip(part, c.Sides)
		}
	}
}

// Excess returns how many more of vs are in V1 than in V2.
func Excess(vs []graph.Vertex, sides []Spin) int {
	sum := 0
	for _, v := range vs {
		sum += int(sides[v])
	}
	return sum
}

// Flip moves each of vs to the other side.
func Flip(vs []graph.Vertex, sides []Spin) {
	for _, v := range vs {
		sides[v] = -sides[v]
	}
}
