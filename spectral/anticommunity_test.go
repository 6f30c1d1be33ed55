package spectral_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/spectral"
)

func largestAntiCommunity(g *graph.Graph) (most int) {
	for set := range uint(1) << g.NumVertices() {
		size := bits.OnesCount(set)
		for e := range g.Edges() {
			if size <= most || set>>e.U&(set>>e.V)&1 == 1 {
				size = 0
				break
			}
		}
		most = max(most, size)
	}
	return most
}

// antiCommunity returns a set that it has checked, and the bound.
func antiCommunity(t *testing.T, g *graph.Graph, opts spectral.AntiCommunityOptions) (set []graph.Vertex, bound int) {
	t.Helper()
	set, errSet := spectral.AntiCommunity(t.Context(), g, opts)
	bound, errBound := spectral.AntiCommunityBound(t.Context(), g, opts)
	if err := errors.Join(errSet, errBound); err != nil {
		t.Fatal(err)
	}
	if !slices.IsSorted(set) || g.Subgraph(set).NumEdges() > 0 {
		t.Fatalf("the set of %v is out of order, or has an edge", g)
	}
	return set, bound
}

func TestAntiCommunityFindsTheOptimumOfSmallGraphs(t *testing.T) {
	graphtest.Each(t, 5, 16, func(g *graph.Graph) error {
		most := largestAntiCommunity(g)
		for _, size := range []int{0, most / 2, most + 1} {
			opts := spectral.AntiCommunityOptions{Size: size}
			set, err := spectral.AntiCommunity(t.Context(), g, opts)
			want := most
			if size > 0 {
				want = min(size, most)
			}
			if len(set) != want || g.Subgraph(set).NumEdges() > 0 {
				return fmt.Errorf("Size %d gave %v, want %d vertices", size, set, want)
			}
			if errors.Is(err, spectral.ErrNotFound) != (size > most) {
				return fmt.Errorf("Size %d of %d: %w", size, most, err)
			}
			if bound, err := spectral.AntiCommunityBound(t.Context(), g, opts); err != nil || bound != most {
				return fmt.Errorf("the bound is %d, want %d: %w", bound, most, err)
			}
		}
		return nil
	})
}

func TestAntiCommunityIsProvenOnKnownShapes(t *testing.T) {
	for _, c := range []struct {
		name string
		g    *graph.Graph
		want int
	}{
		{name: "strip", g: gen.Grid(500, 4), want: 1000},
		{name: "tube", g: gen.Grid(300, 5, 5), want: 3750},
		{name: "hypercube", g: gen.Grid(slices.Repeat([]int{2}, 11)...), want: 1024},
		{name: "odd cycle", g: gen.Cycle(20_001), want: 10_000},
		{name: "fan", g: gen.Fan(10_001), want: 5000},
		{name: "clique and biclique", g: gen.Union(gen.Complete(300), gen.CompleteBipartite(9, 900)), want: 901},
		{name: "many pieces", g: gen.Union(slices.Repeat([]*graph.Graph{gen.Mesh(6, 6)}, 200)...), want: 2400},
	} {
		shuffled, _ := gen.Shuffle(c.g, 1)
		for _, g := range []*graph.Graph{c.g, shuffled} {
			set, bound := antiCommunity(t, g, spectral.AntiCommunityOptions{})
			if len(set) != c.want || bound != c.want {
				t.Errorf("%s: %d vertices and the bound %d, want %d", c.name, len(set), bound, c.want)
			}
		}
	}
}

func TestAntiCommunityOfAMeshWithStrayEdges(t *testing.T) {
	const side, strays = 120, 20
	var edges []graph.Edge
	for _, g := range []*graph.Graph{gen.Grid(side, side), gen.HeavyTailed(side*side, strays, 1)} {
		for e := range g.Edges() {
			edges = append(edges, e)
		}
	}
	g, _ := gen.Shuffle(graphtest.Must(graph.FromEdges(side*side, edges)), 1)
	if set, _ := antiCommunity(t, g, spectral.AntiCommunityOptions{}); len(set) < side*side/2-strays {
		t.Errorf("%d vertices, want at least %d", len(set), side*side/2-strays)
	}
}

func TestAntiCommunityDoesNotDependOnWorkers(t *testing.T) {
	for _, g := range []*graph.Graph{gen.Regular(600, 4, 1), gen.Mesh(25, 26)} {
		one, boundOne := antiCommunity(t, g, spectral.AntiCommunityOptions{Seed: 3, Workers: 1})
		five, boundFive := antiCommunity(t, g, spectral.AntiCommunityOptions{Seed: 3, Workers: 5})
		if !slices.Equal(one, five) || boundOne != boundFive {
			t.Errorf("%v: sets of %d and %d, bounds of %d and %d", g, len(one), len(five), boundOne, boundFive)
		}
	}
}

