package indset

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// Each rule keeps the size of the largest set, less what the reducer gains. These limits keep
// the cost of trying them near a vertex's degree.
const (
	// maxListedDegree is the largest degree at which a vertex is examined again whenever it
	// loses a neighbour. The others wait for the next sweep.
	maxListedDegree = 6

	// maxConfining is the largest set that the test for an unconfined vertex grows.
	maxConfining = 8

	// maxSearchedRow is the longest row that a rule reads on the chance that it applies.
	maxSearchedRow = 64
)

// settle applies the rules to the listed vertices, the cheap ones first, until none is listed.
// Once the work is used up, it only takes vertices of degree one or less.
func (r *reducer) settle() {
	for !r.work.stopped {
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

func (r *reducer) canExamine() bool { return r.work.left > r.reserve && !r.work.spent() }

// sweep tries the rules on every vertex. A change can leave a distant vertex unconfined, which
// the worklists would miss.
func (r *reducer) sweep() {
	r.settle()
	for v := range graph.Vertex(len(r.state)) {
		if r.left == 0 || !r.canExamine() {
			return
		}
		r.work.spend(1)
		if r.state[v] == undecided {
			r.examine(v)
			r.settle()
		}
	}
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
	if r.work.left <= 0 {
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

// examine tries the dearer rules on v.
func (r *reducer) examine(v graph.Vertex) {
	switch {
	case r.state[v] != undecided:
	case r.unconfined(v):
		r.drop(v)
	case r.degree[v] == 3:
		r.reduceTwins(v)
	}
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
	r.work.spend(len(r.list))
	for _, u := range r.list {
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
			r.work.spend(i + 1)
			return first, 2
		}
		first = w
		count = 1
	}
	r.work.spend(int(row.length))
	return first, count
}

// reduceTwins looks for a second vertex with the same three neighbours as v. Some largest set has
// both twins or all three neighbours, so those are merged, or dropped if two are adjacent.
func (r *reducer) reduceTwins(v graph.Vertex) {
	shared := [3]graph.Vertex(r.neighbors(v))
	slices.SortFunc(shared[:], func(a, b graph.Vertex) int { return int(r.degree[a] - r.degree[b]) })
	small, middle, large := shared[0], shared[1], shared[2]
	if r.degree[small] > maxSearchedRow {
		return
	}
	candidates := r.neighbors(small)
	i := slices.IndexFunc(candidates, func(u graph.Vertex) bool {
		otherOfDegreeThree := u != v && r.degree[u] == 3
		return otherOfDegreeThree && r.adjacent(u, middle) && r.adjacent(u, large)
	})
	if i < 0 {
		return
	}
	twin := candidates[i]
	if r.adjacent(small, middle) || r.adjacent(small, large) || r.adjacent(middle, large) {
		r.take(v)
		r.take(twin)
		return
	}
	r.fold(fold{kept: large, absorbed: small, instead: v})
	r.fold(fold{kept: large, absorbed: middle, instead: twin})
}
