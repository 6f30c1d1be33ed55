package dissect

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/scratch"
)

// A refiner improves separators in the manner of Fiduccia and Mattheyses. A move takes a vertex from
// between the sides to one of them, and so pulls its neighbours on the other side in between. A pass
// moves towards one side only, always by the best gain even if that is a loss, and then goes back to
// the best separator that it met.
type refiner struct {
	gains   []int32 // for a vertex between, how much smaller its move makes the separator
	queue   gainQueue
	changed []graph.Vertex // in this pass: each entry has come one step nearer to the side that grows
}

// refine makes passes towards each side in turn, until neither gains.
func (r *refiner) refine(work *budget.Budget, l *level, s *separator) {
	to := left
	if s.balance[right].mass < s.balance[left].mass {
		to = right
	}
	failures := 0
	for range maxPasses {
		failures++
		if r.pass(work, l, s, to, patience*len(s.vertices), maxClimb) {
			failures = 0
		}
		if failures == 2 {
			return
		}
		to = to.opposite()
	}
}

// grow makes s the best separator that a pass meets on its way from one vertex across the whole level.
func (r *refiner) grow(work *budget.Budget, l *level, s *separator, seed graph.Vertex) {
	s.startAt(l, seed)
	r.pass(work, l, s, left, l.Len(), math.Inf(1))
}

// pass reports whether it finds a better separator. It gives up after so many moves in vain, or at a
// cost of climb times the best.
func (r *refiner) pass(work *budget.Budget, l *level, s *separator, to side, moves int, climb float64) bool {
	from := to.opposite()
	r.enqueue(work, l, s, from)
	r.changed = r.changed[:0]
	best, bestCost, kept := s.balance, s.cost(), 0
	for inVain := 0; inVain < moves && s.balance[from].size > 0 && !r.queue.empty(); {
		v := r.queue.pop()
		if s.sides[v] != between {
			continue
		}
		if work.StoppedAfter(r.move(l, s, v, to)) {
			break
		}
		inVain++
		cost := s.cost()
		if cost < bestCost {
			best, bestCost, kept = s.balance, cost, len(r.changed)
			inVain = 0
		}
		if cost > climb*bestCost {
			break
		}
	}

	for _, v := range r.changed[kept:] {
		if s.sides[v] == to {
			s.sides[v] = between
		} else {
			s.sides[v] = from
		}
	}
	s.balance = best
	// A vertex that is between now either never changed or changed once, so none is listed twice.
	s.vertices = slices.DeleteFunc(append(s.vertices, r.changed[:kept]...), func(v graph.Vertex) bool {
		return s.sides[v] != between
	})
	return kept > 0
}

// enqueue fills the queue with the vertices between, for moves away from a side.
func (r *refiner) enqueue(work *budget.Budget, l *level, s *separator, from side) {
	r.gains = scratch.Resize(r.gains, l.Len())
	r.queue.reset(l.total.size / int64(l.Len()))
	for _, v := range s.vertices {
		gain := l.sizes[v]
		for _, u := range l.Neighbors(v) {
			gain -= l.sizes[u] & s.sides[u].mask(from)
		}
		r.gains[v] = gain
		r.queue.push(v, gain)
		if work.StoppedAfter(1 + l.Degree(v)) {
			return
		}
	}
}

// move takes v to a side, and returns the work done.
func (r *refiner) move(l *level, s *separator, v graph.Vertex, to side) (work int) {
	from := to.opposite()
	s.sides[v] = to
	s.shift(l.load(v), between, to)
	r.changed = append(r.changed, v)
	for _, u := range l.Neighbors(v) {
		if s.sides[u] == from {
			r.pullIn(l, s, u, from)
			work += l.Degree(u)
		}
	}
	return work + 1 + l.Degree(v)
}

// pullIn takes u from its side into the separator, where its neighbours no longer have it to pull.
func (r *refiner) pullIn(l *level, s *separator, u graph.Vertex, from side) {
	sides, sizes, gains := s.sides, l.sizes, r.gains
	sides[u] = between
	s.shift(l.load(u), from, between)
	r.changed = append(r.changed, u)
	gain := sizes[u]
	for _, x := range l.Neighbors(u) {
		gain -= sizes[x] & sides[x].mask(from)
		if sides[x] == between {
			gains[x] += sizes[u]
			r.queue.push(x, gains[x])
		}
	}
	gains[u] = gain
	r.queue.push(u, gain)
}
