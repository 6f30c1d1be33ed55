package width

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/internal/walk"
)

// runSingly walks from each root on its own. That reads a row several times faster than a sweep does.
func (s sweeps) runSingly(ctx context.Context, roots []graph.Vertex) error {
	walkers := make([]walk.Walker, pool.Size(s.workers, len(roots)))
	return pool.Run(ctx, len(walkers), len(roots), func(worker, i int) error {
		w := &walkers[worker]
		w.Reset(s.g)
		s.profiles[roots[i]] = profileOf(w.Layers(roots[i]))
		s.meter.Add(1)
		return nil
	})
}

func profileOf(layers graph.Partition) profile {
	var tallies [1]tally
	startTallies(tallies[:])
	for r := 1; r < layers.Len(); r++ {
		addLayer(tallies[:], int32(r), []int32{int32(len(layers.Part(r)))})
	}
	return tallies[0].profile
}
