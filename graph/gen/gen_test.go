package gen_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
)

func TestFamilies(t *testing.T) {
	for _, c := range []struct {
		g    *graph.Graph
		want string
	}{
		{gen.Path(0), "n=0:"},
		{gen.Cycle(0), "n=0:"},
		{gen.Star(0), "n=0:"},
		{gen.Mesh(0, 3), "n=0:"},
		{gen.Cycle(1), "n=1:"},
		{gen.Path(3), "n=3: 1-2 2-3"},
		{gen.Cycle(4), "n=4: 1-2 1-4 2-3 3-4"},
		{gen.Star(4), "n=4: 1-2 1-3 1-4"},
		{gen.Fan(5), "n=5: 1-2 1-3 1-4 1-5 2-3 3-4 4-5"},
		{gen.Complete(4), "n=4: 1-2 1-3 1-4 2-3 2-4 3-4"},
		{gen.GNP(4, 1, 0), "n=4: 1-2 1-3 1-4 2-3 2-4 3-4"},
		{gen.GNP(4, 1e-300, 0), "n=4:"},
		{gen.Band(5, 2, 1, 0), "n=5: 1-2 1-3 2-3 2-4 3-4 3-5 4-5"},
		{gen.CompleteBipartite(2, 2), "n=4: 1-3 1-4 2-3 2-4"},
		{gen.Planted(gen.PlantedOptions{N1: 3, N2: 2, Within: 1}), "n=5: 1-2 1-3 2-3 4-5"},
		{gen.Tree(6, 2), "n=6: 1-2 1-3 2-4 2-5 3-6"},
		{gen.Caterpillar(2, 2), "n=6: 1-2 1-3 1-4 2-5 2-6"},
		{gen.Grid(2, 3), "n=6: 1-2 1-4 2-3 2-5 3-6 4-5 5-6"},
		{gen.Mesh(2, 2), "n=4: 1-2 1-3 1-4 2-4 3-4"},
		{gen.Union(gen.Path(2), gen.Path(1), gen.Path(2)), "n=5: 1-2 4-5"},
	} {
		if got := graphtest.Format(c.g); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestRandomModels(t *testing.T) {
	near := func(name string, got int, want float64) {
		if math.Abs(float64(got)-want) > 4*math.Sqrt(want) {
			t.Errorf("%s has %d edges, want about %v", name, got, want)
		}
	}
	near("GNP", gen.GNP(2000, 0.01, 1).NumEdges(), 19990)

	opts := gen.PlantedOptions{N1: 600, N2: 300, Across: 0.05, Weighted: true, Seed: 3}
	clean := gen.Planted(opts)
	opts.Within = 0.01
	noisy := gen.Planted(opts)
	near("the planted block", clean.NumEdges(), 9000)
	near("the planted noise", noisy.NumEdges()-clean.NumEdges(), 2245)
	for e, w := range clean.Edges() {
		across := e.U < 600 && e.V >= 600
		if !across || w > 1 || noisy.Weight(e.U, e.V) != w {
			t.Fatalf("planted edge %v of weight %v", e, w)
		}
	}

	g := gen.HeavyTailed(10000, 40000, 1)
	if g.NumEdges() < 38000 || g.MaxDegree() < 1000 {
		t.Errorf("HeavyTailed gave %v with largest degree %d", g, g.MaxDegree())
	}
	if !g.Equal(gen.HeavyTailed(10000, 40000, 1)) || g.Equal(gen.HeavyTailed(10000, 40000, 2)) {
		t.Error("HeavyTailed does not follow its seed")
	}
	if g := gen.Regular(100, 3, 1); g.NumEdges() != 150 || g.MaxDegree() != 3 {
		t.Errorf("Regular gave %v with largest degree %d", g, g.MaxDegree())
	}
}

func TestRewireKeepsDegrees(t *testing.T) {
	graphtest.Each(t, 4, 60, func(g *graph.Graph) error {
		h, err := gen.Rewire(t.Context(), g, gen.RewireOptions{})
		if err != nil {
			return err
		}
		for v := range g.Vertices() {
			if h.Degree(v) != g.Degree(v) {
				return fmt.Errorf("vertex %d went from degree %d to %d", v, g.Degree(v), h.Degree(v))
			}
		}
		return nil
	})
	for _, g := range []*graph.Graph{gen.Star(50), gen.Complete(20)} {
		if h, err := gen.Rewire(t.Context(), g, gen.RewireOptions{}); err != nil || !h.Equal(g) {
			t.Errorf("%v became %v, %v", g, h, err)
		}
	}
}

func TestRewireIsUniform(t *testing.T) {
	// Six vertices have 70 labelled 2-regular graphs.
	counts := map[string]int{}
	for seed := range uint64(7000) {
		counts[graphtest.Format(gen.Regular(6, 2, seed))]++
	}
	for g, count := range counts {
		if len(counts) != 70 || count < 60 || count > 140 {
			t.Fatalf("%s came %d times among %d graphs, want about 100 among 70", g, count, len(counts))
		}
	}
}

func TestRewireCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	g, err := gen.Rewire(ctx, gen.Cycle(100), gen.RewireOptions{Swaps: 1e12, Progress: func(_, _ int64) { cancel() }})
	if g != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", g, err)
	}
}

func TestBadSizesPanic(t *testing.T) {
	for _, f := range []func(){
		func() { gen.Path(-1) },
		func() { gen.Complete(-1) },
		func() { gen.Grid(1<<16, 1<<16) },
		func() { gen.GNP(3, math.NaN(), 0) },
		func() { gen.Regular(5, 3, 0) },
		func() { gen.LevelTree(0, 1) },
		func() { gen.HeavyTailed(0, 1, 0) },
	} {
		graphtest.Panics(t, "gen", f)
	}
}
