// Package walk is the breadth-first walk that the other packages share.
//
// The queue is the output, read through a moving window as in Beamer, Asanović and Patterson's
// GAP Benchmark Suite. A vertex is marked as seen exactly when it is in the queue, so clearing
// the marks costs no more than the walks did.
package walk

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
)

// Batch is how many queued rows a walk fetches together.
const Batch = 64

// MinTouched is the fewest rows for which Touch pays.
const MinTouched = 5

// Touch reads both ends of the rows of vs and returns a value that the caller
// must store. Fetching rows together overlaps their cache misses; on a randomly
// numbered graph a walk is otherwise bound by memory latency.
func Touch(offsets []int64, columns, vs []graph.Vertex) (sink graph.Vertex) {
	for _, v := range vs {
		lo, hi := offsets[v], offsets[v+1]
		if lo < hi {
			sink += columns[lo] + columns[hi-1]
		}
	}
	return sink
}

// A Walker walks one component after another. Its queue is its output.
type Walker struct {
	g      *graph.Graph
	seen   []uint8
	queue  []graph.Vertex // with a spare slot for the branch-free append
	tail   int
	levels []int32
	cuts   []int32
	sink   graph.Vertex
}

// Reset readies w for g, with no vertex seen. Once w has met a graph this large,
// it takes time proportional to the vertices that were walked since the last
// Reset.
func (w *Walker) Reset(g *graph.Graph) {
	const marksPerMiss = 16 // cleared in a row in the time of one at random
	if w.tail > len(w.seen)/marksPerMiss {
		clear(w.seen)
	} else {
		for _, v := range w.queue[:w.tail] {
			w.seen[v] = 0
		}
	}
	n := g.NumVertices()
	w.g = g
	w.tail = 0
	w.seen = scratch.Resize(w.seen, n)
	w.queue = scratch.Resize(w.queue, n+1)
	w.levels = scratch.Resize(w.levels, n)
}

// Release drops w's hold on its graph, so that a pooled workspace does not keep
// one alive.
func (w *Walker) Release() { w.g = nil }

// Seen reports whether a walk since the last Reset has reached v.
func (w *Walker) Seen(v graph.Vertex) bool { return w.seen[v] != 0 }

// Layers walks from root, which must be unseen, and returns its component cut
// into layers. The result is a view of w: its Order lasts until the next Reset
// and its Cuts until the next walk.
func (w *Walker) Layers(root graph.Vertex) graph.Partition {
	offsets, columns, _ := w.g.CSR()
	queue := w.queue[w.tail:]
	levels := w.levels[:0]
	queue[0] = root
	w.seen[root] = 1
	head, tail := 0, 1
	for head < tail {
		end := tail
		levels = append(levels, int32(end))
		// With the whole graph queued, no row has anything to add.
		for head < end && tail < len(queue)-1 {
			batch := queue[head:min(head+Batch, end)]
			if len(batch) >= MinTouched {
				w.sink += Touch(offsets, columns, batch)
			}
			tail = expand(offsets, columns, batch, w.seen, queue, tail)
			head += len(batch)
		}
		head = end
	}
	w.tail += tail
	return graph.Partition{Order: queue[:tail:tail], Cuts: levels}
}

// expand queues the unseen neighbours of batch. Whether one is new is close to
// a coin toss, so each is written and only a new one advances the tail.
func expand(offsets []int64, columns, batch []graph.Vertex, seen []uint8, queue []graph.Vertex, tail int) int {
	for _, v := range batch {
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			queue[tail] = u
			tail += int(seen[u] ^ 1)
			seen[u] = 1
		}
	}
	return tail
}

// Components returns g's components in the order of their lowest vertex, each in
// breadth-first order from it, as a view of w that lasts until the next Reset.
func (w *Walker) Components(g *graph.Graph) graph.Partition {
	w.Reset(g)
	n := g.NumVertices()
	cuts := scratch.Resize(w.cuts, n)[:0]
	for v := graph.Vertex(0); w.tail < n; v++ {
		switch {
		case w.Seen(v):
			continue
		case g.Degree(v) == 0:
			w.queue[w.tail] = v
			w.seen[v] = 1
			w.tail++
		default:
			w.Layers(v)
		}
		cuts = append(cuts, int32(w.tail))
	}
	w.cuts = cuts
	return graph.Partition{Order: w.queue[:n:n], Cuts: cuts}
}

// Copy returns a copy of p in dst's storage, where that is large enough.
func Copy(dst, p graph.Partition) graph.Partition {
	return graph.Partition{Order: scratch.Copy(dst.Order, p.Order), Cuts: scratch.Copy(dst.Cuts, p.Cuts)}
}
