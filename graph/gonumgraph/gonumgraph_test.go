package gonumgraph_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/digraph6"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/internal/graphtest"
)

// build makes a View for each of gonum's cases without negative ids. It leaves out
// the loops, repeats and weights that a Graph does not hold.
func build(
	nodes []gonum.Node, lines []testgraph.WeightedLine, _, _ float64,
) (gonum.Graph, []gonum.Node, []testgraph.Edge, float64, float64, bool) {
	nodes = slices.Clone(nodes)
	for _, l := range lines {
		nodes = append(nodes, l.From(), l.To())
	}
	var kept []gonum.Node
	for _, node := range nodes {
		if node.ID() < 0 {
			return nil, nil, nil, 0, 0, false
		}
		for int64(len(kept)) <= node.ID() {
			kept = append(kept, simple.Node(len(kept)))
		}
	}
	var edges []graph.Edge
	var weights []float64
	var want []testgraph.Edge
	for _, l := range lines {
		u, v := graph.Vertex(l.From().ID()), graph.Vertex(l.To().ID())
		e := graph.Edge{U: min(u, v), V: max(u, v)}
		if u != v && l.Weight() > 0 && !slices.Contains(edges, e) {
			edges = append(edges, e)
			weights = append(weights, l.Weight())
			want = append(want, simple.WeightedEdge{F: simple.Node(u), T: simple.Node(v), W: l.Weight()})
		}
	}
	g := graphtest.Must(graph.FromWeightedEdges(len(kept), edges, weights))
	return gonumgraph.NewView(g), kept, want, 0, 0, true
}

func TestViewPassesGonumSuite(t *testing.T) {
	testgraph.NodeExistence(t, build)
	testgraph.EdgeExistence(t, build, true)
	testgraph.ReturnAllNodes(t, build, true)
	testgraph.ReturnAdjacentNodes(t, build, true, true)
	testgraph.ReturnAllEdges(t, build, true)
	testgraph.ReturnAllWeightedEdges(t, build, true)
	testgraph.ReturnEdgeSlice(t, build, true)
	testgraph.ReturnWeightedEdgeSlice(t, build, true)
	testgraph.Weight(t, build)
}

func TestRoundTrips(t *testing.T) {
	weighted := gonumgraph.Options{Weighted: true}
	graphtest.Each(t, 4, 30, func(plain *graph.Graph) error {
		g, n := graphtest.Weigh(plain, 1), plain.NumVertices()
		if h, _, err := gonumgraph.FromGraph(gonumgraph.NewView(g), weighted); err != nil || !h.Equal(g) {
			return fmt.Errorf("through a View: %v, %w", h, err)
		}
		h, err := gonumgraph.FromMatrix(gonumgraph.Laplacian(g), gonumgraph.Options{})
		if err != nil || !h.Equal(plain) {
			return fmt.Errorf("through the Laplacian's nonzeros: %v, %w", h, err)
		}
		if n == 0 {
			return nil
		}
		shuffled, p := gen.Shuffle(g, 1)
		l := mat.DenseCopyOf(gonumgraph.Laplacian(g))
		l.PermuteRows(gonumgraph.Indices(p, n), false)
		l.PermuteCols(gonumgraph.Indices(p, n), false)
		if h, err := gonumgraph.FromMatrix(l, weighted); err != nil || !h.Equal(shuffled) {
			return fmt.Errorf("through a permuted dense Laplacian: %v, %w", h, err)
		}
		if mat.Sum(l) != 0 || mat.Trace(l) != mat.Sum(gonumgraph.Adjacency(g)) {
			return fmt.Errorf("the Laplacian has the sum %v and the trace %v", mat.Sum(l), mat.Trace(l))
		}
		return nil
	})
}

