package maxcut

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
)

func TestInputCostsWhatBothGraphsDo(t *testing.T) {
	for seed := range uint64(100) {
		apart := graphtest.Weigh(gen.GNP(12, 0.5, seed), seed)
		together := gen.GNP(12, 0.5, seed+1000)
		spins := someSplit(12, rand.New(rand.NewPCG(seed, 1)))
		want := 0.0
		for e, w := range apart.Edges() {
			if spins[e.U] == spins[e.V] {
				want += w
			}
		}
		for e, w := range together.Edges() {
			if spins[e.U] != spins[e.V] {
				want += w
			}
		}
		in := newInput(apart, together)
		if got := in.restore(naiveCost(in.model, spins)); got != want {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestCostUnitDividesEveryDifference(t *testing.T) {
	eachModel(t, 9, func(m *model, _ *rand.Rand) error {
		unit, least := m.costUnit(), leastCost(m, 0)
		for spins := range allSplits(m.Len()) {
			if more := naiveCost(m, spins) - least; more > 0 && math.Mod(more, unit) != 0 {
				return fmt.Errorf("%v does not divide %v", unit, more)
			}
		}
		return nil
	})
}

func TestCostUnit(t *testing.T) {
	for _, c := range []struct {
		g            *graph.Graph
		weight, want float64
	}{
		{g: gen.Complete(4), weight: 1, want: 1},
		{g: gen.Complete(5), weight: 1, want: 2},
		{g: gen.Complete(5), weight: -0.75, want: 1.5},
		{g: gen.Complete(5), weight: 0.1, want: 0},
	} {
		m := modelOf(c.g, func(graph.Edge) float64 { return c.weight })
		if got := m.costUnit(); got != c.want {
			t.Errorf("K%d of weight %v: got %v, want %v", m.Len(), c.weight, got, c.want)
		}
	}
}
