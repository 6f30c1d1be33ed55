package analysis

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering"
)

// searchesOrders reports whether Sloan, the bandwidth search and AMD are tried.
func (j *Job) searchesOrders() bool { return j.size() <= maxSearch || j.opts.Full }

func (j *Job) asRead(context.Context, *Report, progress) error {
	j.found.asRead = j.measure("as read", nil)
	return nil
}

func (j *Job) rcmAndAMD(ctx context.Context, _ *Report, _ progress) error {
	j.found.rcm = j.measure("RCM", j.blocks.Order)
	switch {
	case !j.searchesOrders():
		j.found.orderingsNote = "Sloan, the bandwidth search and AMD would take long; -full runs them"
	case eliminationCost(j.found.rcm) > maxElimination && !j.opts.Full:
		j.found.orderingsNote = "AMD would take long; -full runs it"
	case ctx.Err() != nil:
		return ctx.Err()
	default:
		j.found.amd = j.measure("AMD", ordering.AMD(j.g))
	}
	return nil
}

func (j *Job) sloan(context.Context, *Report, progress) error {
	if j.searchesOrders() {
		j.found.sloan = j.measure("Sloan", ordering.Sloan(j.g))
	}
	return nil
}

func (j *Job) bandwidthSearch(ctx context.Context, _ *Report, show progress) error {
	if !j.searchesOrders() {
		return nil
	}
	result, err := ordering.MinimizeBandwidth(ctx, j.g, ordering.SearchOptions{
		Seed:      j.opts.Seed,
		TimeLimit: j.opts.TimeLimit,
		Workers:   j.opts.Workers,
		Progress:  show,
	})
	if err != nil {
		return err
	}
	j.found.search = j.measure("search", result.Order)
	j.found.searchLower = result.LowerBound
	return nil
}

// eliminationCost foretells AMD's time, in about nanoseconds, from RCM's measures. AMD is slow where
// every order leaves a large dense block, as on random graphs. A mesh has a small wavefront, and a
// tree has little fill.
func eliminationCost(rcm *Ordering) float64 {
	front := float64(rcm.Wavefront)
	return min(front*front, float64(rcm.Fill))
}

func (j *Job) measure(name string, p graph.Permutation) *Ordering {
	front, _ := ordering.Wavefront(j.g, p)
	return &Ordering{
		Name:      name,
		Bandwidth: ordering.Bandwidth(j.g, p),
		Profile:   ordering.Profile(j.g, p),
		Wavefront: front,
		Fill:      ordering.Fill(j.g, p),
		Order:     j.labels(p),
	}
}
