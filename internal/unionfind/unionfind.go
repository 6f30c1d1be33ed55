// Package unionfind keeps disjoint sets of vertices with their sizes.
package unionfind

import (
	"slices"

	"github.com/strata/strata/graph"
)

// Sets holds each vertex's parent or, for a root, its set's size negated.
type Sets []int32

// New returns n sets of one vertex each.
func New(n int) Sets { return slices.Repeat(Sets{-1}, n) }

// Add appends a set of size 1 and returns its root.
func (s *Sets) Add() graph.Vertex {
	*s = append(*s, -1)
	return graph.Vertex(len(*s) - 1)
}

// Grow adds to the size of a root's set members that have no place in s of their own.
func (s Sets) Grow(root graph.Vertex, members int32) { s[root] -= members }

// Find returns the root of v's set, and halves the path to it.
func (s Sets) Find(v graph.Vertex) graph.Vertex {
	for s[v] >= 0 {
		parent := s[v]
		if s[parent] < 0 {
			return parent
		}
		s[v] = s[parent]
		v = s[v]
	}
	return v
}

// Size returns the size of the set that has the given root.
func (s Sets) Size(root graph.Vertex) int32 { return -s[root] }

// Link merges the sets of two different roots and returns the root of the union.
func (s Sets) Link(a, b graph.Vertex) graph.Vertex {
	if s[a] > s[b] {
		a, b = b, a
	}
	s[a] += s[b]
	s[b] = a
	return a
}
