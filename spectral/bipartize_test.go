package spectral_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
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
	if err := graph.Permutation(b.Order).Validate(g.NumVertices()); err != nil || b.Len() != 2 || int(b.Cuts[1]) != g.NumVertices() {
		return fmt.Errorf("%+v is not two sides: %w", b, err)
	}
	edges, weight := 0, 0.0
	for side := range 2 {
		for _, w := range g.Subgraph(b.Part(side)).Edges() {
			edges, weight = edges+1, weight+w
		}
	}
	if e, _ := spectral.Frustration(g, b.Part(1)); e != edges || edges != b.FrustratedEdges || math.Abs(weight-b.Frustration) > 1e-9*weight {
		return fmt.Errorf("%d edges of weight %v are frustrated, not %d and %v", edges, weight, b.FrustratedEdges, b.Frustration)
	}
	return nil
}

// leastFrustration tries every V1, of n1 vertices unless that is 0.
func leastFrustration(g *graph.Graph, n1 int) float64 {
	least := math.Inf(1)
	for v1 := range uint(1) << g.NumVertices() {
		if n1 != 0 && bits.OnesCount(v1) != n1 {
			continue
		}
		sum := 0.0
		for e, w := range g.Edges() {
			sum += w * float64(^(v1>>e.U^v1>>e.V)&1)
		}
		least = min(least, sum)
	}
	return least
}

func TestBipartizeFindsTheOptimumOfSmallGraphs(t *testing.T) {
	graphtest.Each(t, 5, 16, func(plain *graph.Graph) error {
		n := plain.NumVertices()
		for _, g := range []*graph.Graph{plain, graphtest.Weigh(plain, 1)} {
			for _, n1 := range []int{0, (n + 1) / 2 % max(n, 1), n * 3 / 4} {
				b, err := spectral.Bipartize(t.Context(), g, spectral.Options{N1: n1})
				if err == nil {
					err = checkSplit(g, b)
				}
				if err != nil {
					return err
				}
				if want := leastFrustration(g, n1); b.Frustration != want || n1 > 0 && len(b.Part(0)) != n1 || len(b.Part(0)) < len(b.Part(1)) {
					return fmt.Errorf("with N1 = %d got %+v, want frustration %v", n1, b, want)
				}
			}
		}
		return nil
	})
}

func TestBipartizeProperties(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := graphtest.Weigh(gen.Union(graphtest.Draw(rt, 120), gen.Path(2)), 1)
		n := g.NumVertices()
		opts := spectral.Options{N1: rapid.IntRange(0, 1).Draw(rt, "sized") * rapid.IntRange((n+1)/2, n-1).Draw(rt, "n1"), Workers: 1}
		b, err := spectral.Bipartize(t.Context(), g, opts)
		if err := errors.Join(err, checkSplit(g, b)); err != nil || opts.N1 > 0 && len(b.Part(0)) != opts.N1 {
			rt.Fatalf("sides %v: %v", b.Cuts, err)
		}
		opts.Workers = 3
		if again, _ := spectral.Bipartize(t.Context(), g, opts); !reflect.DeepEqual(again, b) {
			rt.Fatal("the split depends on Workers")
		}
		side := b.Membership(n)
		margin := func(v graph.Vertex) (sum float64) {
			for i, u := range g.Neighbors(v) {
				sum += g.Weights(v)[i] * float64(2*(side[u]^side[v])-1)
			}
			return sum
		}
		for i := range 2 {
			if !slices.IsSortedFunc(b.Part(i), func(u, v graph.Vertex) int { return int(4 * (margin(v) - margin(u))) }) {
				rt.Fatalf("side %d is not ordered by certainty", i)
			}
			if opts.N1 == 0 && margin(b.Part(i)[len(b.Part(i))-1]) < 0 {
				rt.Fatalf("a vertex of side %d would rather move", i)
			}
		}
	})
}

func TestN1TurnsComponents(t *testing.T) {
	// The excesses are 3, 5 and 8, so only some sizes are free.
	g := gen.Union(gen.Star(5), gen.Star(7), gen.Star(10))
	for n1, free := range map[int]bool{19: true, 16: true, 14: true, 11: true, 18: false, 12: false} {
		if b, err := spectral.Bipartize(t.Context(), g, spectral.Options{N1: n1}); err != nil || len(b.Part(0)) != n1 || (b.FrustratedEdges == 0) != free {
			t.Errorf("N1 = %d: %+v, %v", n1, b, err)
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
		if b, err := spectral.Bipartize(t.Context(), dataset.Largest(graphtest.Load(t, name, false)), spectral.Options{}); err != nil || b.FrustratedEdges > most {
			t.Errorf("%s: %d frustrated edges, %v", name, b.FrustratedEdges, err)
		}
	}
}

func TestExtremeWeights(t *testing.T) {
	var b graph.Builder[graph.Vertex]
	for e := range gen.GNP(80, 0.2, 1).Edges() {
		b.AddWeightedEdge(e.U, e.V, math.Pow(10, float64((e.U*e.V)%61-30)*10))
	}
	g := graphtest.Must(b.Build())
	split, err := spectral.Bipartize(t.Context(), g, spectral.Options{})
	if err := errors.Join(err, checkSplit(g, split)); err != nil || split.Frustration > spectral.RedBlack(g).Frustration {
		t.Errorf("frustration %v: %v", split.Frustration, err)
	}
}

func TestBipartizeEndsWithItsContextOrLimit(t *testing.T) {
	g := gen.GNP(3000, 0.005, 1)
	for _, n1 := range []int{0, 2000} {
		ctx, cancel := context.WithCancel(t.Context())
		b, err := spectral.Bipartize(ctx, g, spectral.Options{N1: n1, TimeLimit: time.Hour, Progress: func(_, _ int64) { cancel() }})
		if !errors.Is(err, context.Canceled) || checkSplit(g, b) != nil || n1 > 0 && len(b.Part(0)) != n1 {
			t.Errorf("cancelled with N1 = %d: %v, %v", n1, b.Cuts, err)
		}
		cancel()
		if b, err := spectral.Bipartize(t.Context(), g, spectral.Options{N1: n1, TimeLimit: time.Millisecond}); err != nil || checkSplit(g, b) != nil {
			t.Errorf("limited with N1 = %d: %v, %v", n1, b.Cuts, err)
		}
	}
	// A proven optimum does not wait for the limit.
	if b, err := spectral.Bipartize(t.Context(), gen.Cycle(1001), spectral.Options{TimeLimit: time.Hour}); err != nil || b.FrustratedEdges != 1 {
		t.Errorf("an odd cycle: %d, %v", b.FrustratedEdges, err)
	}
}

func TestIsBipartiteProvesItsAnswer(t *testing.T) {
	graphtest.Each(t, 6, 100, func(g *graph.Graph) error {
		ok, cycle := spectral.IsBipartite(g)
		b := spectral.RedBlack(g)
		if err := checkSplit(g, b); err != nil || ok != (b.FrustratedEdges == 0) || ok == (len(cycle)%2 == 1) || len(slices.Compact(slices.Sorted(slices.Values(cycle)))) != len(cycle) {
			return fmt.Errorf("got %v with the cycle %v: %w", ok, cycle, err)
		}
		for i, v := range cycle {
			if !g.HasEdge(v, cycle[(i+1)%len(cycle)]) {
				return fmt.Errorf("%v is not a cycle", cycle)
			}
		}
		return nil
	})
}
