package gen

import (
	"math/bits"

	"github.com/strata/strata/graph"
)

// An edgeSet is a hash set with linear probing. Rewiring does little but delete
// and insert, which this does in place, without the tombstones of a map.
type edgeSet struct {
	slots []uint64 // 0, a loop's key, is free
	shift int      // takes a hash to an index of slots
}

// newEdgeSet returns a set that m edges fill less than half.
func newEdgeSet(m int) edgeSet {
	indexBits := bits.Len(uint(m)) + 1
	return edgeSet{slots: make([]uint64, 1<<indexBits), shift: 64 - indexBits}
}

func edgeKey(e graph.Edge) uint64 { return uint64(min(e.U, e.V))<<32 | uint64(max(e.U, e.V)) }

// home returns the slot at which the probe for a key starts, by Fibonacci hashing.
func (s edgeSet) home(key uint64) int {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ
	return int((key ^ key>>29) * golden >> s.shift)
}

// slot returns where e is, or where it would go.
func (s edgeSet) slot(e graph.Edge) int {
	key := edgeKey(e)
	i := s.home(key)
	for s.slots[i] != 0 && s.slots[i] != key {
		i = (i + 1) & (len(s.slots) - 1)
	}
	return i
}

func (s edgeSet) has(e graph.Edge) bool { return s.slots[s.slot(e)] != 0 }

func (s edgeSet) add(e graph.Edge) { s.slots[s.slot(e)] = edgeKey(e) }

// remove deletes e and moves back the keys that had probed past it.
func (s edgeSet) remove(e graph.Edge) {
	mask := len(s.slots) - 1
	hole := s.slot(e)
	for i := (hole + 1) & mask; s.slots[i] != 0; i = (i + 1) & mask {
		fromHome := (i - s.home(s.slots[i])) & mask
		fromHole := (i - hole) & mask
		if fromHome >= fromHole {
			s.slots[hole] = s.slots[i]
			hole = i
		}
	}
	s.slots[hole] = 0
}
