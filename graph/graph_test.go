package graph_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

// matches checks every accessor of g against the dense matrix a.
func matches(t *rapid.T, g *graph.Graph, a [][]float64) {
	if g.NumVertices() != len(a) {
		t.Fatalf("%d vertices, want %d", g.NumVertices(), len(a))
	}
	entries, maxDegree := 0, 0
	for u := range g.Vertices() {
		var row []graph.Vertex
		var weights []float64
		for v := range g.Vertices() {
			w := a[u][v]
			if g.Weight(u, v) != w || g.HasEdge(u, v) != (w > 0) {
				t.Fatalf("entry %d,%d is %v, want %v", u, v, g.Weight(u, v), w)
			}
			if w > 0 {
				row, weights = append(row, v), append(weights, w)
			}
		}
		if !g.Weighted() {
			weights = nil
		}
		if !slices.Equal(g.Neighbors(u), row) || !slices.Equal(g.Weights(u), weights) || g.Degree(u) != len(row) {
			t.Fatalf("row %d is %v %v, want %v %v", u, g.Neighbors(u), g.Weights(u), row, weights)
		}
		entries, maxDegree = entries+len(row), max(maxDegree, len(row))
	}
	listed := 0
	for e, w := range g.Edges() {
		listed++
		if e.U >= e.V || a[e.U][e.V] != w {
			t.Fatalf("Edges gave %v, %v", e, w)
		}
	}
	if 2*listed != entries || g.NumEdges() != listed || g.MaxDegree() != maxDegree {
		t.Fatalf("%d edges, %d listed, largest degree %d; want %d and %d",
			g.NumEdges(), listed, g.MaxDegree(), entries/2, maxDegree)
	}
}

func square(n int, at func(u, v int) float64) [][]float64 {
	a := make([][]float64, n)
	for u := range a {
		for v := range n {
			a[u] = append(a[u], at(u, v))
		}
	}
	return a
}

func TestConstructorsMatchDenseMatrix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "n")
		vertex := rapid.Int32Range(0, int32(n-1))
		edges := make([]graph.Edge, rapid.IntRange(0, 60).Draw(t, "m"))
		weights := make([]float64, len(edges))
		a := square(n, func(int, int) float64 { return 0 })
		rows := make([][]uint8, n)
		var b graph.Builder[int]
		for v := range n {
			b.AddVertex(-v)
		}
		for i := range edges {
			u, v := vertex.Draw(t, "u"), vertex.Draw(t, "v")
			w := float64(rapid.IntRange(1, 9).Draw(t, "w"))
			edges[i] = graph.Edge{U: u, V: v}
			weights[i] = w
			rows[u] = append(rows[u], uint8(v))
			if w == 1 {
				b.AddEdge(-int(u), -int(v))
			} else {
				b.AddWeightedEdge(-int(u), -int(v), w)
			}
			if u != v {
				a[u][v] = max(a[u][v], w)
				a[v][u] = a[u][v]
			}
		}
		pattern := square(n, func(u, v int) float64 { return min(a[u][v], 1) })
		offsets := []uint16{0}
		for _, row := range rows {
			offsets = append(offsets, offsets[len(offsets)-1]+uint16(len(row)))
		}
		h := len(edges) / 2
		edgeBatches := [][]graph.Edge{edges[:h], nil, edges[h:]}
		weightBatches := [][]float64{weights[:h], nil, weights[h:]}
		matches(t, graphtest.Must(graph.FromWeightedEdges(n, edges, weights)), a)
		matches(t, graphtest.Must(graph.FromBatches(n, edgeBatches, weightBatches)), a)
		matches(t, graphtest.Must(b.Build()), a)
		matches(t, graphtest.Must(graph.FromEdges(n, edges)), pattern)
		matches(t, graphtest.Must(graph.FromCSR(offsets, slices.Concat(rows...))), pattern)
	})
}

func TestSubgraphAndPermute(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Weigh(graphtest.Draw(t, 20), 1)
		p := rapid.Permutation(graph.Identity(g.NumVertices())).Draw(t, "p")
		at := func(u, v int) float64 { return g.Weight(p[u], p[v]) }
		k := rapid.IntRange(0, len(p)).Draw(t, "k")
		matches(t, g.Subgraph(p[:k]), square(k, at))
		matches(t, g.Permute(p), square(len(p), at))
		if !g.Permute(p).Permute(p.Inverse()).Equal(g) {
			t.Fatal("the inverse does not undo the permutation")
		}
	})
}

func TestSmallSubgraphOfLargeGraph(t *testing.T) {
	g := graphtest.Paper(5000, "1-4000 4000-77 77-9")
	if got := g.Subgraph([]graph.Vertex{3999, 76, 0}); !got.Equal(graphtest.Paper(3, "1-2 1-3")) {
		t.Error(graphtest.Format(got))
	}
}

