package spectral

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/internal/eigen"
	"github.com/strata/strata/internal/graphtest"
)

func TestFactorizeMatchesEigenSym(t *testing.T) {
	check := func(g *graph.Graph) error {
		if g.NumEdges() == 0 {
			return nil
		}
		n, a := g.NumVertices(), gonumgraph.Adjacency(g)
		var dense mat.EigenSym
		dense.Factorize(a, false)
		s, err := factorize(g, true)
		if err != nil {
			return err
		}
		for j, x := range s.vectors {
			var ax mat.VecDense
			ax.MulVec(a, mat.NewVecDense(n, x))
			floats.AddScaled(ax.RawVector().Data, -dense.RawValues()[n-1-j], x)
			eigen.Project(x, s.vectors[:j])
			valueError := math.Abs(s.values[j] - dense.RawValues()[n-1-j])
			lengthError := math.Abs(floats.Norm(x, 2) - 1)
			if max(ax.Norm(2), valueError, lengthError) > 1e-9 {
				return fmt.Errorf("eigenpair %d is wrong", j)
			}
		}
		if len(s.vectors) != n {
			return fmt.Errorf("%d vectors", len(s.vectors))
		}
		return nil
	}
	graphtest.Each(t, 4, 40, check)
	if err := check(graphtest.Weigh(gen.GNP(128, 0.1, 1), 1)); err != nil { // an order that is padded
		t.Error(err)
	}
}

func TestFactorizeTakesWeightsOfAnyRange(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var edges []graph.Edge
		var weights []float64
		for e := range gen.GNP(40, 0.08, seed).Edges() {
			edges = append(edges, e)
			weights = append(weights, math.Pow(10, -300*rng.Float64()))
		}
		g := graphtest.Must(graph.FromWeightedEdges(40, edges, weights))
		alone, errAlone := factorize(g, false)
		withVectors, err := factorize(g, true)
		if errAlone != nil || err != nil {
			t.Fatalf("seed %d: %v, %v", seed, errAlone, err)
		}
		if floats.Distance(alone.values, withVectors.values, math.Inf(1)) > 1e-13*largestWeight(g) {
			t.Errorf("seed %d: eigenvalues %v alone, and %v with vectors", seed, alone.values, withVectors.values)
		}
	}
}
