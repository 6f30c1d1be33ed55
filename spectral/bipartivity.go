package spectral

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral/internal/parity"
)

// BipartivityOptions tunes [Bipartivity].
type BipartivityOptions struct {
	MaxVertices int // a larger component is refused at once; 0 means 5000
}

// Bipartivity returns the index of Estrada and Gómez-Gardeñes, tr e^−A / tr e^A. It is 1
// for a bipartite graph, including one with no edges, and falls towards 0 with the weight
// of the odd cycles. NetworkX's spectral_bipartivity is (1 + this)/2.
//
// It takes O(k³) time for a component of k vertices, unless the whole graph is bipartite.
// It fails with [ErrTooLarge] or [ErrFactorization], or with the context's error between
// factorisations.
func Bipartivity(ctx context.Context, g *graph.Graph, opts BipartivityOptions) (float64, error) {
	log, err := LogBipartivity(ctx, g, opts)
	if err != nil {
		return 0, err
	}
	return math.Exp(log), nil
}

// LogBipartivity returns the natural logarithm of [Bipartivity], at the same cost. It
// stays accurate where the index itself underflows, as it does with large weights.
func LogBipartivity(ctx context.Context, g *graph.Graph, opts BipartivityOptions) (float64, error) {
	c := parity.Color(g)
	if _, odd := c.Conflict(g, c.Components.Order); !odd {
		return 0, ctx.Err()
	}
	tooLarge := checkDense("a component", len(c.Components.Largest()), opts.MaxVertices, "EstimateBipartivity")
	if err := cmp.Or(tooLarge, ctx.Err()); err != nil {
		return 0, err
	}
	values := make([]float64, 0, g.NumVertices())
	for i := range c.Components.Len() {
		part := c.Components.Part(i)
		if len(part) == 1 {
			values = append(values, 0)
			continue
		}
		s, err := factorize(g.Subgraph(part), false)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return 0, err
		}
		values = append(values, s.values...)
	}
	negated := slices.Clone(values)
	floats.Scale(-1, negated)
	return min(floats.LogSumExp(negated)-floats.LogSumExp(values), 0), nil
}
