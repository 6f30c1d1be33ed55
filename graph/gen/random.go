package gen

import (
	"math"
	"math/rand/v2"

	"github.com/strata/strata/graph"
)

// Each model draws from a stream of its own, so that passing one seed to a model
// and then to Shuffle does not correlate them.
const (
	streamGNP = iota + 1
	streamBand
	streamHeavy
	streamPlanted
	streamShuffle
	streamRewire
)

func newRand(seed, stream uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, stream)) }

// GNP returns n vertices with each pair joined with probability p.
func GNP(n int, p float64, seed uint64) *graph.Graph {
	s := newEdgeList(n, 0)
	s.sample(newRand(seed, streamGNP), p, 0, n, func(u int) (int, int) { return 0, u })
	return s.build()
}

// Band returns Path(n) with each other pair at most bandwidth apart joined with
// probability p. It panics unless bandwidth is at least 1.
func Band(n, bandwidth int, p float64, seed uint64) *graph.Graph {
	require(bandwidth >= 1, "a band needs a bandwidth of at least 1")
	s := lattice([]int{n})
	inBand := func(u int) (lo, hi int) { return max(u-bandwidth, 0), u - 1 }
	s.sample(newRand(seed, streamBand), p, 1, n, inBand)
	return s.build()
}

// HeavyTailed returns a randomly numbered graph of n vertices whose degrees
// follow a power law with exponent 2.5 (the model of Chung and Lu). It draws m
// edges, of which a few are loops or repeats and are dropped.
func HeavyTailed(n, m int, seed uint64) *graph.Graph {
	require(m >= 0 && (n > 0 || m == 0), "edges need vertices and cannot be negative in number")
	s := newEdgeList(n, m)
	rng := newRand(seed, streamHeavy)
	label := randomOrder(rng, n)
	draw := func() int {
		x := rng.Float64()
		rank := int(x * x * x * float64(n)) // the cube gives the exponent
		return int(label[min(rank, n-1)])
	}
	for range m {
		s.join(draw(), draw())
	}
	return s.build()
}

// PlantedOptions describes a graph with two planted sides.
type PlantedOptions struct {
	N1, N2   int     // the sizes of the sides
	Across   float64 // ξ, the probability of an edge between the sides
	Within   float64 // η, the probability of an edge inside a side
	Weighted bool    // give edges uniform weights in (0, 1]
	Seed     uint64
}

// Planted returns the nearly bipartite model of Concas, Noschese, Reichel and
// Rodriguez. The first N1 vertices are one side; [Shuffle] hides that. The edges
// between the sides, and their weights, do not depend on Within.
func Planted(opts PlantedOptions) *graph.Graph {
	n1 := checkedSize(opts.N1)
	n := n1 + checkedSize(opts.N2)
	s := newEdgeList(n, 0)
	rng := newRand(opts.Seed, streamPlanted)
	if opts.Weighted {
		s.weights = []float64{}
	}
	s.sample(rng, opts.Across, n1, n, func(int) (int, int) { return 0, n1 })
	s.sample(rng, opts.Within, 0, n1, func(u int) (int, int) { return 0, u })
	s.sample(rng, opts.Within, n1, n, func(u int) (int, int) { return n1, u })
	return s.build()
}

// Shuffle returns g under a random numbering, with the permutation that gives it:
// h is g.Permute(p), so its vertex i is g's vertex p[i].
func Shuffle(g *graph.Graph, seed uint64) (h *graph.Graph, p graph.Permutation) {
	p = randomOrder(newRand(seed, streamShuffle), g.NumVertices())
	return g.Permute(p), p
}

func randomOrder(rng *rand.Rand, n int) graph.Permutation {
	p := graph.Identity(n)
	rng.Shuffle(n, func(i, j int) { p[i], p[j] = p[j], p[i] })
	return p
}

// sample joins, with probability p, each u in first..end−1 to each vertex in its
// span. It jumps from edge to edge by geometric gaps, so the pairs that it
// passes over cost nothing.
func (s *edgeList) sample(rng *rand.Rand, p float64, first, end int, span func(u int) (lo, hi int)) {
	require(p >= 0 && p <= 1, "a probability is outside [0, 1]")
	if p == 0 {
		return
	}
	const longestGap = 1 << 62 // passes all pairs, and does not overflow
	rate := -math.Log1p(-p)
	gap := func() int64 { return int64(min(rng.ExpFloat64()/rate, longestGap)) }
	skip := gap()
	for u := first; u < end; u++ {
		lo, hi := span(u)
		for ; skip < int64(hi-lo); skip += 1 + gap() {
			s.join(u, lo+int(skip))
			if s.weights != nil {
				s.weights = append(s.weights, 1-rng.Float64())
			}
		}
		skip -= int64(hi - lo)
	}
}
