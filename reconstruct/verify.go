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
// query an edge. Trees take about log n a vertex, and hubs and components quadratically
// many. Progress counts each edge and each vertex once, and Seed is unused.
//
// An edge costs constant time, and any other query up to three walks of g, which stop
// early. That comes to about n² on a mesh or a tree, as for [Adaptive], but with hubs
// most queries walk most of g. Its memory is O(n+m), and up to 8 MB for the pairs in
// question. It fails as the reconstructions do, and panics if the root is out of range.
func Verify(ctx context.Context, g *graph.Graph, o Oracle, opts Options) (Verdict, error) {
	n := g.NumVertices()
	checkCall(n, o, opts.Root)
	meter := pool.NewMeter(opts.Progress, int64(n)+int64(g.NumEdges()))
	v := newVerifier(g, opts.Root)
	v.asker = asker{oracle: o, n: n, opts: opts, meter: meter}
	err := v.run(ctx)
	if errors.Is(err, errDiffers) {
		err = nil
	}
	return Verdict{Difference: v.difference, Queries: v.count.Load()}, err
}

// errDiffers ends a verification that has its answer.
var errDiffers = errors.New("the graphs differ")

// A verifier is the state of one call of [Verify]. It numbers the vertices component by
// component and layer by layer, and only its queries have the caller's numbers.
type verifier struct {
	asker
	batch      []query
	believed   []int32 // beside batch
	difference *Difference

	g          *graph.Graph    // renumbered
	components graph.Partition // whose Order has the caller's number for each vertex
	layer      []int32         // each vertex's believed distance from its component's root

	open         *openPairs
	fromU        *ball // around the vertex whose pairs are being closed
	fromA, fromB *ball // around the ends of the latest path

	// A path closes all that it can of its own block, but may come up again in a later one, and
	// must not be asked about twice. Once asked is full, paths are no longer extended, so that
	// each query is about an open pair itself.
	asked    map[graph.Edge]bool
	maxAsked int
}

// newVerifier walks g's components, from root and then from the vertices after it.
func newVerifier(g *graph.Graph, root graph.Vertex) *verifier {
	n := g.NumVertices()
	v := &verifier{maxAsked: n + g.NumEdges(), layer: make([]int32, 0, n)}
	order := make([]graph.Vertex, 0, n)
	first := make([]graph.Vertex, 0, n) // of the earlier vertices to which the layers allow an edge
	var walker walk.Walker
	walker.Reset(g)
	for i := range int64(n) {
		next := graph.Vertex((int64(root) + i) % int64(n))
		if walker.Seen(next) {
			continue
		}
		layers := walker.Layers(next)
		start := graph.Vertex(len(order))
		for d := range layers.Len() {
			for _, u := range layers.Part(d) {
				// The root's edges follow from the layers, so it is nobody's partner.
				first = append(first, min(start+layers.Cuts[max(d-2, 0)], graph.Vertex(len(order))))
				order = append(order, u)
				v.layer = append(v.layer, int32(d))
			}
		}
		v.components.Cuts = append(v.components.Cuts, int32(len(order)))
	}
	v.components.Order = order
	v.g = g.Permute(order)
	v.open = newOpenPairs(v.g, first)
	v.fromU = newBall(v.g)
	v.fromA = newBall(v.g)
	v.fromB = newBall(v.g)
	return v
}

func (v *verifier) run(ctx context.Context) error {
	for e := range v.g.Edges() {
		if err := v.expect(ctx, e.U, e.V, 1); err != nil {
			return err
		}
		v.meter.Add(1)
	}
	var roots []graph.Vertex
	var root graph.Vertex
	for _, end := range v.components.Cuts {
		for _, other := range roots {
			if err := v.expect(ctx, root, other, Unreachable); err != nil {
				return err
			}
		}
		if err := v.confirmLayers(ctx, root, end); err != nil {
			return err
		}
		if err := v.ruleOutEdges(ctx, root, end); err != nil {
			return err
		}
		roots = append(roots, root)
		root = end
	}
	return v.flush(ctx)
}

// confirmLayers checks the layers of the component root..end−1. It asks only about vertices
// without children: if a vertex is as far from the root as believed, so are its ancestors.
func (v *verifier) confirmLayers(ctx context.Context, root, end graph.Vertex) error {
	for u := root; u < end; u++ {
		isChild := func(w graph.Vertex) bool { return v.layer[w] > v.layer[u] }
		if v.layer[u] <= 1 || slices.ContainsFunc(v.g.Neighbors(u), isChild) {
			continue
		}
		if err := v.expect(ctx, root, u, v.layer[u]); err != nil {
			return err
		}
	}
	return nil
}

// ruleOutEdges closes the pairs of the component root..end−1 that its layers allow to be edges.
// It starts from the last layer, since the paths between outer vertices pass the inner ones.
func (v *verifier) ruleOutEdges(ctx context.Context, root, end graph.Vertex) error {
	v.asked = make(map[graph.Edge]bool)
	for ; end > root; end = v.open.lo {
		v.open.open(root, end)
		isLastBlock := v.open.lo == root
		for _, u := range v.open.byFallingDegree() {
			if err := v.closePairs(ctx, u, isLastBlock); err != nil {
				return err
			}
			v.meter.Add(1)
		}
	}
	return nil
}

// closePairs plans queries until none of u's pairs is open.
func (v *verifier) closePairs(ctx context.Context, u graph.Vertex, isLastBlock bool) error {
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		x, ok := v.open.take(u)
		if !ok {
			return nil
		}
		hasRoom := len(v.asked) < v.maxAsked
		a, b, d := v.closeAlongPath(u, x, hasRoom)
		if v.asked[pair(a, b)] {
			continue
		}
		if d > 2 && hasRoom && !isLastBlock { // no other pair leads to a path of length 2
			v.asked[pair(a, b)] = true
		}
		if err := v.expect(ctx, a, b, d); err != nil {
			return err
		}
	}
}

// closeAlongPath takes a shortest path a … u … x … b, and returns its ends and length. An edge
// p–q would bring a and b within d(a, p) + 1 + d(q, b) of each other, so the true distance from
// a to b rules out every pair for which that is less. Those pairs are closed.
func (v *verifier) closeAlongPath(u, x graph.Vertex, extend bool) (a, b graph.Vertex, d int32) {
	if slices.Equal(v.g.Neighbors(u), v.g.Neighbors(x)) {
		// No shortest path leads on from two vertices with the same neighbours.
		return u, x, 2
	}
	a, b = u, x
	v.fromU.moveTo(u)
	d = v.fromU.reach(x)
	if extend {
		b, d = v.fromU.beyond(x)
	}
	v.fromB.moveTo(b)
	if extend && v.g.Degree(u) > 1 {
		a, d = v.fromB.beyond(u)
	}
	fromA := v.fromU
	if a != u {
		fromA = v.fromA
		fromA.moveTo(a)
	}
	v.open.closeWithin(fromA, v.fromB, d-2)
	v.open.closeWithin(v.fromB, fromA, d-2)
	return a, b, d
}

// expect plans a query whose answer should be d.
func (v *verifier) expect(ctx context.Context, a, b graph.Vertex, d int32) error {
	v.batch = append(v.batch, query{u: v.components.Order[a], v: v.components.Order[b]})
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
