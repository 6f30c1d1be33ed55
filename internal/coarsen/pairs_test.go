package coarsen_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/graphtest"
)

// counted returns g with the weights that Pairs needs, and a size of 1 for each vertex.
func counted(g *graph.Graph) (*adjacency.Graph, []int32) {
	fine := adjacency.Pattern(g)
	fine.Weights = slices.Repeat([]float64{1}, len(fine.Columns))
	return &fine, slices.Repeat([]int32{1}, g.NumVertices())
}

func TestPairsCountTheEdgesOfAMaximalMatching(t *testing.T) {
	var p coarsen.Pairs
	var coarse adjacency.Graph
	work := budget.New(t.Context(), budget.Unlimited)
	graphtest.Each(t, 5, 100, func(g *graph.Graph) error {
		fine, sizes := counted(g)
		group := make([]graph.Vertex, g.NumVertices())
		p.Match(work, group, fine, sizes, graph.Identity(len(group)))
		p.Contract(work, &coarse, fine, group)

		members := make([][]graph.Vertex, coarse.Len())
		for v := range g.Vertices() {
			members[group[v]] = append(members[group[v]], v)
		}
		for _, m := range members {
			if len(m) != 1 && (len(m) != 2 || !g.HasEdge(m[0], m[1])) {
				return fmt.Errorf("the group %v", m)
			}
		}
		want := make(map[[2]graph.Vertex]float64)
		for e := range g.Edges() {
			a, b := group[e.U], group[e.V]
			if len(members[a]) == 1 && len(members[b]) == 1 {
				return fmt.Errorf("%d and %d are both alone", e.U, e.V)
			}
			if a != b {
				want[[2]graph.Vertex{a, b}]++
				want[[2]graph.Vertex{b, a}]++
			}
		}
		got := make(map[[2]graph.Vertex]float64)
		for a := range graph.Vertex(coarse.Len()) {
			for i, b := range coarse.Neighbors(a) {
				got[[2]graph.Vertex{a, b}] = coarse.RowWeights(a)[i]
			}
		}
		if !maps.Equal(got, want) || len(coarse.Columns) != len(want) {
			return fmt.Errorf("the edges %v, want %v", got, want)
		}
		return nil
	})
}

func TestPairsPreferTheMostWeightForTheSize(t *testing.T) {
	star := adjacency.Pattern(gen.Star(4))
	star.Weights = []float64{2, 3, 4, 2, 3, 4}
	group := make([]graph.Vertex, 4)
	new(coarsen.Pairs).Match(budget.New(t.Context(), budget.Unlimited), group, &star, []int32{1, 1, 1, 2}, graph.Identity(4))
	if want := []graph.Vertex{0, 1, 0, 2}; !slices.Equal(group, want) {
		t.Errorf("the groups %v, want %v", group, want)
	}
}

func TestWarmPairsAllocateNothing(t *testing.T) {
	var p coarsen.Pairs
	var coarse adjacency.Graph
	work := budget.New(t.Context(), budget.Unlimited)
	fine, sizes := counted(gen.Mesh(20, 20))
	group, order := make([]graph.Vertex, fine.Len()), graph.Identity(fine.Len())
	allocations := testing.AllocsPerRun(3, func() {
		p.Match(work, group, fine, sizes, order)
		p.Contract(work, &coarse, fine, group)
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
