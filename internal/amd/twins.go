package amd

import (
	"math/bits"
	"slices"
)

// A twinTable chains the variables of Lₚ by the sums of their lists, since equal lists have equal
// sums. It names a variable by its place in Lₚ, and is as small as Lₚ to stay in the cache.
type twinTable struct {
	buckets []int32 // one more than the last place added to each
	entries []twinEntry
	shift   int
	crowded []int32 // the places that were not the first in their buckets
}

type twinEntry struct {
	sum     uint32
	earlier int32 // the place before it in its bucket, or none
}

const goldenRatio = 0x9E3779B9 // of 2³², for Fibonacci hashing

func (t *twinTable) reset(variables int) {
	size := min(bits.Len(uint(variables))+spareBits, 30)
	if 1<<size > len(t.buckets) {
		t.buckets = make([]int32, 1<<size)
	}
	t.entries = slices.Grow(t.entries[:0], variables)[:variables]
	clear(t.buckets[:1<<size])
	t.shift = 32 - size
	t.crowded = t.crowded[:0]
}

func (t *twinTable) add(place int32, sum uint32) {
	bucket := &t.buckets[sum*goldenRatio>>(t.shift&31)]
	t.entries[place] = twinEntry{sum: sum, earlier: *bucket - 1}
	if *bucket != 0 {
		t.crowded = append(t.crowded, place)
	}
	*bucket = place + 1
}

// mergeTwins merges the variables of Lₚ that have the same lists, each set into its last.
func (q *quotient) mergeTwins(clique []int32) {
	entries := q.twins.entries
	for _, place := range slices.Backward(q.twins.crowded) {
		i := clique[place]
		if q.weight[i] == 0 {
			continue
		}
		for other := entries[place].earlier; other != none; other = entries[other].earlier {
			j := clique[other]
			suspect := entries[other].sum == entries[place].sum && q.weight[j] != 0
			sameKind := (i < q.free) == (j < q.free)
			if suspect && sameKind && q.sameLists(&q.nodes[i], &q.nodes[j]) {
				q.weight[i] += q.weight[j]
				q.weight[j] = 0
				q.nodes[j].parent = i
			}
		}
	}
}

// sameLists reports whether two variables, just pruned, have the same elements and variables.
func (q *quotient) sameLists(a, b *node) bool {
	if a.length != b.length || a.elements != b.elements {
		return false
	}
	// Twins that have long been neighbours mostly list the same nodes in the same order.
	if slices.Equal(q.list(a), q.list(b)) {
		return true
	}
	tallies, stamp := q.tallies, q.freshMarks(0)
	for _, x := range q.list(a) {
		tallies[x].mark = stamp
	}
	for _, x := range q.list(b) {
		if tallies[x].mark != stamp {
			return false
		}
	}
	return true
}
