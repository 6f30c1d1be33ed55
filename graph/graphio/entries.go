package graphio

import (
	"slices"

	"github.com/strata/strata/graph"
)

// Batches start small, for small files, and stop growing where the unused end of
// the last one would begin to matter.
const (
	minBatch = 1 << 8
	maxBatch = 1 << 16
)

// entries holds the edges that have been read, in batches, so that growing never
// copies them and a declared count is never trusted with memory.
type entries struct {
	batches [][]graph.Edge
	weights [][]float64  // beside batches; nil until a weight is set
	last    []graph.Edge // the batch that is filling, which is not yet in batches
	stored  int64        // in batches
}

func (e *entries) count() int64 { return e.stored + int64(len(e.last)) }

func (e *entries) full() bool { return len(e.last) == cap(e.last) }

// grow starts a batch of at most room entries.
func (e *entries) grow(room int64) {
	e.flush()
	e.last = make([]graph.Edge, 0, min(e.stored+minBatch, maxBatch, room))
}

// push adds an entry to a batch that is not full.
func (e *entries) push(u, v graph.Vertex) { e.last = append(e.last, graph.Edge{U: u, V: v}) }

// weighLast sets the weight of the entry that was pushed last. Others weigh 1.
func (e *entries) weighLast(w float64) {
	if len(e.weights) <= len(e.batches) {
		e.padWeights()
		e.weights = append(e.weights, slices.Repeat([]float64{1}, cap(e.last)))
	}
	e.weights[len(e.batches)][len(e.last)-1] = w
}

// flush closes the batch that is filling.
func (e *entries) flush() {
	if len(e.last) == 0 {
		return
	}
	e.batches = append(e.batches, e.last)
	e.stored += int64(len(e.last))
	e.last = nil
}

// padWeights gives weights of 1 to the closed batches that have none.
func (e *entries) padWeights() {
	for _, batch := range e.batches[len(e.weights):] {
		e.weights = append(e.weights, slices.Repeat([]float64{1}, len(batch)))
	}
}

// all returns every batch, with the one that is filling.
func (e *entries) all() [][]graph.Edge { return append(slices.Clip(e.batches), e.last) }

// A mark is the place of the next entry.
type mark struct{ batch, index int }

func (e *entries) mark() mark { return mark{batch: len(e.batches), index: len(e.last)} }

// since returns the entries from a mark on.
func (e *entries) since(m mark) [][]graph.Edge {
	batches := append(slices.Clone(e.batches[m.batch:]), e.last)
	batches[0] = batches[0][m.index:]
	return batches
}

func (e *entries) loops() (loops int64) {
	for _, batch := range e.all() {
		for _, edge := range batch {
			if edge.U == edge.V {
				loops++
			}
		}
	}
	return loops
}

func (e *entries) graph(vertices int, weighted bool) (*graph.Graph, error) {
	e.flush()
	if !weighted {
		return graph.FromBatches(vertices, e.batches, nil)
	}
	e.padWeights()
	weights := make([][]float64, len(e.batches))
	for i, batch := range e.batches {
		weights[i] = e.weights[i][:len(batch)]
	}
	return graph.FromBatches(vertices, e.batches, weights)
}
