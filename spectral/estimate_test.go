package spectral_test

import (
	"math"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/spectral"
)

func TestEstimateErrorIsHonest(t *testing.T) {
	const seeds = 40
	for name, g := range map[string]*graph.Graph{
		"mesh":     gen.Mesh(15, 15),
		"sparse":   gen.GNP(300, 0.008, 1),
		"hubs":     gen.HeavyTailed(300, 900, 1),
		"repeated": gen.Union(slices.Repeat([]*graph.Graph{gen.Complete(6)}, 30)...),
		"weighted": graphtest.Weigh(gen.GNP(200, 0.03, 1), 1),
	} {
		want, _ := spectral.LogBipartivity(t.Context(), g, spectral.BipartivityOptions{})
		inside, squares := 0, 0.0
		for seed := range uint64(seeds) {
			e, err := spectral.EstimateBipartivity(t.Context(), g, spectral.EstimateOptions{Seed: seed})
			if err != nil || e.LogStdErr > 0.05 {
				t.Fatalf("%s: %+v, %v", name, e, err)
			}
			z := (e.Log - want) / e.LogStdErr
			if squares += z * z; math.Abs(z) <= 2 {
				inside++
			}
		}
		// Errors that are understated fail the first test, and inflated ones the second.
		if rms := math.Sqrt(squares / seeds); inside < seeds*85/100 || rms < 0.6 {
			t.Errorf("%s: %d of %d within two standard errors, which are %.2f of the true spread", name, inside, seeds, 1/rms)
		}
	}
}
