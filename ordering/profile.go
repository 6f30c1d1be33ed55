package ordering

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/ordering/internal/profile"
)

// ProfileResult is an ordering with its [Profile].
type ProfileResult struct {
	Order   graph.Permutation
	Profile int64
}

// MinimizeProfile searches for the ordering of least profile, for skyline and frontal solvers. The
// result is never above that of [Sloan] or of g's own numbering. No ordering has a profile below the
// number of edges, and a search that gets there stops.
//
// It orders a coarsened copy of each component, lets that guide Sloan's algorithm on finer and finer
// copies, and on each anneals by moving single vertices.
//
// It takes O(n+m) memory for each worker and, without a TimeLimit, 10 to 40 times the work of
// Sloan. If ctx ends, it returns its best ordering so far beside the context's error; it always
// takes the time of Sloan.
func MinimizeProfile(ctx context.Context, g *graph.Graph, opts SearchOptions) (ProfileResult, error) {
	limited, meter, stop := pool.Search(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer stop()
	blocks := sloanBlocks(g)
	least := profile.Minimize(limited, g, blocks, profile.Options{
		Seed:      opts.Seed,
		TimeLimit: opts.TimeLimit,
		Workers:   opts.Workers,
		Meter:     meter,
	})
	if ctx.Err() == nil {
		meter.Finish()
	}
	return ProfileResult{Order: blocks.Order, Profile: least}, ctx.Err()
}
