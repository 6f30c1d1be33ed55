package maxcut

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func somePopulation(n int, rng *rand.Rand) population {
	p := make(population, n)
	for v := range p {
		p[v] = rng.Uint32()
	}
	return p
}

func TestCostsOfAllLanes(t *testing.T) {
	eachModel(t, 30, func(m *model, rng *rand.Rand) error {
		p := somePopulation(m.Len(), rng)
		for l, got := range m.costs(t.Context(), p) {
			if want := naiveCost(m, p.lane(uint8(l))); got != want {
				return fmt.Errorf("lane %d costs %v, want %v", l, got, want)
			}
		}
		return nil
	})
}

func TestRearrangeAndPushFront(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		old := somePopulation(50, rng)
		var from laneOrder
		for l := range from {
			from[l] = uint8(rng.IntN(len(from)))
		}
		first := someSplit(len(old), rng)
		p := slices.Clone(old)
		p.rearrange(from)
		p.pushFront(first)
		if !slices.Equal(p.lane(0), first) {
			t.Fatal("the first lane is not the new split")
		}
		for l, source := range from[:len(from)-1] {
			if !slices.Equal(p.lane(uint8(l+1)), old.lane(source)) {
				t.Fatalf("lane %d is not the old lane %d", l+1, source)
			}
		}
	}
}
