package spectral_test

import (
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

func TestAntiCommunityFindsTheOptimumOfSmallGraphs(t *testing.T) {
	graphtest.Each(t, 5, 16, func(g *graph.Graph) error {
		most := largestAntiCommunity(g)
		for _, size := range []int{0, most / 2, most + 1} {
			set, err := spectral.AntiCommunity(t.Context(), g, spectral.AntiCommunityOptions{Size: size})
			want := most
			if size > 0 {
				want = min(size, most)
			}
			if len(set) != want || g.Subgraph(set).NumEdges() > 0 || errors.Is(err, spectral.ErrNotFound) != (size > most) {
				return fmt.Errorf("Size %d gave %v, want %d vertices: %w", size, set, want, err)
			}
		}
		return nil
	})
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
	one, err := spectral.AntiCommunity(t.Context(), g, spectral.AntiCommunityOptions{Workers: 1})
	three, _ := spectral.AntiCommunity(t.Context(), g, spectral.AntiCommunityOptions{Workers: 3})
	if err != nil || len(one) < 150 || g.Subgraph(one).NumEdges() > 0 || !slices.Equal(one, three) {
		t.Errorf("found %d and %d: %v", len(one), len(three), err)
	}
}

func TestAntiCommunityReachesProvenOptima(t *testing.T) {
	for name, want := range map[string]int{"networks/NDyeast.net": 1002, "networks/geom.net.gz": 1920, "networks/YeastS.net": 1485} {
		g := dataset.Largest(graphtest.Load(t, name, false))
		if set, err := spectral.AntiCommunity(t.Context(), g, spectral.AntiCommunityOptions{}); err != nil || len(set) != want || g.Subgraph(set).NumEdges() > 0 {
			t.Errorf("%s: %d vertices, want %d: %v", name, len(set), want, err)
		}
	}
}

func TestAntiCommunityStopsAtAProvenOptimum(t *testing.T) {
	if set, err := spectral.AntiCommunity(t.Context(), gen.Path(1001), spectral.AntiCommunityOptions{TimeLimit: time.Hour}); err != nil || len(set) != 501 {
		t.Errorf("a path: %d, %v", len(set), err)
	}
}
