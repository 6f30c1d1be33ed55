package graph

import (
	"iter"
	"math/bits"
	"slices"
)

// An assembly writes each edge to three random places, which gets several times slower once the
// graph outgrows the cache. A large graph is therefore built in blocks of rows. Each entry is
// written once to the end of its block, as a 32-bit key of its row there and its column, and each
// block is then sorted within the cache. Threads share first the edges and then the blocks.
const (
	minBlockedEdges    = 1 << 19
	maxBlockedVertices = 1<<24 - 1 // leaves eight bits of a key for the row
	blockEntries       = 1 << 15   // on average
)

func paysToBlock(n, edges int) bool { return edges >= minBlockedEdges && n <= maxBlockedVertices }

// A blockedAssembly holds the entries by blocks, until they are the graph's columns and weights.
type blockedAssembly struct {
	keyed
	rowBits, columnBits uint    // of a key
	starts              []int64 // of the blocks, and the end of the last
	offsets             []int64 // of the graph; at first, each row's length in the place of its end
}

// assembleBlocked returns the graph of valid edges.
func assembleBlocked(n int, edges edgeBatches) *Graph {
	a := &blockedAssembly{columnBits: uint(bits.Len(uint(n))), offsets: make([]int64, n+1)}
	rowsPerBlock := uint64(n) * blockEntries / 4 / uint64(edges.count)
	a.rowBits = min(32-a.columnBits, uint(bits.Len64(rowsPerBlock)))
	a.starts = make([]int64, n>>a.rowBits+2)

	threads := threadsFor(edges.count)
	a.distribute(edges, threads)
	kept := a.sortBlocks(threads)

	g := &Graph{offsets: a.offsets, columns: shrink(a.keys, kept)}
	if a.weights != nil {
		g.weights = shrink(a.weights, kept)
	}
	for v := range n {
		g.maxDegree = max(g.maxDegree, int(g.offsets[v+1]))
		g.offsets[v+1] += g.offsets[v]
	}
	return g
}

// edgeBatches is the input of [FromBatches].
type edgeBatches struct {
	edges   [][]Edge
	weights [][]float64 // nil if there are none
	count   int
}

// share yields one thread's edges with their weights, if any.
func (b edgeBatches) share(thread, threads int) iter.Seq2[[]Edge, []float64] {
	return func(yield func([]Edge, []float64) bool) {
		each := b.count/threads + 1
		first := thread * each // counted from the start of the batch
		for i, batch := range b.edges {
			lo, hi := max(first, 0), min(first+each, len(batch))
			first -= len(batch)
			if lo >= hi {
				continue
			}
			var weights []float64
			if b.weights != nil {
				weights = b.weights[i][lo:hi]
			}
			if !yield(batch[lo:hi], weights) {
				return
			}
		}
	}
}

// distribute writes both entries of each edge to their blocks. Every thread has a stretch of
// its own in every block.
func (a *blockedAssembly) distribute(edges edgeBatches, threads int) {
	blocks := len(a.starts) - 1
	next := make([][]int64, threads)
	inParallel(threads, func(thread int) {
		next[thread] = make([]int64, blocks)
		for batch := range edges.share(thread, threads) {
			a.count(next[thread], batch)
		}
	})
	var total int64
	for block := range blocks {
		for thread := range threads {
			size := next[thread][block]
			next[thread][block] = total
			total += size
		}
		a.starts[block+1] = total
	}
	a.keyed = newKeyed(total, edges.weights != nil)
	inParallel(threads, func(thread int) {
		for batch, weights := range edges.share(thread, threads) {
			a.scatter(next[thread], batch, weights)
		}
	})
}

func (a *blockedAssembly) count(sizes []int64, edges []Edge) {
	rowBits := a.rowBits % 32 // which spares a test at each shift
	for _, e := range edges {
		if e.U != e.V {
			sizes[e.U>>rowBits]++
			sizes[e.V>>rowBits]++
		}
	}
}

func (a *blockedAssembly) scatter(next []int64, edges []Edge, weights []float64) {
	keys, rowBits, columnBits := a.keys, a.rowBits%32, a.columnBits%32
	rowMask := Vertex(1)<<rowBits - 1
	for i, e := range edges {
		if e.U == e.V {
			continue
		}
		forth := next[e.U>>rowBits]
		next[e.U>>rowBits]++
		back := next[e.V>>rowBits]
		next[e.V>>rowBits]++
		keys[forth] = e.U&rowMask<<columnBits | e.V
		keys[back] = e.V&rowMask<<columnBits | e.U
		if weights != nil {
			a.weights[forth] = weights[i]
			a.weights[back] = weights[i]
		}
	}
}

// sortBlocks turns the blocks into sorted rows without repeats, which it moves to the front.
// It returns the number of their entries.
func (a *blockedAssembly) sortBlocks(threads int) (kept int64) {
	each := int64(len(a.keys)/threads + 1)
	firstBlock := func(thread int) int {
		block, _ := slices.BinarySearch(a.starts[:len(a.starts)-1], int64(thread)*each)
		return block
	}
	parts := make([]keyed, threads)
	inParallel(threads, func(thread int) {
		parts[thread] = a.sortRange(firstBlock(thread), firstBlock(thread+1))
	})
	for _, part := range parts {
		a.slice(kept, int64(len(a.keys))).copyFrom(part)
		kept += int64(len(part.keys))
	}
	return kept
}

// sortRange does so for the blocks from first up to end, and returns their entries, which
// start where the first block did.
func (a *blockedAssembly) sortRange(first, end int) keyed {
	var largest int64
	for block := first; block < end; block++ {
		largest = max(largest, a.starts[block+1]-a.starts[block])
	}
	spare := newKeyed(largest, a.weights != nil)
	kept := a.starts[first]
	for block := first; block < end; block++ {
		lo, hi := a.starts[block], a.starts[block+1]
		sorted := spare.slice(0, hi-lo)
		sortKeyed(sorted, a.slice(lo, hi))
		kept = a.writeRows(block, sorted, kept)
	}
	return a.slice(a.starts[first], kept)
}

// writeRows writes a sorted block's columns from the index at, and returns the index after
// them. Of repeats it keeps the heaviest.
func (a *blockedAssembly) writeRows(block int, sorted keyed, at int64) int64 {
	columns, columnBits := a.keys, a.columnBits%32
	lengths := a.offsets[block<<a.rowBits+1:]
	for i, key := range sorted.keys {
		if i > 0 && key == sorted.keys[i-1] {
			if sorted.weights != nil {
				a.weights[at-1] = max(a.weights[at-1], sorted.weights[i])
			}
			continue
		}
		columns[at] = Vertex(uint32(key) & (1<<columnBits - 1))
		if sorted.weights != nil {
			a.weights[at] = sorted.weights[i]
		}
		lengths[uint32(key)>>columnBits]++
		at++
	}
	return at
}
