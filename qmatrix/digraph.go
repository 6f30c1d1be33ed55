package qmatrix

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
)

// A digraph is arcs in compressed rows, with memory that is reused.
type digraph struct {
	offsets []int
	heads   []graph.Vertex

	// The state of Tarjan's algorithm.
	next  []int          // by vertex: its next arc
	index []int32        // by vertex: 0, then the time of its visit, then assigned
	low   []int32        // by vertex: the least index that it reaches, and in the end its component
	path  []graph.Vertex // the depth-first search's stack
	open  []graph.Vertex // the visited vertices that have no component yet
}

// assigned is the index of a vertex that has its component.
const assigned = math.MaxInt32

// build sets d to n vertices with the given arcs.
func (d *digraph) build(n int, arcs []graph.Edge) {
	d.offsets = scratch.Resize(d.offsets, n+1)
	d.heads = scratch.Resize(d.heads, len(arcs))
	clear(d.offsets)
	for _, a := range arcs {
		d.offsets[a.U]++
	}
	for v := range n {
		d.offsets[v+1] += d.offsets[v]
	}
	for _, a := range arcs {
		d.offsets[a.U]--
		d.heads[d.offsets[a.U]] = a.V
	}
}

// simpleArcs returns the arcs without loops and repeats.
func (d *digraph) simpleArcs() []graph.Edge {
	n := len(d.offsets) - 1
	arcs := make([]graph.Edge, 0, len(d.heads))
	lastTail := slices.Repeat([]graph.Vertex{-1}, n)
	for u := range graph.Vertex(n) {
		for _, v := range d.heads[d.offsets[u]:d.offsets[u+1]] {
			if v != u && lastTail[v] != u {
				arcs = append(arcs, graph.Edge{U: u, V: v})
				lastTail[v] = u
			}
		}
	}
	return arcs
}

// strongComponents labels the vertices by Tarjan's algorithm, without recursion.
func (d *digraph) strongComponents() []int32 {
	n := len(d.offsets) - 1
	d.next = scratch.Copy(d.next, d.offsets)
	d.index = scratch.Resize(d.index, n)
	d.low = scratch.Resize(d.low, n)
	d.path = scratch.Resize(d.path, n)
	d.open = scratch.Resize(d.open, n)
	clear(d.index)

	path, open := d.path[:0], d.open[:0]
	var visits int32
	enter := func(v graph.Vertex) {
		visits++
		d.index[v] = visits
		d.low[v] = visits
		path = append(path, v)
		open = append(open, v)
	}
	for root := range graph.Vertex(n) {
		if d.index[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if d.next[v] == d.offsets[v+1] {
				path = path[:len(path)-1]
				open = d.closeComponent(v, open)
				continue
			}
			u := d.heads[d.next[v]]
			if d.index[u] == 0 {
				enter(u) // the arc is met again on the way back
				continue
			}
			d.next[v]++
			if d.index[u] != assigned {
				d.low[v] = min(d.low[v], d.low[u])
			}
		}
	}
	return d.low
}

// closeComponent pops v's component off open, if v was the first of it to be visited.
func (d *digraph) closeComponent(v graph.Vertex, open []graph.Vertex) []graph.Vertex {
	label := d.low[v]
	for d.index[v] == label {
		u := open[len(open)-1]
		open = open[:len(open)-1]
		d.index[u] = assigned
		d.low[u] = label
	}
	return open
}
