package gonumgraph_test

import (
	"fmt"
	"log"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/ordering"
)

func ExampleNewView() {
	// A view suits gonum's algorithms for undirected graphs.
	fmt.Println(network.Betweenness(gonumgraph.NewView(gen.Path(4))))
	// Output: map[1:4 2:4]
}

// bothWays shows each edge of a view as two arcs.
type bothWays struct{ gonumgraph.View }

func (b bothWays) To(id int64) gonum.Nodes       { return b.From(id) }
func (b bothWays) HasEdgeFromTo(u, v int64) bool { return b.HasEdgeBetween(u, v) }

// PageRank takes a directed graph, which two more methods make of a view.
func ExampleView_directed() {
	ranks := network.PageRankSparse(bothWays{View: gonumgraph.NewView(gen.Star(5))}, 0.85, 1e-10)
	fmt.Printf("hub %.2f, leaf %.2f\n", ranks[0], ranks[1])
	// Output: hub 0.48, leaf 0.13
}

func ExampleFromGraph_dot() {
	src := simple.NewUndirectedGraph()
	if err := dot.Unmarshal([]byte(`graph { a -- b -- c -- a; c -- d }`), src); err != nil {
		log.Fatal(err)
	}
	g, ids, err := gonumgraph.FromGraph(src, gonumgraph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g, ids)
	// Output: graph(n=4, m=4) [0 1 2 3]
}

func ExampleFromGraph_graph6() {
	petersen, _, err := gonumgraph.FromGraph(graph6.Graph("IheA@GUAo"), gonumgraph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(petersen, petersen.MaxDegree())
	// Output: graph(n=10, m=15) 3
}

func ExampleAdjacency() {
	var eigen mat.EigenSym
	if !eigen.Factorize(gonumgraph.Adjacency(gen.Complete(3)), false) {
		log.Fatal("no convergence")
	}
	fmt.Printf("%.1f\n", eigen.Values(nil))
	// Output: [-1.0 -1.0 2.0]
}

func ExampleLaplacian() {
	fmt.Println(mat.Formatted(gonumgraph.Laplacian(gen.Path(3))))
	// Output:
	// ⎡ 1  -1   0⎤
	// ⎢-1   2  -1⎥
	// ⎣ 0  -1   1⎦
}

func ExampleFromMatrix() {
	// Reorder a dense matrix so that it becomes tridiagonal.
	a := mat.NewDense(3, 3, []float64{
		1, 0, 4,
		0, 2, 5,
		4, 5, 3,
	})
	g, err := gonumgraph.FromMatrix(a, gonumgraph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p := gonumgraph.Indices(ordering.RCM(g), g.NumVertices())
	a.PermuteRows(p, false)
	a.PermuteCols(p, false)
	fmt.Println(mat.Formatted(a))
	// Output:
	// ⎡2  5  0⎤
	// ⎢5  3  4⎥
	// ⎣0  4  1⎦
}

func ExampleIndices() {
	// Take a right-hand side into an order, and back.
	p := gonumgraph.Indices(ordering.RCM(gen.Path(3)), 3)
	b := mat.NewVecDense(3, []float64{10, 20, 30})
	b.Permute(p, false)
	fmt.Println(b.RawVector().Data)
	b.Permute(p, true)
	fmt.Println(b.RawVector().Data)
	// Output:
	// [30 20 10]
	// [10 20 30]
}
