package rank

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
)

func TestByIsAStableSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	extremes := []float64{0, math.Copysign(0, -1), 5e-324, -5e-324, 1, -1, math.Inf(1), math.Inf(-1)}
	for name, draw := range map[string]func() float64{
		"equal":    func() float64 { return 2 },
		"whole":    func() float64 { return float64(rng.IntN(21) - 10) },
		"real":     rng.NormFloat64,
		"extremes": func() float64 { return extremes[rng.IntN(len(extremes))] },
	} {
		for _, n := range []int{0, 1, 2, 500} {
			keys := make([]float64, n)
			for v := range keys {
				keys[v] = draw()
			}
			want := graph.Identity(n)
			slices.SortStableFunc(want, func(u, v graph.Vertex) int { return cmp.Compare(keys[u], keys[v]) })
			if got := By(n, func(v int) float64 { return keys[v] }); !slices.Equal(got, want) {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
	}
}
