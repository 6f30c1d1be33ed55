package indset

import (
	"fmt"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// checkReducer fails unless the largest set of what is left lifts to a largest one of g.
func checkReducer(r *reducer, g adjacency.Graph, want int) error {
	k := r.newKernel()
	if got := r.gained + largest(k.Graph); got != want {
		return fmt.Errorf("%d vertices through the kernel %v, want %d", got, k.names, want)
	}
	for _, order := range [][]graph.Vertex{nil, graph.Identity(k.Len())} {
		s := greedySet(k.Graph, order, r.work)
		lifted := newIndependentSet(g)
		lifted.replace(span{hi: graph.Vertex(g.Len())}, reduction{reducer: r, whole: g, kernel: k}.lifted(s))
		if lifted.size < r.gained+s.size {
			return fmt.Errorf("%d and %d vertices lift to %d", r.gained, s.size, lifted.size)
		}
		if err := checkSet(lifted); err != nil {
			return err
		}
	}
	return nil
}

func TestEachRuleLosesNothing(t *testing.T) {
	rules := map[string]func(r *reducer, v graph.Vertex){
		"low degree": (*reducer).reduceLowDegree,
		"unconfined": func(r *reducer, v graph.Vertex) {
			if r.unconfined(v) {
				r.drop(v)
			}
		},
	}
	for name, rule := range rules {
		t.Run(name, func(t *testing.T) {
			var applied, folded int
			eachGraph(t, func(g adjacency.Graph) error {
				r := newReducer(t.Context(), g, budget.Unlimited)
				for v := range graph.Vertex(g.Len()) {
					if r.state[v] == undecided {
						rule(r, v)
					}
				}
				applied += min(g.Len()-r.left, 1)
				folded += min(len(r.folds), 1)
				return checkReducer(r, g, largest(g))
			})
			if applied < 100 || name != "unconfined" && folded < 20 {
				t.Errorf("it applied to only %d graphs, and folded %d", applied, folded)
			}
		})
	}
}

func TestRulesTogetherLoseNothingOnAnyBudget(t *testing.T) {
	eachGraph(t, func(g adjacency.Graph) error {
		want := largest(g)
		for _, work := range []int64{0, 3 * size(g), budget.Unlimited} {
			r := newReducer(t.Context(), g, work)
			r.sweep()
			if err := checkReducer(r, g, want); err != nil {
				return fmt.Errorf("with a budget of %d: %w", work, err)
			}
		}
		return nil
	})
}

func TestUnconfinedGoesBeyondDomination(t *testing.T) {
	// In a pentagon, no vertex has all of a neighbour's neighbours.
	if r := newReducer(t.Context(), adjacency.Pattern(gen.Cycle(5)), budget.Unlimited); !r.unconfined(0) {
		t.Error("a pentagon's vertex is confined")
	}
}

func TestCrownsAndCyclesHoldForAnyMatching(t *testing.T) {
	eachGraph(t, func(g adjacency.Graph) error {
		want := largest(g)
		for _, work := range []int64{0, size(g) / 2, budget.Unlimited} {
			m := newMatching(g, budget.New(t.Context(), work))
			crowns := m.crowns()
			r := newReducer(t.Context(), g, budget.Unlimited)
			for _, v := range crowns {
				r.take(v)
			}
			if err := checkReducer(r, g, want); err != nil {
				return fmt.Errorf("the crowns %v: %w", crowns, err)
			}
			if bound := m.cycleBounds([]span{{hi: graph.Vertex(g.Len())}})[0]; bound < want {
				return fmt.Errorf("the cycles allow %d vertices, but a set has %d", bound, want)
			}
		}
		return nil
	})
}

// augment is Kuhn's search for an augmenting path in the double cover.
func augment(g adjacency.Graph, u graph.Vertex, leftOf []graph.Vertex, seen []bool) bool {
	for _, v := range g.Neighbors(u) {
		if seen[v] {
			continue
		}
		seen[v] = true
		if leftOf[v] == none || augment(g, leftOf[v], leftOf, seen) {
			leftOf[v] = u
			return true
		}
	}
	return false
}

func TestMatchingIsLargest(t *testing.T) {
	matched := func(leftOf []graph.Vertex) int {
		return len(slices.DeleteFunc(leftOf, func(u graph.Vertex) bool { return u == none }))
	}
	for seed := range uint64(300) {
		g := adjacency.Pattern(gen.GNP(200, float64(1+seed%5)/200, seed))
		leftOf := slices.Repeat([]graph.Vertex{none}, g.Len())
		for u := range graph.Vertex(g.Len()) {
			augment(g, u, leftOf, make([]bool, g.Len()))
		}
		m := newMatching(g, budget.New(t.Context(), budget.Unlimited))
		if got, want := matched(m.leftOf), matched(leftOf); got != want {
			t.Fatalf("seed %d: %d pairs, want %d", seed, got, want)
		}
	}
}

func TestCrownsAloneFinishBipartiteGraphs(t *testing.T) {
	for seed := range uint64(300) {
		model := gen.PlantedOptions{N1: 40, N2: 36 + int(seed%9), Across: float64(2+seed%5) / 40, Seed: seed}
		shuffled, _ := gen.Shuffle(gen.Planted(model), seed)
		g := adjacency.Pattern(shuffled)
		r := newReducer(t.Context(), g, budget.Unlimited)
		for _, v := range newMatching(g, r.work).crowns() {
			r.take(v)
		}
		if r.left > 0 {
			t.Fatalf("seed %d: %d vertices are left", seed, r.left)
		}
	}
}

func TestBranchAndBoundIsExact(t *testing.T) {
	check := func(g adjacency.Graph) error {
		all := span{hi: graph.Vertex(g.Len())}
		want := largest(g)
		var solver exactSolver
		if !solver.solve(g, all, 0, budget.New(t.Context(), budget.Unlimited)) || solver.bestSize != want {
			return fmt.Errorf("found %d vertices, want %d", solver.bestSize, want)
		}
		s := newIndependentSet(g)
		s.replace(all, solver.members(all))
		if s.size != want {
			return fmt.Errorf("returned %d vertices, want %d", s.size, want)
		}
		return checkSet(s)
	}
	eachGraph(t, check)

	// The complement of a path fills every word of the bitsets.
	var edges []graph.Edge
	for e := range gen.Complete(maxExact).Edges() {
		if e.V-e.U != 1 {
			edges = append(edges, e)
		}
	}
	dense, _ := graph.FromEdges(maxExact, edges)
	var solver exactSolver
	all := span{hi: maxExact}
	if !solver.solve(adjacency.Pattern(dense), all, 0, budget.New(t.Context(), budget.Unlimited)) || solver.bestSize != 2 {
		t.Errorf("found %d vertices, want 2", solver.bestSize)
	}
	if solver.solve(adjacency.Pattern(gen.Regular(maxExact, 5, 1)), all, 0, budget.New(t.Context(), 1000)) {
		t.Error("a search that ran out claims a proof")
	}
}

// Each of these would take quadratic work if a hub's row were read whenever it changes.
func TestHubsDoNotUseUpTheBudget(t *testing.T) {
	const n = 30_000
	for _, g := range []*graph.Graph{gen.Fan(n), gen.CompleteBipartite(2, n), gen.Cycle(n + 1), gen.Grid(n, 2)} {
		r := newReducer(t.Context(), adjacency.Pattern(g), budget.Unlimited)
		r.sweep()
		whole := adjacency.Pattern(g)
		if used := (r.work.Work()) / size(whole); r.left > 0 || used > 30 {
			t.Errorf("%v: %d vertices are left after %d passes", g, r.left, used)
		}
	}
}

func TestTheSweepGoesOnOnlyWhileItFindsSomething(t *testing.T) {
	const credit = 10_000
	sweep := func(g *graph.Graph) *reducer {
		r := newReducer(t.Context(), adjacency.Pattern(g), budget.Unlimited)
		r.credit = credit
		r.sweep()
		return r
	}
	random := gen.Regular(20_000, 8, 1)
	copying := size(adjacency.Pattern(random))
	if r := sweep(random); r.work.Work() > copying+2*credit {
		t.Errorf("a random graph took %d work beyond its copy", r.work.Work()-copying)
	}
	// The cliques come last, but their degree is the lower.
	cliques := slices.Repeat([]*graph.Graph{gen.Complete(5)}, 2000)
	if r := sweep(gen.Union(random, gen.Union(cliques...))); r.gained != len(cliques) {
		t.Errorf("%d of %d cliques were solved", r.gained, len(cliques))
	}
}
