package graph

import (
	"slices"
	"sync/atomic"

	"golang.org/x/exp/constraints"
)

// A solver's matrix usually has ascending rows and a symmetric pattern. It then differs from its
// graph only by the diagonal, and need only be checked and copied.

// copyIfSymmetric returns the graph of a pattern that is symmetric, with strictly ascending rows
// and all columns in range. For any other pattern it returns nil.
func (a csr[O, I]) copyIfSymmetric() *Graph {
	if threadsFor(len(a.columns)) == 1 {
		if !a.isSymmetric() {
			return nil
		}
		return a.withoutDiagonal(new(atomic.Bool))
	}
	var g *Graph
	var refuted atomic.Bool
	inParallel(2, func(thread int) {
		if thread == 0 {
			refuted.Store(!a.isSymmetric())
		} else {
			g = a.withoutDiagonal(&refuted)
		}
	})
	if refuted.Load() {
		return nil
	}
	return g
}

// isSymmetric reports whether the pattern is symmetric, with strictly ascending rows and all
// columns in range.
//
// Taken row by row, the entries below the diagonal meet their mirror images in the order in which
// those are stored. So each row has a cursor, which passes its entries above the diagonal as they
// are matched, and in the end must have passed them all and no more.
func (a csr[O, I]) isSymmetric() bool {
	if a.rows() == 0 {
		return true
	}
	columns, ends := a.columns, a.offsets[1:]
	cursors := make([]O, len(ends))
	start := 0
	for u, end := range ends {
		upToRow := columns[:end]
		earlier := cursors[:u]
		at, least := start, uint64(0)
		for ; at < len(upToRow); at++ {
			v := uint64(upToRow[at]) // a negative column counts as far above the diagonal
			if v >= uint64(len(earlier)) {
				if v == uint64(len(earlier)) {
					at++
				}
				break
			}
			mirror := uint64(earlier[v])
			if v < least || mirror >= uint64(len(upToRow)) || uint64(upToRow[mirror]) != uint64(len(earlier)) {
				return false
			}
			earlier[v] = O(mirror + 1)
			least = v + 1
		}
		cursors[u] = O(at)
		start = len(upToRow)
	}
	return slices.Equal(cursors, ends)
}

// withoutDiagonal copies the entries off the diagonal. It checks nothing, and gives up when told
// that the pattern is unfit.
func (a csr[O, I]) withoutDiagonal(unfit *atomic.Bool) *Graph {
	offsets := make([]int64, a.rows()+1)
	columns := make([]Vertex, len(a.columns))
	kept, maxDegree := 0, 0
	for u := 0; u < a.rows() && !unfit.Load(); u++ {
		var degree int
		row := a.row(u)
		if len(row) < longRow {
			degree = copyShortRow(columns[kept:], row, Vertex(u))
		} else {
			degree = copyLongRow(columns[kept:], row, Vertex(u))
		}
		kept += degree
		offsets[u+1] = int64(kept)
		maxDegree = max(maxDegree, degree)
	}
	return &Graph{offsets: offsets, columns: columns[:kept:kept], maxDegree: maxDegree}
}

// longRow is the length from which searching a row for its diagonal beats testing every entry.
const longRow = 24

// copyShortRow copies row u without its diagonal, and returns how many entries that leaves.
func copyShortRow[I constraints.Integer](dst []Vertex, row []I, u Vertex) (kept int) {
	for _, v := range row {
		dst[kept] = Vertex(v)
		if Vertex(v) != u {
			kept++
		}
	}
	return kept
}

// copyLongRow is like copyShortRow, for a row that ascends.
func copyLongRow[I constraints.Integer](dst []Vertex, row []I, u Vertex) (kept int) {
	below, found := slices.BinarySearch(row, I(u))
	above := row[below:]
	if found {
		above = above[1:]
	}
	convert(dst, row[:below])
	convert(dst[below:], above)
	return below + len(above)
}

func convert[I constraints.Integer](dst []Vertex, src []I) {
	if same, ok := any(src).([]Vertex); ok {
		copy(dst, same)
		return
	}
	dst = dst[:len(src)]
	for i, v := range src {
		dst[i] = Vertex(v)
	}
}
