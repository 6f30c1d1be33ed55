package reconstruct

import (
	"math/bits"

	"github.com/strata/strata/graph"
)

const wordBits = 64

// A runSet is a set of vertices that starts as a run and only shrinks. It has a bit for each, in
// words from the first to the last that is not zero.
type runSet struct {
	start int // the number of the first word
	words []uint64
}

// place returns the number of v's word, and its bit there.
func place(v graph.Vertex) (word int, bit uint64) {
	return int(uint32(v) / wordBits), 1 << (uint32(v) % wordBits)
}

// newRun returns the set of lo..hi−1, in words that reach from that of lo to that of hi.
func newRun(words []uint64, lo, hi graph.Vertex) runSet {
	for i := range words {
		words[i] = ^uint64(0)
	}
	start, lowest := place(lo)
	_, end := place(hi)
	words[0] &^= lowest - 1
	words[len(words)-1] &= end - 1
	s := runSet{start: start, words: words}
	s.trim()
	return s
}

// last returns the highest vertex of a set that is not empty.
func (s *runSet) last() graph.Vertex {
	i := len(s.words) - 1
	return graph.Vertex((s.start+i)*wordBits + bits.Len64(s.words[i]) - 1)
}

func (s *runSet) remove(v graph.Vertex) {
	s.removeBits(place(v))
	s.trim()
}

func (s *runSet) removeBits(word int, mask uint64) {
	if i := word - s.start; 0 <= i && i < len(s.words) {
		s.words[i] &^= mask
	}
}

// subtract removes t's vertices, in time for the words of whichever set has fewer.
func (s *runSet) subtract(t *sparseSet) {
	if len(t.used) < len(s.words) {
		for _, word := range t.used {
			s.removeBits(word, t.words[word])
		}
	} else {
		for i, mask := range t.words[s.start:][:len(s.words)] {
			s.words[i] &^= mask
		}
	}
	s.trim()
}

// trim drops the zero words at both ends.
func (s *runSet) trim() {
	for len(s.words) > 0 && s.words[len(s.words)-1] == 0 {
		s.words = s.words[:len(s.words)-1]
	}
	for len(s.words) > 0 && s.words[0] == 0 {
		s.words = s.words[1:]
		s.start++
	}
}

// A sparseSet has a bit for every vertex of a graph, and knows which of its words are not zero.
type sparseSet struct {
	words []uint64
	used  []int
}

func newSparseSet(n int) sparseSet { return sparseSet{words: make([]uint64, n/wordBits+1)} }

func (s *sparseSet) add(v graph.Vertex) {
	word, bit := place(v)
	if s.words[word] == 0 {
		s.used = append(s.used, word)
	}
	s.words[word] |= bit
}

func (s *sparseSet) clear() {
	for _, word := range s.used {
		s.words[word] = 0
	}
	s.used = s.used[:0]
}
