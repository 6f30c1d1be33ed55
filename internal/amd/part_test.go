package amd

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/graphtest"
)

// partOf makes the last quarter of g a halo, and gives the vertices sizes from 1 to most.
func partOf(g *graph.Graph, most int32) *Part {
	part := &Part{Graph: adjacency.Pattern(g), Free: g.NumVertices() * 3 / 4}
	for v := range g.Vertices() {
		part.Sizes = append(part.Sizes, 1+v%most)
	}
	return part
}

// costOf eliminates some of a part's vertices in a dense matrix.
func costOf(part *Part, order []graph.Vertex) (cost Cost) {
	adjacent := make([][]bool, part.Len())
	for v := range adjacent {
		adjacent[v] = make([]bool, part.Len())
		for _, u := range part.Neighbors(graph.Vertex(v)) {
			adjacent[v][u] = true
		}
	}
	gone := make([]bool, part.Len())
	for _, p := range order {
		gone[p] = true
		var clique []int
		var degree int32
		for u, is := range adjacent[p] {
			if is && !gone[u] {
				clique = append(clique, u)
				degree += part.Sizes[u]
			}
		}
		for laterTwins := range part.Sizes[p] {
			cost.Fill += int64(degree + laterTwins)
			cost.Longest = max(cost.Longest, degree+laterTwins)
		}
		for _, u := range clique {
			for _, v := range clique {
				adjacent[u][v] = true
			}
		}
	}
	return cost
}

func TestAPartCostsWhatEliminationDoes(t *testing.T) {
	var w Workspace
	var bounds, fills int64
	check := func(g *graph.Graph) error {
		part := partOf(g, 3)
		for rule := range Rule(Rules) {
			got, _ := w.Eliminate(budget.New(t.Context(), budget.Unlimited), part, rule)
			order := w.Order()
			if !slices.Equal(slices.Sorted(slices.Values(order)), graph.Identity(part.Free)) {
				return fmt.Errorf("rule %d: %v is no order of %d free vertices", rule, order, part.Free)
			}
			want := costOf(part, order)
			if got.Fill < want.Fill || got.Longest < want.Longest {
				return fmt.Errorf("rule %d: cost %v, want %v", rule, got, want)
			}
			bounds += got.Fill
			fills += want.Fill
		}
		return nil
	}
	graphtest.Each(t, 4, 80, check)
	if err := check(withHubs(0)); err != nil {
		t.Error(err)
	}
	if bounds > fills+fills/1000 {
		t.Errorf("the bounds sum to %d, and the fills to %d", bounds, fills)
	}
}

func TestACliqueFillsItsRoom(t *testing.T) {
	part := partOf(gen.Complete(12), 3)
	got, _ := new(Workspace).Eliminate(budget.New(t.Context(), budget.Unlimited), part, LeastFill)
	if want := costOf(part, graph.Identity(part.Free)).Fill; got.Room != want {
		t.Errorf("room for %d entries, want %d", got.Room, want)
	}
}

func TestScoresByFillBeatDegreesOnAMesh(t *testing.T) {
	var w Workspace
	part := partOf(gen.Grid(16, 16, 16), 1)
	work := budget.New(t.Context(), budget.Unlimited)
	byDegree, _ := w.Eliminate(work, part, LeastDegree)
	for _, rule := range []Rule{LeastFill, LeastRootFill, LeastMeanFill} {
		if got, _ := w.Eliminate(work, part, rule); got.Fill >= byDegree.Fill {
			t.Errorf("rule %d: fill %d, and %d by degree", rule, got.Fill, byDegree.Fill)
		}
	}
}

func TestAWarmWorkspaceAllocatesNothing(t *testing.T) {
	var w Workspace
	part := partOf(gen.Mesh(20, 20), 2)
	work := budget.New(t.Context(), budget.Unlimited)
	allocations := testing.AllocsPerRun(3, func() {
		w.Eliminate(work, part, LeastRootFill)
		w.Order()
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestAnOrderThatIsCutShortIsWhole(t *testing.T) {
	g := gen.Union(withHubs(2), gen.Fan(3000), gen.Mesh(20, 20))
	for patience := time.Duration(0); patience < 1e6; patience = 3*patience + 1 {
		ctx, clock := budget.WithWorkClock(t.Context())
		ctx, cancel := budget.Within(ctx, patience)
		order := OrderUntil(ctx, adjacency.Pattern(g))
		cancel()
		if !slices.Equal(slices.Sorted(slices.Values(order)), graph.Identity(g.NumVertices())) {
			t.Errorf("no permutation after %v", patience)
		}
		if late := clock.Elapsed() - patience; late > time.Duration(2*g.NumEdges()) {
			t.Errorf("it stopped %v after %v", late, patience)
		}
	}
}
