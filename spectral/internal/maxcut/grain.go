package maxcut

import (
	"math"
	"math/bits"

	"github.com/strata/strata/graph"
)

const (
	// roundOffPerStep is several times the relative error of one addition.
	roundOffPerStep = 0x1p-50

	// Sums of up to maxExactGrains grains are exact, with bits to spare for halves and doubles.
	maxExactGrains = 0x1p50

	// minExactGrain keeps halves of a grain well above the subnormal numbers.
	minExactGrain = 0x1p-1000
)

// A census sums up a collection of weights.
type census struct {
	total, largest float64
	grain          float64 // the largest power of two that divides them all
}

func newCensus() census { return census{grain: 0x1p1023} }

// add counts a positive weight some number of times.
func (c *census) add(weight, times float64) {
	c.total += weight * times
	c.largest = max(c.largest, weight)
	if grains := weight / c.grain; grains < 1 || grains != math.Trunc(grains) {
		fraction, exponent := math.Frexp(weight)
		mantissa := uint64(fraction * (1 << 53))
		c.grain = math.Ldexp(1, exponent-53+bits.TrailingZeros64(mantissa))
	}
}

func (c *census) count(g *graph.Graph) {
	_, _, weights := g.CSR()
	if weights == nil {
		c.add(1, float64(g.NumEdges()))
	}
	for _, w := range weights {
		c.add(w, 0.5) // an edge has two entries
	}
}

// exact reports whether every sum of the weights is free of rounding.
func (c *census) exact() bool { return c.total/c.grain < maxExactGrains }

// costUnit returns a number that divides the difference between the costs of any two splits,
// or 0 if those are subject to rounding.
//
// Moving a set of vertices changes the cost by the sum of their rows, less twice the couplings
// among them, give or take twice any coupling. So where all degrees are even, as on a torus,
// the unit is twice the weight.
func (m *model) costUnit() float64 {
	weights := newCensus()
	if m.Weights == nil {
		weights.add(1, float64(len(m.Columns)))
	}
	for _, c := range m.Weights {
		weights.add(math.Abs(c), 1)
	}
	if !weights.exact() || weights.grain <= minExactGrain {
		return 0
	}
	var unit uint64
	for v := graph.Vertex(0); v < m.vertices() && unit != 1; v++ {
		var row uint64
		for i, hi := m.Row(v); i < hi; i++ {
			grains := uint64(math.Abs(m.Weight(i)) / weights.grain)
			unit = gcd(unit, 2*grains)
			row += grains
		}
		unit = gcd(unit, row)
	}
	return float64(unit) * weights.grain
}

func gcd(a, b uint64) uint64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}
