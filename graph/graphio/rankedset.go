package graphio

import (
	"math/bits"
	"slices"

	"github.com/strata/strata/graph"
)

// A rankedSet is a bitmap of ids that can say how many members lie below each.
type rankedSet struct {
	words  []uint64
	before []graph.Vertex // the members below each word, once counted
}

func newRankedSet(largest uint64) *rankedSet {
	return &rankedSet{words: make([]uint64, largest/64+1)}
}

func (s *rankedSet) add(id graph.Vertex) { s.words[uint32(id)/64] |= 1 << (uint32(id) % 64) }

// count returns the number of members, and readies the set for rank and withRank.
func (s *rankedSet) count() (n uint64) {
	s.before = make([]graph.Vertex, len(s.words))
	for i, word := range s.words {
		s.before[i] = graph.Vertex(n)
		n += uint64(bits.OnesCount64(word))
	}
	return n
}

func (s *rankedSet) rank(id graph.Vertex) graph.Vertex {
	word, bit := uint32(id)/64, uint32(id)%64
	return s.before[word] + graph.Vertex(bits.OnesCount64(s.words[word]&(1<<bit-1)))
}

// withRank returns the member that has v members below it.
func (s *rankedSet) withRank(v graph.Vertex) uint64 {
	above, _ := slices.BinarySearch(s.before, v+1)
	word := s.words[above-1]
	for range v - s.before[above-1] {
		word &= word - 1
	}
	return uint64(above-1)*64 + uint64(bits.TrailingZeros64(word))
}
