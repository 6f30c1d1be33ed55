package parity

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

func TestColorMatchesNaiveDistances(t *testing.T) {
	graphtest.Each(t, 5, 40, func(g *graph.Graph) error {
		c := Color(g)
		components := graphtest.Components(g)
		if !reflect.DeepEqual(graphtest.SortedParts(c.Components), components) {
			return fmt.Errorf("components %v, want %v", c.Components, components)
		}
		for _, part := range components {
			distances := graphtest.Distances(g, part[0])
			for _, v := range part {
				if (c.Sides[v] == 1) != (distances[v]%2 == 0) {
					return fmt.Errorf("vertex %d at distance %d is on side %d", v, distances[v], c.Sides[v])
				}
			}
		}
		c.Orient()
		for _, part := range components {
			if Excess(part, c.Sides) < 0 {
				return fmt.Errorf("the smaller side of %v is in V1", part)
			}
		}
		return nil
	})
}
