// Package indset finds a large independent set: vertices with no edge among them.
//
// The domination rule (Fomin, Grandoni and Kratsch, "A measure & conquer approach for the
// analysis of exact algorithms") settles most vertices of a real network, and loses nothing.
// The kernel that is left is filled greedily, by degree and from both ends of its lowest
// eigenvector, and then annealed. Runs are merged cluster by cluster, so the best set never
// shrinks, and every set on the way is independent.
package indset

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/eigen"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/rank"
)

// Steps is how many units [Find] adds to its meter without a time limit.
const Steps = 3

// Options tunes [Find].
type Options struct {
	Enough    int // a size at which to stop; 0 means none
	Seed      uint64
	TimeLimit time.Duration // if positive, the search lasts until the context's deadline
	Workers   int
	Meter     *pool.Meter
}

// Without a time limit, a run gets as many sweeps as runWork pays for, within these bounds.
const (
	runWork        = 2e7
	minSweeps      = 30
	maxSweeps      = 1000
	sweepsPerUnit  = 4      // a sweep that moves few vertices costs far less than a pass over the edges
	maxTimedSweeps = 20_000 // beyond which several runs do better than one
)

// Find returns an independent set of g, in no particular order. If ctx ends, that is its
// best so far.
func Find(ctx context.Context, g *graph.Graph, opts Options) []graph.Vertex {
	set, undecided := dropDominating(ctx, g)
	opts.Meter.Add(1)
	wanted := len(undecided)
	if opts.Enough > 0 {
		wanted = opts.Enough - len(set)
	}
	if len(undecided) == 0 || wanted <= 0 {
		return set
	}
	kernel := g.Subgraph(undecided)
	best := greedySet(ctx, kernel, opts)
	opts.Meter.Add(1)
	improve(ctx, best, wanted, opts)
	best.fill(graph.Identity(len(undecided)))
	for v, in := range best.in {
		if in {
			set = append(set, undecided[v])
		}
	}
	return set
}

func (opts Options) rng(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(opts.Seed, uint64(stream)))
}

// greedySet merges the sets that three orders of the vertices give.
func greedySet(ctx context.Context, g *graph.Graph, opts Options) *independentSet {
	best := newIndependentSet(g)
	fillBy := func(key func(v int) float64) {
		if ctx.Err() == nil {
			s := newIndependentSet(g)
			s.fill(rank.By(g.NumVertices(), key))
			best.merge(s)
		}
	}
	fillBy(func(v int) float64 { return float64(g.Degree(graph.Vertex(v))) })
	if ctx.Err() != nil {
		return best
	}
	offsets, columns, _ := g.CSR()
	mode := eigen.LowestMode(ctx, eigen.Sparse{Offsets: offsets, Columns: columns}, opts.rng(0), opts.Workers)
	// Either end may be the sparse one.
	fillBy(func(v int) float64 { return mode[v] })
	fillBy(func(v int) float64 { return -mode[v] })
	return best
}

// improve anneals copies of best and merges them into it, until it has wanted vertices.
func improve(ctx context.Context, best *independentSet, wanted int, opts Options) {
	work := int64(best.g.NumVertices()) + 2*int64(best.g.NumEdges())
	sweeps := sweepsPerUnit * int(min(max(runWork/work, minSweeps), maxSweeps))
	runs := make([]*independentSet, pool.Replicas(opts.TimeLimit, opts.Workers))
	anneal.Rounds(ctx, opts.TimeLimit > 0, sweeps, maxTimedSweeps, func(round, sweeps int) bool {
		if best.size >= wanted {
			return false
		}
		clear(runs)
		// The only error is the context's, and the runs that it cuts off stay nil.
		_ = pool.Run(ctx, opts.Workers, len(runs), func(_, job int) error {
			s := best.clone()
			s.anneal(ctx, opts.rng(1+round*len(runs)+job), sweeps)
			if ctx.Err() == nil {
				runs[job] = s
			}
			return nil
		})
		for _, run := range runs {
			if run != nil {
				best.merge(run)
			}
		}
		opts.Meter.Add(1)
		return best.size < wanted
	})
}
