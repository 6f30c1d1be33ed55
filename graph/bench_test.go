package graph_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

// This is for profiling; examples/internal/bench has the published figures.
func BenchmarkFromEdges(b *testing.B) {
	for _, m := range []int32{400_000, 4_000_000, 40_000_000} {
		b.Run(fmt.Sprint(m), func(b *testing.B) {
			rng, edges := rand.New(rand.NewPCG(1, 1)), make([]graph.Edge, m)
			for i := range edges {
				edges[i] = graph.Edge{U: rng.Int32N(m / 8), V: rng.Int32N(m / 8)}
			}
			for b.Loop() {
				graphtest.Must(graph.FromEdges(int(m/8), edges))
			}
		})
	}
}
