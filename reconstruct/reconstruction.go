package reconstruct

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

// Options tunes a reconstruction or a verification.
type Options struct {
	Root        graph.Vertex // where the layers start; a far corner makes them narrow
	Seed        uint64       // for Adaptive's choices
	MaxQueries  int64        // 0: no limit
	Concurrency int          // queries in flight; 0 means 1

	// Progress is called one call at a time. In a reconstruction, each vertex
	// counts once when its layer is known and once when its edges are.
	Progress func(done, total int64)
}

// Result is a reconstructed graph with its cost.
type Result struct {
	Graph   *graph.Graph // beside an error: the edges confirmed so far
	Queries int64        // calls of the oracle, with any that failed
}

// A reconstruction is what [Layered] and [Adaptive] share: it sorts the vertices into
// components and layers, checks answers against them, and collects the edges.
type reconstruction struct {
	asker
	root      graph.Vertex // of the current component
	layer     []int32      // each vertex's distance from its component's root
	hasParent []bool       // whether an edge to the layer before is known
	edges     []graph.Edge
}

func newReconstruction(n int, o Oracle, opts Options) *reconstruction {
	checkCall(n, o, opts.Root)
	return &reconstruction{
		asker:     asker{oracle: o, n: n, opts: opts, meter: pool.NewMeter(opts.Progress, 2*int64(n))},
		root:      opts.Root,
		layer:     make([]int32, n),
		hasParent: make([]bool, n),
	}
}

// An edgeFinder finds the edges of a component. Those between its first two layers are known.
type edgeFinder func(ctx context.Context, layers graph.Partition) error

// run returns the edges that are confirmed when all components are done, or at the first error.
func (r *reconstruction) run(ctx context.Context, findEdges edgeFinder) (Result, error) {
	err := r.eachComponent(ctx, findEdges)
	g, _ := graph.FromEdges(r.n, r.edges) // the ends are in range
	return Result{Graph: g, Queries: r.count.Load()}, err
}

func (r *reconstruction) eachComponent(ctx context.Context, findEdges edgeFinder) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	vertices := graph.Identity(r.n)
	for len(vertices) > 0 {
		answers, err := r.askFromRoot(ctx, vertices)
		if err != nil {
			return err
		}
		layers, rest, err := r.sortIntoLayers(vertices[:0], answers)
		if err != nil {
			return err
		}
		if err := findEdges(ctx, layers); err != nil {
			return err
		}
		vertices = rest
		if len(vertices) > 0 {
			r.root = vertices[0]
		}
	}
	return nil
}

// checkCall panics on a caller's bug.
func checkCall(n int, o Oracle, root graph.Vertex) {
	if o == nil {
		panic("reconstruct: the oracle is nil")
	}
	sizeFits := 0 <= n && n <= math.MaxInt32
	rootFits := 0 <= root && int(root) < max(n, 1)
	if !sizeFits || !rootFits {
		panic(fmt.Sprintf("reconstruct: root %d is not one of %d vertices", root, n))
	}
}

// askFromRoot asks for the distance from the root to the other vertices.
func (r *reconstruction) askFromRoot(ctx context.Context, vertices []graph.Vertex) ([]query, error) {
	// Progress is reported after each batch, so these are smaller than others.
	const (
		mostBatches = 200
		shrink      = 256
	)
	queries := make([]query, 0, len(vertices))
	for _, v := range vertices {
		if v != r.root {
			queries = append(queries, query{u: r.root, v: v})
		}
	}
	for batch := range slices.Chunk(queries, max(len(queries)/mostBatches, r.batchSize()/shrink)) {
		err := r.ask(ctx, batch)
		var reached int64
		for _, q := range batch {
			if q.d == 1 {
				r.edges = append(r.edges, graph.Edge{U: q.u, V: q.v})
				r.hasParent[q.v] = true
			}
			if q.d > 0 {
				reached++
			}
		}
		r.meter.Add(reached)
		if err != nil {
			return nil, err
		}
	}
	r.meter.Add(2) // the root has its layer and its edges
	return queries, nil
}

// sortIntoLayers returns the root's component in layers, and appends the other vertices to dst.
func (r *reconstruction) sortIntoLayers(dst []graph.Vertex, answers []query) (graph.Partition, []graph.Vertex, error) {
	slices.SortStableFunc(answers, func(a, b query) int { return int(a.d - b.d) })
	layers := graph.Partition{Order: []graph.Vertex{r.root}, Cuts: []int32{1}}
	for _, q := range answers {
		switch {
		case q.d == Unreachable:
			dst = append(dst, q.v)
			continue
		case int(q.d) > layers.Len():
			return layers, nil, q.inconsistent(fmt.Sprintf("no vertex is at distance %d from %d", q.d-1, r.root))
		case int(q.d) == layers.Len():
			layers.Cuts = append(layers.Cuts, 0)
		}
		r.layer[q.v] = q.d
		layers.Order = append(layers.Order, q.v)
		layers.Cuts[q.d] = int32(len(layers.Order))
	}
	return layers, dst, nil
}

// firstCandidate returns where, in the order of the layers, the vertices start that
// come before position i and could be adjacent to it. The root's edges are known.
func (r *reconstruction) firstCandidate(layers graph.Partition, i int) int {
	return int(layers.Cuts[max(r.layer[layers.Order[i]]-2, 0)])
}

// askPairs asks about pairs within the component and records the edges among them.
func (r *reconstruction) askPairs(ctx context.Context, queries []query) error {
	err := r.ask(ctx, queries)
	for _, q := range queries {
		a, b := r.layer[q.u], r.layer[q.v]
		switch {
		case q.d == 0: // not answered
		case !isTriangle(a, b, q.d):
			if err == nil {
				err = q.inconsistent(fmt.Sprintf("their distances from %d are %d and %d", r.root, a, b))
			}
		case q.d == 1:
			r.edges = append(r.edges, graph.Edge{U: q.u, V: q.v})
			if a > b {
				r.hasParent[q.u] = true
			}
			if b > a {
				r.hasParent[q.v] = true
			}
		}
	}
	return err
}

// isTriangle reports whether three distances obey the triangle inequality.
func isTriangle(a, b, c int32) bool {
	return max(a-b, b-a) <= c && int64(c) <= int64(a)+int64(b)
}

// finish checks and counts vertices whose edges to the layer before are all known.
func (r *reconstruction) finish(vertices []graph.Vertex) error {
	for _, v := range vertices {
		if !r.hasParent[v] {
			q := query{u: r.root, v: v, d: r.layer[v]}
			return q.inconsistent(fmt.Sprintf("%d has no neighbour at distance %d", v, q.d-1))
		}
	}
	r.meter.Add(int64(len(vertices)))
	return nil
}