func TestFromGraphKeepsIDs(t *testing.T) {
	d := simple.NewWeightedDirectedGraph(0, 0)
	d.AddNode(simple.Node(-4))
	d.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(1 << 40), T: simple.Node(7), W: 2})
	d.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(7), T: simple.Node(1 << 40), W: 3})
	g, ids, err := gonumgraph.FromGraph(d, gonumgraph.Options{Weighted: true})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(ids, []int64{-4, 7, 1 << 40}) || g.NumEdges() != 1 || g.Weight(1, 2) != 3 {
		t.Errorf("got %v with the ids %v", g, ids)
	}
	d.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(7), T: simple.Node(-4), W: -1})
	if _, _, err := gonumgraph.FromGraph(d, gonumgraph.Options{Weighted: true}); !errors.Is(err, graph.ErrInvalid) {
		t.Errorf("a negative weight gave %v", err)
	}
}

func TestFromRectangularMatrix(t *testing.T) {
	a := mat.NewDense(1, 3, []float64{5, 0, math.NaN()})
	if g, err := gonumgraph.FromMatrix(a, gonumgraph.Options{}); err != nil || graphtest.Format(g) != "n=4: 1-2 1-4" {
		t.Errorf("got %v, %v", g, err)
	}
	if _, err := gonumgraph.FromMatrix(a, gonumgraph.Options{Weighted: true}); !errors.Is(err, graph.ErrInvalid) {
		t.Errorf("NaN gave %v", err)
	}
}

// Each operation must give on two views what it gives on dense copies of them.
func TestMatrixViewsActAsDense(t *testing.T) {
	g := graphtest.Weigh(gen.Complete(4), 1)
	adjacency := gonumgraph.Adjacency(g)
	operations := map[string]func(*mat.Dense, mat.Matrix, mat.Matrix) error{
		"Solve":   (*mat.Dense).Solve,
		"Mul":     func(m *mat.Dense, a, b mat.Matrix) error { m.Mul(a, b); return nil },
		"Sub":     func(m *mat.Dense, a, b mat.Matrix) error { m.Sub(a, b); return nil },
		"Inverse": func(m *mat.Dense, a, _ mat.Matrix) error { return m.Inverse(a) },
	}
	for name, operation := range operations {
		for _, b := range []mat.Matrix{adjacency, adjacency.T(), gonumgraph.Adjacency(g), gonumgraph.Laplacian(g)} {
			var got, want mat.Dense
			err := errors.Join(
				operation(&got, adjacency, b),
				operation(&want, mat.DenseCopyOf(adjacency), mat.DenseCopyOf(b)),
			)
			if err != nil || !mat.EqualApprox(&got, &want, 1e-9) {
				t.Errorf("%s gives\n%v\nwant\n%v\n%v", name, mat.Formatted(&got), mat.Formatted(&want), err)
			}
		}
	}
}

func TestFromGraph6Lines(t *testing.T) {
	g := gen.Cycle(5)
	line := graph6.Encode(gonumgraph.NewView(g))
	directed := digraph6.Encode(gonumgraph.NewView(g))
	sound := []gonum.Graph{
		line, line + "\n", ">>graph6<<" + line + "\r\n", new(line + "\n"),
		directed + "\n", ">>digraph6<<" + directed, new(directed + "\n"),
	}
	for _, src := range sound {
		if got, _, err := gonumgraph.FromGraph(src, gonumgraph.Options{}); err != nil || !got.Equal(g) {
			t.Errorf("%v: got %v, %v", src, got, err)
		}
	}
	malformed := []gonum.Graph{
		line[:0], line[:2], line + "\n" + line, graph6.Graph(":Fa@x^"), graph6.Graph(directed), graph6.Graph("~"),
		directed[:0], directed[:1], directed[:3], digraph6.Graph(line), digraph6.Graph("&~"),
	}
	for _, src := range malformed {
		if got, _, err := gonumgraph.FromGraph(src, gonumgraph.Options{}); !errors.Is(err, graph.ErrInvalid) {
			t.Errorf("%v: got %v, %v", src, got, err)
		}
	}
}
