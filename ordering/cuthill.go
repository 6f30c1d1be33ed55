package ordering

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
	"github.com/strata/strata/internal/walk"
)

// cuthillMcKee is the Cuthill-McKee kernel.
//
// One byte for each vertex holds its degree until it is seen and 0 afterwards, so
// a single load, from an array small enough to stay in cache, both tests a
// neighbour and gives its sort key. The new neighbours of a batch of parents are
// gathered as packed keys,
//
//	parent's index in the batch (24 bits) | degree (8) | vertex (32)
//
// whose numeric order is the Cuthill-McKee order.
type cuthillMcKee struct {
	g       *graph.Graph
	offsets []int64
	columns []graph.Vertex

	degrees []uint8 // capped at heavy
	unseen  []uint8
	keys    []uint64
	spare   []uint64 // for sorting keys

	order  []graph.Vertex // the components so far, in the order of discovery
	placed int
	trial  []graph.Vertex
	sink   graph.Vertex
}

const (
	heavy     = math.MaxUint8 // the degree byte of this degree and all above
	batchKeys = 512           // a batch ends once it has gathered this many
	maxWalks  = 8             // keeps the root search linear; it rarely needs four
)

// reset readies c for g and returns the lowest vertex of least positive degree,
// or −1.
func (c *cuthillMcKee) reset(g *graph.Graph) graph.Vertex {
	n := g.NumVertices()
	c.g = g
	c.offsets, c.columns, _ = g.CSR()
	c.degrees = scratch.Resize(c.degrees, n)
	c.keys = scratch.Resize(c.keys, batchKeys+g.MaxDegree()+1)
	c.spare = scratch.Resize(c.spare, len(c.keys))
	c.order = scratch.Resize(c.order, n)
	c.placed = 0

	first, least := graph.Vertex(-1), uint64(math.MaxUint64)
	degrees, lo := c.degrees, int64(0)
	for v, hi := range c.offsets[1:] {
		degrees[v] = uint8(min(hi-lo, heavy))
		d := uint64(hi - lo - 1) // 0 wraps around
		if d < least {
			first, least = graph.Vertex(v), d
		}
		lo = hi
	}
	c.unseen = scratch.Copy(c.unseen, degrees)
	return first
}

// release drops c's hold on its graph.
func (c *cuthillMcKee) release() {
	c.g = nil
	c.offsets = nil
	c.columns = nil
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
	s := c.walk(c.order[c.placed:], root)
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
		s = c.walk(latest, root)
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
		copy(c.unseen, c.degrees)
		return
	}
	for _, v := range component {
		c.unseen[v] = c.degrees[v]
	}
}

// walk writes the Cuthill-McKee order of root's component to the start of queue.
func (c *cuthillMcKee) walk(queue []graph.Vertex, root graph.Vertex) levelStructure {
	var s levelStructure
	queue[0] = root
	c.unseen[root] = 0
	head, tail := 0, 1
	for head < tail {
		end := tail
		s.depth++
		s.last = head
		// Once the queue is full, no row has anything to add.
		for head < end && tail < len(queue) {
			batch := queue[head:min(head+walk.Batch, end)]
			if len(batch) >= walk.MinTouched {
				c.sink += walk.Touch(c.offsets, c.columns, batch)
			}
			parents, found := c.gather(batch)
			// A vertex's farthest earlier neighbour is its parent.
			lead := c.emit(queue[tail : tail+found])
			s.bandwidth = max(s.bandwidth, tail-head+lead)
			head += parents
			tail += found
		}
		head = end
	}
	s.size = tail
	return s
}

// gather puts keys for the unseen neighbours of some leading parents in c.keys,
// and returns how many parents and keys.
func (c *cuthillMcKee) gather(parents []graph.Vertex) (used, found int) {
	for _, v := range parents {
		before := found
		row := c.columns[c.offsets[v]:c.offsets[v+1]]
		found = claim(c.keys, found, c.unseen, row, uint64(used)<<parentShift)
		if found-before > smallGroup {
			c.sortGroup(c.keys[before:found])
		}
		used++
		if found >= batchKeys {
			break
		}
	}
	return used, found
}

// claim appends keys for the unseen vertices of row. Whether one is unseen is
// close to a coin toss, so each is written and only an unseen one is counted.
func claim(keys []uint64, found int, unseen []uint8, row []graph.Vertex, parent uint64) int {
	for _, u := range row {
		d := uint64(unseen[u])
		unseen[u] = 0
		keys[found] = parent | d<<degreeShift | uint64(uint32(u))
		found += int((d + heavy) >> 8)
	}
	return found
}

// emit sorts the gathered keys, writes their vertices to dst, and returns the
// largest amount by which one's index exceeds its parent's.
func (c *cuthillMcKee) emit(dst []graph.Vertex) int {
	keys := c.keys[:len(dst)]
	c.finishSort(keys)
	lead := math.MinInt32
	for i, key := range keys {
		dst[i] = graph.Vertex(key)
		lead = max(lead, i-int(key>>parentShift))
	}
	return lead
}

// unseenByDegree returns keys for the unseen vertices, sorted.
func (c *cuthillMcKee) unseenByDegree(keys []uint64) []uint64 {
	room := len(c.order) - c.placed
	keys = scratch.Resize(keys, room)[:0]
	c.spare = scratch.Resize(c.spare, max(room, len(c.spare)))
	for v, d := range c.unseen {
		if d != 0 {
			keys = append(keys, uint64(d)<<degreeShift|uint64(v))
		}
	}
	c.sortGroup(keys)
	c.finishSort(keys)
	return keys
}
