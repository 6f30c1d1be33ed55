package reconstruct

import (
	"context"
	"errors"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/internal/walk"
)

// A Difference is a pair whose distance is not the one in the believed graph.
type Difference struct {
	U, V            graph.Vertex
	Believed, Found int // either may be Unreachable
}

// Verdict is the outcome of [Verify].
type Verdict struct {
	Difference *Difference // nil if the graph is right, or beside an error
	Queries    int64
}

// Verify checks that g is the oracle's graph, and stops at the first difference.
//
// It confirms each edge, which makes g's distances upper bounds on the true ones. A
// missing edge would then shorten some long path, so one query across a long path
// rules out many edges at once. On roads and meshes that takes not much more than one
// query an edge. Progress counts each edge and each vertex once, and Seed is unused.
//
// Its own work is about O(B) a query for BFS width B, and its memory O(n+m). It fails
// as the reconstructions do, and panics if the root is out of range.
func Verify(ctx context.Context, g *graph.Graph, o Oracle, opts Options) (Verdict, error) {
	n := g.NumVertices()
	checkCall(n, o, opts.Root)
	meter := pool.NewMeter(opts.Progress, int64(n)+int64(g.NumEdges()))
	v := &verifier{
		asker: asker{oracle: o, n: n, opts: opts, meter: meter},
		g:     g,
		layer: make([]int32, n),
		asked: make(map[graph.Edge]bool),
		open:  make([][]graph.Vertex, n),
		fromA: newBall(g),
		fromB: newBall(g),
	}
	err := v.run(ctx)
	if errors.Is(err, errDiffers) {
		err = nil
	}
	return Verdict{Difference: v.difference, Queries: v.count.Load()}, err
}

// errDiffers ends a verification that has its answer.
var errDiffers = errors.New("the graphs differ")

// maxOpenPairs bounds the memory of the pairs that are open at a time. With more, one query
// could rule out more of them.
const maxOpenPairs = 1 << 21

// A verifier is the state of one call of [Verify].
type verifier struct {
	asker
	g          *graph.Graph
	batch      []query
	believed   []int32 // beside batch
	difference *Difference

	asked map[graph.Edge]bool // the pairs at distance 3 or more, and the roots'
	open  [][]graph.Vertex    // for each vertex, earlier ones that might be neighbours
	layer []int32             // each vertex's believed distance from its component's root

	fromA, fromB *ball // around the ends of the latest path
}

func (v *verifier) run(ctx context.Context) error {
	for e := range v.g.Edges() {
		if err := v.expect(ctx, e.U, e.V, 1); err != nil {
			return err
		}
		v.meter.Add(1)
	}
	var walker walk.Walker
	var roots []graph.Vertex
	walker.Reset(v.g)
	for i := range graph.Vertex(v.n) {
		root := graph.Vertex((int64(v.opts.Root) + int64(i)) % int64(v.n))
		if walker.Seen(root) {
			continue
		}
		for _, other := range roots {
			if err := v.expect(ctx, root, other, Unreachable); err != nil {
				return err
			}
		}
		roots = append(roots, root)
		if err := v.component(ctx, walker.Layers(root)); err != nil {
			return err
		}
	}
	return v.flush(ctx)
}

// component confirms the layers, and then rules out the edges that they allow.
func (v *verifier) component(ctx context.Context, layers graph.Partition) error {
	if err := v.confirmLayers(ctx, layers); err != nil {
		return err
	}
	for lo := 0; lo < len(layers.Order); {
		hi := v.openPairs(layers, lo)
		for _, u := range layers.Order[lo:hi] {
			if err := v.closePairs(ctx, u); err != nil {
				return err
			}
			v.meter.Add(1)
		}
		lo = hi
	}
	return nil
}

// confirmLayers asks only about vertices without children: if a vertex is as far from the
// root as believed, so are its ancestors.
func (v *verifier) confirmLayers(ctx context.Context, layers graph.Partition) error {
	for d := range layers.Len() {
		for _, u := range layers.Part(d) {
			v.layer[u] = int32(d)
		}
	}
	root := layers.Order[0]
	for _, u := range layers.Order {
		isChild := func(w graph.Vertex) bool { return v.layer[w] > v.layer[u] }
		if v.layer[u] <= 1 || slices.ContainsFunc(v.g.Neighbors(u), isChild) {
			continue
		}
		v.asked[pair(root, u)] = true
		if err := v.expect(ctx, root, u, v.layer[u]); err != nil {
			return err
		}
	}
	return nil
}

