package graph

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// PermuteCSR returns PAPᵀ for the caller's own square matrix A, in the form that [FromCSR] takes
// and with values beside the columns: its row and column i are A's row and column p[i], as in
// SciPy's A[p][:, p]. The diagonal, stored zeros and repeats are kept, and each row ascends, with
// repeats in the order that they had. Values may be nil, and a nil p only sorts the rows. The
// results share no memory with the arguments.
//
// It knows nothing of symmetry. If you hold only one triangle of a symmetric matrix, as for a Cholesky
// solver, some entries land in the other, where the solver would ignore them. Mirror those back, as the
// example for a triangle does. [FromCSR] needs no such care.
//
// It takes O(n + m log d) time for rows of up to d entries, and uses threads on a large matrix.
// It fails as FromCSR does, if p is not a permutation of the rows, if values has another length
// than columns, or if a new column is too large for the type I.
func PermuteCSR[O, I constraints.Integer, T any](
	p Permutation, offsets []O, columns []I, values []T,
) ([]O, []I, []T, error) {
	a, err := newCSR(offsets, columns)
	if err != nil {
		return nil, nil, nil, err
	}
	if values != nil && len(values) != len(columns) {
		return nil, nil, nil, invalid("%d values for %d columns", len(values), len(columns))
	}
	if p == nil {
		p = Identity(a.rows())
	}
	position, err := a.positionsUnder(p)
	if err != nil {
		return nil, nil, nil, err
	}

	b := csr[O, I]{offsets: make([]O, len(offsets)), columns: make([]I, len(columns))}
	for i, u := range p {
		b.offsets[i+1] = b.offsets[i] + (offsets[u+1] - offsets[u])
	}
	var moved []T
	if values != nil {
		moved = make([]T, len(values))
	}
	threads := threadsFor(len(columns))
	inParallel(threads, func(thread int) {
		var sorter rowSorter[O, I, T]
		first, end := b.share(thread, threads)
		for lo := first; lo < end; lo += rowsPerBatch {
			hi := lo + min(rowsPerBatch, end-lo)
			gatherRows(b.columns[b.offsets[lo]:], columns, offsets, p[lo:hi])
			if values != nil {
				gatherRows(moved[b.offsets[lo]:], values, offsets, p[lo:hi])
			}
			renumber(b.columns[b.offsets[lo]:b.offsets[hi]], position)
			sorter.sortRows(b.offsets[lo:hi+1], b.columns, moved)
		}
	})
	return b.offsets, b.columns, moved, nil
}

// rowsPerBatch is how many rows are copied before any is sorted. With the copying done apart, no
// branch waits on a cache miss, and the misses overlap.
const rowsPerBatch = 128

// gatherRows copies some rows of src to dst, end to end.
func gatherRows[O constraints.Integer, T any](dst, src []T, offsets []O, rows []Vertex) {
	for _, u := range rows {
		dst = dst[copy(dst, src[offsets[u]:offsets[u+1]]):]
	}
}

func renumber[I constraints.Integer](columns []I, position Permutation) {
	for k, v := range columns {
		columns[k] = I(position[v])
	}
}

// positionsUnder returns the inverse of p, once it is sure that every column has a new number
// that an I can hold.
func (a csr[O, I]) positionsUnder(p Permutation) (Permutation, error) {
	if err := a.checkColumns(); err != nil {
		return nil, err
	}
	if len(p) != a.rows() {
		return nil, invalid("a permutation of length %d for %d rows", len(p), a.rows())
	}
	position, err := p.invert()
	if err != nil {
		return nil, err
	}
	fits := func(column Vertex) bool { return Vertex(I(column)) == column }
	if fits(Vertex(max(len(p)-1, 0))) {
		return position, nil
	}
	for _, v := range a.columns {
		if !fits(position[v]) {
			return nil, invalid("column %d becomes %d, which is too large for %T", v, position[v], v)
		}
	}
	return position, nil
}

// A rowSorter sorts rows by column, with their values, and keeps repeats in order.
type rowSorter[O, I constraints.Integer, T any] struct {
	keys   []uint64
	values []T
}

// sortRows sorts the rows between the given offsets. Values may be nil.
func (s *rowSorter[O, I, T]) sortRows(offsets []O, columns []I, values []T) {
	for i, hi := range offsets[1:] {
		lo := offsets[i]
		if values == nil {
			slices.Sort(columns[lo:hi])
		} else {
			s.sort(columns[lo:hi], values[lo:hi])
		}
	}
}

func (s *rowSorter[O, I, T]) sort(columns []I, values []T) {
	const (
		maxInsertionSort = 100 // a finite-element row comes in sorted runs, which suit insertion
		indexBits        = 33  // of a key, below the column
	)
	values = values[:len(columns)]
	if len(columns) <= maxInsertionSort {
		for k, column := range columns {
			value := values[k]
			for ; k > 0 && columns[k-1] > column; k-- {
				columns[k] = columns[k-1]
				values[k] = values[k-1]
			}
			columns[k] = column
			values[k] = value
		}
		return
	}
	s.keys = s.keys[:0]
	for k, column := range columns {
		s.keys = append(s.keys, uint64(column)<<indexBits|uint64(k))
	}
	slices.Sort(s.keys)
	s.values = append(s.values[:0], values...)
	for k, key := range s.keys {
		columns[k] = I(key >> indexBits)
		values[k] = s.values[key&(1<<indexBits-1)]
	}
}
