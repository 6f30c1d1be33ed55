package spectral

import (
	"context"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/maxcut"
)

// Options tunes [Bipartize].
type Options struct {
	N1   int // the size of V1, if known: n/2 ≤ N1 < n
	Seed uint64

	// TimeLimit, if positive, is how long to search, unless the split is proven best
	// sooner. At 0 the search does a fixed, modest amount of work and is repeatable.
	TimeLimit time.Duration
	Workers   int                     // 0 means GOMAXPROCS
	Progress  func(done, total int64) // in steps, or milliseconds of TimeLimit; one call at a time
}

// Bipartize splits g into two sides, looking for the least frustration. V1 is the
// larger, and each side runs from its most to its least certain vertex: the one whose
// edges across most outweigh those within its side comes first.
//
// A bipartite component is split exactly. In any other, vertices of low degree are
// eliminated exactly, the signs of the lowest eigenvector of D^−½ A D^−½ split the
// rest, and annealing moves vertices between the sides. A given N1 is met exactly,
// even where that frustrates edges of a bipartite graph.
//
// It takes O(n+m) memory and, without a TimeLimit, a bounded number of passes over the
// graph. It fails if N1 is impossible. If ctx ends, it returns its best split so far,
// with each side ascending, beside the context's error.
func Bipartize(ctx context.Context, g *graph.Graph, opts Options) (Bipartition, error) {
	n := g.NumVertices()
	if err := checkN1(opts.N1, n); err != nil {
		return Bipartition{}, err
	}
	limited, meter, stop := pool.Search(ctx, opts.TimeLimit, opts.Progress, maxcut.Steps)
	defer stop()
	sides, order := maxcut.Split(ctx, limited, g, maxcut.Options{
		N1:        opts.N1,
		Seed:      opts.Seed,
		TimeLimit: opts.TimeLimit,
		Workers:   opts.Workers,
		Meter:     meter,
	})
	if err := ctx.Err(); err != nil {
		return newBipartition(g, graph.Identity(n), sides), err
	}
	meter.Finish()
	return newBipartition(g, order, sides), nil
}
