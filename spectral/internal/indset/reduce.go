package indset

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
)

const (
	// maxDominated is the largest degree at which domination is looked for, which keeps
	// the cost linear.
	maxDominated = 128

	// verticesPerCheck is how many vertices are examined between looks at the context.
	verticesPerCheck = 256
)

// A reducer deletes vertices from a graph, and queues those whose neighbourhood changed.
type reducer struct {
	g      *graph.Graph
	degree []int32 // among the vertices that are left
	gone   []bool
	queued []bool
	queue  []graph.Vertex
	live   []graph.Vertex // scratch for a neighbourhood
}

// dropDominating returns vertices that belong to some largest set, and those that are
// left to decide. If u is adjacent to v and to all of v's other neighbours, a set can
// always have v in place of u, so u goes; a vertex with no neighbours left is taken.
func dropDominating(ctx context.Context, g *graph.Graph) (taken, undecided []graph.Vertex) {
	n := g.NumVertices()
	r := reducer{
		g:      g,
		degree: make([]int32, n),
		gone:   make([]bool, n),
		queued: slices.Repeat([]bool{true}, n),
		queue:  graph.Identity(n),
	}
	for v := range g.Vertices() {
		r.degree[v] = int32(g.Degree(v))
	}
	for examined := 0; len(r.queue) > 0; examined++ {
		if examined%verticesPerCheck == 0 && ctx.Err() != nil {
			break
		}
		v := r.queue[0]
		r.queue = r.queue[1:]
		r.queued[v] = false
		if !r.gone[v] && r.degree[v] <= maxDominated {
			r.dropAround(v)
		}
	}
	taken = make([]graph.Vertex, 0, n)
	for v := range g.Vertices() {
		switch {
		case r.gone[v]:
		case r.degree[v] == 0:
			taken = append(taken, v)
		default:
			undecided = append(undecided, v)
		}
	}
	return taken, undecided
}

// dropAround deletes the neighbours of v that dominate it.
func (r *reducer) dropAround(v graph.Vertex) {
	r.live = r.live[:0]
	for _, u := range r.g.Neighbors(v) {
		if !r.gone[u] {
			r.live = append(r.live, u)
		}
	}
	for _, u := range r.live {
		if r.degree[u] >= r.degree[v] && r.adjacentToAll(u, r.live) {
			r.drop(u)
		}
	}
}

// adjacentToAll reports whether u is adjacent to every other vertex of vs that is left.
func (r *reducer) adjacentToAll(u graph.Vertex, vs []graph.Vertex) bool {
	for _, w := range vs {
		if w != u && !r.gone[w] && !r.g.HasEdge(u, w) {
			return false
		}
	}
	return true
}

func (r *reducer) drop(u graph.Vertex) {
	r.gone[u] = true
	for _, w := range r.g.Neighbors(u) {
		r.degree[w]--
		if !r.gone[w] && !r.queued[w] {
			r.queue = append(r.queue, w)
			r.queued[w] = true
		}
	}
}
