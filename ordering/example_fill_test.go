package ordering_test

import (
	"fmt"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
)

func ExampleAMD() {
	// A sparse Cholesky solver stores only the factor's nonzeros, so a narrow band is not its best order.
	g := gen.Grid(100, 100)
	fmt.Println("RCM:", ordering.Fill(g, ordering.RCM(g)))
	fmt.Println("AMD:", ordering.Fill(g, ordering.AMD(g)))
	// Output:
	// RCM: 671550
	// AMD: 196332
}

func ExampleFill() {
	// Eliminating a star's centre first joins all its leaves. Eliminating it last adds nothing.
	g := gen.Star(5)
	fmt.Println(ordering.Fill(g, nil), ordering.Fill(g, graph.Permutation{1, 2, 3, 4, 0}))
	// Output: 10 4
}
