package qmatrix_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/qmatrix"
)

func ExampleNew() {
	// Eight legs of degree 1, on a spine with ends of degree 3 and a middle of 4.
	q := qmatrix.New(gen.Caterpillar(4, 2))
	for e := range q.Entries() {
		fmt.Printf("up to degree %d: %d of size %d\n", e.Degree, e.Count, e.Size)
	}
	fmt.Println(q.Components(3), q.LargestComponent(3), q.DegreeDistribution())
	// Output:
	// up to degree 1: 8 of size 1
	// up to degree 3: 4 of size 1
	// up to degree 3: 2 of size 3
	// up to degree 4: 1 of size 12
	// 6 3 [0 8 0 2 2]
}

func ExampleDistance() {
	a, b := qmatrix.New(gen.Star(5)), qmatrix.New(gen.Path(5))
	fmt.Println(qmatrix.Distance(a, b), qmatrix.CompactDistance(a, b))
	// Output: 12 4
}

func ExampleShapeDistance() {
	// Which is more like a network with hubs: a larger one, or a mesh of its own size?
	hubs := qmatrix.New(gen.HeavyTailed(2500, 7500, 1))
	larger := qmatrix.New(gen.HeavyTailed(25_000, 75_000, 2))
	mesh := qmatrix.New(gen.Mesh(50, 50))
	fmt.Printf("by shape: %.2f and %.2f\n", qmatrix.ShapeDistance(hubs, larger), qmatrix.ShapeDistance(hubs, mesh))
	fmt.Println("by the paper's metric:", qmatrix.Distance(hubs, larger), "and", qmatrix.Distance(hubs, mesh))
	// Output:
	// by shape: 0.02 and 0.31
	// by the paper's metric: 5397709 and 117111
}

func ExampleDistinguishes() {
	// The same degrees, but not the same graph.
	fmt.Println(qmatrix.Distinguishes(gen.Path(5), gen.Union(gen.Path(2), gen.Cycle(3))))
	// Output: true
}

func ExampleMatrix_MarshalText() {
	text, _ := qmatrix.New(gen.Star(4)).MarshalText()
	fmt.Print(string(text))

	var q qmatrix.Matrix
	if err := q.UnmarshalText(text); err != nil {
		log.Fatal(err)
	}
	fmt.Println(q.Dims())
	// Output:
	// %%MatrixMarket matrix coordinate integer general
	// % strata qmatrix version 1: CRC 900f2c53, 4 vertices, 3 edges
	// % row = degree + 1, column = component size, value = count
	// 4 4 2
	// 2 1 3
	// 4 4 1
	// 4 4
}

func ExampleMatrix_Graph() {
	// Q, Q² and Q³ of a caterpillar, each read as a graph.
	g := gen.Caterpillar(4, 2)
	for range 3 {
		g = qmatrix.New(g).Graph()
		fmt.Println(g)
	}
	// Output:
	// graph(n=6, m=4)
	// graph(n=5, m=4)
	// graph(n=4, m=2)
}

func ExampleNullModel() {
	// A mesh's vertices of low degree form its border. Rewiring scatters them.
	e, err := qmatrix.NullModel(context.Background(), gen.Mesh(30, 30), qmatrix.NullOptions{Copies: 20})
	if err != nil {
		log.Fatal(err)
	}
	to, among := e.Compare(qmatrix.Distance)
	fmt.Println(e.Original.LargestComponent(4), e.Copies[0].LargestComponent(4) < 10, to.Mean > 3*among.Mean)
	// Output: 116 true true
}

func ExampleByScore() {
	// Admit vertices by rising PageRank, as gonum computes it.
	g := gen.Star(5)
	d := simple.NewDirectedGraph()
	for e := range g.Edges() {
		d.SetEdge(simple.Edge{F: simple.Node(e.U), T: simple.Node(e.V)})
		d.SetEdge(simple.Edge{F: simple.Node(e.V), T: simple.Node(e.U)})
	}
	scores := make([]float64, g.NumVertices())
	for id, rank := range network.PageRankSparse(d, 0.85, 1e-10) {
		scores[id] = math.Round(rank*100) / 100 // so that round-off breaks no ties
	}
	q, err := qmatrix.ByScore(g, scores)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(q.Entries()))
	// Output: [{0.13 1 4} {0.48 5 1}]
}

func ExampleByWeightedDegree() {
	g, err := graph.FromWeightedEdges(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}}, []float64{0.5, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(qmatrix.ByWeightedDegree(g).Entries()))
	// Output: [{0.5 1 1} {2 1 2} {2.5 3 1}]
}

func ExampleByEdgeScore() {
	// How far can one travel on roads of limited length?
	g, err := graph.FromWeightedEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}}, []float64{10, 80, 20})
	if err != nil {
		log.Fatal(err)
	}
	q, err := qmatrix.ByEdgeScore(g, func(_ graph.Edge, length float64) float64 { return length })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(q.Components(5), q.Components(50), q.Components(100))
	// Output: 4 2 1
}

func ExampleStrong() {
	// A cycle of three, and a fourth vertex that points into it.
	arcs := []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}, {U: 3, V: 0}}
	in, out, err := qmatrix.Strong(4, arcs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.LargestComponent(1), in.LargestComponent(2), out.LargestComponent(1))
	// Output: 1 3 3
}

func ExampleForest() {
	// Two machines each see half of the edges, with the degrees of their ends.
	g := gen.Mesh(20, 20)
	var shards [2]qmatrix.Forest[graph.Vertex]
	for e := range g.Edges() {
		link := qmatrix.Link[graph.Vertex]{U: e.U, V: e.V, DegreeU: g.Degree(e.U), DegreeV: g.Degree(e.V)}
		if err := shards[e.U%2].Add(link); err != nil {
			log.Fatal(err)
		}
	}
	if err := shards[0].Merge(&shards[1]); err != nil {
		log.Fatal(err)
	}
	q, err := shards[0].Matrix()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(shards[0].Links()), "links for", g.NumEdges(), "edges:", q.Equal(qmatrix.New(g)))
	// Output: 399 links for 1121 edges: true
}

func ExampleCompactDistance() {
	// The hub's degree adds a hundred rows to Q, but only one to Q*.
	a, b := qmatrix.New(gen.Star(101)), qmatrix.New(gen.Star(3))
	fmt.Println(qmatrix.Distance(a, b), qmatrix.CompactDistance(a, b))
	// Output: 9900 100
}
