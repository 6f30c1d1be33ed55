package graph_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

// A graph of 2¹⁹ edges or more is built in blocks. With one edge fewer it is built as the small ones
// are, which are checked against a dense matrix, and a loop at the end makes no other difference.
func TestLargeGraphsMatchSmallerOnes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const m = 1 << 19
	rng := rand.New(rand.NewPCG(1, 1))
	edges, weights := make([]graph.Edge, m), slices.Repeat([]float64{1}, m)
	for round, n := range []int32{1, 2, 700, 1 << 16, 3_000_001, 1<<24 - 1} {
		runtime.GOMAXPROCS(1 + (round+1)%4)
		for i := range m - 1 {
			edges[i] = graph.Edge{U: rng.Int32N(n) >> (round % 2 * rng.IntN(24)), V: n - 1 - rng.Int32N(n)>>rng.IntN(24)}
			weights[i] = 1 + rng.Float64()
		}
		want := graphtest.Must(graph.FromWeightedEdges(int(n), edges[:m-1], weights[:m-1]))
		wantOffsets, wantColumns, wantWeights := want.CSR()

		length := 1 + rng.IntN(m/3)
		edgeBatches := append(slices.Collect(slices.Chunk(edges, length)), nil)
		weightBatches := append(slices.Collect(slices.Chunk(weights, length)), nil)
		for _, batches := range [][][]float64{weightBatches, nil} {
			got := graphtest.Must(graph.FromBatches(int(n), edgeBatches, batches))
			offsets, columns, gotWeights := got.CSR()
			if !slices.Equal(offsets, wantOffsets) || !slices.Equal(columns, wantColumns) || got.MaxDegree() != want.MaxDegree() {
				t.Errorf("got %v, want %v", got, want)
			}
			if got.Weighted() != (batches != nil) || got.Weighted() && !slices.Equal(gotWeights, wantWeights) {
				t.Errorf("%v has other weights", got)
			}
		}
	}
}
