package graph

import (
	"sort"

	"golang.org/x/exp/constraints"
)

// FromCSR returns the unweighted graph with the pattern of A and Aᵀ, where row v
// of the square matrix A has entries in columns[offsets[v]:offsets[v+1]]. Rows
// may be unsorted and hold repeats; compressed columns give the same graph. The
// arrays are not retained.
//
// It takes O(n+m) time, and is several times faster if the rows ascend and the
// pattern is symmetric, when it also uses a second thread on a large matrix and
// the graph keeps the diagonal's 4n bytes. It fails unless the offsets rise from 0 to
// len(columns) and every column is in 0..n−1, where n is len(offsets)−1.
func FromCSR[O, I constraints.Integer](offsets []O, columns []I) (*Graph, error) {
	a, err := newCSR(offsets, columns)
	if err != nil {
		return nil, err
	}
	if g := a.copyIfSymmetric(); g != nil {
		return g, nil
	}
	return a.assemble()
}

// A csr is the pattern of a caller's square matrix. Its offsets are sound, and its
// columns may be anything.
type csr[O, I constraints.Integer] struct {
	offsets []O
	columns []I
}

func newCSR[O, I constraints.Integer](offsets []O, columns []I) (csr[O, I], error) {
	a := csr[O, I]{offsets: offsets, columns: columns}
	if err := checkOffsets(offsets, len(columns)); err != nil {
		return a, err
	}
	return a, checkSize(a.rows())
}

func checkOffsets[O constraints.Integer](offsets []O, columns int) error {
	if len(offsets) > 0 && offsets[0] != 0 {
		return invalid("offsets[0] is %d, not 0", offsets[0])
	}
	var last O
	for i, o := range offsets {
		if o < last {
			return invalid("offsets[%d] is %d, below the %d before it", i, o, last)
		}
		last = o
	}
	if uint64(last) != uint64(columns) {
		return invalid("the offsets end at %d, but there are %d columns", last, columns)
	}
	return nil
}

func (a csr[O, I]) rows() int { return max(len(a.offsets)-1, 0) }

func (a csr[O, I]) row(u int) []I { return a.columns[a.offsets[u]:a.offsets[u+1]] }

// checkColumns returns an error for the first column that is out of range.
func (a csr[O, I]) checkColumns() error {
	n := a.rows()
	for i, v := range a.columns {
		if uint64(v) >= uint64(n) { // as is any negative v
			return invalid("columns[%d], in row %d, is %d, outside 0..%d", i, a.rowOf(i), v, n-1)
		}
	}
	return nil
}

// rowOf returns the row that holds columns[i].
func (a csr[O, I]) rowOf(i int) int {
	return sort.Search(a.rows(), func(u int) bool { return int(a.offsets[u+1]) > i })
}

// assemble builds the graph of any pattern.
func (a csr[O, I]) assemble() (*Graph, error) {
	if err := a.checkColumns(); err != nil {
		return nil, err
	}
	b := newAssembly(a.rows())
	for u := range a.rows() {
		for _, v := range a.row(u) {
			b.count(Vertex(u), Vertex(v))
		}
	}
	b.allocate(false)
	for u := range a.rows() {
		for _, v := range a.row(u) {
			if int(v) != u {
				b.place(Vertex(u), Vertex(v))
			}
		}
	}
	return b.finish(), nil
}
