package graph

import (
	"cmp"
	"math/bits"
	"slices"
)

// An assembly writes each edge to three random places, which gets several times slower once the
// graph outgrows the cache. A large unweighted graph is therefore built in blocks of rows. Each
// entry is written once to the end of its block, as a 32-bit key of its row there and its column,
// and each block is then sorted within the cache.
const (
	minBlockedEdges    = 1 << 19
	maxBlockedVertices = 1<<24 - 1 // leaves eight bits of a key for the row
	blockEntries       = 1 << 15   // on average
)

func paysToBlock(n, edges int) bool { return edges >= minBlockedEdges && n <= maxBlockedVertices }

// assembleBlocked returns the graph of count edges, whose ends are in range.
func assembleBlocked(n int, batches [][]Edge, count int) *Graph {
	// Taking the shifts modulo 32 spares a test at each use.
	columnBits := uint(bits.Len(uint(n))) % 32
	rowsPerBlock := uint64(n) * blockEntries / 4 / uint64(count)
	rowBits := min(32-columnBits, uint(bits.Len64(rowsPerBlock))) % 32

	next := make([]int64, n>>rowBits+1)
	for _, batch := range batches {
		for _, e := range batch {
			if e.U != e.V {
				next[e.U>>rowBits]++
				next[e.V>>rowBits]++
			}
		}
	}
	spare := make([]Vertex, slices.Max(next))
	keys := make([]Vertex, sizesToStarts(next))
	rowMask := Vertex(1)<<rowBits - 1
	for _, batch := range batches {
		for _, e := range batch {
			if e.U == e.V {
				continue
			}
			keys[next[e.U>>rowBits]] = e.U&rowMask<<columnBits | e.V
			next[e.U>>rowBits]++
			keys[next[e.V>>rowBits]] = e.V&rowMask<<columnBits | e.U
			next[e.V>>rowBits]++
		}
	}

	// The columns overwrite keys that have been sorted into spare.
	g := &Graph{offsets: make([]int64, n+1)}
	var lo, kept int64
	for block, hi := range next {
		sorted := sortKeys(spare[:hi-lo], keys[lo:hi])
		degrees := g.offsets[min(block<<rowBits+1, n):]
		for i, key := range sorted {
			if i == 0 || key != sorted[i-1] {
				keys[kept] = Vertex(uint32(key) & (1<<columnBits - 1))
				degrees[uint32(key)>>columnBits]++
				kept++
			}
		}
		lo = hi
	}
	for v := range n {
		g.maxDegree = max(g.maxDegree, int(g.offsets[v+1]))
		g.offsets[v+1] += g.offsets[v]
	}
	g.columns = shrink(keys, kept)
	return g
}

// sizesToStarts replaces each size by the sum of those before it, and returns the sum of all.
func sizesToStarts(sizes []int64) (total int64) {
	for i, size := range sizes {
		sizes[i] = total
		total += size
	}
	return total
}

// sortKeys sorts keys, as unsigned numbers, into dst, which it returns. It spoils keys.
func sortKeys(dst, keys []Vertex) []Vertex {
	const (
		digitBits    = 11
		digitMask    = 1<<digitBits - 1
		minRadixKeys = 200 // fewer do not pay for the tables
	)
	if len(keys) < minRadixKeys {
		copy(dst, keys)
		slices.SortFunc(dst, func(a, b Vertex) int { return cmp.Compare(uint32(a), uint32(b)) })
		return dst
	}
	var counts [3][1 << digitBits]int64
	for _, key := range keys {
		counts[0][key&digitMask]++
		counts[1][key>>digitBits&digitMask]++
		counts[2][uint32(key)>>(2*digitBits)]++
	}
	from, to := keys, dst
	for place := range counts {
		next := &counts[place]
		sizesToStarts(next[:])
		shift := uint(place*digitBits) % 32
		for _, key := range from {
			digit := uint32(key) >> shift & digitMask
			to[next[digit]] = key
			next[digit]++
		}
		from, to = to, from
	}
	return dst
}
