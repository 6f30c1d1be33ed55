package dissect

import (
	"math/bits"

	"github.com/strata/strata/graph"
)

// A gainQueue gives up a vertex of about the highest gain, and among those the latest. Gains only
// rise during a pass, so a vertex is simply pushed again, and its older entries come out after it has moved.
type gainQueue struct {
	top     [buckets]int32 // by bucket, its latest entry
	filled  uint64         // a bit for each bucket that has any
	entries []queueEntry
	shift   int // scales a gain to buckets
}

type queueEntry struct {
	vertex graph.Vertex
	below  int32 // the entry before it in its bucket
}

const (
	buckets    = 64
	zeroBucket = 48 // most gains are losses
	sizeBits   = 3  // a vertex of the mean size spans up to 2^sizeBits buckets
	noEntry    = -1
)

func (q *gainQueue) reset(meanSize int64) {
	for b := range q.top {
		q.top[b] = noEntry
	}
	q.filled = 0
	q.entries = q.entries[:0]
	q.shift = max(bits.Len64(uint64(meanSize))-sizeBits, 0)
}

func (q *gainQueue) empty() bool { return q.filled == 0 }

func (q *gainQueue) push(v graph.Vertex, gain int32) {
	b := min(max(int64(gain)>>q.shift+zeroBucket, 0), buckets-1)
	q.entries = append(q.entries, queueEntry{vertex: v, below: q.top[b]})
	q.top[b] = int32(len(q.entries) - 1)
	q.filled |= 1 << b
}

func (q *gainQueue) pop() graph.Vertex {
	b := bits.Len64(q.filled) - 1
	entry := q.entries[q.top[b]]
	q.top[b] = entry.below
	if entry.below == noEntry {
		q.filled &^= 1 << b
	}
	return entry.vertex
}
