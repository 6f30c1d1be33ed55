package eigen_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/internal/eigen"
	"github.com/strata/strata/internal/graphtest"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

func TestLowestMatchesEigenSym(t *testing.T) {
	graphtest.Each(t, 4, 40, func(g *graph.Graph) error {
		if g.NumEdges() == 0 {
			return nil
		}
		var dense mat.EigenSym
		dense.Factorize(gonumgraph.Adjacency(g), false)
		start := eigen.RandomVector(seeded(), g.NumVertices())
		opts := eigen.Options{Iterations: 2000, Tolerance: 1e-8}
		got, _ := eigen.Lowest(t.Context(), eigen.Adjacency(t.Context(), g, 1), start, opts)
		if want := dense.RawValues()[0]; math.Abs(got-want) > 1e-8 {
			return fmt.Errorf("got %v, want %v", got, want)
		}
		return nil
	})
}

func TestLowestModeSplitsABipartiteGraph(t *testing.T) {
	g, _ := gen.Shuffle(gen.Grid(9, 8), 1)
	offsets, columns, _ := g.CSR()
	mode := eigen.LowestMode(t.Context(), eigen.Sparse{Offsets: offsets, Columns: columns}, seeded(), 2)
	for e := range g.Edges() {
		if mode[e.U]*mode[e.V] >= 0 {
			t.Fatalf("the ends of %v have %v and %v", e, mode[e.U], mode[e.V])
		}
	}
}

func TestExpFormsMatchMatrixExponential(t *testing.T) {
	g := graphtest.Weigh(gen.GNP(60, 0.1, 1), 1)
	x := eigen.RandomVector(seeded(), g.NumVertices())
	forms, err := eigen.ExpForms(t.Context(), eigen.Adjacency(t.Context(), g, 0.25), 4, slices.Clone(x))
	if err != nil {
		t.Fatal(err)
	}
	for side, sign := range []float64{-1, 1} {
		var a, exp mat.Dense
		a.Scale(sign, gonumgraph.Adjacency(g))
		exp.Exp(&a)
		v := mat.NewVecDense(len(x), x)
		if want := math.Log(mat.Inner(v, &exp, v)); math.Abs(forms.Logs[side]-want) > 1e-6 {
			t.Errorf("with sign %v got %v, want %v", sign, forms.Logs[side], want)
		}
	}
}
