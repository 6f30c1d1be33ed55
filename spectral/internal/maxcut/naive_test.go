package maxcut

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

// modelOf returns g with a coupling for each edge.
func modelOf(g *graph.Graph, coupling func(graph.Edge) float64) *model {
	couplings := make(map[graph.Edge]float64)
	for e := range g.Edges() {
		c := coupling(e)
		couplings[e] = c
		couplings[graph.Edge{U: e.V, V: e.U}] = c
	}
	m := plainModel(g)
	m.Weights = []float64{}
	for v := range g.Vertices() {
		for _, u := range g.Neighbors(v) {
			m.Weights = append(m.Weights, couplings[graph.Edge{U: v, V: u}])
		}
	}
	return m
}

func plainModel(g *graph.Graph) *model { return newInput(g, nil).model }

// eachModel checks seeded models of up to most vertices, whose sums are exact: plain ones, and
// ones with signs, with weights, and with weights of two scales.
func eachModel(t *testing.T, most int, check func(m *model, rng *rand.Rand) error) {
	t.Helper()
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 3))
		g := graphtest.Random(most, seed)
		m := plainModel(g)
		if magnitudes := [][]float64{nil, {1}, {1, 2, 3, 4.5}, {1, 2, 1024, 2048}}[seed%4]; magnitudes != nil {
			m = modelOf(g, func(graph.Edge) float64 {
				return magnitudes[rng.IntN(len(magnitudes))] * float64(2*rng.IntN(2)-1)
			})
		}
		if err := check(m, rng); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// eachPiece is eachModel for the largest component, where that has an edge.
func eachPiece(t *testing.T, most int, check func(m *model, rng *rand.Rand) error) {
	t.Helper()
	eachModel(t, most, func(m *model, rng *rand.Rand) error {
		if len(m.Columns) == 0 {
			return nil
		}
		return check(m.component(m.components().Largest(), make([]graph.Vertex, m.Len())), rng)
	})
}

func someSplit(n int, rng *rand.Rand) []spin {
	spins := make([]spin, n)
	for v := range spins {
		spins[v] = spin(2*rng.IntN(2) - 1)
	}
	return spins
}

func allSplits(n int) iter.Seq[[]spin] {
	return func(yield func([]spin) bool) {
		for v1 := range 1 << n {
			spins := make([]spin, n)
			for v := range spins {
				spins[v] = spin(2*(v1>>v&1) - 1)
			}
			if !yield(spins) {
				return
			}
		}
	}
}

func moved(spins []spin, v graph.Vertex) []spin {
	spins = slices.Clone(spins)
	spins[v] = -spins[v]
	return spins
}

func sizeOfV1(spins []spin) (size int) {
	for _, s := range spins {
		if s == 1 {
			size++
		}
	}
	return size
}

func naiveCost(m *model, spins []spin) (cost float64) {
	for v := range spins {
		for i := m.Offsets[v]; i < m.Offsets[v+1]; i++ {
			wantsApart := m.Weight(i) > 0
			together := spins[v] == spins[m.Columns[i]]
			if wantsApart == together {
				cost += math.Abs(m.Weight(i)) / 2
			}
		}
	}
	return cost
}

// leastCost tries every split, with n1 vertices in V1 unless that is 0.
func leastCost(m *model, n1 int) float64 {
	least := math.Inf(1)
	for spins := range allSplits(m.Len()) {
		if n1 == 0 || sizeOfV1(spins) == n1 {
			least = min(least, naiveCost(m, spins))
		}
	}
	return least
}
