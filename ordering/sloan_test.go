package ordering_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
)

// naiveSloan numbers a connected graph from start, recomputing every priority at every step.
func naiveSloan(g *graph.Graph, start, goal graph.Vertex, weight int) (order graph.Permutation) {
	distance, reached := graphtest.Distances(g, goal), map[graph.Vertex]bool{}
	closed := func(v graph.Vertex) []graph.Vertex { return append([]graph.Vertex{v}, g.Neighbors(v)...) }
	for next := start; next >= 0; {
		order = append(order, next)
		for _, u := range closed(next) {
			reached[u] = true
		}
		next = -1
		best := 0
		for v := range g.Vertices() {
			fresh := len(slices.DeleteFunc(closed(v), func(u graph.Vertex) bool { return reached[u] }))
			priority := distance[v] - weight*fresh
			eligible := fresh <= g.Degree(v) && !slices.Contains(order, v)
			if eligible && (next < 0 || priority > best) {
				next, best = v, priority
			}
		}
	}
	return order
}

// isSloanOrder reports whether order is Sloan's towards one of the vertices farthest from its start.
func isSloanOrder(g *graph.Graph, order []graph.Vertex) bool {
	distances := graphtest.Distances(g, order[0])
	for _, goal := range order {
		for _, weight := range []int{2, 16} {
			if distances[goal] == slices.Max(distances) && slices.Equal(naiveSloan(g, order[0], goal, weight), order) {
				return true
			}
		}
	}
	return false
}

func TestSloanMatchesNaive(t *testing.T) {
	graphtest.Each(t, 5, 40, func(g *graph.Graph) error {
		p := ordering.Sloan(g)
		blocks := ordering.Blocks(g, p)
		if !slices.EqualFunc(graphtest.SortedParts(blocks), graphtest.Components(g), slices.Equal) {
			return fmt.Errorf("%v does not keep the components together", p)
		}
		for i := range blocks.Len() {
			if !isSloanOrder(g, blocks.Part(i)) {
				return fmt.Errorf("%v is not a Sloan order", blocks.Part(i))
			}
		}
		return nil
	})
}

func TestSloanOnMeshes(t *testing.T) {
	var ratio geometricMean
	graphtest.EachFile(t, "meshes/", "boost_sloan_profile", func(_ *testing.T, g *graph.Graph, want map[string]int64) {
		ratio.add(ordering.Profile(g, ordering.Sloan(g)), want["boost_sloan_profile"])
	})
	ratio.atMost(t, 0.95)
}
