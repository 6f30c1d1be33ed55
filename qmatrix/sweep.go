package qmatrix

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
	"github.com/strata/strata/internal/walk"
)

// A sweep builds every kind of Q-matrix. Vertices and edges are added level by
// level to a union-find, a census counts the components of each size, and the end
// of a level copies the census out as a row.
type sweep[L level] struct {
	rows[L]
	sets   unionfind.Sets
	census []int32 // by size: twice the count, plus 1 if the size is in sizes
	sizes  []int32 // all that have a count, and some that had one in this level
	sink   graph.Vertex
}

func newSweep[L level](n, levels int) *sweep[L] {
	return &sweep[L]{
		rows: rows[L]{
			levels: make([]L, 0, levels),
			ends:   make([]int, 0, levels),
			cells:  make([]cell, 0, 4*levels),
		},
		sets:   unionfind.New(n),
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

// A vertex that percolateSites has added is in one of these states.
const (
	present  = 1 << iota // not known to be in the anchor's component
	anchored             // known to be
)

// A component is taken for the giant one once it holds one vertex in this many.
const giantShare = 64

// percolateSites adds the vertices of order's part i, with their edges, at levels[i].
//
// Most edges of a large graph arrive inside its giant component, where looking up both ends
// would miss the cache for nothing. So the first vertex to lie in a large component becomes an
// anchor, and a vertex's neighbours that are known to be with it count as one.
func percolateSites[L level](g *graph.Graph, levels []L, order graph.Partition) rows[L] {
	offsets, columns, _ := g.CSR()
	s := newSweep[L](g.NumVertices(), len(levels))
	state := make([]uint8, g.NumVertices())
	earlier := make([]graph.Vertex, g.MaxDegree()+1)
	anchor := graph.Vertex(-1)
	for i, level := range levels {
		s.add(len(order.Part(i)))
		for batch := range slices.Chunk(order.Part(i), walk.Batch) {
			s.sink += walk.Touch(offsets, columns, batch)
			for _, v := range batch {
				k, met := 0, uint8(0)
				for _, u := range columns[offsets[v]:offsets[v+1]] { // without a branch
					earlier[k] = u
					k += int(state[u] & present)
					met |= state[u]
				}
				root := v
				if met&anchored != 0 {
					root = s.join(root, anchor)
				}
				for _, u := range earlier[:k] {
					root = s.join(root, u)
				}
				if anchor < 0 && int(s.sets.Size(root)) > len(state)/giantShare {
					anchor = v
				}
				state[v] = present
				if anchor >= 0 && s.sets.Find(anchor) == root {
					state[v] = anchored
					for _, u := range earlier[:k] {
						state[u] = anchored
					}
				}
			}
		}
		s.endLevel(level)
	}
	return s.rows
}

// groupByDegree sorts n vertices by counting, and returns the degrees that occur
// with the vertices of each.
func groupByDegree(n, maxDegree int, degree func(graph.Vertex) int) (degrees []int, order graph.Partition) {
	next, distinct := make([]int32, maxDegree+1), 0
	for v := range graph.Vertex(n) {
		d := degree(v)
		next[d]++
		if next[d] == 1 {
			distinct++
		}
	}
	degrees = make([]int, 0, distinct)
	order = graph.Partition{Order: make([]graph.Vertex, n), Cuts: make([]int32, 0, distinct)}
	var sum int32
	for d, count := range next {
		next[d] = sum
		sum += count
		if count > 0 {
			degrees = append(degrees, d)
			order.Cuts = append(order.Cuts, sum)
		}
	}
	for v := range graph.Vertex(n) {
		d := degree(v)
		order.Order[next[d]] = v
		next[d]++
	}
	return degrees, order
}
