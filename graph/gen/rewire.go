package gen

import (
	"context"
	"math/rand/v2"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

const (
	defaultSwaps = 10      // attempts for each edge: enough to forget the graph
	checkEvery   = 1 << 14 // steps between looks at the context
)

// RewireOptions tunes [Rewire].
type RewireOptions struct {
	Swaps    float64 // swap attempts for each edge; 0 means 10
	Seed     uint64
	Progress func(done, total int64) // in attempts
}

// Rewire returns a random unweighted graph in which every vertex has its degree
// in g. An attempt picks two edges and exchanges an end of each, unless that
// would make a loop or a repeat. Refused attempts count, so Rewire also ends on
// a star or a complete graph, which allow no swap.
//
// It takes O(n + Swaps·m) time. It fails only with the context's error, and
// panics if Swaps is negative or not finite.
func Rewire(ctx context.Context, g *graph.Graph, opts RewireOptions) (*graph.Graph, error) {
	if opts.Swaps == 0 {
		opts.Swaps = defaultSwaps
	}
	m := g.NumEdges()
	require(opts.Swaps > 0 && opts.Swaps*float64(m) < 1<<62, "Swaps is negative or too large")
	attempts := int64(opts.Swaps * float64(m))

	s := newEdgeList(g.NumVertices(), m)
	set := newEdgeSet(m)
	for e := range g.Edges() {
		if len(s.edges)%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		s.edges = append(s.edges, e)
		set.add(e)
	}
	rng := newRand(opts.Seed, streamRewire)
	meter := pool.NewMeter(opts.Progress, attempts)
	for left := attempts; left > 0 && ctx.Err() == nil; left -= checkEvery {
		swapEdges(s.edges, set, rng, min(left, checkEvery))
		meter.Add(checkEvery)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.build(), nil
}

// swapEdges attempts double-edge swaps, and keeps set equal to edges.
func swapEdges(edges []graph.Edge, set edgeSet, rng *rand.Rand, attempts int64) {
	for range attempts {
		i := rng.IntN(len(edges))
		arc := rng.Uint64N(2 * uint64(len(edges))) // an edge with a direction
		e, f := edges[i], edges[arc/2]
		if arc%2 == 1 {
			f.U, f.V = f.V, f.U
		}
		x := graph.Edge{U: e.U, V: f.V}
		y := graph.Edge{U: f.U, V: e.V}
		makesLoop := x.U == x.V || y.U == y.V
		if makesLoop || set.has(x) || set.has(y) {
			continue
		}
		set.remove(e)
		set.remove(f)
		set.add(x)
		set.add(y)
		edges[i] = x
		edges[arc/2] = y
	}
}

// Regular returns a random graph of n vertices that all have the given degree,
// by rewiring a ring. It panics unless degree is in 0..n−1 and n·degree is even.
func Regular(n, degree int, seed uint64) *graph.Graph {
	evenSum := n%2 == 0 || degree%2 == 0
	require(degree >= 0 && degree < n && evenSum, "no regular graph has that size and degree")
	s := circulant(n, degree/2)
	if degree%2 == 1 {
		for v := range n / 2 {
			s.join(v, v+n/2)
		}
	}
	g, _ := Rewire(context.Background(), s.build(), RewireOptions{Seed: seed}) // fails only when cancelled
	return g
}
