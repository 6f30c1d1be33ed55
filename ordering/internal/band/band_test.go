package band

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/internal/walk"
)

// naiveBandwidth measures the permuted graph.
func naiveBandwidth(g *graph.Graph, p graph.Permutation) (bandwidth int) {
	for e := range g.Permute(p).Edges() {
		bandwidth = max(bandwidth, int(e.V-e.U))
	}
	return bandwidth
}

func TestMinimizeMatchesBruteForce(t *testing.T) {
	graphtest.Each(t, 5, 8, func(g *graph.Graph) error {
		blocks := new(walk.Walker).Components(g)
		opts := Options{Meter: pool.NewMeter(nil, 1), Bound: func() int { return 0 }}
		got := Minimize(t.Context(), g, blocks, opts)
		want := graphtest.Bandwidth(g)
		if got != (Result{Bandwidth: want, LowerBound: want}) || naiveBandwidth(g, blocks.Order) != want {
			return fmt.Errorf("got %+v for %v, want %d", got, blocks.Order, want)
		}
		return nil
	})
}

func TestEachStageNarrowsAndKnowsItsBandwidth(t *testing.T) {
	stages := map[string]func(*attempt){
		"centroids":  func(a *attempt) { a.moveToCentroids(30) },
		"Lagrangian": func(a *attempt) { a.squeeze(100) },
		"annealer":   func(a *attempt) { a.anneal(100_000) },
	}
	for name, stage := range stages {
		for seed := range uint64(10) {
			g, _ := gen.Shuffle(dataset.Largest(gen.GNP(120, 0.03, seed)), seed)
			a := newAttempt(t.Context(), g, 1, rand.New(rand.NewPCG(seed, 0)))
			before := naiveBandwidth(g, nil)
			a.keepIfNarrower(int32(before))
			stage(a)
			after := naiveBandwidth(g, a.best.order)
			if after != a.best.bandwidth || after >= before {
				t.Errorf("%s, seed %d: from %d to %d, reported as %d", name, seed, before, after, a.best.bandwidth)
			}
		}
	}
}

func TestSortFollowsX(t *testing.T) {
	const n = 200
	rng := rand.New(rand.NewPCG(1, 1))
	a := newAttempt(t.Context(), gen.Path(n), 1, rng)
	want := make([]int32, n)
	for v, rank := range rng.Perm(n) {
		a.x[v] = 3*float32(rank) - 50
		want[v] = int32(rank)
	}
	a.sort()
	if !slices.Equal(a.position, want) || !slices.Equal(graph.Permutation(a.order).Inverse(), want) {
		t.Errorf("positions %v, want %v", a.position, want)
	}
}
