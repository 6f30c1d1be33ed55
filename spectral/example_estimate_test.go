package spectral_test

import (
	"context"
	"fmt"
	"log"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/spectral"
)

func ExampleEstimateBipartivity() {
	// Too large for a dense factorisation.
	e, err := spectral.EstimateBipartivity(context.Background(), gen.Mesh(100, 100), spectral.EstimateOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f, to within 1%%: %v\n", e.Value, e.StdErr < e.Value/100)
	// Output: 0.2, to within 1%: true
}
