package qmatrix

import (
	"math"

	"github.com/strata/strata/graph"
)

// Distance returns the Q-metric, the paper's equation 12: the sum of |a − b| over
// the entries of Q, with the smaller matrix padded with zeros. It is a pseudometric:
// graphs that differ can be at distance 0. It counts components, so it grows with the
// graphs; use [ShapeDistance] for graphs of different sizes.
//
// It takes O(k log k) time for k nonzeros of Q*, however large the degrees are.
func Distance(a, b *Matrix) int64 {
	aRows, _ := a.Dims()
	bRows, _ := b.Dims()
	// Since |x − y| = x + y − 2·min(x, y), only sizes that both rows have need
	// comparing, and the shorter row finds them.
	var shared int64
	i, j := -1, -1 // the rows of a and b that are in force at degree
	for degree := 0; degree < min(aRows, bRows); {
		if a.levels[i+1] == degree {
			i++
		}
		if b.levels[j+1] == degree {
			j++
		}
		next := min(a.after(i), b.after(j))
		shared += int64(next-degree) * overlap(a.row(i), b.row(j))
		degree = next
	}
	return a.total() + b.total() - 2*shared
}

// after returns the degree at which row i stops being in force.
func (q *Matrix) after(i int) int {
	if i+1 < len(q.levels) {
		return q.levels[i+1]
	}
	return q.levels[i] + 1
}

// total returns the sum of Q.
func (q *Matrix) total() (sum int64) {
	for i, degree := range q.levels {
		sum += int64(q.after(i)-degree) * int64(q.row(i).components())
	}
	return sum
}

// overlap returns the sum of the entrywise minimum of two rows.
func overlap(r, s row) (sum int64) {
	if len(r) > len(s) {
		r, s = s, r
	}
	for _, c := range r {
		sum += int64(min(int(c.count), s.count(int(c.size))))
	}
	return sum
}

// CompactDistance is like [Distance] over the entries of Q*, in which a degree that
// does not occur has an empty row. The figures in the paper's section 7 fit this
// sum.
func CompactDistance(a, b *Matrix) int64 {
	var sum int64
	i, j := 0, 0
	for i < len(a.levels) || j < len(b.levels) {
		degree := min(a.degreeOfRow(i), b.degreeOfRow(j))
		var r, s row
		if a.degreeOfRow(i) == degree {
			r = a.row(i)
			i++
		}
		if b.degreeOfRow(j) == degree {
			s = b.row(j)
			j++
		}
		sum += int64(r.components()) + int64(s.components()) - 2*overlap(r, s)
	}
	return sum
}

// degreeOfRow returns the degree of row i of Q*, or one above all degrees if there is no such row.
func (q *Matrix) degreeOfRow(i int) int {
	if i < len(q.levels) {
		return q.levels[i]
	}
	return math.MaxInt
}

// Distinguishes reports whether the Q-matrix tells g and h apart, in which case
// they are certainly not isomorphic. False proves nothing: all connected regular
// graphs of one size and degree look alike. It costs at most two calls of [New].
func Distinguishes(g, h *graph.Graph) bool {
	sameSize := g.NumVertices() == h.NumVertices() && g.NumEdges() == h.NumEdges()
	if !sameSize || g.MaxDegree() != h.MaxDegree() {
		return true
	}
	return !New(g).Equal(New(h))
}
