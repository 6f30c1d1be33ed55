package dissect

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/scratch"
)

// A side is where a separator puts a vertex.
type side uint8

const (
	left side = iota
	right
	between
)

func (s side) opposite() side { return s ^ 1 }

// mask returns −1, which has every bit set, if s is t, and otherwise 0.
func (s side) mask(t side) int32 { return (int32(s^t) - 1) >> 31 }

// A separator divides a level so that no edge joins the left to the right.
type separator struct {
	sides    []side
	vertices []graph.Vertex // those between
	balance
}

// A balance is what the cost of a separator depends on: the sums of its level's loads, by side.
type balance [3]load

// shift moves a load from one side to another.
func (b *balance) shift(x load, from, to side) {
	b[from].size -= x.size
	b[from].mass -= x.mass
	b[to].size += x.size
	b[to].mass += x.mass
}

// cost weighs the fill that a separator causes, which grows faster than its size, against how evenly
// it divides the mass. It rises steeply if a side is small, and is infinite if a side is tiny, so that the
// pieces shrink by a constant factor.
func (b *balance) cost() float64 {
	size := float64(b[between].size)
	smaller := float64(min(b[left].size, b[right].size))
	both := float64(b[left].size + b[right].size)
	if smaller <= leastShare*both {
		return math.Inf(1)
	}
	cost := size * math.Sqrt(size) / (float64(b[left].mass) * float64(b[right].mass))
	if smaller < fairShare*both {
		shortfall := fairShare * both / smaller
		cost *= shortfall * shortfall
	}
	return cost
}

// startAt makes s the separator of one vertex, with all the others on its right.
func (s *separator) startAt(l *level, v graph.Vertex) {
	s.sides = scratch.Resize(s.sides, l.Len())
	for u := range s.sides {
		s.sides[u] = right
	}
	s.sides[v] = between
	s.vertices = append(s.vertices[:0], v)
	s.balance = balance{right: l.total}
	s.shift(l.load(v), right, between)
}

// project makes s the separator of l that stands for one of the next coarser level.
func (s *separator) project(l *level, coarse *separator) {
	s.sides = scratch.Resize(s.sides, l.Len())
	s.vertices = s.vertices[:0]
	for v, group := range l.group {
		s.sides[v] = coarse.sides[group]
		if s.sides[v] == between {
			s.vertices = append(s.vertices, graph.Vertex(v))
		}
	}
	s.balance = coarse.balance
}

// sweepFrom makes s the best of the fronts of a breadth-first walk from root, as in George and Liu's
// "An automatic nested dissection algorithm for irregular finite element problems". On a regular mesh
// these run along the diagonals, which hold the fewest vertices and which coarsening blurs.
func (s *separator) sweepFrom(work *budget.Budget, l *level, root graph.Vertex) {
	s.startAt(l, root)
	queue := s.vertices
	best, bestCost := s.balance, math.Inf(1)
	lo, hi := 0, 1 // the best front, in the queue
	for head := 0; head < len(queue) && !work.Stopped(); head++ {
		v := queue[head]
		s.shift(l.load(v), between, left)
		for _, u := range l.Neighbors(v) {
			if s.sides[u] == right {
				s.sides[u] = between
				s.shift(l.load(u), right, between)
				queue = append(queue, u)
			}
		}
		work.Spend(1 + l.Degree(v))
		if cost := s.cost(); cost < bestCost {
			best, bestCost = s.balance, cost
			lo, hi = head+1, len(queue)
		}
	}
	for _, v := range queue[:lo] {
		s.sides[v] = left
	}
	for _, v := range queue[hi:] {
		s.sides[v] = right
	}
	s.vertices = append(queue[:0], queue[lo:hi]...)
	s.balance = best
}
