package ordering

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/ordering/internal/dissect"
)

// FillResult is an ordering with its [Fill].
type FillResult struct {
	Order graph.Permutation
	Fill  int64
}

// MinimizeFill orders g by nested dissection and minimum degree. Its fill is never above [AMD]'s, and
// on a large three-dimensional mesh it is about half of that. No ordering has a fill below the number
// of edges, and a search that gets there stops.
//
// It numbers a small separator last and goes on with the pieces that are left, down to small ones, whose
// pivots it chooses by the fill that they would cause. Wherever that greedy order is the better for a
// larger piece, it keeps that. Given time, it orders each piece again and again, and keeps the best.
// Dense rows come last, as in AMD.
//
// It takes O(n+m) memory for each worker and, without a TimeLimit, 3 to 40 times the work of AMD.
// Whatever the TimeLimit, it completes AMD, orders greedily the pieces that it had no time to dissect,
// and counts the fill. If ctx ends, it returns its best ordering so far beside the context's error, and
// that may be above AMD's. One count of the fill may come first, which takes the time of [Fill].
func MinimizeFill(ctx context.Context, g *graph.Graph, opts SearchOptions) (FillResult, error) {
	limited, search := budget.Start(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer search.Stop()
	best := dissect.Minimize(limited, ctx, g, dissect.Options{Seed: opts.Seed, Workers: opts.Workers})
	return FillResult{Order: best.Order, Fill: best.Fill}, search.Finish()
}
