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
