package rank

import (
	"slices"
	"testing"

	"github.com/strata/strata/graph"
)

func TestTiesGoToTheLowerVertex(t *testing.T) {
	// Whole keys are counted, and the others compared.
	for _, scale := range []float64{1, 0.5, 1e9} {
		keys := []float64{2, -1, 2, 0, -1}
		got := By(len(keys), func(v int) float64 { return scale * keys[v] })
		if want := []graph.Vertex{1, 4, 3, 0, 2}; !slices.Equal(got, want) {
			t.Errorf("at the scale %v got %v, want %v", scale, got, want)
		}
	}
}
