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

// MinimizeFill orders g by nested dissection and minimum degree. Its fill is never above AMD's.
func MinimizeFill(ctx context.Context, g *graph.Graph, opts SearchOptions) (FillResult, error) {
	limited, search := budget.Start(ctx, opts.TimeLimit, opts.Progress, int64(g.NumVertices()))
	defer search.Stop()
	best := dissect.Minimize(ctx, limited, g, dissect.Options{Seed: opts.Seed, Workers: opts.Workers})
	return FillResult{Order: best.Order, Fill: best.Fill}, search.Finish()
}
