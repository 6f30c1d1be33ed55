package adjacency

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/internal/walk"
)

// A pass that reads the rows of a large graph out of their order spends most of its time waiting for
// memory, unless it asks for them well before it needs them.

// FetchAhead is how many rows' cache misses a pass overlaps.
const FetchAhead = 32

// Prefetch starts to fetch the rows of vs into the cache.
func (g *Graph) Prefetch(vs []graph.Vertex) {
	if len(g.Columns) > walk.CachedEntries {
		lanes.PrefetchRows(g.Offsets, g.Columns, vs)
	}
}

// PrefetchAfter keeps the rows that follow order[i] on their way to the cache. A pass over order calls
// it for every i.
func (g *Graph) PrefetchAfter(order []graph.Vertex, i int) {
	if i%FetchAhead == 0 {
		g.prefetchBatch(order, i+FetchAhead)
	}
}

// PrefetchBefore is like [Graph.PrefetchAfter], for a pass that goes backwards.
func (g *Graph) PrefetchBefore(order []graph.Vertex, i int) {
	if i%FetchAhead == 0 {
		g.prefetchBatch(order, i-2*FetchAhead)
	}
}

func (g *Graph) prefetchBatch(order []graph.Vertex, first int) {
	if 0 <= first && first < len(order) {
		g.Prefetch(order[first:min(first+FetchAhead, len(order))])
	}
}
