package width

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/internal/walk"
)

// SampleOptions tunes [Sample].
type SampleOptions struct {
	Roots    int // how many to draw at random; 0 means 256
	Seed     uint64
	Workers  int                     // 0 means GOMAXPROCS
	Progress func(done, total int64) // in roots; one call at a time
}

// Bounds is what the walks from some of the vertices show: bounds that are
// certain, on the values in a [Summary].
type Bounds struct {
	Roots                 int          // how many were walked; if all, the bounds are the values
	MaxAtLeast, MinAtMost int          // on BFS width and minimum BFS width
	MaxRoot, MinRoot      graph.Vertex // roots with those widths
	DiameterAtLeast       int
	BandwidthLower        int
	BandwidthUpper        int
}

// Sample bounds what [Measure] would find, for graphs that are too large for it.
// Beside the random roots it walks from a hub, which tends to be wide, and from a
// far end of each component, which tends to be narrow.
//
// It takes O(Roots·(n+m)) time and fails only with the context's error.
func Sample(ctx context.Context, g *graph.Graph, opts SampleOptions) (Bounds, error) {
	n := g.NumVertices()
	if err := ctx.Err(); err != nil || n == 0 {
		return Bounds{}, err
	}
	if opts.Roots <= 0 {
		opts.Roots = defaultRoots
	}
	components := new(walk.Walker).Components(g)
	roots := chooseRoots(g, components, opts)
	profiles, err := walkFrom(ctx, g, components, roots, opts)
	if err != nil {
		return Bounds{}, err
	}
	s := summarize(components, profiles)
	return Bounds{
		Roots:           len(roots),
		MaxAtLeast:      s.Max,
		MinAtMost:       s.Min,
		MaxRoot:         s.MaxRoot,
		MinRoot:         s.MinRoot,
		DiameterAtLeast: s.Diameter,
		BandwidthLower:  s.BandwidthLower,
		BandwidthUpper:  s.BandwidthUpper,
	}, nil
}

const (
	defaultRoots = 256
	walksPerCopy = 16 // that repay a copy of the graph under a better numbering
)

// walkFrom returns the roots' profiles, by vertex.
func walkFrom(
	ctx context.Context, g *graph.Graph, components graph.Partition, roots []graph.Vertex, opts SampleOptions,
) ([]profile, error) {
	work := sweeps{
		g:        g,
		workers:  opts.Workers,
		meter:    pool.NewMeter(opts.Progress, int64(len(roots))),
		profiles: make([]profile, g.NumVertices()),
	}
	run := sweeps.runSingly
	if sweepsPay(g, components.Largest()[0], min(opts.Roots, wordLanes)) {
		run = sweeps.runScattered
	}
	pattern := adjacency.Pattern(g)
	number := pattern.Localizes(components.Order)
	if number == nil || opts.Roots < walksPerCopy {
		return work.profiles, run(work, ctx, roots)
	}
	work.g = g.Permute(components.Order)
	renumbered := make([]graph.Vertex, len(roots))
	for i, root := range roots {
		renumbered[i] = number[root]
	}
	err := run(work, ctx, renumbered)
	profiles := make([]profile, g.NumVertices())
	for _, root := range roots {
		profiles[root] = work.profiles[number[root]]
	}
	return profiles, err
}

// sweepsPay reports whether to walk from so many scattered roots together, judging by the layers
// from v. Roots share a row only when they reach it at the same distance, which needs few layers.
// And where the layers are thin, only several walks at once keep the memory busy.
func sweepsPay(g *graph.Graph, v graph.Vertex, roots int) bool {
	const rootsPerLayer, thinLayer = 4, 8
	layers := new(Workspace).layers(g, v)
	shallow := layers.Len() <= roots/rootsPerLayer
	thin := layers.Len() > len(layers.Order)/thinLayer
	return shallow || thin
}

// chooseRoots returns Sample's roots in the order of components, which keeps near ones together.
func chooseRoots(g *graph.Graph, components graph.Partition, opts SampleOptions) []graph.Vertex {
	n := g.NumVertices()
	chosen := make([]bool, n)
	rng := rand.New(rand.NewPCG(opts.Seed, 0))
	for i := max(n-opts.Roots, 0); i < n; i++ { // Floyd's draw without replacement
		v := rng.IntN(i + 1)
		if chosen[v] {
			v = i
		}
		chosen[v] = true
	}
	for _, cut := range components.Cuts {
		farEnd := components.Order[cut-1]
		chosen[farEnd] = true
	}
	hub := slices.MaxFunc(components.Order, func(u, v graph.Vertex) int { return g.Degree(u) - g.Degree(v) })
	chosen[hub] = true
	return slices.DeleteFunc(slices.Clone(components.Order), func(v graph.Vertex) bool { return !chosen[v] })
}
