package gen

import (
	"slices"

	"github.com/strata/strata/graph"
)

// LevelTree returns the tree T(k, j) of Eppstein, Goodrich and Liu, rooted at
// vertex 0, with a layout of bandwidth at most k.
//
// T(1, j) is a path of 2ʲ vertices. T(k, j) is that path with a T(k−1, i) hung
// from it for each i < j, so that all leaves lie at the same depth. The tree has
// at most k·2ʲ vertices, and its last layer holds the sum of C(j, t) over t < k:
// its BFS width grows with j while its bandwidth does not.
//
// It takes O(kn) time and panics unless k ≥ 1 and j ≥ 0.
func LevelTree(k, j int) (g *graph.Graph, layout graph.Permutation) {
	require(k >= 1 && j >= 0 && j < 31, "a level tree needs k ≥ 1 and 0 ≤ j ≤ 30")
	k = min(k, j+1) // higher levels add nothing
	s := newEdgeList(0, product(k, 1<<j))
	layout = s.levelTree(k, j)
	return s.build(), layout
}

// levelTree adds a T(k, j) and returns its layout, which starts at its root.
func (s *edgeList) levelTree(k, j int) []graph.Vertex {
	spine := s.n
	s.n += 1 << j
	last := s.n - 1
	for v := spine; v < last; v++ {
		s.join(v, v+1)
	}
	// The layout is built backwards. Each subtree runs from its joint towards
	// the root, k−1 vertices for each of the spine's, so that no edge of either
	// passes over more than k−1 others.
	layout := []graph.Vertex{graph.Vertex(last)}
	for i := range j {
		joint := last - 1<<i
		var subtree []graph.Vertex
		if k > 1 {
			subtree = s.levelTree(k-1, i)
			s.join(joint, int(subtree[0]))
		}
		for step := range 1 << i {
			group := min(k-1, len(subtree))
			layout = append(layout, subtree[:group]...)
			layout = append(layout, graph.Vertex(joint-step))
			subtree = subtree[group:]
		}
	}
	slices.Reverse(layout)
	return layout
}
