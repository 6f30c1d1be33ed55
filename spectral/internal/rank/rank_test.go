package rank

import (
	"slices"
	"testing"

	"github.com/strata/strata/graph"
)

func TestTiesGoToTheLowerVertex(t *testing.T) {
	keys := []float64{2, -1, 2, 0, -1}
	got := By(len(keys), func(v int) float64 { return keys[v] })
	if want := []graph.Vertex{1, 4, 3, 0, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
