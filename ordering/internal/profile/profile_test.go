package profile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/ordering/internal/linear"
)

// naiveProfile sums the lengths of the rows of the permuted matrix.
func naiveProfile(g *graph.Graph, order []graph.Vertex) (profile int64) {
	for i, v := range order {
		first := slices.IndexFunc(order, func(u graph.Vertex) bool { return u == v || g.HasEdge(u, v) })
		profile += int64(i - first)
	}
	return profile
}

// withTwins returns a connected graph in which most vertices have a twin or two.
func withTwins(seed uint64) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 0))
	nodes := dataset.Largest(gen.GNP(25, 0.15, seed))
	var nodeOf []graph.Vertex
	for v := range nodes.Vertices() {
		nodeOf = append(nodeOf, slices.Repeat([]graph.Vertex{v}, 1+rng.IntN(3))...)
	}
	var edges []graph.Edge
	for u, a := range nodeOf {
		for v, b := range nodeOf[:u] {
			if a == b || nodes.HasEdge(a, b) {
				edges = append(edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
			}
		}
	}
	return graphtest.Must(graph.FromEdges(len(nodeOf), edges))
}

func TestEveryMoveGainsWhatItSays(t *testing.T) {
	for seed := range uint64(20) {
		g := withTwins(seed)
		l := linear.Compress(t.Context(), g, linear.Finest(g))
		rng := rand.New(rand.NewPCG(seed, 1))
		order := graph.Identity(l.Len())
		rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		e := newExchanger(l)
		e.load(order)
		first := e.profile()
		profile := first
		for _, temperature := range []float64{20, 5, 0, 0} {
			e.noise.heat(temperature, rng)
			for v := range graph.Vertex(l.Len()) {
				gain := e.move(v)
				profile -= gain
				e.store(order)
				want := naiveProfile(g, l.Expand(order))
				if profile != want || e.profile() != want {
					t.Fatalf("seed %d: %d by gains and %d afresh, want %d", seed, profile, e.profile(), want)
				}
				if temperature == 0 && gain < 0 {
					t.Fatalf("seed %d: a cold move lost %d", seed, -gain)
				}
			}
		}
		if profile >= first {
			t.Errorf("seed %d: the profile went from %d to %d", seed, first, profile)
		}
	}
}

func TestNumbererKnowsItsProfile(t *testing.T) {
	for seed := range uint64(20) {
		g := withTwins(seed)
		l := linear.Compress(t.Context(), g, linear.Finest(g))
		rng := rand.New(rand.NewPCG(seed, 2))
		numberer := newLevelNumberer(l, budget.New(t.Context(), budget.Unlimited))
		for v := range l.Sizes {
			numberer.Prepare(graph.Vertex(v), -rng.Int64N(50))
		}
		order := make([]graph.Vertex, l.Len())
		got := numberer.Number(order, 0, 2, math.MaxInt64)
		want := naiveProfile(g, l.Expand(order))
		if got != want {
			t.Errorf("seed %d: profile %d, want %d", seed, got, want)
		}
	}
}

func TestMinimizeKnowsItsProfile(t *testing.T) {
	check := func(g *graph.Graph) error {
		blocks := new(walk.Walker).Components(g)
		before := naiveProfile(g, blocks.Order)
		got := Minimize(t.Context(), g, blocks, Options{})
		want := naiveProfile(g, blocks.Order)
		if got != want || got > before {
			return fmt.Errorf("from %d to %d, reported as %d", before, want, got)
		}
		return graph.Permutation(blocks.Order).Validate(g.NumVertices())
	}
	graphtest.Each(t, 5, 60, check)
	for _, g := range []*graph.Graph{withTwins(1), gen.Mesh(20, 30), gen.HeavyTailed(600, 1500, 1)} {
		if err := check(g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

func TestNumberersCopyDoesNotChangeItsOrder(t *testing.T) {
	g, _ := gen.Shuffle(gen.Mesh(200, 250), 1)
	number := func(walk []graph.Vertex, wantsCopy bool) []graph.Vertex {
		numberer := NewNumberer(adjacency.Pattern(g), walk, budget.New(t.Context(), budget.Unlimited))
		if (numberer.local != nil) != wantsCopy {
			t.Fatalf("want a copy: %v", wantsCopy)
		}
		for v := range g.Vertices() {
			numberer.Prepare(v, -int64(g.Degree(v)))
		}
		order := make([]graph.Vertex, g.NumVertices())
		numberer.Number(order, 7, 1, math.MaxInt64)
		return order
	}
	if !slices.Equal(number(new(walk.Walker).Components(g).Order, true), number(graph.Identity(g.NumVertices()), false)) {
		t.Error("the orders differ")
	}
}

func TestOnlyRowsThatHideAShapeAreSetAside(t *testing.T) {
	thresholds := func(g *graph.Graph) []int {
		all, w := graph.Identity(g.NumVertices()), new(walk.Walker)
		degrees := DenseDegrees(g, all, math.MaxInt64, w)
		if len(degrees) == 0 {
			t.Errorf("%v is small, and yet has no threshold to try", g)
		}
		return screen(g, all, degrees, w)
	}
	if got := thresholds(zoo.Bordered(gen.Mesh(40, 50), 2, 0.5, 1)); len(got) != 1 {
		t.Errorf("a mesh's border is set aside above the degrees %v", got)
	}
	if got := thresholds(zoo.Bordered(gen.Tree(20_000, 4), 2, 0.3, 1)); len(got) != 1 {
		t.Errorf("a tree's border is set aside above the degrees %v", got)
	}
	if got := thresholds(zoo.Bordered(gen.Regular(2000, 10, 1), 2, 0.03, 1)); len(got) != 0 {
		t.Errorf("an expander's border is set aside above the degrees %v", got)
	}
}
