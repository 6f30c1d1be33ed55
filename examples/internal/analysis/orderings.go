package analysis

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering"
)

func (j *Job) orderings(ctx context.Context, r *Report) error {
	rcm := j.measure("RCM", j.blocks.Order)
	r.Orderings = []Ordering{j.measure("as read", nil), rcm}
	if j.size() > maxSearch && !j.opts.Full {
		r.Skipped = append(r.Skipped, "Sloan, the bandwidth search and AMD would take long; -full runs them")
		return nil
	}
	j.progress("Sloan")
	r.Orderings = append(r.Orderings, j.measure("Sloan", ordering.Sloan(j.g)))

	found, err := ordering.MinimizeBandwidth(ctx, j.g, ordering.SearchOptions{
		Seed:      j.opts.Seed,
		TimeLimit: j.opts.TimeLimit,
		Workers:   j.opts.Workers,
		Progress:  j.progress("bandwidth search"),
	})
	if err != nil {
		return err
	}
	r.Orderings = append(r.Orderings, j.measure("search", found.Order))
	r.BandwidthLower = found.LowerBound

	if eliminationCost(rcm) > maxElimination && !j.opts.Full {
		r.Skipped = append(r.Skipped, "AMD would take long; -full runs it")
		return nil
	}
	j.progress("AMD")
	r.Orderings = append(r.Orderings, j.measure("AMD", ordering.AMD(j.g)))
	return nil
}

// eliminationCost foretells AMD's time, in about nanoseconds, from RCM's measures. AMD is slow where
// every order leaves a large dense block, as on random graphs. A mesh has a small wavefront, and a
// tree has little fill.
func eliminationCost(rcm Ordering) float64 {
	front := float64(rcm.Wavefront)
	return min(front*front, float64(rcm.Fill))
}

func (j *Job) measure(name string, p graph.Permutation) Ordering {
	front, _ := ordering.Wavefront(j.g, p)
	return Ordering{
		Name:      name,
		Bandwidth: ordering.Bandwidth(j.g, p),
		Profile:   ordering.Profile(j.g, p),
		Wavefront: front,
		Fill:      ordering.Fill(j.g, p),
		Order:     j.labels(p),
	}
}
