package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
)

func TestSortFollowsX(t *testing.T) {
	const n = 200
	a := Arrange(Finest(gen.Path(n)))
	want := make([]int32, n)
	for v, rank := range rand.New(rand.NewPCG(1, 1)).Perm(n) {
		a.X[v] = 3*float32(rank) - 50
		want[v] = int32(rank)
	}
	a.Sort()
	if !slices.Equal(a.Position, want) || !slices.Equal(graph.Permutation(a.Order).Inverse(), want) {
		t.Errorf("positions %v, want %v", a.Position, want)
	}
}

func TestEveryLevelFillsTheSameLine(t *testing.T) {
	const most = 10
	for _, g := range []*graph.Graph{gen.Mesh(15, 20), gen.Caterpillar(30, 9), gen.Tree(300, 3), gen.Complete(40)} {
		rng := rand.New(rand.NewPCG(1, 1))
		top := Coarsen(t.Context(), Finest(g), most, rng)
		if top.Len() > most || top.Len() < 2 {
			t.Errorf("%v: the top has %d vertices", g, top.Len())
		}
		coarse := Arrange(top)
		coarse.SpanFarVertices(rng)
		coarse.Sort()
		order, finest := coarse.Order, top
		for ; finest.Finer != nil; finest = finest.Finer {
			order = finest.Expand(order)
		}
		fine := Arrange(finest)
		fine.Inherit(coarse)
		// The members of each vertex of the top take consecutive positions around its middle.
		next := 0
		for _, group := range coarse.Order {
			size := int(top.Sizes[group])
			for _, v := range order[next : next+size] {
				if fine.X[v] != float32(next+size/2) {
					t.Fatalf("%v: vertex %d inherits %v, want %d", g, v, fine.X[v], next+size/2)
				}
			}
			next += size
		}
		if next != g.NumVertices() {
			t.Errorf("%v: the sizes sum to %d", g, next)
		}
	}
}

func TestRenumberMatchesPermute(t *testing.T) {
	g := gen.GNP(60, 0.1, 1)
	_, p := gen.Shuffle(g, 2)
	a := Arrange(Finest(g))
	copy(a.Order, p)
	l, want := a.Renumber(), g.Permute(p)
	for v := range want.Vertices() {
		row := slices.Sorted(slices.Values(l.Neighbors(v)))
		if !slices.Equal(row, want.Neighbors(v)) {
			t.Errorf("row %d is %v, want %v", v, row, want.Neighbors(v))
		}
	}
	if back := l.Expand(graph.Identity(l.Len())); !slices.Equal(back, p) {
		t.Errorf("its own order expands to %v, want %v", back, p)
	}
}

func TestPreferOwnNumberingChoosesForEachBlock(t *testing.T) {
	// The first path is numbered in order, and the second is not.
	g := graphtest.Must(graph.FromEdges(6, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 3, V: 5}, {U: 5, V: 4}}))
	blocks := graph.Partition{Order: []graph.Vertex{1, 0, 2, 3, 5, 4}, Cuts: []int32{3, 6}}
	totalLength := func(g *graph.Graph, vs []graph.Vertex, position []int32) (sum int64) {
		for _, v := range vs {
			for _, u := range g.Neighbors(v) {
				sum += int64(max(position[v]-position[u], 0))
			}
		}
		return sum
	}
	costs := PreferOwnNumbering(g, blocks, totalLength)
	if !slices.Equal(blocks.Order, []graph.Vertex{0, 1, 2, 3, 5, 4}) || !slices.Equal(costs, []int64{2, 2}) {
		t.Errorf("order %v at costs %v", blocks.Order, costs)
	}
}
