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
	const rowsPerCheck = 1 << 10
	n := a.rows()
	offsets := make([]int64, n+1)
	columns := make([]Vertex, len(a.columns))
	for first := 0; first < n && !unfit.Load(); first += rowsPerCheck {
		end := first + min(rowsPerCheck, n-first)
		entries := int(a.offsets[end] - a.offsets[first])
		if entries < longRow*(end-first) {
			a.copyShortRows(offsets[:end+1], columns, first)
		} else {
			a.copyLongRows(offsets[:end+1], columns, first)
		}
	}
	var maxDegree int64
	for u, end := range offsets[1:] {
		maxDegree = max(maxDegree, end-offsets[u])
	}
	kept := offsets[n]
	return &Graph{offsets: offsets, columns: columns[:kept:kept], maxDegree: int(maxDegree)}
}

// longRow is the mean length from which searching a row for its diagonal beats testing every entry.
const longRow = 24

// copyShortRows copies the rows from first on, without their diagonal, until offsets is full. Out of
// line, it has the registers to itself.
//
//go:noinline
func (a csr[O, I]) copyShortRows(offsets []int64, columns []Vertex, first int) {
	from, ends := a.columns, a.offsets[1:len(offsets)]
	columns = columns[:len(from)]
	at, kept := int(a.offsets[first]), int(offsets[first])
	for u := first; u < len(ends); u++ {
		for end := int(ends[u]); at < end; at++ {
			v := Vertex(from[at])
			columns[kept] = v
			if v != Vertex(u) {
				kept++
			}
		}
		offsets[u+1] = int64(kept)
	}
}

// copyLongRows is like copyShortRows, for rows that ascend.
func (a csr[O, I]) copyLongRows(offsets []int64, columns []Vertex, first int) {
	for u := first; u+1 < len(offsets); u++ {
		row := a.row(u)
		below, found := slices.BinarySearch(row, I(u))
		above := row[below:]
		if found {
			above = above[1:]
		}
		dst := columns[offsets[u]:]
		convert(dst, row[:below])
		convert(dst[below:], above)
		offsets[u+1] = offsets[u] + int64(below+len(above))
	}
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
