package profile

import (
	"math"

	"github.com/strata/strata/graph"
)

// A Numberer is the core of Sloan's algorithm ("An algorithm for profile and wavefront reduction of
// sparse matrices"). It numbers a component by always taking, from the front and its neighbours,
// the vertex with the best balance between being due and adding little to the front.
type Numberer struct {
	offsets []int64
	columns []graph.Vertex
	cells   []cell
	heap    []int64 // of heapKeys, the largest first
	weight  int32
}

type cell struct {
	priority int32
	slot     int32 // in the heap, or one of the two below
	size     int32
	inFront  bool // now or before
}

const (
	unqueued = -1 - iota
	numbered
)

// NewNumberer returns a Numberer for the compressed rows of a graph.
func NewNumberer(offsets []int64, columns []graph.Vertex) *Numberer {
	n := len(offsets) - 1
	return &Numberer{offsets: offsets, columns: columns, cells: make([]cell, n), heap: make([]int64, 0, n)}
}

// Prepare readies v, which stands for size vertices, for the next call of Number. Its priority is
// how due it is, less the weight times what it and all its neighbours would add to the front.
func (s *Numberer) Prepare(v graph.Vertex, size int32, priority int64) {
	s.cells[v] = cell{priority: int32(max(priority, math.MinInt32)), slot: unqueued, size: size}
}

// Number fills order with the component of start, all of which must have been prepared, and returns
// its profile. It gives up once that reaches limit.
func (s *Numberer) Number(order []graph.Vertex, start graph.Vertex, weight int32, limit int64) (profile int64) {
	s.weight = weight
	s.heap = s.heap[:0]
	var front int64
	v := start
	s.cells[v].slot = numbered
	for i := range order {
		if i > 0 {
			v = s.pop()
		}
		order[i] = v
		if !s.cells[v].inFront {
			front += s.enter(v)
		}
		for _, u := range s.row(v) {
			if !s.cells[u].inFront {
				front += s.enter(u)
			}
		}
		size := int64(s.cells[v].size)
		front -= size
		profile += columnLengths(size, front)
		if profile >= limit {
			break
		}
	}
	return profile
}

// columnLengths returns what a set of twins adds to the profile if it leaves the given front.
func columnLengths(size, front int64) int64 { return size*front + size*(size-1)/2 }

func (s *Numberer) row(v graph.Vertex) []graph.Vertex { return s.columns[s.offsets[v]:s.offsets[v+1]] }

// enter puts v in the front and returns its size. Numbering v or a neighbour then adds that much less.
func (s *Numberer) enter(v graph.Vertex) int64 {
	size := s.cells[v].size
	s.cells[v].inFront = true
	s.raise(v, s.weight*size)
	for _, u := range s.row(v) {
		s.raise(u, s.weight*size)
	}
	return int64(size)
}

// raise makes v more urgent, and queues it if it is new.
func (s *Numberer) raise(v graph.Vertex, amount int32) {
	c := &s.cells[v]
	switch c.slot {
	case numbered:
		return
	case unqueued:
		c.slot = int32(len(s.heap))
		s.heap = append(s.heap, 0)
	}
	c.priority += amount
	s.siftUp(int(c.slot), heapKey(c.priority, v))
}

// heapKey is larger for a higher priority, and then for a lower vertex.
func heapKey(priority int32, v graph.Vertex) int64 {
	return int64(priority)<<31 | int64(math.MaxInt32-v)
}

func vertexOf(key int64) graph.Vertex { return graph.Vertex(^key & math.MaxInt32) }

func (s *Numberer) siftUp(i int, key int64) {
	for ; i > 0 && s.heap[(i-1)/2] < key; i = (i - 1) / 2 {
		s.put(i, s.heap[(i-1)/2])
	}
	s.put(i, key)
}

func (s *Numberer) put(i int, key int64) {
	s.heap[i] = key
	s.cells[vertexOf(key)].slot = int32(i)
}

// pop moves the hole at the top down to a leaf and only then fills it, which needs
// no comparison that the processor cannot predict.
func (s *Numberer) pop() graph.Vertex {
	heap, last := s.heap, len(s.heap)-1
	v := vertexOf(heap[0])
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		child += int(uint64(heap[child]-heap[child+1]) >> 63)
		s.put(i, heap[child])
		i = child
	}
	if i < last {
		s.siftUp(i, heap[last])
	}
	s.heap = heap[:last]
	s.cells[v].slot = numbered
	return v
}
