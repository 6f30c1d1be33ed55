package ordering

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
)

// Sloan returns an ordering of g with a small [Profile] and [Wavefront], for
// skyline and frontal solvers. Its bandwidth is usually larger than RCM's.
//
// Sloan's algorithm numbers a component from one end to the other, always taking
// the vertex with the best balance between lying far from the goal and adding
// little to the front. No one balance or direction suits every graph, so each
// component keeps the best of a few.
//
// It takes O((n+m) log n) time.
func Sloan(g *graph.Graph) graph.Permutation {
	n := g.NumVertices()
	s := sloan{
		g:     g,
		cells: make([]sloanCell, n),
		heap:  make([]int64, 0, n),
		trial: make([]graph.Vertex, n),
	}
	p := Components(g)
	for i := range p.Len() {
		if part := p.Part(i); len(part) > 2 {
			s.component(part)
		}
	}
	return p.Order
}

// frontWeights are what one more vertex in the front costs, in steps of distance.
// The first is Sloan's choice, and the second Reid and Scott's alternative.
var frontWeights = [...]int64{2, 16}

type sloan struct {
	g       *graph.Graph
	walkers [2]walk.Walker
	cells   []sloanCell
	heap    []int64 // of heapKeys, the largest first
	trial   []graph.Vertex
	weight  int64
}

type sloanCell struct {
	priority int32
	slot     int32 // in the heap, or one of the two below
	inFront  bool  // now or before
}

const (
	unqueued = -1 - iota
	numbered
)

// component reorders part, which is in breadth-first order.
func (s *sloan) component(part []graph.Vertex) {
	ends := s.ends(part[len(part)-1])
	best := int64(math.MaxInt64)
	for _, s.weight = range frontWeights {
		for i, goal := range ends {
			start := ends[1-i].Order[0]
			profile := s.number(start, goal, best)
			if profile < best {
				best = profile
				copy(part, s.trial)
			}
		}
	}
}

// ends returns the layers from two vertices that are far apart.
func (s *sloan) ends(root graph.Vertex) (ends [2]graph.Partition) {
	for i := range maxWalks {
		w := &s.walkers[i%2]
		w.Reset(s.g)
		layers := w.Layers(root)
		ends[i%2] = layers
		if layers.Len() == ends[1-i%2].Len() {
			break
		}
		root = lightest(s.g, layers.Part(layers.Len()-1))
	}
	return ends
}

// number writes an order to s.trial and returns its profile, or gives up once
// that reaches limit.
func (s *sloan) number(start graph.Vertex, goal graph.Partition, limit int64) (profile int64) {
	for distance := range goal.Len() {
		for _, v := range goal.Part(distance) {
			priority := int64(distance) - s.weight*int64(s.g.Degree(v)+1)
			s.cells[v] = sloanCell{priority: int32(max(priority, math.MinInt32)), slot: unqueued}
		}
	}
	s.heap = s.heap[:0]
	front, v := int64(0), start
	s.cells[v].slot = numbered
	for i := range goal.Order {
		if i > 0 {
			v = s.pop()
		}
		s.trial[i] = v
		front += s.enter(v)
		for _, u := range s.g.Neighbors(v) {
			if !s.cells[u].inFront {
				front += s.enter(u)
			}
		}
		front--
		profile += front
		if profile >= limit {
			break
		}
	}
	return profile
}

// enter puts v in the front and returns 1, unless it has been there. Numbering v or
// a neighbour then adds one vertex fewer.
func (s *sloan) enter(v graph.Vertex) int64 {
	if s.cells[v].inFront {
		return 0
	}
	s.cells[v].inFront = true
	s.raise(v)
	for _, u := range s.g.Neighbors(v) {
		s.raise(u)
	}
	return 1
}

// raise makes v more urgent by one vertex of the front, and queues it if it is new.
func (s *sloan) raise(v graph.Vertex) {
	c := &s.cells[v]
	switch c.slot {
	case numbered:
		return
	case unqueued:
		c.slot = int32(len(s.heap))
		s.heap = append(s.heap, 0)
	}
	c.priority += int32(s.weight)
	s.siftUp(int(c.slot), heapKey(c.priority, v))
}

// heapKey is larger for a higher priority, and then for a lower vertex.
func heapKey(priority int32, v graph.Vertex) int64 {
	return int64(priority)<<31 | int64(math.MaxInt32-v)
}

func vertexOf(key int64) graph.Vertex { return graph.Vertex(^key & math.MaxInt32) }

func (s *sloan) siftUp(i int, key int64) {
	for ; i > 0 && s.heap[(i-1)/2] < key; i = (i - 1) / 2 {
		s.put(i, s.heap[(i-1)/2])
	}
	s.put(i, key)
}

func (s *sloan) put(i int, key int64) {
	s.heap[i] = key
	s.cells[vertexOf(key)].slot = int32(i)
}

// pop moves the hole at the top down to a leaf and only then fills it, which needs
// no comparison that the processor cannot predict.
func (s *sloan) pop() graph.Vertex {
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

// lightest returns the lowest vertex of least degree among vs.
func lightest(g *graph.Graph, vs []graph.Vertex) graph.Vertex {
	least := int64(math.MaxInt64)
	for _, v := range vs {
		least = min(least, int64(g.Degree(v))<<32|int64(v))
	}
	return graph.Vertex(least)
}
