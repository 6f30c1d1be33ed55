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

// A survey is what the two reconstructions share: it sorts the vertices into
// components and layers, checks answers against them, and collects the edges.
type survey struct {
	asker
	root      graph.Vertex
	layer     []int32 // each vertex's distance from its component's root
	hasParent []bool
	edges     []graph.Edge
}

// reconstruct calls explore for the layers of each component. The edges between the
// first two layers are known by then.
func reconstruct(ctx context.Context, n int, o Oracle, opts Options, explore func(s *survey, layers graph.Partition) error) (Result, error) {
	checkCall(n, o, opts.Root)
	s := &survey{
		asker: asker{oracle: o, n: n, opts: opts, meter: pool.NewMeter(opts.Progress, 2*int64(n))},
		root:  opts.Root, layer: make([]int32, n), hasParent: make([]bool, n),
	}
	err, rest := ctx.Err(), graph.Identity(n)
	for len(rest) > 0 && err == nil {
		var layers graph.Partition
		if layers, rest, err = s.stratify(ctx, rest); err == nil {
			err = explore(s, layers)
		}
		if len(rest) > 0 {
			s.root = rest[0]
		}
	}
	g, _ := graph.FromEdges(n, s.edges) // the ends are in range
	return Result{g, s.count.Load()}, err
}

func checkCall(n int, o Oracle, root graph.Vertex) {
	if o == nil {
		panic("reconstruct: the oracle is nil")
	}
	if n < 0 || n > math.MaxInt32 || root < 0 || int(root) >= max(n, 1) {
		panic(fmt.Sprintf("reconstruct: root %d is not one of %d vertices", root, n))
	}
}

// stratify asks for the distance from s.root to the other vertices, and returns its
// component in layers and the vertices that are left.
func (s *survey) stratify(ctx context.Context, vertices []graph.Vertex) (layers graph.Partition, rest []graph.Vertex, err error) {
	queries := make([]query, 0, len(vertices))
	for _, v := range vertices {
		if v != s.root {
			queries = append(queries, query{u: s.root, v: v})
		}
	}
	for batch := range slices.Chunk(queries, max(len(queries)/200, s.batchSize()/256)) {
		err, placed := s.ask(ctx, batch), int64(0)
		for _, q := range batch {
			if q.d == 1 {
				s.edges, s.hasParent[q.v] = append(s.edges, graph.Edge{U: q.u, V: q.v}), true
			}
			if q.d > 0 {
				placed++
			}
		}
		if s.meter.Add(placed); err != nil {
			return layers, nil, err
		}
	}
	s.meter.Add(2)

	slices.SortStableFunc(queries, func(a, b query) int { return int(a.d - b.d) })
	layers, rest = graph.Partition{Order: []graph.Vertex{s.root}, Cuts: []int32{1}}, vertices[:0]
	for _, q := range queries {
		switch {
		case q.d == Unreachable:
			rest = append(rest, q.v)
			continue
		case int(q.d) > layers.Len():
			return layers, nil, q.inconsistent(fmt.Sprintf("no vertex is at distance %d from %d", q.d-1, s.root))
		case int(q.d) == layers.Len():
			layers.Cuts = append(layers.Cuts, 0)
		}
		s.layer[q.v], layers.Order = q.d, append(layers.Order, q.v)
		layers.Cuts[q.d] = int32(len(layers.Order))
	}
	return layers, rest, nil
}

// firstCandidate returns where, in the order of the layers, the vertices start that
// come before position i and could be adjacent to it. The root's edges are known.
func (s *survey) firstCandidate(layers graph.Partition, i int) int {
	return int(layers.Cuts[max(s.layer[layers.Order[i]]-2, 0)])
}

// probe asks about pairs within the component and records the edges among them.
func (s *survey) probe(ctx context.Context, queries []query) error {
	err := s.ask(ctx, queries)
	for _, q := range queries {
		a, b := s.layer[q.u], s.layer[q.v]
		switch {
		case q.d == 0:
		case q.d < max(a-b, b-a) || int64(q.d) > int64(a)+int64(b):
			if err == nil {
				err = q.inconsistent(fmt.Sprintf("their distances from %d are %d and %d", s.root, a, b))
			}
		case q.d == 1:
			s.edges = append(s.edges, graph.Edge{U: q.u, V: q.v})
			s.hasParent[q.u], s.hasParent[q.v] = s.hasParent[q.u] || a > b, s.hasParent[q.v] || b > a
		}
	}
	return err
}

// settle is called for vertices whose edges to the layer before are all known.
func (s *survey) settle(vertices []graph.Vertex) error {
	for _, v := range vertices {
		if !s.hasParent[v] {
			return query{s.root, v, s.layer[v]}.inconsistent(fmt.Sprintf("%d has no neighbour at distance %d", v, s.layer[v]-1))
		}
	}
	s.meter.Add(int64(len(vertices)))
	return nil
}
