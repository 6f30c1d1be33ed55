package amd

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/etree"
	"github.com/strata/strata/internal/graphtest"
)

// withHubs returns a seeded graph whose first vertices are hubs, but not dense rows.
func withHubs(seed uint64) *graph.Graph {
	const n, hubs = 1500, 6
	var edges []graph.Edge
	for e := range gen.GNP(n, float64(1+seed%4)/n, seed).Edges() {
		edges = append(edges, e)
	}
	for e := range gen.GNP(n, 0.22, seed).Edges() {
		if e.U < hubs {
			edges = append(edges, e)
		}
	}
	return graphtest.Must(graph.FromEdges(n, edges))
}

// checkCliques eliminates g's vertices in a dense matrix beside the quotient graph. Each new element
// must list just the pivot's neighbours there.
func checkCliques(t *testing.T, g *graph.Graph) *quotient {
	q := newQuotient(adjacency.Pattern(g))
	adjacent := make([][]bool, g.NumVertices())
	for v := range g.Vertices() {
		adjacent[v] = make([]bool, g.NumVertices())
		for _, u := range g.Neighbors(v) {
			adjacent[v][u] = true
		}
	}
	for q.left > 0 {
		p := q.takeLeast()
		bound := q.nodes[p].degree
		q.eliminate(p)
		var want []int32
		var size int32
		for u, weight := range q.weight {
			if weight > 0 && adjacent[p][u] {
				want = append(want, int32(u))
				size += weight
			}
		}
		got := slices.Sorted(slices.Values(q.clique(&q.nodes[p])))
		if !slices.Equal(got, want) || size != q.tallies[p].size || size > bound {
			t.Fatalf("%v: pivot %d of degree %d made %v, want %v of size %d", g, p, bound, got, want, size)
		}
		for _, u := range want {
			for _, v := range want {
				adjacent[u][v] = true
			}
		}
	}
	return q
}

func TestElementsAreTheCliquesOfElimination(t *testing.T) {
	for seed := range uint64(300) {
		checkCliques(t, graphtest.Random(100, seed))
	}
	for seed := range uint64(8) {
		if checkCliques(t, withHubs(seed)).shortcut == nil {
			t.Errorf("seed %d left no list stale", seed)
		}
	}
}

// A plan's counts come from the elements, and must cover the true ones and all but equal them. The
// random graph is large enough for batches of pivots.
func TestPlanDescribesTheFactor(t *testing.T) {
	check := func(g *graph.Graph) error {
		offsets, columns, _ := g.CSR()
		plan := NewPlan(t.Context(), offsets, columns, math.Inf(1))
		pattern := &etree.Pattern{Graph: adjacency.Pattern(g), Order: plan.Order, Position: plan.Position}
		parents := etree.Parents(pattern)
		var excess, entries int64
		for j, count := range etree.ColumnCounts(pattern, parents) {
			if plan.Counts[j] < count || plan.Parent[j] > parents[j] {
				return fmt.Errorf("column %d has count %d and parent %d, want %d and at most %d",
					j, plan.Counts[j], plan.Parent[j], count, parents[j])
			}
			excess += int64(plan.Counts[j] - count)
			entries += int64(count)
		}
		if excess > entries/1000 {
			return fmt.Errorf("the counts are %d above %d", excess, entries)
		}
		return nil
	}
	graphtest.Each(t, 5, 200, check)
	for _, g := range []*graph.Graph{withHubs(1), gen.Fan(500), gen.GNP(20_000, 4e-4, 1)} {
		if err := check(g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

func TestMarksMayRunOut(t *testing.T) {
	g := adjacency.Pattern(withHubs(3))
	want := Order(g)
	for _, room := range []int32{0, 1, 1000, 20_000} {
		q := newQuotient(g)
		q.now = math.MaxInt32 - room
		for q.left > 0 {
			q.eliminate(q.takeLeast())
		}
		if !slices.Equal(q.postorder(nil), want) {
			t.Errorf("the order differs with %d marks left", room)
		}
	}
}

func TestPlanStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	offsets, columns, _ := gen.Mesh(100, 100).CSR()
	if NewPlan(ctx, offsets, columns, math.Inf(1)) != nil {
		t.Error("it went on to the end")
	}
}
