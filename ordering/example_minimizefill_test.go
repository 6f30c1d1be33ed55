package ordering_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
)

func ExampleMinimizeFill() {
	// Minimum degree is at its weakest on a three-dimensional problem.
	g := gen.Grid(25, 25, 25)
	best, err := ordering.MinimizeFill(context.Background(), g, ordering.SearchOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("AMD:          %.1f million entries\n", float64(ordering.Fill(g, ordering.AMD(g)))/1e6)
	fmt.Printf("MinimizeFill: %.1f million entries\n", float64(best.Fill)/1e6)
	// Output:
	// AMD:          2.4 million entries
	// MinimizeFill: 1.5 million entries
}

func ExampleMinimizeFill_timeLimit() {
	// A matrix that will be factorised many times deserves a longer search. This one is a tree, whose
	// factor needs no entry but its edges, so the search stops at once.
	g := gen.Tree(1000, 3)
	best, err := ordering.MinimizeFill(context.Background(), g, ordering.SearchOptions{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Fill, "entries for", g.NumEdges(), "edges")
	// Output: 999 entries for 999 edges
}
