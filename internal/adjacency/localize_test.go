package adjacency_test

import (
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/walk"
)

func TestOnlyALargeShuffledMeshIsWorthLocalizing(t *testing.T) {
	shuffled := func(g *graph.Graph) *graph.Graph {
		g, _ = gen.Shuffle(g, 1)
		return g
	}
	for _, c := range []struct {
		name string
		g    *graph.Graph
		want bool
	}{
		{name: "shuffled mesh", g: shuffled(gen.Mesh(250, 250)), want: true},
		{name: "small shuffled mesh", g: shuffled(gen.Mesh(100, 100))},
		{name: "mesh", g: gen.Mesh(250, 250)},
		{name: "expander", g: gen.GNP(40_000, 0.0002, 1)},
	} {
		order := new(walk.Walker).Components(c.g).Order
		pattern := adjacency.Pattern(c.g)
		number := pattern.Localizes(order)
		if (number != nil) != c.want {
			t.Errorf("%s: localized is %v", c.name, !c.want)
		}
		if number != nil && !slices.Equal(number, graph.Permutation(order).Inverse()) {
			t.Errorf("%s: the numbers are not the order's inverse", c.name)
		}
	}
}
