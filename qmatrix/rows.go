package qmatrix

import (
	"cmp"
	"iter"
	"slices"
)

// A level is what admits vertices or edges: a degree or a score.
type level interface{ int | float64 }

// A cell says that count components have the given size.
type cell struct{ size, count int32 }

// A row is the nonzeros at one level, by size.
type row []cell

// count returns the number of components of a size.
func (r row) count(size int) int {
	i, found := slices.BinarySearchFunc(r, size, func(c cell, size int) int {
		return cmp.Compare(int(c.size), size)
	})
	if !found {
		return 0
	}
	return int(r[i].count)
}

func (r row) components() (n int) {
	for _, c := range r {
		n += int(c.count)
	}
	return n
}

func (r row) vertices() (n int64) {
	for _, c := range r {
		n += int64(c.size) * int64(c.count)
	}
	return n
}

func (r row) largest() int {
	if len(r) == 0 {
		return 0
	}
	return int(r[len(r)-1].size)
}

// rows is a sparse matrix with a row for each level that occurs.
type rows[L level] struct {
	levels []L   // ascending
	ends   []int // row i ends before cells[ends[i]]
	cells  []cell
}

// Embedded under these names, rows stay out of the documentation.
type (
	degreeRows = rows[int]
	scoreRows  = rows[float64]
)

// row returns row i. Row −1 is empty.
func (r *rows[L]) row(i int) row {
	switch {
	case i < 0:
		return nil
	case i == 0:
		return r.cells[:r.ends[0]]
	}
	return r.cells[r.ends[i-1]:r.ends[i]]
}

// upTo returns the row in force at a level: the last that is not above it.
func (r *rows[L]) upTo(level L) row {
	i, ok := slices.BinarySearch(r.levels, level)
	if !ok {
		i--
	}
	return r.row(i)
}

func (r *rows[L]) equal(s *rows[L]) bool {
	return slices.Equal(r.levels, s.levels) && slices.Equal(r.ends, s.ends) && slices.Equal(r.cells, s.cells)
}

// all yields every nonzero with its level.
func (r *rows[L]) all() iter.Seq2[L, cell] {
	return func(yield func(L, cell) bool) {
		for i, level := range r.levels {
			for _, c := range r.row(i) {
				if !yield(level, c) {
					return
				}
			}
		}
	}
}

// growth yields each level with the size of its largest component.
func (r *rows[L]) growth() iter.Seq2[L, int] {
	return func(yield func(L, int) bool) {
		for i, level := range r.levels {
			if !yield(level, r.row(i).largest()) {
				return
			}
		}
	}
}

// arrivals yields each level with the number of vertices that it adds.
func (r *rows[L]) arrivals() iter.Seq2[L, int64] {
	return func(yield func(L, int64) bool) {
		for i, level := range r.levels {
			if !yield(level, r.row(i).vertices()-r.row(i-1).vertices()) {
				return
			}
		}
	}
}
