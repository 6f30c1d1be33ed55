package graph_test

import (
	"fmt"
	"log"

	"github.com/strata/strata/graph"
)

func ExampleFromEdges() {
	// The repeat and the loop are dropped; vertex 3 stays, alone.
	g, err := graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}, {U: 2, V: 1}, {U: 2, V: 2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g, g.Neighbors(1))
	// Output: graph(n=4, m=2) [0 2]
}

func ExampleFromWeightedEdges() {
	// Of two weights for one edge, the larger is kept.
	g, err := graph.FromWeightedEdges(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 0}, {U: 1, V: 2}}, []float64{2, 5, 0.5})
	if err != nil {
		log.Fatal(err)
	}
	for e, w := range g.Edges() {
		fmt.Println(e.U, e.V, w)
	}
	// Output:
	// 0 1 5
	// 1 2 0.5
}

func ExampleFromBatches() {
	north := []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}}
	south := []graph.Edge{{U: 2, V: 3}}
	fmt.Println(graph.FromBatches(4, [][]graph.Edge{north, south}, nil))
	// Output: graph(n=4, m=3) <nil>
}

func ExampleFromCSR() {
	// The upper triangle of a tridiagonal matrix, as a solver holds it.
	g, err := graph.FromCSR([]int{0, 2, 4, 5}, []uint32{0, 1, 1, 2, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.CSR())
	// Output: [0 1 3 4] [1 0 2 1] []
}

func ExampleBuilder() {
	var b graph.Builder[string]
	b.AddEdge("Lyon", "Paris")
	b.AddEdge("Paris", "Lille")
	b.AddVertex("Ajaccio")
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	paris, _ := b.Vertex("Paris")
	for _, v := range g.Neighbors(paris) {
		fmt.Println(b.Keys()[v])
	}
	// Output:
	// Lyon
	// Lille
}

func ExampleGraph_Permute() {
	g, err := graph.FromEdges(3, []graph.Edge{{U: 0, V: 2}, {U: 2, V: 1}})
	if err != nil {
		log.Fatal(err)
	}
	// Vertex 2, the middle of the path, goes first.
	p := graph.Permutation{2, 0, 1}
	fmt.Println(g.Permute(p).Neighbors(0), p.Inverse())
	// Output: [1 2] [1 2 0]
}

func ExampleGraph_Subgraph() {
	g, err := graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	h := g.Subgraph([]graph.Vertex{3, 2, 0})
	fmt.Println(h, h.HasEdge(0, 1))
	// Output: graph(n=3, m=1) true
}

func ExamplePartition() {
	p := graph.Partition{Order: []graph.Vertex{3, 0, 4, 1}, Cuts: []int32{1, 4}}
	fmt.Println(p.Len(), p.Part(0), p.Largest(), p.Membership(5))
	// Output: 2 [3] [0 4 1] [1 1 -1 0 1]
}

func ExamplePermutation() {
	p := graph.Identity(3)
	p[0] = 2
	fmt.Println(p.Validate(3))
	// Output: graph: invalid input: positions 0 and 2 of the permutation both hold 2
}

func ExamplePermuteCSR() {
	//  4  0 -1
	//  0  5  0
	// -2  0  6
	offsets := []int32{0, 2, 3, 5}
	columns := []int32{0, 2, 1, 0, 2}
	values := []float64{4, -1, 5, -2, 6}

	// An ordering such as ordering.RCM's brings rows 0 and 2 together.
	offsets, columns, values, err := graph.PermuteCSR(graph.Permutation{2, 0, 1}, offsets, columns, values)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(offsets, columns, values)
	// Output: [0 2 4 5] [0 1 0 1 2] [6 -2 -1 4 5]
}