func TestEqual(t *testing.T) {
	edge := []graph.Edge{{U: 0, V: 1}}
	plain := graphtest.Paper(2, "1-2")
	for i, c := range []struct {
		g, h *graph.Graph
		want bool
	}{
		{new(graph.Graph), graphtest.Paper(0, ""), true},
		{new(graph.Graph), graphtest.Must(graph.FromCSR[int, int](nil, nil)), true},
		{new(graph.Graph), graphtest.Paper(1, ""), false},
		{plain, graphtest.Must(graph.FromWeightedEdges(2, edge, []float64{1})), true},
		{plain, graphtest.Must(graph.FromWeightedEdges(2, edge, []float64{2})), false},
		{graphtest.Paper(4, "1-2 3-4"), graphtest.Paper(4, "1-3 2-4"), false},
	} {
		if c.g.Equal(c.h) != c.want || c.h.Equal(c.g) != c.want {
			t.Errorf("case %d: want %v", i, c.want)
		}
	}
}

func TestErrorsNameTheEntry(t *testing.T) {
	second := func(_ *graph.Graph, err error) error { return err }
	edges := []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}}
	var b graph.Builder[string]
	b.AddWeightedEdge("a", "b", -1)
	for want, err := range map[string]error{
		"-1 vertices":                second(graph.FromEdges(-1, nil)),
		"edge 1 joins 1 and 2":       second(graph.FromEdges(2, edges)),
		"edge 2 joins -1":            second(graph.FromBatches(3, [][]graph.Edge{edges, {{U: -1}}}, nil)),
		"0 weights for 2 edges":      second(graph.FromWeightedEdges(3, edges, nil)),
		"0 batches of weights":       second(graph.FromBatches(3, [][]graph.Edge{edges}, [][]float64{})),
		"edge 1 has weight 0":        second(graph.FromWeightedEdges(3, edges, []float64{1, 0})),
		"edge 0 has weight NaN":      second(graph.FromWeightedEdges(3, edges, []float64{math.NaN(), 1})),
		"edge 0 has weight +Inf":     second(graph.FromWeightedEdges(3, edges, []float64{math.Inf(1), 1})),
		"offsets[0] is 1":            second(graph.FromCSR([]int{1, 1}, []int{0})),
		"offsets[2] is 0":            second(graph.FromCSR([]int{0, 1, 0}, []int{0})),
		"end at 5, but there are 1":  second(graph.FromCSR([]int{0, 5}, []int{0})),
		"columns[0], in row 1, is 4": second(graph.FromCSR([]int{0, 0, 1}, []uint64{1 << 32})),
		"from a to b":                second(b.Build()),
		"length 1 for 2":             graph.Permutation{0}.Validate(2),
		"position 1":                 graph.Permutation{0, 2}.Validate(2),
		"positions 0 and 1":          graph.Permutation{1, 1}.Validate(2),
	} {
		if !errors.Is(err, graph.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want ErrInvalid with %q", err, want)
		}
	}
}

func TestCallersBugsPanic(t *testing.T) {
	g := graphtest.Paper(2, "1-2")
	for _, f := range []func(){
		func() { g.Degree(2) },
		func() { g.Neighbors(-1) },
		func() { g.HasEdge(0, math.MaxInt32) },
		func() { new(graph.Graph).Weights(0) },
		func() { g.Permute(graph.Permutation{0}) },
		func() { g.Permute(graph.Permutation{1, 1}) },
		func() { g.Subgraph([]graph.Vertex{2}) },
		func() { graph.Permutation{3}.Inverse() },
		func() { graph.Partition{}.Part(0) },
		func() { graph.Partition{Cuts: []int32{4}}.Part(0) },
		func() { graph.Partition{Order: []graph.Vertex{4}, Cuts: []int32{1}}.Membership(2) },
	} {
		graphtest.Panics(t, "graph", f)
	}
}

func TestAllocations(t *testing.T) {
	edges := make([]graph.Edge, 5000)
	for i := range edges {
		edges[i] = graph.Edge{U: int32(i % 1000), V: int32(i * i % 1000)}
	}
	var g *graph.Graph
	if got := testing.AllocsPerRun(5, func() { g = graphtest.Must(graph.FromEdges(1000, edges)) }); got > 5 {
		t.Errorf("FromEdges made %v allocations", got)
	}
	sum := 0
	if got := testing.AllocsPerRun(5, func() {
		for v := range g.Vertices() {
			sum += len(g.Neighbors(v))
		}
		for e := range g.Edges() {
			if g.HasEdge(e.V, e.U) {
				sum -= 2
			}
		}
	}); got != 0 || sum != 0 {
		t.Errorf("reading made %v allocations and left the sum %d", got, sum)
	}
}
