package qmatrix

import (
	"cmp"
	"iter"
	"slices"
)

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

// appendChanged appends to dst the row that changes, by size, make of r.
func appendChanged(dst, r row, changes []change) row {
	for _, c := range changes {
		for len(r) > 0 && r[0].size <= c.size {
			if r[0].size < c.size {
				dst = append(dst, r[0])
			}
			r = r[1:]
		}
		if c.count > 0 {
			dst = append(dst, c.cell)
		}
	}
	return append(dst, r...)
}

// appendChanges appends to dst the changes, by size, that lead from one row to another.
func appendChanges(dst []change, from, to row) []change {
	for len(from) > 0 || len(to) > 0 {
		var c change
		if len(to) > 0 && (len(from) == 0 || to[0].size <= from[0].size) {
			c.cell = to[0]
			to = to[1:]
		} else {
			c.size = from[0].size
		}
		if len(from) > 0 && from[0].size == c.size {
			c.before = from[0].count
			from = from[1:]
		}
		if c.count != c.before {
			dst = append(dst, c)
		}
	}
	return dst
}

// degreeRows is a sparse matrix with a row for each degree that occurs.
type degreeRows struct {
	levels []int // the degrees, ascending
	ends   []int // row i ends before cells[ends[i]]
	cells  []cell
}

// newDegreeRows returns rows for the given degrees, which record fills in.
func newDegreeRows(degrees []int) degreeRows {
	return degreeRows{levels: degrees, ends: make([]int, 0, len(degrees)), cells: make([]cell, 0, 4*len(degrees))}
}

// record appends row i, given how it differs from the one before.
func (r *degreeRows) record(i int, changes []change) {
	r.cells = appendChanged(r.cells, r.row(i-1), changes)
	r.ends = append(r.ends, len(r.cells))
}

// row returns row i. Row −1 is empty.
func (r *degreeRows) row(i int) row {
	switch {
	case i < 0:
		return nil
	case i == 0:
		return r.cells[:r.ends[0]]
	}
	return r.cells[r.ends[i-1]:r.ends[i]]
}

// upTo returns the row in force at a level: the last that is not above it.
func (r *degreeRows) upTo(level int) row {
	i, ok := slices.BinarySearch(r.levels, level)
	if !ok {
		i--
	}
	return r.row(i)
}

func (r *degreeRows) equal(s *degreeRows) bool {
	return slices.Equal(r.levels, s.levels) && slices.Equal(r.ends, s.ends) && slices.Equal(r.cells, s.cells)
}

// all yields every nonzero with its level.
func (r *degreeRows) all() iter.Seq2[int, cell] {
	return func(yield func(int, cell) bool) {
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
func (r *degreeRows) growth() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, level := range r.levels {
			if !yield(level, r.row(i).largest()) {
				return
			}
		}
	}
}

// arrivals yields each level with the number of vertices that it adds.
func (r *degreeRows) arrivals() iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		for i, level := range r.levels {
			if !yield(level, r.row(i).vertices()-r.row(i-1).vertices()) {
				return
			}
		}
	}
}