func TestAntiCommunityRefusesANegativeSize(t *testing.T) {
	opts := spectral.AntiCommunityOptions{Size: -1}
	_, errSet := spectral.AntiCommunity(t.Context(), gen.Path(3), opts)
	_, errBound := spectral.AntiCommunityBound(t.Context(), gen.Path(3), opts)
	if !errors.Is(errSet, spectral.ErrInvalid) || !errors.Is(errBound, spectral.ErrInvalid) {
		t.Errorf("got %v and %v", errSet, errBound)
	}
}

func TestCancelledAntiCommunityBoundStillHolds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	bound, err := spectral.AntiCommunityBound(ctx, gen.Path(9), spectral.AntiCommunityOptions{})
	if !errors.Is(err, context.Canceled) || bound < 5 || bound > 9 {
		t.Errorf("got %d, %v", bound, err)
	}
}

func TestAntiCommunityFindsAPlantedOne(t *testing.T) {
	// Degrees do not give these 150 away among the 600.
	var b graph.Builder[graph.Vertex]
	for e := range gen.GNP(600, 0.2, 1).Edges() {
		if e.V >= 150 && (e.U < 150 || (e.U+e.V)%3 > 0) {
			b.AddEdge(e.U, e.V)
		}
	}
	g := graphtest.Must(b.Build())
	if set, bound := antiCommunity(t, g, spectral.AntiCommunityOptions{}); len(set) < 150 || bound < len(set) {
		t.Errorf("found %d, with the bound %d", len(set), bound)
	}
}

func TestAntiCommunityReachesProvenOptima(t *testing.T) {
	for name, want := range map[string]int{
		"networks/NDyeast.net": 1002,
		"networks/geom.net.gz": 1920,
		"networks/YeastS.net":  1485,
	} {
		g := dataset.Largest(graphtest.Load(t, name, false))
		if set, bound := antiCommunity(t, g, spectral.AntiCommunityOptions{}); len(set) != want || bound != want {
			t.Errorf("%s: %d vertices and the bound %d, want %d", name, len(set), bound, want)
		}
	}
}

// hiddenTransversal returns cliques of ten with random edges between them, which spare the first vertex of each.
func hiddenTransversal(cliques int) *graph.Graph {
	const size = 10
	var b graph.Builder[graph.Vertex]
	for e := range gen.Union(slices.Repeat([]*graph.Graph{gen.Complete(size)}, cliques)...).Edges() {
		b.AddEdge(e.U, e.V)
	}
	for e := range gen.Regular(size*cliques, 4, 1).Edges() {
		if e.U%size != 0 || e.V%size != 0 {
			b.AddEdge(e.U, e.V)
		}
	}
	return graphtest.Must(b.Build())
}

func TestAntiCommunityStopsAtAProvenOptimum(t *testing.T) {
	for proof, g := range map[string]*graph.Graph{
		"the reductions":   gen.Path(1001),
		"a clique cover":   hiddenTransversal(60),
		"branch and bound": gen.GNP(95, 0.15, 1),
	} {
		// A search that goes on is cancelled, and so fails.
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		opts := spectral.AntiCommunityOptions{TimeLimit: time.Hour}
		set, errSet := spectral.AntiCommunity(ctx, g, opts)
		bound, errBound := spectral.AntiCommunityBound(ctx, g, opts)
		cancel()
		if err := errors.Join(errSet, errBound); err != nil || len(set) != bound {
			t.Errorf("by %s: %d vertices and the bound %d: %v", proof, len(set), bound, err)
		}
	}
}

func TestCancelledAntiCommunityPassesOverAHub(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	set, err := spectral.AntiCommunity(ctx, gen.Star(100), spectral.AntiCommunityOptions{})
	if !errors.Is(err, context.Canceled) || len(set) != 99 {
		t.Errorf("got %d vertices and %v", len(set), err)
	}
}

// Each limit cuts another step short.
func TestAntiCommunityIsSoundUnderAnyTimeLimit(t *testing.T) {
	const cliques = 2000
	g := hiddenTransversal(cliques)
	for limit := time.Microsecond; limit < 100*time.Millisecond; limit *= 3 {
		set, bound := antiCommunity(t, g, spectral.AntiCommunityOptions{TimeLimit: limit})
		if len(set) < cliques/2 || bound < cliques {
			t.Errorf("in %v: %d vertices and the bound %d, of %d", limit, len(set), bound, cliques)
		}
	}
}
