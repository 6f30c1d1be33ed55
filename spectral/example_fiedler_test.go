package spectral_test

import (
	"context"
	"fmt"
	"log"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral"
)

func ExampleFiedler() {
	// Two triangles joined by one edge. The vector's signs find the joint.
	g, err := graph.FromEdges(6, []graph.Edge{
		{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2},
		{U: 2, V: 3},
		{U: 3, V: 4}, {U: 3, V: 5}, {U: 4, V: 5},
	})
	if err != nil {
		log.Fatal(err)
	}
	value, vector, err := spectral.Fiedler(context.Background(), g, spectral.FiedlerOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f %.2f\n", value, vector)
	// Output: 0.4384 [0.46 0.46 0.26 -0.26 -0.46 -0.46]
}
