package indset

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

// checkReducer fails unless the largest set of what is left lifts to a largest one of g.
func checkReducer(r *reducer, g csr, want int) error {
	k := r.newKernel()
	if got := r.gained + largest(k.csr); got != want {
		return fmt.Errorf("%d vertices through the kernel %v, want %d", got, k.names, want)
	}
	for _, order := range [][]graph.Vertex{nil, graph.Identity(k.order())} {
		s := greedySet(k.csr, order, r.work)
		if err := checkSet(reduction{reducer: r, whole: g, kernel: k}.lifted(s)); err != nil {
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
		"twins": func(r *reducer, v graph.Vertex) {
			if r.degree[v] == 3 {
				r.reduceTwins(v)
			}
		},
	}
	for name, rule := range rules {
		t.Run(name, func(t *testing.T) {
			var applied, folded int
			eachGraph(t, func(g csr) error {
				r := newReducer(t.Context(), g, unlimited)
				for v := range graph.Vertex(g.order()) {
					if r.state[v] == undecided {
						rule(r, v)
					}
				}
				applied += min(g.order()-r.left, 1)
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
	eachGraph(t, func(g csr) error {
		want := largest(g)
		for _, work := range []int64{0, 3 * g.size(), unlimited} {
			r := newReducer(t.Context(), g, work)
			r.sweepWhileItPays()
			if err := checkReducer(r, g, want); err != nil {
				return fmt.Errorf("with a budget of %d: %w", work, err)
			}
		}
		return nil
	})
}

func TestUnconfinedGoesBeyondDomination(t *testing.T) {
	// In a pentagon, no vertex has all of a neighbour's neighbours.
	if r := newReducer(t.Context(), fromGraph(gen.Cycle(5)), unlimited); !r.unconfined(0) {
		t.Error("a pentagon's vertex is confined")
	}
}

func TestCrownsAndCyclesHoldForAnyMatching(t *testing.T) {
	eachGraph(t, func(g csr) error {
		want := largest(g)
		for _, work := range []int64{0, g.size() / 2, unlimited} {
			m := newMatching(g, newBudget(t.Context(), work))
			crowns := m.crowns()
			r := newReducer(t.Context(), g, unlimited)
			for _, v := range crowns {
				r.take(v)
			}
			if err := checkReducer(r, g, want); err != nil {
				return fmt.Errorf("the crowns %v: %w", crowns, err)
			}
			if bound := m.cycleBounds([]span{{hi: graph.Vertex(g.order())}})[0]; bound < want {
				return fmt.Errorf("the cycles allow %d vertices, but a set has %d", bound, want)
			}
		}
		return nil
	})
}

// augment is Kuhn's search for an augmenting path in the double cover.
func augment(g csr, u graph.Vertex, leftOf []graph.Vertex, seen []bool) bool {
	for _, v := range g.neighbors(u) {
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
		g := fromGraph(gen.GNP(200, float64(1+seed%5)/200, seed))
		leftOf := slices.Repeat([]graph.Vertex{none}, g.order())
		for u := range graph.Vertex(g.order()) {
			augment(g, u, leftOf, make([]bool, g.order()))
		}
		m := newMatching(g, newBudget(t.Context(), unlimited))
		if got, want := matched(m.leftOf), matched(leftOf); got != want {
			t.Fatalf("seed %d: %d pairs, want %d", seed, got, want)
		}
	}
}

func TestCrownsAloneFinishBipartiteGraphs(t *testing.T) {
	for seed := range uint64(300) {
		model := gen.PlantedOptions{N1: 40, N2: 36 + int(seed%9), Across: float64(2+seed%5) / 40, Seed: seed}
		shuffled, _ := gen.Shuffle(gen.Planted(model), seed)
		g := fromGraph(shuffled)
		r := newReducer(t.Context(), g, unlimited)
		for _, v := range newMatching(g, r.work).crowns() {
			r.take(v)
		}
		if r.left > 0 {
			t.Fatalf("seed %d: %d vertices are left", seed, r.left)
		}
	}
}

func TestBranchAndBoundIsExact(t *testing.T) {
	check := func(g csr) error {
		all := span{hi: graph.Vertex(g.order())}
		want := largest(g)
		var solver exactSolver
		if !solver.solve(g, all, 0, newBudget(t.Context(), unlimited)) || solver.bestSize != want {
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
	if !solver.solve(fromGraph(dense), all, 0, newBudget(t.Context(), unlimited)) || solver.bestSize != 2 {
		t.Errorf("found %d vertices, want 2", solver.bestSize)
	}
	if solver.solve(fromGraph(gen.Regular(maxExact, 5, 1)), all, 0, newBudget(t.Context(), 1000)) {
		t.Error("a search that ran out claims a proof")
	}
}

// Each of these would take quadratic work if a hub's row were read whenever it changes.
func TestHubsDoNotUseUpTheBudget(t *testing.T) {
	const n = 30_000
	for _, g := range []*graph.Graph{gen.Fan(n), gen.CompleteBipartite(2, n), gen.Cycle(n + 1), gen.Grid(n, 2)} {
		r := newReducer(t.Context(), fromGraph(g), unlimited)
		r.sweepWhileItPays()
		whole := fromGraph(g)
		if used := (unlimited - r.work.left) / whole.size(); r.left > 0 || used > 30 {
			t.Errorf("%v: %d vertices are left after %d passes", g, r.left, used)
		}
	}
}

func TestAnOverdueReductionIsSoundAndStillFinishesBipartiteGraphs(t *testing.T) {
	longAgo := time.Unix(1, 0)
	const variables, clauses = 2000, 6000
	g := fromGraph(gen.Union(formula(variables, clauses, 1, true), gen.Cycle(9001)))
	r := reduce(t.Context(), g, longAgo)
	if !r.work.overdue || !r.hasKernel() {
		t.Fatal("the reduction was not cut short with a kernel")
	}
	b := newBounds(r, options())
	b.coverKernel(t.Context(), longAgo)
	set := r.lifted(minDegreeSet(r.kernel.csr, newBudget(t.Context(), unlimited)))
	if err := errors.Join(checkSet(set), checkCover(r.kernel.csr, b.cover)); err != nil {
		t.Error(err)
	}
	if bound, optimum := r.gained+b.total(), variables+clauses+4500; bound < optimum {
		t.Errorf("the bound is %d, but a set has %d vertices", bound, optimum)
	}

	if r := reduce(t.Context(), fromGraph(gen.Grid(30, 30, 30)), longAgo); r.left > 0 || r.gained != 13_500 {
		t.Errorf("a grid has %d vertices taken and %d left", r.gained, r.left)
	}
}
