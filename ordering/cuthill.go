package ordering

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
	"github.com/strata/strata/internal/walk"
)

// cuthillMcKee is the Cuthill-McKee kernel: a breadth-first walk that sorts each vertex's
// children by degree before they become parents.
type cuthillMcKee struct {
	g           *graph.Graph
	scanner     walk.Scanner
	seen        []uint8
	keys, spare []key

	// Both queues have the spare slot that the scanner needs.
	order  []graph.Vertex // the components so far, in the order of discovery
	placed int
	trial  []graph.Vertex
}

// maxWalks keeps the search for a root linear. It rarely needs four.
const maxWalks = 8

// reset readies c for g and returns the lowest vertex of least positive degree,
// or −1.
func (c *cuthillMcKee) reset(g *graph.Graph) graph.Vertex {
	n := g.NumVertices()
	c.g = g
	c.scanner.Reset(g)
	clear(c.seen)
	c.seen = scratch.Resize(c.seen, n)
	c.keys = scratch.Resize(c.keys, walk.MaxFound(g))
	c.spare = scratch.Resize(c.spare, g.MaxDegree())
	c.order = scratch.Resize(c.order, n+1)
	c.placed = 0

	offsets, _, _ := g.CSR()
	first, least := graph.Vertex(-1), uint64(math.MaxUint64)
	var lo int64
	for v, hi := range offsets[1:] {
		d := uint64(hi - lo - 1) // 0 wraps around
		if d < least {
			first, least = graph.Vertex(v), d
		}
		lo = hi
	}
	return first
}

// release drops c's hold on its graph.
func (c *cuthillMcKee) release() {
	c.g = nil
	c.scanner.Release()
}

// A levelStructure is what a walk learns of its layers.
type levelStructure struct {
	size, bandwidth int
	depth           int
	last            int // where the last layer starts
}

// component appends root's component to c.order and returns it. With Peripheral,
// it walks again from a lightest vertex of the last layer for as long as that
// deepens the layers, and keeps the narrowest of the orders.
func (c *cuthillMcKee) component(root graph.Vertex, start Start) []graph.Vertex {
	s := c.walk(c.order[c.placed:], root, math.MaxInt)
	best := c.order[c.placed:][:s.size]
	narrowest, latest := s.bandwidth, best
	walks := maxWalks
	if start == MinDegree {
		walks = 1
	}
	for done := 1; done < walks && narrowest > 1; done++ {
		root = lightest(c.g, latest[s.last:])
		c.forget(best)
		c.trial = scratch.Resize(c.trial, len(c.order))
		latest = c.trial[:s.size]
		depth := s.depth
		s = c.walk(c.trial[:s.size+1], root, narrowest)
		if s.bandwidth < narrowest {
			narrowest = s.bandwidth
			copy(best, latest)
		}
		if s.depth <= depth {
			break
		}
	}
	c.placed += len(best)
	return best
}

// forget marks the component that is being ordered as unseen again.
func (c *cuthillMcKee) forget(component []graph.Vertex) {
	if c.placed == 0 {
		clear(c.seen)
		return
	}
	for _, v := range component {
		c.seen[v] = 0
	}
}

// walk writes the Cuthill-McKee order of root's component to the start of queue. Once the
// bandwidth reaches limit, the order is of no use and the walk only completes the layers.
func (c *cuthillMcKee) walk(queue []graph.Vertex, root graph.Vertex, limit int) levelStructure {
	var s levelStructure
	queue[0] = root
	c.seen[root] = 1
	head, tail := 0, 1
	for head < tail {
		end := tail
		s.depth++
		s.last = head
		// Once the queue is full, no row has anything to add.
		for head < end && tail < len(queue)-1 {
			used, parents := c.scanner.Scan(queue[tail:], queue[head:end], c.seen)
			if s.bandwidth < limit && len(parents) > 0 {
				lead := -int(parents[0])
				if len(parents) > 1 {
					lead = c.sortChildren(queue[tail:], parents)
				}
				// A vertex's farthest earlier neighbour is its parent.
				s.bandwidth = max(s.bandwidth, tail-head+lead)
			}
			head += used
			tail += len(parents)
		}
		head = end
	}
	s.size = tail
	return s
}

// sortChildren sorts each parent's children by degree, and returns the largest amount by which a
// child's index exceeds its parent's.
func (c *cuthillMcKee) sortChildren(children []graph.Vertex, parents []uint8) (lead int) {
	lead = math.MinInt
	offsets, _, _ := c.g.CSR()
	children = children[:len(parents)]
	keys := c.keys[:len(parents)]
	for i, v := range children {
		keys[i] = keyOf(offsets, v)
		lead = max(lead, i-int(parents[i]))
	}
	sortFamilies(keys, c.spare, parents)
	for i, k := range keys {
		children[i] = k.vertex()
	}
	return lead
}

// unseenByDegree returns the sorted keys of the unseen vertices that have edges.
func (c *cuthillMcKee) unseenByDegree(keys []key) []key {
	offsets, _, _ := c.g.CSR()
	keys = scratch.Resize(keys, len(c.seen)-c.placed)[:0]
	for v, seen := range c.seen {
		if seen == 0 && offsets[v] < offsets[v+1] {
			keys = append(keys, keyOf(offsets, graph.Vertex(v)))
		}
	}
	c.spare = scratch.Resize(c.spare, max(len(keys), len(c.spare)))
	sortByCounting(keys, c.spare)
	return keys
}
