package walk_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/walk"
)

// naiveOrder is the textbook's breadth-first search.
func naiveOrder(g *graph.Graph, root graph.Vertex) []graph.Vertex {
	queue := []graph.Vertex{root}
	seen := map[graph.Vertex]bool{root: true}
	for head := 0; head < len(queue); head++ {
		for _, u := range g.Neighbors(queue[head]) {
			if !seen[u] {
				seen[u] = true
				queue = append(queue, u)
			}
		}
	}
	return queue
}

func checkLayers(w *walk.Walker, g *graph.Graph, root graph.Vertex) error {
	w.Reset(g)
	layers := w.Layers(root)
	if want := naiveOrder(g, root); !slices.Equal(layers.Order, want) {
		return fmt.Errorf("from %d: got %v, want %v", root, layers.Order, want)
	}
	got := layers.Membership(g.NumVertices())
	for v, distance := range graphtest.Distances(g, root) {
		if int(got[v]) != distance || w.Seen(graph.Vertex(v)) != (distance >= 0) {
			return fmt.Errorf("from %d: %d is in layer %d, want %d", root, v, got[v], distance)
		}
	}
	return nil
}

func checkComponents(w *walk.Walker, g *graph.Graph) error {
	got := w.Components(g)
	want := graphtest.Components(g)
	if got.Len() != len(want) {
		return fmt.Errorf("%d components, want %d", got.Len(), len(want))
	}
	for i, part := range want {
		if !slices.Equal(got.Part(i), naiveOrder(g, part[0])) {
			return fmt.Errorf("component %d is %v", i, got.Part(i))
		}
	}
	return nil
}

// One Walker serves all the graphs, so marks that a Reset left behind would show.
func TestWalksMatchNaive(t *testing.T) {
	var w walk.Walker
	check := func(g *graph.Graph) error {
		for root := 0; root < g.NumVertices(); root += 1 + g.NumVertices()/5 {
			if err := checkLayers(&w, g, graph.Vertex(root)); err != nil {
				return err
			}
		}
		return checkComponents(&w, g)
	}
	graphtest.Each(t, 5, 300, check)
	// These have long rows, rows too long to copy, and enough entries to be fetched ahead.
	for _, g := range []*graph.Graph{
		gen.GNP(500, 0.2, 1),
		gen.Band(900, 40, 0.9, 1),
		gen.Union(gen.CompleteBipartite(5, 1500), gen.HeavyTailed(3000, 9000, 1)),
		gen.HeavyTailed(20_000, 150_000, 1),
	} {
		if err := check(g); err != nil {
			t.Errorf("%v: %.200s", g, err)
		}
	}
}

func TestLayersFromSeveralRoots(t *testing.T) {
	var w walk.Walker
	w.Reset(gen.Path(7))
	got := w.Layers(5, 0).Membership(7)
	if want := []int32{0, 1, 2, 2, 1, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCopySharesNothing(t *testing.T) {
	var w walk.Walker
	kept := walk.Copy(graph.Partition{}, w.Components(gen.Path(3)))
	w.Components(graphtest.Paper(3, "1-3"))
	if !slices.Equal(kept.Order, graph.Identity(3)) || !slices.Equal(kept.Cuts, []int32{3}) {
		t.Errorf("the copy became %v", kept)
	}
}
