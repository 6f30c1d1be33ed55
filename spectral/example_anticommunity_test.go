package spectral_test

import (
	"context"
	"fmt"
	"log"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/spectral"
)

func ExampleAntiCommunity() {
	// Seats in a triangular lattice, with no two neighbours taken.
	seats, err := spectral.AntiCommunity(context.Background(), gen.Mesh(9, 9), spectral.AntiCommunityOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(seats))
	// Output: 27
}

func ExampleAntiCommunityBound() {
	// Is there a better way to fill four long rows of seats?
	ctx := context.Background()
	hall := gen.Grid(500, 4)
	seats, err := spectral.AntiCommunity(ctx, hall, spectral.AntiCommunityOptions{})
	if err != nil {
		log.Fatal(err)
	}
	most, err := spectral.AntiCommunityBound(ctx, hall, spectral.AntiCommunityOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(seats), "of at most", most)
	// Output: 1000 of at most 1000
}
