package anneal_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/strata/strata/internal/anneal"
)

func TestNoiseAcceptsAsMetropolisDoes(t *testing.T) {
	const blocks = 50
	noise := anneal.NewNoise(rand.New(rand.NewPCG(1, 1)))
	for _, cost := range []float64{0.1, 1, 3} {
		accepted := 0.0
		for range blocks {
			for _, threshold := range noise.Next(anneal.Block) {
				if cost < float64(threshold) {
					accepted++
				}
			}
		}
		if got, want := accepted/(blocks*anneal.Block), math.Exp(-cost); math.Abs(got-want) > 0.01 {
			t.Errorf("a cost of %v is accepted %v of the time, want %v", cost, got, want)
		}
	}
}
