package indset

import (
	"math"
	"math/bits"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
)

// settle applies the rules to the listed vertices, the cheap ones first, until none is listed. Each
// keeps the size of the largest set, less what the reducer gains. Once the work is used up, it only
// takes vertices of degree one or less.
func (r *reducer) settle() {
	for !r.work.Stopped() {
		switch {
		case !r.lowDegree.empty():
			r.reduceLowDegree(r.lowDegree.pop())
		case !r.changed.empty() && r.canExamine():
			r.examine(r.changed.pop())
		default:
			return
		}
	}
}

// canExamine reports whether the costly rule still pays. It keeps half of the work for vertices of
// degree two.
func (r *reducer) canExamine() bool {
	return r.credit > 0 && r.work.Work() < r.work.Limit()/2 && !r.work.Stopped()
}

// sweep tries the rules on every vertex, since a change can leave a distant vertex unconfined, which
// the worklists would miss. They apply most often at a low degree, so those vertices come first.
func (r *reducer) sweep() {
	r.settle()
	if r.left == 0 || !r.canExamine() {
		return
	}
	for _, v := range r.roughlyByDegree() {
		if r.left == 0 || !r.canExamine() {
			return
		}
		r.work.Spend(1)
		if r.state[v] == undecided {
			r.examine(v)
			r.settle()
		}
	}
}

// roughlyByDegree lists the vertices by the number of bits in their degrees. An exact order would put
// first a long run of vertices that are all alike, and judge the others by those.
func (r *reducer) roughlyByDegree() []graph.Vertex {
	const degreeBits = 32
	keys := make([]int32, len(r.degree))
	for v, degree := range r.degree {
		keys[v] = int32(bits.Len32(uint32(degree)))
	}
	return adjacency.GroupBy(keys, degreeBits).Order
}

// reduceLowDegree takes a vertex whose neighbours are a clique of two at most. If it has two that
// are not adjacent, some largest set has either it or both of them, so they are merged.
func (r *reducer) reduceLowDegree(v graph.Vertex) {
	if r.state[v] != undecided || r.degree[v] > 2 {
		return
	}
	if r.degree[v] < 2 {
		r.take(v)
		return
	}
	if r.work.Spent() {
		return
	}
	ends := r.neighbors(v)
	large, small := ends[0], ends[1]
	if r.adjacent(large, small) {
		r.take(v)
		return
	}
	if r.degree[large] < r.degree[small] {
		large, small = small, large
	}
	r.fold(fold{kept: large, absorbed: small, instead: v})
}

// examine drops v if it is unconfined.
func (r *reducer) examine(v graph.Vertex) {
	before := r.work.Work()
	if r.state[v] == undecided && r.unconfined(v) {
		r.drop(v)
		r.credit += creditPerDrop
	}
	r.credit -= r.work.Work() - before
}

// unconfined reports whether some largest set lacks v, by the test of Xiao and Nagamochi. Suppose
// that all of them hold a set S, at first {v}. A vertex with one neighbour in S could replace it,
// unless the largest set has another of its neighbours, beyond N[S]. If it has none there, the
// supposition is false; if it has one, that joins S.
func (r *reducer) unconfined(v graph.Vertex) bool {
	const member = math.MaxUint8 // in counts; other vertices have their number of neighbours in S
	r.list = r.list[:0]          // N[S]
	found := false
	for size := 0; v != none && size < maxConfining; size++ {
		r.counts[v] = member
		r.list = append(r.list, v)
		for _, u := range r.neighbors(v) {
			if r.counts[u] == 0 {
				r.list = append(r.list, u)
			}
			r.counts[u]++
		}
		v, found = r.nextConfining()
	}
	r.setCounts(r.list, 0)
	return found
}

// nextConfining returns a vertex that must join S, if there is one, or reports a contradiction.
func (r *reducer) nextConfining() (next graph.Vertex, contradiction bool) {
	next = none
	r.work.Spend(len(r.list))
	for _, u := range r.list {
		if r.work.Stopped() {
			return none, false
		}
		// A vertex of higher degree than that has two neighbours beyond N[S].
		if r.counts[u] != 1 || int(r.degree[u]) > len(r.list) {
			continue
		}
		outside, count := r.outsideNeighbor(u)
		if count == 0 {
			return none, true
		}
		if count == 1 && next == none && r.degree[outside] <= maxSearchedRow {
			next = outside
		}
	}
	return next, false
}

// outsideNeighbor counts, up to two, the neighbours of u beyond N[S], and returns the first.
func (r *reducer) outsideNeighbor(u graph.Vertex) (first graph.Vertex, count int) {
	row := r.rows[u]
	for i, w := range r.arena[row.start:][:row.length] {
		if r.counts[w] > 0 || r.state[w] != undecided {
			continue
		}
		if count == 1 {
			r.work.Spend(i + 1)
			return first, 2
		}
		first = w
		count = 1
	}
	r.work.Spend(int(row.length))
	return first, count
}
