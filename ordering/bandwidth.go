package ordering

import (
	"context"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/ordering/internal/band"
	"github.com/strata/strata/width"
)

// SearchOptions tunes [MinimizeBandwidth], [MinimizeProfile] and [MinimizeFill].
type SearchOptions struct {
	Seed uint64

	// TimeLimit, if positive, is how long to search, unless the ordering is proven best
	// sooner. At 0 the search does a fixed, modest amount of work and is repeatable. A timed
	// search starts with that same work, so given that long it is never worse.
	TimeLimit time.Duration
	Workers   int                     // 0 means GOMAXPROCS
	Progress  func(done, total int64) // in vertices, or milliseconds of TimeLimit; one call at a time
}

// SearchResult is an ordering with how far from optimal it can be.
type SearchResult struct {
	Order      graph.Permutation
	Bandwidth  int
	LowerBound int // no ordering is narrower
}

// MinimizeBandwidth searches for the ordering of least bandwidth. The result is never wider
// than [RCM] or g's own numbering, and is optimal if it meets its LowerBound, as it does
// when no component has more than eight vertices.
//
// It always works on the widest component. A run lays a coarsened copy of that out, pulls long
// edges in on finer and finer copies, and anneals the last few below the best width so far. On
// components of up to 2,000 vertices, branch and bound raises the lower bound.
//
// It takes O(n+m) memory for each worker and, without a TimeLimit, about 50 ms or some tens
// of passes over the graph, whichever is more. If ctx ends, it returns its best ordering so
// far beside the context's error; it always takes the time of RCM.
func MinimizeBandwidth(ctx context.Context, g *graph.Graph, opts SearchOptions) (SearchResult, error) {
	limited, search := budget.Start(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer search.Stop()
	blocks := LRCM(g)
	layers := layerBound{g: g, largest: len(blocks.Largest()), opts: opts}
	best := band.Minimize(limited, g, blocks, band.Options{
		Seed:    opts.Seed,
		Workers: opts.Workers,
		Bound:   func(left time.Duration) int { return layers.within(limited, left) },
	})
	return SearchResult{Order: blocks.Order, Bandwidth: best.Bandwidth, LowerBound: best.LowerBound}, search.Finish()
}

const (
	// layerBoundWork is how many vertices and edges the walks for the lower bound may visit in
	// each quarter second of a search. More tightens the bound and leaves less for the ordering.
	layerBoundWork = 3e7

	// scatteredRootCost is how much more a walk costs from a random root than from one of many
	// that lie side by side.
	scatteredRootCost = 16
)

// A layerBound finds lower bounds from BFS layers.
type layerBound struct {
	g       *graph.Graph
	largest int // the size of the largest component
	opts    SearchOptions
	walked  float64 // the walks that the last bound was worth
}

// within returns the bound from as many roots as a small part of the time left allows, or 0 if those
// are no more than last time or ctx ends.
func (b *layerBound) within(ctx context.Context, left time.Duration) int {
	size := float64(b.g.NumVertices()) + float64(b.g.NumEdges())
	walks := min(layerBoundWork*max(4*left.Seconds(), 1)/size, float64(b.largest))
	if walks <= b.walked {
		return 0
	}
	b.walked = walks
	if walks == float64(b.largest) {
		all, _ := width.Measure(ctx, b.g, width.Options{Workers: b.opts.Workers})
		return all.BandwidthLower
	}
	roots := int(walks/scatteredRootCost) + 1
	some, _ := width.Sample(ctx, b.g, width.SampleOptions{Roots: roots, Seed: b.opts.Seed, Workers: b.opts.Workers})
	return some.BandwidthLower
}
