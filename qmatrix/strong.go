package qmatrix

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
)

// Strong returns the two Q-matrices of a directed graph with n vertices and an arc
// from each U to its V. They count strongly connected components, among the
// vertices of limited in-degree and of limited out-degree. Loops and repeated arcs
// are dropped.
//
// It takes O(n + m log D) time for D distinct degrees. It fails if n is negative or
// above 2³¹−1, or if an arc has an end outside 0..n−1.
func Strong(n int, arcs []graph.Edge) (byInDegree, byOutDegree *Matrix, err error) {
	if n < 0 || n > math.MaxInt32 {
		return nil, nil, invalid("%d vertices is outside 0..%d", n, math.MaxInt32)
	}
	for i, a := range arcs {
		if uint32(a.U) >= uint32(n) || uint32(a.V) >= uint32(n) {
			const format = "arc %d goes from %d to %d, but there are %d vertices, numbered from 0"
			return nil, nil, invalid(format, i, a.U, a.V, n)
		}
	}
	var d digraph
	d.build(n, arcs)
	simple := d.simpleArcs()
	inDegree := make([]int32, n)
	outDegree := make([]int32, n)
	for _, a := range simple {
		outDegree[a.U]++
		inDegree[a.V]++
	}
	return strongBy(inDegree, simple, &d), strongBy(outDegree, simple, &d), nil
}

// A strongSweep finds the level at which the ends of each arc become strongly
// connected; from then on the arc acts as an undirected edge of the sweep.
//
// One search at the middle level tells which arcs close by then and which later,
// and each half of the levels goes on with only its own arcs. The later half sees
// the components of the earlier as single vertices.
type strongSweep struct {
	*sweep
	rows  degreeRows
	order graph.Partition
	rank  []int32 // each vertex's level

	// The condensation that closeBy searches has a vertex for each component that its arcs touch.
	condensation *digraph
	local        []graph.Vertex // by a component's root: its number in the condensation, plus one
	roots        []graph.Vertex // by number in the condensation
	numbered     []graph.Edge   // the condensation's arcs
}

// strongBy returns the Q-matrix in which vertex v arrives at degree[v]. It reorders the arcs,
// and uses d as scratch.
func strongBy(degree []int32, arcs []graph.Edge, d *digraph) *Matrix {
	n := len(degree)
	if n == 0 {
		return &Matrix{directed: true}
	}
	degrees, order := groupByDegree(degree, int(slices.Max(degree)))
	s := strongSweep{
		sweep:        newSweep(unionfind.New(n), n),
		rows:         newDegreeRows(degrees),
		order:        order,
		rank:         order.Membership(n),
		condensation: d,
		local:        make([]graph.Vertex, n),
		numbered:     make([]graph.Edge, 0, len(arcs)),
	}
	s.solve(0, len(degrees), arcs)
	return &Matrix{degreeRows: s.rows, directed: true}
}

// solve sweeps the levels lo to hi, given the arcs that close among them. The level
// after the last holds the arcs that never close.
func (s *strongSweep) solve(lo, hi int, arcs []graph.Edge) {
	switch {
	case lo < hi:
		mid := (lo + hi) / 2
		closed := s.closeBy(int32(mid), arcs)
		s.solve(lo, mid, arcs[:closed])
		s.solve(mid+1, hi, arcs[closed:])
	case lo < s.order.Len():
		s.add(len(s.order.Part(lo)))
		for _, a := range arcs {
			s.connect(a)
		}
		s.rows.record(lo, s.endLevel())
	}
}

// closeBy moves the arcs that lie on a cycle at a level to the front, and counts
// them.
func (s *strongSweep) closeBy(level int32, arcs []graph.Edge) (closed int) {
	number := func(v graph.Vertex) graph.Vertex {
		root := s.sets.Find(v)
		if s.local[root] == 0 {
			s.roots = append(s.roots, root)
			s.local[root] = graph.Vertex(len(s.roots))
		}
		return s.local[root] - 1
	}
	s.roots = s.roots[:0]
	s.numbered = s.numbered[:0]
	for i, a := range arcs {
		if max(s.rank[a.U], s.rank[a.V]) <= level {
			arcs[i], arcs[len(s.numbered)] = arcs[len(s.numbered)], a
			s.numbered = append(s.numbered, graph.Edge{U: number(a.U), V: number(a.V)})
		}
	}
	s.condensation.build(len(s.roots), s.numbered)
	component := s.condensation.strongComponents()
	for i, a := range s.numbered {
		if component[a.U] == component[a.V] {
			arcs[i], arcs[closed] = arcs[closed], arcs[i]
			closed++
		}
	}
	for _, v := range s.roots {
		s.local[v] = 0
	}
	return closed
}
