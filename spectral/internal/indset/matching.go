package indset

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A matching is one of a graph's bipartite double cover, which has a left and a right copy of
// each vertex, and joins each copy to the other copies of its neighbours. A largest one solves
// the linear programme of the independent set.
type matching struct {
	g       adjacency.Graph
	leftOf  []graph.Vertex // by right copy: its partner, or none
	rightOf []graph.Vertex // by left copy
	label   []int32        // by right copy: at most its distance from a free one, along alternating paths
	queue   []graph.Vertex
	work    *budget.Budget
}

// unreachable is the label of a right copy from which no alternating path leads to a free one.
const unreachable = math.MaxInt32

// newMatching returns a largest matching, or the one that it has when the budget is spent. It
// pushes and relabels, first in first out, and makes all labels exact again after half a pass's
// worth of work.
func newMatching(g adjacency.Graph, work *budget.Budget) *matching {
	n := g.Len()
	m := &matching{
		g:       g,
		leftOf:  slices.Repeat([]graph.Vertex{none}, n),
		rightOf: slices.Repeat([]graph.Vertex{none}, n),
		label:   make([]int32, n),
		work:    work,
	}
	free := m.matchGreedily()
	nextRelabel := work.Work()
	for len(free) > 0 {
		stillFree := free[:0]
		for i, u := range free {
			m.g.PrefetchAfter(free, i)
			if work.Work() >= nextRelabel {
				m.relabel()
				nextRelabel = work.Work() + size(g)/2
			}
			if work.Spent() {
				return m
			}
			if evicted := m.push(u); evicted != none {
				stillFree = append(stillFree, evicted)
			}
		}
		free = stillFree
	}
	return m
}

// matchGreedily pairs each vertex with its first free neighbour, in both directions, and returns
// the vertices that find none. It is one pass and about halves the bound, so it needs no budget.
func (m *matching) matchGreedily() (free []graph.Vertex) {
	for u := range graph.Vertex(m.g.Len()) {
		if m.work.Stopped() {
			break
		}
		if m.rightOf[u] != none {
			continue
		}
		row := m.g.Neighbors(u)
		m.work.Spend(1 + len(row))
		i := slices.IndexFunc(row, func(v graph.Vertex) bool { return m.leftOf[v] == none })
		if i < 0 {
			free = append(free, u)
			continue
		}
		m.match(u, row[i])
		m.match(row[i], u)
	}
	return free
}

func (m *matching) match(left, right graph.Vertex) {
	m.rightOf[left] = right
	m.leftOf[right] = left
}

// push gives a free left copy its neighbour of least label, and returns the partner that loses it.
func (m *matching) push(u graph.Vertex) (evicted graph.Vertex) {
	row := m.g.Neighbors(u)
	m.work.Spend(1 + len(row))
	best := none
	least, second := int32(unreachable), int32(unreachable)
	for _, v := range row {
		switch label := m.label[v]; {
		case label < least:
			best = v
			second = least
			least = label
		case label < second:
			second = label
		}
	}
	if best == none {
		return none
	}
	evicted = m.leftOf[best]
	if evicted != none {
		m.rightOf[evicted] = none
	}
	m.match(u, best)
	m.label[best] = unreachable
	if int(second) < len(m.label) {
		m.label[best] = second + 1
	}
	return evicted
}

// relabel makes the labels exact, by a walk from the free right copies.
func (m *matching) relabel() {
	m.queue = m.queue[:0]
	for v, u := range m.leftOf {
		m.label[v] = unreachable
		if u == none {
			m.label[v] = 0
			m.queue = append(m.queue, graph.Vertex(v))
		}
	}
	m.work.Spend(len(m.label))
	for head := 0; head < len(m.queue) && !m.work.Spent(); head++ {
		m.g.PrefetchAfter(m.queue, head)
		v := m.queue[head]
		row := m.g.Neighbors(v)
		m.work.Spend(len(row))
		for _, u := range row {
			if w := m.rightOf[u]; w != none && m.label[w] == unreachable {
				m.label[w] = m.label[v] + 1
				m.queue = append(m.queue, w)
			}
		}
	}
}

// cycleBounds returns, for each component, a size that no independent set of it exceeds. The matching
// covers it with disjoint paths and cycles, and a set has at most every second vertex of each. With a
// largest matching, that is never above the linear programme's bound.
func (m *matching) cycleBounds(components []span) []int {
	seen := make([]bool, m.g.Len())
	follow := func(v graph.Vertex) (length int) {
		for ; v != none && !seen[v]; v = m.rightOf[v] {
			seen[v] = true
			length++
		}
		return length
	}
	bounds := make([]int, len(components))
	for i, c := range components {
		if m.work.Stopped() {
			bounds[i] = c.len()
			continue
		}
		m.work.Spend(c.len())
		for v := c.lo; v < c.hi; v++ {
			startsPath := m.leftOf[v] == none
			if startsPath {
				bounds[i] += (follow(v) + 1) / 2
			}
		}
		for v := c.lo; v < c.hi; v++ {
			bounds[i] += follow(v) / 2
		}
	}
	return bounds
}
