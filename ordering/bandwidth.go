package ordering

import (
	"context"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/ordering/internal/band"
	"github.com/strata/strata/width"
)

// SearchOptions tunes [MinimizeBandwidth] and [MinimizeProfile].
type SearchOptions struct {
	Seed uint64

	// TimeLimit, if positive, is how long to search, unless the ordering is proven best
	// sooner. At 0 the search does a fixed, modest amount of work and is repeatable.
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
	limited, meter, stop := pool.Search(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer stop()
	blocks := LRCM(g)
	largest := len(blocks.Largest())
	best := band.Minimize(limited, g, blocks, band.Options{
		Seed:      opts.Seed,
		TimeLimit: opts.TimeLimit,
		Workers:   opts.Workers,
		Meter:     meter,
		Bound:     func() int { return layerBound(limited, g, largest, opts) },
	})
	if ctx.Err() == nil {
		meter.Finish()
	}
	return SearchResult{Order: blocks.Order, Bandwidth: best.Bandwidth, LowerBound: best.LowerBound}, ctx.Err()
}

const (
	// layerBoundWork is how many vertices and edges the walks for the lower bound may visit in
	// each quarter second of a search. More tightens the bound and leaves less for the ordering.
	layerBoundWork = 3e7

	// scatteredRootCost is how much more a walk costs from a random root than from one of many
	// that lie side by side.
	scatteredRootCost = 16
)

// layerBound returns the lower bound from BFS layers, from as many roots as a small part of the
// time allows, or 0 if even that runs out. The largest component has the given size.
func layerBound(ctx context.Context, g *graph.Graph, largest int, opts SearchOptions) int {
	size := float64(g.NumVertices()) + float64(g.NumEdges())
	walks := layerBoundWork * max(4*opts.TimeLimit.Seconds(), 1) / size
	if walks >= float64(largest) {
		all, _ := width.Measure(ctx, g, width.Options{Workers: opts.Workers})
		return all.BandwidthLower
	}
	roots := int(walks/scatteredRootCost) + 1
	some, _ := width.Sample(ctx, g, width.SampleOptions{Roots: roots, Seed: opts.Seed, Workers: opts.Workers})
	return some.BandwidthLower
}
