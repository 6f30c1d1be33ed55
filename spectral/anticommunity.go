package spectral

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/indset"
)

// AntiCommunityOptions tunes [AntiCommunity]. TimeLimit, Workers and Progress are as
// in [Options].
type AntiCommunityOptions struct {
	Size      int // 0: as large as can be found
	Seed      uint64
	TimeLimit time.Duration
	Workers   int
	Progress  func(done, total int64)
}

// AntiCommunity returns vertices with no edge among them, ascending. Weights are
// ignored.
//
// Exact reductions settle most vertices of a real network, and often all, which
// proves the set the largest. The rest are taken greedily in the order of the lowest
// eigenvector, and the set is then improved by annealing.
//
// It takes O(n+m) memory and, without a TimeLimit, a bounded number of passes over the
// graph. With Size, it returns that many vertices, or the most that it found beside
// [ErrNotFound]. If ctx ends, it returns its best set so far beside the context's
// error.
func AntiCommunity(ctx context.Context, g *graph.Graph, opts AntiCommunityOptions) ([]graph.Vertex, error) {
	if opts.Size < 0 {
		return nil, fmt.Errorf("spectral: %w: Size is %d", ErrInvalid, opts.Size)
	}
	limited, meter, stop := pool.Search(ctx, opts.TimeLimit, opts.Progress, indset.Steps)
	defer stop()
	set := indset.Find(limited, g, indset.Options{
		Enough:    opts.Size,
		Seed:      opts.Seed,
		TimeLimit: opts.TimeLimit,
		Workers:   opts.Workers,
		Meter:     meter,
	})
	if opts.Size > 0 && len(set) > opts.Size {
		set = set[:opts.Size]
	}
	slices.Sort(set)
	if err := ctx.Err(); err != nil {
		return set, err
	}
	meter.Finish()
	if len(set) < opts.Size {
		return set, fmt.Errorf("spectral: %w of %d vertices was found; the largest has %d",
			ErrNotFound, opts.Size, len(set))
	}
	return set, nil
}
