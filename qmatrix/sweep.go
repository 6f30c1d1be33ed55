package qmatrix

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
)

// A sweep builds every kind of Q-matrix. Vertices and edges are added level by
// level to a union-find, a census counts the components of each size, and the end
// of a level copies the census out as a row.
type sweep[L level] struct {
	rows[L]
	sets   unionfind.Sets
	census []int32 // by size: twice the count, plus 1 if the size is in sizes
	sizes  []int32 // all that have a count, and some that had one in this level
}

// newSweep returns a sweep over n vertices that expects the given number of levels.
func newSweep[L level](sets unionfind.Sets, n, levels int) *sweep[L] {
	return &sweep[L]{
		rows: rows[L]{
			levels: make([]L, 0, levels),
			ends:   make([]int, 0, levels),
			cells:  make([]cell, 0, 4*levels),
		},
		sets:   sets,
		census: make([]int32, n+1),
		sizes:  make([]int32, 0, 256),
	}
}

// tally counts more components of a size.
func (s *sweep[L]) tally(size int32, more int) {
	if s.census[size]&1 == 0 {
		s.sizes = append(s.sizes, size)
	}
	s.census[size] = (s.census[size] | 1) + int32(2*more)
}

// add brings in vertices, each alone.
func (s *sweep[L]) add(vertices int) {
	if vertices > 0 {
		s.tally(1, vertices)
	}
}

// join adds an edge from the component of root to that of v, both of which must
// have been added, and returns the root of the result.
func (s *sweep[L]) join(root, v graph.Vertex) graph.Vertex {
	other := s.sets.Find(v)
	if other == root {
		return root
	}
	a, b := s.sets.Size(root), s.sets.Size(other)
	s.census[a] -= 2
	s.census[b] -= 2
	s.tally(a+b, 1)
	return s.sets.Link(root, other)
}

func (s *sweep[L]) connect(e graph.Edge) { s.join(s.sets.Find(e.U), e.V) }

// endLevel appends a row, at the cost of its nonzeros and the level's changes.
func (s *sweep[L]) endLevel(level L) {
	s.sizes = slices.DeleteFunc(s.sizes, func(size int32) bool {
		if s.census[size] == 1 {
			s.census[size] = 0
		}
		return s.census[size] == 0
	})
	slices.Sort(s.sizes)
	for _, size := range s.sizes {
		s.cells = append(s.cells, cell{size: size, count: int32(uint32(s.census[size]) / 2)})
	}
	s.levels = append(s.levels, level)
	s.ends = append(s.ends, len(s.cells))
}
