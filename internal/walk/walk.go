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

// A Walker walks one component after another. Its queue is its output.
type Walker struct {
	scanner Scanner
	seen    []uint8
	queue   []graph.Vertex // with the scanner's spare slot
	tail    int
	levels  []int32
	cuts    []int32
}

// Reset readies w for g, with no vertex seen. Once w has met a graph this large,
// it takes time proportional to the vertices that were walked since the last
// Reset.
func (w *Walker) Reset(g *graph.Graph) {
	offsets, columns, _ := g.CSR()
	w.reset(offsets, columns, g.MaxDegree())
}

// ResetRows is like Reset, for the compressed rows of a graph, which need not be sorted.
func (w *Walker) ResetRows(offsets []int64, columns []graph.Vertex) {
	w.reset(offsets, columns, len(offsets)-1)
}

func (w *Walker) reset(offsets []int64, columns []graph.Vertex, maxDegree int) {
	const marksPerMiss = 16 // cleared in a row in the time of one at random
	if w.tail > len(w.seen)/marksPerMiss {
		clear(w.seen)
	} else {
		for _, v := range w.queue[:w.tail] {
			w.seen[v] = 0
		}
	}
	n := len(offsets) - 1
	w.scanner.reset(offsets, columns, maxDegree)
	w.tail = 0
	w.seen = scratch.Resize(w.seen, n)
	w.queue = scratch.Resize(w.queue, n+1)
	w.levels = scratch.Resize(w.levels, n)
}

// Release drops w's hold on its graph, so that a pooled workspace does not keep
// one alive.
func (w *Walker) Release() { w.scanner.Release() }

// Seen reports whether a walk since the last Reset has reached v.
func (w *Walker) Seen(v graph.Vertex) bool { return w.seen[v] != 0 }

// Exclude keeps the walks until the next Reset from entering v, which must be unseen.
func (w *Walker) Exclude(v graph.Vertex) {
	w.queue[w.tail] = v
	w.seen[v] = 1
	w.tail++
}

// Layers walks from the roots, which must be distinct and unseen, and returns what they reach, cut
// into layers by distance from the nearest root. The result is a view of w: its Order lasts until
// the next Reset and its Cuts until the next walk.
func (w *Walker) Layers(roots ...graph.Vertex) graph.Partition {
	queue := w.queue[w.tail:]
	levels := w.levels[:0]
	for i, root := range roots {
		queue[i] = root
		w.seen[root] = 1
	}
	head, tail := 0, len(roots)
	for head < tail {
		end := tail
		levels = append(levels, int32(end))
		if end-head == 1 && tail < len(queue)-1 {
			// On a path, the call would cost more than the row.
			tail = claim(queue, tail, w.scanner.row(queue[head]), w.seen)
			head++
		}
		// With the whole graph queued, no row has anything to add.
		for head < end && tail < len(queue)-1 {
			used, parents := w.scanner.Scan(queue[tail:], queue[head:end], w.seen)
			head += used
			tail += len(parents)
		}
		head = end
	}
	w.tail += tail
	return graph.Partition{Order: queue[:tail:tail], Cuts: levels}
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
			w.Exclude(v)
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
