package qmatrix

import (
	"cmp"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
)

// A sweep builds every kind of Q-matrix. Vertices and edges are added level by
// level to a union-find, a census counts the components of each size, and the end
// of a level tells how the census has changed.
type sweep struct {
	sets    unionfind.Sets
	census  []uint32 // by size: the count, with the bit touched if the size is in changes
	changes []change // of this level; their counts are filled in at its end
}

// touched lies above every count.
const touched = 1 << 31

// A change says that a level took the number of components of a size from before to count.
type change struct {
	cell
	before int32
}

// newSweep returns a sweep over n vertices.
func newSweep(sets unionfind.Sets, n int) *sweep {
	return &sweep{sets: sets, census: make([]uint32, n+1), changes: make([]change, 0, 256)}
}

// tally counts more components of a size, or fewer.
func (s *sweep) tally(size, more int32) {
	count := s.census[size]
	if count < touched {
		s.changes = append(s.changes, change{cell: cell{size: size}, before: int32(count)})
	}
	s.census[size] = (count | touched) + uint32(more)
}

// add brings in vertices, each alone.
func (s *sweep) add(vertices int) { s.tally(1, int32(vertices)) }

// join adds an edge from the component of root to that of v, both of which must
// have been added, and returns the root of the result.
func (s *sweep) join(root, v graph.Vertex) graph.Vertex {
	other := s.sets.Find(v)
	if other == root {
		return root
	}
	a, b := s.sets.Size(root), s.sets.Size(other)
	s.tally(a, -1)
	s.tally(b, -1)
	s.tally(a+b, 1)
	return s.sets.Link(root, other)
}

func (s *sweep) connect(e graph.Edge) { s.join(s.sets.Find(e.U), e.V) }

// endLevel returns the level's changes by size, which are valid until the next level starts.
func (s *sweep) endLevel() []change {
	lasting := s.changes[:0]
	for _, c := range s.changes {
		s.census[c.size] &^= touched
		c.count = int32(s.census[c.size])
		if c.count != c.before {
			lasting = append(lasting, c)
		}
	}
	slices.SortFunc(lasting, func(a, b change) int { return cmp.Compare(a.size, b.size) })
	s.changes = s.changes[:0]
	return lasting
}
