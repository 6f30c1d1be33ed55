package band

import (
	"context"
	"math/rand/v2"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/ordering/internal/linear"
)

// bestRun makes a round of runs on finest, the copy of c, and returns the last of the narrowest results.
func (s *search) bestRun(ctx context.Context, finest *linear.Level, c *component) layout {
	start := budget.Elapsed(ctx)
	c.effort = s.nextEffort(ctx, c)
	runs := s.countRuns(c)
	results := make([]layout, runs)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// Runs that ctx cuts off before they start stay empty.
	_ = pool.Run(ctx, s.Workers, runs, func(_, job int) error {
		serial := c.rounds*runs + job
		m := multilevel{
			budget:  budget.New(ctx, budget.Unlimited),
			rng:     rand.New(rand.NewPCG(s.Seed, uint64(c.number)<<32+uint64(serial))),
			finest:  finest,
			goal:    s.goal(),
			effort:  c.effort,
			shallow: s.seemsShallow(c, serial),
		}
		results[job] = m.solve()
		if s.timed && results[job].meets(s.lower) {
			stop() // which of the optima comes first is a matter of timing
		}
		return nil
	})
	c.took = budget.Elapsed(ctx) - start
	best := layout{bandwidth: c.bandwidth}
	for _, r := range results {
		best = narrower(best, r)
	}
	return best
}

// countRuns returns the number of runs in c's round. Runs of one kind on a huge component end nearly
// alike, so there the fixed part makes a second only if it is of the other kind.
func (s *search) countRuns(c *component) int {
	switch {
	case s.timed:
		return budget.TimedRuns(s.Workers)
	case c.size >= huge && s.seemsShallow(c, 0) == s.seemsShallow(c, 1):
		return 1
	}
	return budget.FixedRuns
}

// seemsShallow reports whether c is only a few bandwidths long. Its least bandwidth lies somewhere
// between the bound and the best so far, so the runs take turns in judging by each.
func (s *search) seemsShallow(c *component, serial int) bool {
	bandwidth := c.bandwidth
	if serial%2 == 0 {
		bandwidth = s.lower
	}
	return len(c.order)/maxShallow < bandwidth
}

// nextEffort returns the effort of c's round. One that would leave too little time for a longer one
// takes all that is left.
func (s *search) nextEffort(ctx context.Context, c *component) float64 {
	if c.rounds == 1 {
		return firstEffort(s.g)
	}
	effort := min(effortGrowth*c.effort, fullEffort)
	if !s.timed {
		return effort
	}
	fit := budget.Fit(ctx, c.effort, c.took)
	if fit < 2*effort {
		return max(fit, minEffort)
	}
	return effort
}

func firstEffort(g *graph.Graph) float64 {
	return min(max(firstWork/size(g), minEffort), maxFirstEffort)
}

func size(g *graph.Graph) float64 { return float64(g.NumVertices()) + float64(g.NumEdges()) }
