package ordering

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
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
// copies, and on each anneals by moving single vertices. Dense rows are set aside as in Sloan.
//
// It takes O(n+m) memory for each worker and, without a TimeLimit, 20 to 60 times the work of
// Sloan. It completes Sloan whatever the TimeLimit. If ctx ends, it returns its best ordering so far
// beside the context's error, and that may be above Sloan's.
func MinimizeProfile(ctx context.Context, g *graph.Graph, opts SearchOptions) (ProfileResult, error) {
	limited, search := budget.Start(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer search.Stop()
	blocks, denseAbove := sloanBlocks(ctx, g)
	least := profile.Minimize(limited, g, blocks, profile.Options{
		Seed:       opts.Seed,
		Workers:    opts.Workers,
		DenseAbove: denseAbove,
	})
	return ProfileResult{Order: blocks.Order, Profile: least}, search.Finish()
}
