package amd

import (
	"math"

	"github.com/strata/strata/internal/scratch"
)

// A Rule says which variable is the next pivot. Those by fill estimate the entries that it would add,
// as the pairs of its neighbours that no element is known to join (Rothberg and Eisenstat, "Node
// selection strategies for bottom-up sparse matrix ordering").
type Rule int8

// The rules. A variable's weight is the number of vertices that go with it.
const (
	LeastDegree   Rule = iota // the least degree
	LeastFill                 // the least fill
	LeastRootFill             // the least fill over the square root of the variable's weight
	LeastMeanFill             // the least fill over its weight

	// Rules is how many there are.
	Rules = iota
)

// A cover describes the elements of a variable of Lₚ, other than p. An element of size s that reaches r
// outside Lₚ joins r(2s − r − 1) ordered pairs that p does not, and 2r of them end in each of the
// variable's own vertices.
type cover struct{ pairs, reach int64 }

// bucketsFor returns the number of keys that variables of so much weight in all may need. The last is
// the halo's.
func bucketsFor(weight int32) int { return int(min(keysPerDegree*int64(weight)+2, math.MaxInt32)) }

// measureCovers finds the cover of each free variable of Lₚ, while the elements still bear their marks.
func (q *quotient) measureCovers(clique []int32, base int32) {
	q.covers = scratch.Resize(q.covers, len(clique))
	for place, i := range clique {
		v := &q.nodes[i]
		var c cover
		if i < q.free && q.weight[i] != 0 && v.elements != stale {
			for _, e := range q.list(v)[1:v.elements] {
				t := q.tallies[e]
				reach := int64(t.reach(base))
				c.pairs += reach * (2*int64(t.size) - reach - 1)
				c.reach += reach
			}
		}
		q.covers[place] = c
	}
}

// joinedPairs returns how many ordered pairs of i's neighbours are joined by its elements, of which
// p has the given size. A pair in two of the others counts twice.
func (q *quotient) joinedPairs(i, size int32, others cover) int64 {
	if q.nodes[i].elements == stale {
		return 0
	}
	weight := int64(q.weight[i])
	inClique := int64(size) - weight
	return inClique*(inClique-1) + others.pairs - 2*weight*others.reach
}

// key returns the bucket for a variable with so many ordered pairs of neighbours joined. A score
// goes by its square root, which is at most the degree.
func (q *quotient) key(i int32, joined int64) int32 {
	if i >= q.free {
		return q.haloKey()
	}
	degree := int64(q.nodes[i].degree)
	if q.rule == LeastDegree {
		return int32(degree)
	}
	score := float64(max(degree*(degree-1)-joined, 0))
	weight := math.Abs(float64(q.weight[i]))
	switch q.rule {
	case LeastRootFill:
		score /= math.Sqrt(weight)
	case LeastMeanFill:
		score /= weight
	}
	return int32(min(keysPerDegree*math.Sqrt(score), float64(q.haloKey()-1)))
}

func (q *quotient) haloKey() int32 { return int32(len(q.first) - 1) }
