package band

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/ordering/internal/linear"
)

func unlimited(t *testing.T) *budget.Budget { return budget.New(t.Context(), budget.Unlimited) }

// naiveBandwidth measures the permuted graph.
func naiveBandwidth(g *graph.Graph, p graph.Permutation) (bandwidth int) {
	for e := range g.Permute(p).Edges() {
		bandwidth = max(bandwidth, int(e.V-e.U))
	}
	return bandwidth
}

func TestMinimizeMatchesBruteForce(t *testing.T) {
	graphtest.Each(t, 5, 8, func(g *graph.Graph) error {
		blocks := new(walk.Walker).Components(g)
		opts := Options{Bound: func(time.Duration) int { return 0 }}
		got := Minimize(t.Context(), g, blocks, opts)
		want := graphtest.Bandwidth(g)
		if got != (Result{Bandwidth: want, LowerBound: want}) || naiveBandwidth(g, blocks.Order) != want {
			return fmt.Errorf("got %+v for %v, want %d", got, blocks.Order, want)
		}
		return nil
	})
}

func TestEachStageNarrowsAndKnowsItsBandwidth(t *testing.T) {
	stages := map[string]func(*attempt){
		"centroids":  func(a *attempt) { a.moveToCentroids(30) },
		"projection": func(a *attempt) { a.project(100, startReach) },
		"annealer":   func(a *attempt) { a.anneal(100_000) },
	}
	for name, stage := range stages {
		for seed := range uint64(10) {
			g, _ := gen.Shuffle(dataset.Largest(gen.GNP(120, 0.03, seed)), seed)
			a := newAttempt(unlimited(t), linear.Finest(g), 1, rand.New(rand.NewPCG(seed, 0)))
			before := naiveBandwidth(g, nil)
			a.keepIfNarrower(int32(before))
			stage(a)
			after := naiveBandwidth(g, a.best.order)
			if after != a.best.bandwidth || after >= before {
				t.Errorf("%s, seed %d: from %d to %d, reported as %d", name, seed, before, after, a.best.bandwidth)
			}
		}
	}
}

func TestRunsKnowTheirBandwidth(t *testing.T) {
	graphs := map[string]*graph.Graph{
		"mesh":  gen.Mesh(20, 40),
		"tree":  gen.Tree(1000, 3),
		"hubs":  dataset.Largest(gen.HeavyTailed(800, 2000, 1)),
		"twins": chainOfCliques(400, 3),
	}
	for name, g := range graphs {
		g, _ = gen.Shuffle(g, 1)
		m := multilevel{budget: unlimited(t), rng: rand.New(rand.NewPCG(1, 1)), finest: linear.Finest(g), effort: 100}
		shallow := m
		shallow.shallow = true
		for _, r := range []layout{m.solve(), shallow.solve()} {
			actual := naiveBandwidth(g, r.order)
			if r.bandwidth != actual || actual >= naiveBandwidth(g, nil) {
				t.Errorf("%s: bandwidth %d, reported as %d", name, actual, r.bandwidth)
			}
		}
	}
}

