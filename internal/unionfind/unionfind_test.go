package unionfind_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/unionfind"
)

func TestSetsMatchNaiveComponents(t *testing.T) {
	graphtest.Each(t, 5, 200, func(g *graph.Graph) error {
		sets := unionfind.New(g.NumVertices())
		for e := range g.Edges() {
			a, b := sets.Find(e.U), sets.Find(e.V)
			if a != b && sets.Link(a, b) != sets.Find(a) {
				return fmt.Errorf("linking %d and %d did not return their root", a, b)
			}
		}
		for _, part := range graphtest.Components(g) {
			root := sets.Find(part[0])
			if !slices.Contains(part, root) || int(sets.Size(root)) != len(part) {
				return fmt.Errorf("%v has the root %d, of size %d", part, root, sets.Size(root))
			}
			for _, v := range part {
				if sets.Find(v) != root {
					return fmt.Errorf("%d is not with %d", v, root)
				}
			}
		}
		return nil
	})
}

func TestAddedSetsGrowAndLink(t *testing.T) {
	var sets unionfind.Sets
	a, b := sets.Add(), sets.Add()
	sets.Grow(b, 4)
	if root := sets.Link(a, b); root != b || sets.Size(root) != 6 {
		t.Errorf("the root is %d, of size %d", root, sets.Size(root))
	}
}

func TestSmallerSetGoesUnderLarger(t *testing.T) {
	sets := unionfind.New(3)
	pair := sets.Link(0, 1)
	if root := sets.Link(2, pair); root != pair {
		t.Errorf("the root is %d, want %d", root, pair)
	}
}
