package spectral_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/planted"
	"github.com/strata/strata/spectral"
)

// checkSplit checks that b is two sides of g with the frustration that it states.
func checkSplit(g *graph.Graph, b spectral.Bipartition) error {
	err := graph.Permutation(b.Order).Validate(g.NumVertices())
	if err != nil || b.Len() != 2 || int(b.Cuts[1]) != g.NumVertices() {
		return fmt.Errorf("%+v is not two sides: %w", b, err)
	}
	edges, weight := 0, 0.0
	for side := range 2 {
		for _, w := range g.Subgraph(b.Part(side)).Edges() {
			edges++
			weight += w
		}
	}
	counted, _ := spectral.Frustration(g, b.Part(1))
	if counted != edges || edges != b.FrustratedEdges || math.Abs(weight-b.Frustration) > 1e-9*weight {
		return fmt.Errorf("%d edges of weight %v are frustrated, not %d and %v",
			edges, weight, b.FrustratedEdges, b.Frustration)
	}
	return nil
}

func TestBipartizeFindsTheOptimumOfSmallGraphs(t *testing.T) {
	graphtest.Each(t, 5, 16, func(plain *graph.Graph) error {
		n := plain.NumVertices()
		for _, g := range []*graph.Graph{plain, graphtest.Weigh(plain, 1)} {
			for _, n1 := range []int{0, (n + 1) / 2 % max(n, 1), n * 3 / 4} {
				b := bipartize(t, g, spectral.Options{N1: n1})
				if want, _ := exactOptimum(n, n1, signedEdges(g, nil)).Float64(); b.Frustration != want {
					return fmt.Errorf("with N1 = %d got %+v, want frustration %v", n1, b, want)
				}
			}
		}
		return nil
	})
}

// margins returns by how much each vertex's satisfied edges outweigh its frustrated ones.
func margins(b spectral.Bipartition, edges []signedEdge) []float64 {
	side := b.Membership(len(b.Order))
	margin := make([]float64, len(side))
	for _, e := range edges {
		if (side[e.U] != side[e.V]) == e.together {
			e.weight = -e.weight
		}
		margin[e.U] += e.weight
		margin[e.V] += e.weight
	}
	return margin
}

func TestBipartizeProperties(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := graphtest.Weigh(gen.Union(graphtest.Draw(rt, 120), gen.Path(2)), 1)
		n := g.NumVertices()
		opts := spectral.Options{Workers: 1}
		if rapid.Bool().Draw(rt, "sized") {
			opts.N1 = rapid.IntRange((n+1)/2, n-1).Draw(rt, "n1")
		}
		if rapid.Bool().Draw(rt, "signed") {
			opts.Together = gen.GNP(n, 1.5/float64(n), 1)
		}
		b, err := spectral.Bipartize(t.Context(), g, opts)
		if err := errors.Join(err, checkResult(g, opts, b)); err != nil {
			rt.Fatal(err)
		}
		opts.Workers = 3
		if again, _ := spectral.Bipartize(t.Context(), g, opts); !reflect.DeepEqual(again, b) {
			rt.Fatal("the split depends on Workers")
		}
		margin := margins(b, signedEdges(g, opts.Together))
		surerFirst := func(u, v graph.Vertex) int { return cmp.Compare(margin[v], margin[u]) }
		for i := range 2 {
			if !slices.IsSortedFunc(b.Part(i), surerFirst) {
				rt.Fatalf("side %d is not ordered by certainty", i)
			}
		}
		if opts.N1 == 0 && slices.Min(margin) < 0 {
			rt.Fatal("a vertex would rather move")
		}
	})
}

func TestN1TurnsComponents(t *testing.T) {
	// The excesses are 3, 5 and 8, so only some sizes are free.
	g := gen.Union(gen.Star(5), gen.Star(7), gen.Star(10))
	for n1, free := range map[int]bool{19: true, 16: true, 14: true, 11: true, 18: false, 12: false} {
		if b := bipartize(t, g, spectral.Options{N1: n1}); (b.FrustratedEdges == 0) != free {
			t.Errorf("N1 = %d: %+v", n1, b)
		}
	}
}

func TestBipartizeHalvesThePapersError(t *testing.T) {
	for _, c := range planted.Cases() {
		misplaced := 0.0
		for seed := range uint64(planted.Runs) {
			trial := planted.Draw(c.Model, seed)
			b, err := spectral.Bipartize(t.Context(), trial.Noisy, spectral.Options{})
			if err != nil {
				t.Fatal(err)
			}
			q, _ := spectral.Assess(t.Context(), trial.Clean, trial.V1, b.Part(0), nil)
			misplaced += q.Misplaced / planted.Runs
		}
		if most := c.Told.EN*4/3/2 + 0.0005; misplaced > most {
			t.Errorf("%+v: misplaced %v, want at most %v", c.Model, misplaced, most)
		}
	}
}

func TestBipartizePublicNetworks(t *testing.T) {
	for name, most := range map[string]int{"networks/NDyeast.net": 175, "networks/email-Enron.txt.gz": 65000} {
		g := dataset.Largest(graphtest.Load(t, name, false))
		if b := bipartize(t, g, spectral.Options{}); b.FrustratedEdges > most {
			t.Errorf("%s: %d frustrated edges", name, b.FrustratedEdges)
		}
	}
}

func TestExtremeWeights(t *testing.T) {
	g := withWeights(gen.GNP(80, 0.2, 1), func(_ int, e graph.Edge) float64 {
		return math.Pow(10, float64((e.U*e.V)%61-30)*10)
	})
	if b := bipartize(t, g, spectral.Options{}); b.Frustration > spectral.RedBlack(g).Frustration {
		t.Errorf("frustration %v", b.Frustration)
	}
}

func TestBipartizeEndsWithItsContextOrLimit(t *testing.T) {
	g := gen.GNP(3000, 0.005, 1)
	for _, n1 := range []int{0, 2000} {
		ctx, cancel := context.WithCancel(t.Context())
		opts := spectral.Options{N1: n1, TimeLimit: time.Hour, Progress: func(_, _ int64) { cancel() }}
		b, err := spectral.Bipartize(ctx, g, opts)
		if !errors.Is(err, context.Canceled) || checkResult(g, opts, b) != nil {
			t.Errorf("cancelled with N1 = %d: %v, %v", n1, b.Cuts, err)
		}
		cancel()
		bipartize(t, g, spectral.Options{N1: n1, TimeLimit: 50 * time.Millisecond})
	}
	// A proven optimum does not wait for the limit.
	if b := bipartize(t, gen.Cycle(1001), spectral.Options{TimeLimit: time.Hour}); b.FrustratedEdges != 1 {
		t.Errorf("an odd cycle has %d frustrated edges", b.FrustratedEdges)
	}
}

func TestIsBipartiteProvesItsAnswer(t *testing.T) {
	graphtest.Each(t, 6, 100, func(g *graph.Graph) error {
		ok, cycle := spectral.IsBipartite(g)
		b := spectral.RedBlack(g)
		if ok != (b.FrustratedEdges == 0) || ok == (len(cycle)%2 == 1) {
			return fmt.Errorf("got %v with the cycle %v", ok, cycle)
		}
		for i, v := range cycle {
			if slices.Index(cycle, v) != i || !g.HasEdge(v, cycle[(i+1)%len(cycle)]) {
				return fmt.Errorf("%v is not a cycle", cycle)
			}
		}
		return checkSplit(g, b)
	})
}
