package spectral_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/spectral"
)

func TestBipartivityMatchesMatrixExponential(t *testing.T) {
	graphtest.Each(t, 4, 25, func(g *graph.Graph) error {
		want := 1.0
		if g.NumVertices() > 0 {
			var plus, minus mat.Dense
			plus.Exp(gonumgraph.Adjacency(g))
			minus.Scale(-1, gonumgraph.Adjacency(g))
			minus.Exp(mat.DenseCopyOf(&minus))
			want = mat.Trace(&minus) / mat.Trace(&plus)
		}
		if got, err := spectral.Bipartivity(t.Context(), g, spectral.BipartivityOptions{}); err != nil || math.Abs(got/want-1) > 1e-8 {
			return fmt.Errorf("got %v, want %v: %w", got, want, err)
		}
		return nil
	})
}

func TestLogBipartivityWithLargeWeights(t *testing.T) {
	// The eigenvalues are 2w, −w and −w.
	g := graphtest.Must(graph.FromWeightedEdges(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 0, V: 2}}, slices.Repeat([]float64{1e6}, 3)))
	log, errLog := spectral.LogBipartivity(t.Context(), g, spectral.BipartivityOptions{})
	b, err := spectral.Bipartivity(t.Context(), g, spectral.BipartivityOptions{})
	if errLog != nil || err != nil || b != 0 || math.Abs(log-(math.Ln2-1e6)) > 1e-6 {
		t.Errorf("got %v and %v: %v, %v", b, log, err, errLog)
	}
}
