package reconstruct

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
)

// openPairs are the pairs that might still be edges, for a block of consecutive vertices. The
// graph is numbered layer by layer, so each vertex's possible partners are a run of those before it.
type openPairs struct {
	g        *graph.Graph
	first    []graph.Vertex // by vertex: where its run starts
	lo, hi   graph.Vertex   // the block
	rows     []runSet       // by vertex of the block: its open partners
	storage  []uint64       // of the rows
	maxWords int            // of storage, unless one row needs more
	near     sparseSet      // the scratch of closeWithin
}

// blockWords bounds the memory of a block. In a larger one, a query closes more pairs.
const blockWords = 1 << 20

func newOpenPairs(g *graph.Graph, first []graph.Vertex) *openPairs {
	n := g.NumVertices()
	return &openPairs{g: g, first: first, rows: make([]runSet, n), maxWords: blockWords, near: newSparseSet(n)}
}

// open starts the largest block that ends before hi and does not reach below least. All its
// pairs are open, apart from the graph's edges.
func (o *openPairs) open(least, hi graph.Vertex) {
	words := func(v graph.Vertex) int { return int(v/wordBits-o.first[v]/wordBits) + 1 }
	total := 0
	o.hi = hi
	for o.lo = hi; o.lo > least && total < o.maxWords; o.lo-- {
		total += words(o.lo - 1)
	}
	o.storage = scratch.Resize(o.storage, total)
	free := o.storage
	for v := o.lo; v < hi; v++ {
		row := newRun(free[:words(v)], o.first[v], v)
		free = free[words(v):]
		for _, u := range o.g.Neighbors(v) {
			row.remove(u)
		}
		o.rows[v] = row
	}
}

// byFallingDegree returns the block's vertices, the later first among those of one degree. Most
// paths lead on from a hub, so taking its pairs first saves queries.
func (o *openPairs) byFallingDegree() []graph.Vertex {
	vertices := make([]graph.Vertex, o.hi-o.lo)
	for i := range vertices {
		vertices[i] = o.hi - 1 - graph.Vertex(i)
	}
	slices.SortStableFunc(vertices, func(u, v graph.Vertex) int { return o.g.Degree(v) - o.g.Degree(u) })
	return vertices
}

// take closes and returns the last of v's open partners, if it has one.
func (o *openPairs) take(v graph.Vertex) (partner graph.Vertex, ok bool) {
	row := &o.rows[v]
	if len(row.words) == 0 {
		return 0, false
	}
	partner = row.last()
	row.remove(partner)
	return partner, true
}

// closeWithin closes the pairs p, q with p in the block for which the distances of p from one
// centre and of q from the other add up to at most sum.
func (o *openPairs) closeWithin(one, other *ball, sum int32) {
	// As p comes nearer to its centre, more and more q are near enough to theirs.
	partners := other.within(sum)
	for _, p := range slices.Backward(one.within(sum)) {
		if p < o.lo || p >= o.hi || len(o.rows[p].words) == 0 {
			continue
		}
		slack := sum - one.distance[p]
		for len(partners) > 0 && other.distance[partners[0]] <= slack {
			o.near.add(partners[0])
			partners = partners[1:]
		}
		o.rows[p].subtract(&o.near)
	}
	o.near.clear()
}
