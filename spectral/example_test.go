package spectral_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/spectral"
)

func ExampleBipartize() {
	// Two planted sides, with a few edges inside them.
	g := gen.Planted(gen.PlantedOptions{N1: 600, N2: 400, Across: 0.03, Within: 0.001})
	b, err := spectral.Bipartize(context.Background(), g, spectral.Options{})
	if err != nil {
		log.Fatal(err)
	}
	planted, _ := spectral.Frustration(g, graph.Identity(600))
	fmt.Println(len(b.Part(0)), len(b.Part(1)), b.FrustratedEdges == planted)
	// Output: 600 400 true
}

func ExampleBipartize_signed() {
	// Two camps of three, who are friends within and enemies across, but for 2 and 3.
	friends, err := graph.FromEdges(6, []graph.Edge{
		{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}, {U: 3, V: 4}, {U: 3, V: 5}, {U: 4, V: 5}, {U: 2, V: 3},
	})
	if err != nil {
		log.Fatal(err)
	}
	enemies, err := graph.FromEdges(6, []graph.Edge{{U: 0, V: 3}, {U: 0, V: 5}, {U: 1, V: 4}, {U: 2, V: 5}})
	if err != nil {
		log.Fatal(err)
	}
	b, err := spectral.Bipartize(context.Background(), enemies, spectral.Options{Together: friends})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("camps:", b.Membership(6))
	fmt.Println("frustration index:", b.Frustration, "proven:", b.LowerBound == b.Frustration)
	// Output:
	// camps: [0 0 0 1 1 1]
	// frustration index: 1 proven: true
}

func ExampleBipartize_lowerBound() {
	// The bound proves a mesh of triangles, and leaves a gap on a clique.
	for _, g := range []*graph.Graph{gen.Mesh(10, 10), gen.Complete(60)} {
		b, err := spectral.Bipartize(context.Background(), g, spectral.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(b.Frustration, b.LowerBound == b.Frustration)
	}
	// Output:
	// 81 true
	// 870 false
}

func ExampleBipartizeDense() {
	ctx := context.Background()
	model := gen.PlantedOptions{N1: 100, N2: 50, Across: 0.3}
	clean := gen.Planted(model)
	model.Within = 0.001
	noisy := gen.Planted(model)

	d, err := spectral.BipartizeDense(ctx, noisy, spectral.DenseOptions{N1: 100})
	if err != nil {
		log.Fatal(err)
	}
	approximation, err := d.Approximation(ctx, spectral.Binary)
	if err != nil {
		log.Fatal(err)
	}
	q, err := spectral.Assess(ctx, clean, graph.Identity(100), d.Part(0), approximation)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("noise:", d.FrustratedEdges == noisy.NumEdges()-clean.NumEdges(), "misplaced:", q.Misplaced)
	// Output: noise: true misplaced: 0
}

func ExampleDenseResult_Block() {
	ctx := context.Background()
	d, err := spectral.BipartizeDense(ctx, gen.Path(5), spectral.DenseOptions{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := d.Block(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Part(0), d.Part(1), d.Zeros)
	fmt.Println(mat.Formatted(c))
	// Output:
	// [0 2 4] [1 3] 1
	// ⎡1  0⎤
	// ⎢1  1⎥
	// ⎣0  1⎦
}

func ExampleIsBipartite() {
	fmt.Println(spectral.IsBipartite(gen.Cycle(4)))
	fmt.Println(spectral.IsBipartite(gen.Cycle(5)))
	// Output:
	// true []
	// false [2 1 0 4 3]
}

func ExampleRedBlack() {
	b := spectral.RedBlack(gen.Grid(2, 3))
	fmt.Println(b.Part(0), b.Part(1), b.FrustratedEdges)
	// Output: [0 2 4] [1 3 5] 0
}

func ExampleFrustration() {
	// Cutting a square in half leaves an edge on each side.
	fmt.Println(spectral.Frustration(gen.Cycle(4), []graph.Vertex{0, 1}))
	// Output: 2 2
}

func ExampleBipartivity() {
	// Short odd cycles count the most.
	for n := 3; n <= 6; n++ {
		b, err := spectral.Bipartivity(context.Background(), gen.Cycle(n), spectral.BipartivityOptions{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.3f ", b)
	}
	// Output: 0.686 1.000 0.983 1.000
}

func ExampleLogBipartivity() {
	// The index of a large clique is too small for a float64.
	x, err := spectral.LogBipartivity(context.Background(), gen.Complete(800), spectral.BipartivityOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f\n", x)
	// Output: -791.3
}

func ExampleAssess() {
	// One of three vertices of V1 was put in V2.
	q, err := spectral.Assess(context.Background(), gen.CompleteBipartite(3, 2), []graph.Vertex{0, 1, 2}, []graph.Vertex{0, 1}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f %.2f\n", q.EN, q.Misplaced)
	// Output: 0.33 0.20
}

func ExampleDenseResult_Approximation() {
	// Step 3 removes the one edge that keeps this graph from being bipartite.
	clean := gen.Planted(gen.PlantedOptions{N1: 60, N2: 30, Across: 0.4})
	edges := []graph.Edge{{U: 0, V: 1}}
	for e := range clean.Edges() {
		edges = append(edges, e)
	}
	g, err := graph.FromEdges(90, edges)
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	d, err := spectral.BipartizeDense(ctx, g, spectral.DenseOptions{N1: 60})
	if err != nil {
		log.Fatal(err)
	}
	h, err := d.Approximation(ctx, spectral.Binary)
	if err != nil {
		log.Fatal(err)
	}
	fit, err := d.Fit(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(h.Equal(clean), fit > 0)
	// Output: true true
}
