package qmatrix

import (
	"math"
	"math/bits"
)

// ShapeDistance compares two Q-matrices by the shares of their vertices, and so whatever their sizes. It is a
// pseudometric from 0 to 1, and a graph is at distance 0 from any number of disjoint copies of itself.
//
// At each degree d, a graph's vertices fall into nine classes. Eight hold the vertices whose component of G_d
// has size 1, 2, 3–4, 5–8, 9–16, 17–32, 33–64, or above 64, and the ninth those that are not in G_d. Let p and
// q be the shares of the two graphs' vertices in those classes; the empty graph has its whole share in the
// ninth. The result is a weighted mean, over all degrees, of the Hellinger distance between p and q:
//
//	H(d) = √(½ Σ (√pᵢ − √qᵢ)²)
//	ShapeDistance = Σ H(d) · (1/√(d+1) − 1/√(d+2)),  for d = 0, 1, 2, …
//
// Low degrees count most: those below 15 have three quarters of the weight. So compare distances with each
// other and not with a fixed threshold, since graphs that have only high degrees are all fairly close. Size
// does show in a graph of less than a few hundred vertices, which has little room for the larger classes.
//
// It takes time proportional to the nonzeros of Q*, however large the degrees are, and allocates nothing.
func ShapeDistance(a, b *Matrix) float64 {
	aVertices, bVertices := a.Vertices(math.MaxInt), b.Vertices(math.MaxInt)
	p, q := sharesOf(nil, aVertices), sharesOf(nil, bVertices)
	i, j := 0, 0     // the next rows of a and b
	remaining := 1.0 // the weight of the degrees that have not been counted
	var sum float64
	// The shares change only at a degree that occurs, so all the degrees up to the next one are counted at once.
	for i < len(a.levels) || j < len(b.levels) {
		degree := min(a.degreeOfRow(i), b.degreeOfRow(j))
		sum += (remaining - weightFrom(degree)) * hellinger(p, q)
		remaining = weightFrom(degree)
		if a.degreeOfRow(i) == degree {
			p = sharesOf(a.row(i), aVertices)
			i++
		}
		if b.degreeOfRow(j) == degree {
			q = sharesOf(b.row(j), bVertices)
			j++
		}
	}
	sum += remaining * hellinger(p, q)
	return min(sum, 1) // rounding can carry it just above
}

// weightFrom returns the sum of the weights of a degree and of all above it.
func weightFrom(degree int) float64 { return 1 / math.Sqrt(float64(degree)+1) }

// The classes of vertices. Class k below largeClass holds the components of above 2ᵏ⁻¹ and up to 2ᵏ vertices.
const (
	largeClass = 7 + iota
	absentClass
	classes
)

// shares says how a graph's vertices are divided among the classes. They sum to 1.
type shares [classes]float64

// sharesOf returns the shares at one row of a graph that has the given number of vertices in all.
func sharesOf(r row, vertices int) shares {
	if len(r) == 0 {
		return shares{absentClass: 1}
	}
	// Counting in whole numbers gives copies of a graph the very same shares.
	var counts [classes]int64
	for _, c := range r {
		class := min(bits.Len32(uint32(c.size-1)), largeClass)
		counts[class] += int64(c.size) * int64(c.count)
	}
	counts[absentClass] = int64(vertices) - r.vertices()

	var s shares
	for class, count := range counts {
		s[class] = float64(count) / float64(vertices)
	}
	return s
}

// hellinger returns the Hellinger distance. It sums differences, since the usual 1 − Σ√(pq) loses half of
// its digits where p and q are close, and can be negative where they are equal.
func hellinger(p, q shares) float64 {
	var sum float64
	for class := range p {
		difference := math.Sqrt(p[class]) - math.Sqrt(q[class])
		sum += difference * difference
	}
	return math.Sqrt(sum / 2)
}