// openPairs lists, for the vertices from position lo on, the earlier ones to which the layers
// allow an edge that g lacks. It returns the position at which it had enough.
func (v *verifier) openPairs(layers graph.Partition, lo int) (hi int) {
	pairs := 0
	for hi = lo; hi < len(layers.Order) && pairs < maxOpenPairs; hi++ {
		u := layers.Order[hi]
		first := int(layers.Cuts[max(v.layer[u]-2, 0)])
		earlier := slices.Clone(layers.Order[min(first, hi):hi])
		v.open[u] = slices.DeleteFunc(earlier, func(w graph.Vertex) bool { return v.g.HasEdge(u, w) })
		pairs += len(v.open[u])
	}
	return hi
}

// closePairs plans queries until none of u's pairs is open.
func (v *verifier) closePairs(ctx context.Context, u graph.Vertex) error {
	for len(v.open[u]) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		last := len(v.open[u]) - 1
		x := v.open[u][last]
		v.open[u] = v.open[u][:last]

		ends, d := v.closeAlongPath(u, x)
		key := pair(ends.U, ends.V)
		if v.asked[key] {
			continue
		}
		if d > 2 {
			v.asked[key] = true
		}
		if err := v.expect(ctx, ends.U, ends.V, d); err != nil {
			return err
		}
	}
	v.open[u] = nil
	return nil
}

// closeAlongPath takes a shortest path a … u … x … b, and returns its ends and length. An edge
// p–q would bring a and b within d(a, p) + 1 + d(q, b) of each other, so the true distance from
// a to b rules out every pair for which that is less. Those pairs are closed.
func (v *verifier) closeAlongPath(u, x graph.Vertex) (ends graph.Edge, d int32) {
	if slices.Equal(v.g.Neighbors(u), v.g.Neighbors(x)) {
		// No shortest path leads on from two vertices with the same neighbours.
		return graph.Edge{U: u, V: x}, 2
	}
	b := v.fromA.beyond(u, x)
	a := v.fromB.beyond(b, u)
	d = v.fromB.distance[a]
	v.fromA.within(a, d-2)
	v.closeBetween(v.fromA, v.fromB, d)
	v.closeBetween(v.fromB, v.fromA, d)
	return graph.Edge{U: a, V: b}, d
}

// closeBetween drops the open pairs p, q with p near one end of a path of length d and q near
// the other.
func (v *verifier) closeBetween(one, other *ball, d int32) {
	for _, p := range one.queue {
		slack := d - 2 - one.distance[p]
		if slack >= 0 && len(v.open[p]) > 0 {
			v.open[p] = slices.DeleteFunc(v.open[p], func(q graph.Vertex) bool { return other.distance[q] <= slack })
		}
	}
}

// expect plans a query whose answer should be d.
func (v *verifier) expect(ctx context.Context, a, b graph.Vertex, d int32) error {
	v.batch = append(v.batch, query{u: a, v: b})
	v.believed = append(v.believed, d)
	if !v.batchIsFull() {
		return nil
	}
	return v.flush(ctx)
}

// batchIsFull reports whether it is time to ask. A batch is paid for whole, even if its first
// answer differs, so it grows only with what is already spent.
func (v *verifier) batchIsFull() bool {
	const (
		spentPerQuery = 8 // a batch risks an eighth of what is spent
		mostRounds    = 64
	)
	workers := int64(v.workers())
	if workers == 1 {
		return true
	}
	rounds := min(1+v.count.Load()/workers/spentPerQuery, mostRounds)
	return int64(len(v.batch)) >= workers*rounds
}

// flush asks the planned queries, and gives errDiffers if an answer is not the believed one.
func (v *verifier) flush(ctx context.Context) error {
	err := v.ask(ctx, v.batch)
	for i, q := range v.batch {
		if q.d != 0 && q.d != v.believed[i] {
			v.difference = &Difference{U: q.u, V: q.v, Believed: int(v.believed[i]), Found: int(q.d)}
			return errDiffers
		}
	}
	v.batch = v.batch[:0]
	v.believed = v.believed[:0]
	return err
}