// chainOfCliques returns a path with each vertex replaced by a set of twins.
func chainOfCliques(length, size graph.Vertex) *graph.Graph {
	var edges []graph.Edge
	for v := range length * size {
		for u := max(v/size-1, 0) * size; u < v; u++ {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graphtest.Must(graph.FromEdges(int(length*size), edges))
}

// naiveFits reports whether order can be completed within a bandwidth, by trying every vertex next.
func naiveFits(g *graph.Graph, order []graph.Vertex, bandwidth int) bool {
	if len(order) == g.NumVertices() {
		return true
	}
	if len(order) > bandwidth {
		for _, u := range g.Neighbors(order[len(order)-1-bandwidth]) {
			if !slices.Contains(order, u) {
				return false
			}
		}
	}
	for v := range g.Vertices() {
		if !slices.Contains(order, v) && naiveFitsWith(g, order, v, bandwidth) {
			return true
		}
	}
	return false
}

func naiveFitsWith(g *graph.Graph, order []graph.Vertex, v graph.Vertex, bandwidth int) bool {
	tooEarly := order[:max(len(order)-bandwidth, 0)]
	if slices.ContainsFunc(tooEarly, func(u graph.Vertex) bool { return g.HasEdge(u, v) }) {
		return false
	}
	return naiveFits(g, append(order, v), bandwidth)
}

func TestProverMatchesNaiveSearch(t *testing.T) {
	for seed := range uint64(300) {
		g := dataset.Largest(gen.GNP(11, float64(15+seed%40)/100, seed))
		if seed%3 == 0 {
			g = dataset.Largest(gen.HeavyTailed(12, 16, seed))
		}
		p := newProver(g, unlimited(t))
		for bandwidth, fits := 1, g.NumEdges() == 0; !fits; bandwidth++ {
			fits = naiveFits(g, nil, bandwidth)
			outcome := p.decide(bandwidth)
			if outcome == undecided || (outcome == feasible) != fits {
				t.Fatalf("%s: verdict %d on bandwidth %d", graphtest.Format(g), outcome, bandwidth)
			}
			if fits && naiveBandwidth(g, p.order()) > bandwidth {
				t.Fatalf("%s: %v is wider than %d", graphtest.Format(g), p.order(), bandwidth)
			}
		}
	}
}

func TestProverGivesUpWithoutAVerdict(t *testing.T) {
	g := gen.Grid(8, 8) // of bandwidth 8
	for work := int64(0); work < 1e5; work = 2*work + 1 {
		if newProver(g, budget.New(t.Context(), work)).decide(8) == infeasible {
			t.Errorf("infeasible after work %d", work)
		}
	}
	if outcome := newProver(g, budget.New(t.Context(), 10)).decide(8); outcome != undecided {
		t.Errorf("verdict %d with next to no work", outcome)
	}
}

// Wherever its work runs out, a prover must not take a choice that it has not checked for an order.
func TestProverIsRightWhereverItStops(t *testing.T) {
	g := gen.Grid(3, 4) // of bandwidth 3
	for work := range int64(2000) {
		if newProver(g, budget.New(t.Context(), work)).decide(2) == feasible {
			t.Fatalf("feasible after work %d", work)
		}
	}
}

func TestProverKeepsToItsWorkOnADenseGraph(t *testing.T) {
	const n, work = 400, 10_000
	b := budget.New(t.Context(), work)
	outcome := newProver(gen.GNP(n, 0.9, 1), b).decide(350)
	if outcome != undecided || b.Work() > work+2*n {
		t.Errorf("verdict %d after work %d", outcome, b.Work())
	}
}

func TestHistogramFindsQuantiles(t *testing.T) {
	for _, n := range []int32{100, 100_000} {
		var h histogram
		h.count(graph.Identity(int(n)), n-1)
		got, want := h.exceededBy(0.25), 0.75*float64(n)-1
		if math.Abs(got-want) > 1 {
			t.Errorf("a quarter of %d lengths exceed %v, want %v", n, got, want)
		}
	}
}

func TestAHugeComponentGetsASecondRunOnlyOfTheOtherKind(t *testing.T) {
	const n = 7000
	for _, c := range []struct {
		size                   float64
		lower, bandwidth, want int
	}{
		{size: huge - 1, lower: 10, bandwidth: 20, want: 2},
		{size: huge, lower: 10, bandwidth: 20, want: 1},
		{size: huge, lower: n / 3, bandwidth: n / 2, want: 1},
		{size: huge, lower: 10, bandwidth: n / 2, want: 2},
	} {
		s := search{lower: c.lower}
		if got := s.countRuns(&component{order: graph.Identity(n), size: c.size, bandwidth: c.bandwidth}); got != c.want {
			t.Errorf("%+v: %d runs", c, got)
		}
	}
}
