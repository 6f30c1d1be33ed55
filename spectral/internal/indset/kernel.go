package indset

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
)

// none stands for no vertex.
const none graph.Vertex = -1

// size returns the work of one pass over g.
func size(g adjacency.Graph) int64 { return int64(g.Len()) + int64(len(g.Columns)) }

// A span is the vertices from lo to hi−1.
type span struct{ lo, hi graph.Vertex }

func (s span) len() int { return int(s.hi - s.lo) }

// A kernel is what reductions have left of a graph. It is numbered breadth first, so that each
// component is a span and neighbours lie close in memory.
type kernel struct {
	adjacency.Graph
	names      []graph.Vertex // each vertex's number in the reducer
	components []span
	bipartite  bool
}

// newKernel returns the graph that is left, or nil if the context ends first.
func (r *reducer) newKernel() *kernel {
	if r.work.Stopped() {
		return nil
	}
	k := &kernel{bipartite: true}
	if r.left == 0 {
		return k
	}
	arcs := 0
	for v, degree := range r.degree {
		if r.state[v] == undecided {
			arcs += int(degree)
		}
	}
	c := adjacency.NewBreadthFirstCopy(len(r.state), adjacency.WithRoom(r.left, arcs, false))
	for root := range graph.Vertex(len(r.state)) {
		if r.state[root] == undecided && !c.Reached(root) {
			k.addComponent(r, c, root)
		}
		if r.work.Stopped() {
			return nil
		}
	}
	k.Graph, k.names = c.Graph, c.Order
	return k
}

// addComponent copies the rows of the vertices that root reaches.
func (k *kernel) addComponent(r *reducer, c *adjacency.BreadthFirstCopy, root graph.Vertex) {
	first := graph.Vertex(c.Len())
	c.Start(root)
	for c.Pending() && !r.work.Stopped() {
		if i := c.Len(); i%adjacency.FetchAhead == 0 {
			r.prefetch(c.Order[i:min(i+adjacency.FetchAhead, len(c.Order))])
		}
		row := c.AddRow(r.neighbors(c.Next()), nil)
		if k.bipartite && slices.ContainsFunc(row, c.InLayer) {
			k.bipartite = false
		}
	}
	k.components = append(k.components, span{lo: first, hi: graph.Vertex(c.Len())})
}
