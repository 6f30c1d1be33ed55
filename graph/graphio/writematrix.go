package graphio

import (
	"io"
	"math"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// WriteMatrix writes m to w as Matrix Market coordinates: its lower triangle if it is
// Symmetric, and a pattern if it has no Values. [ReadMatrix] gives it back exactly,
// with its zeros, infinities and NaNs.
//
// It takes time linear in m, and a binary search for each entry of a Symmetric one. It
// fails with [ErrMalformed], before writing anything, if m's slices do not fit its size,
// a row does not strictly ascend, or m is marked Symmetric and is not.
func WriteMatrix(w io.Writer, m *Matrix) error {
	err := m.validate()
	if err == nil {
		err = m.write(&output{to: w})
	}
	if err != nil {
		return fileError("", err)
	}
	return nil
}

func (m *Matrix) write(out *output) error {
	field, symmetry := "real", "general"
	if m.Values == nil {
		field = "pattern"
	}
	if m.Symmetric {
		symmetry = "symmetric"
	}
	var entries int64
	for i := range m.Rows {
		entries += m.writtenEnd(i) - m.Offsets[i]
	}
	out.printf("%%%%MatrixMarket matrix coordinate %s %s\n%d %d %d\n", field, symmetry, m.Rows, m.Columns, entries)
	for i := range m.Rows {
		end := m.writtenEnd(i)
		for k := m.Offsets[i]; k < end && out.err == nil; k++ {
			out.integer(int64(i) + 1)
			out.text(" ")
			out.integer(int64(m.Indices[k]) + 1)
			if m.Values != nil {
				out.text(" ")
				out.real(m.Values[k])
			}
			out.endLine()
		}
	}
	return out.flush()
}

func (m *Matrix) row(i int) []int32 { return m.Indices[m.Offsets[i]:m.Offsets[i+1]] }

// writtenEnd returns where the part of row i that is written ends.
func (m *Matrix) writtenEnd(i int) int64 {
	if !m.Symmetric {
		return m.Offsets[i+1]
	}
	upToDiagonal, _ := slices.BinarySearch(m.row(i), int32(i)+1)
	return m.Offsets[i] + int64(upToDiagonal)
}

func (m *Matrix) validate() error {
	if err := m.checkShape(); err != nil {
		return err
	}
	for i := range m.Rows {
		previous := int32(-1)
		for _, j := range m.row(i) {
			if j < 0 || int(j) >= m.Columns {
				return text.Malformedf("row %d has the column %d, outside 0..%d", i, j, m.Columns-1)
			}
			if j <= previous {
				return text.Malformedf("row %d does not ascend: column %d follows %d", i, j, previous)
			}
			previous = j
		}
	}
	if m.Symmetric {
		return m.checkSymmetry()
	}
	return nil
}

func (m *Matrix) checkShape() error {
	switch {
	case m == nil:
		return text.Malformedf("the matrix is nil")
	case min(m.Rows, m.Columns) < 0, max(m.Rows, m.Columns) > math.MaxInt32:
		return text.Malformedf("a matrix cannot have %d rows and %d columns", m.Rows, m.Columns)
	case m.Values != nil && len(m.Values) != len(m.Indices):
		return text.Malformedf("the matrix has %d values for %d indices", len(m.Values), len(m.Indices))
	case m.Symmetric && m.Rows != m.Columns:
		return text.Malformedf("a matrix of %d rows and %d columns cannot be symmetric", m.Rows, m.Columns)
	case m.Rows == 0 && len(m.Offsets)+len(m.Indices) == 0: // the zero value
		return nil
	case len(m.Offsets)-1 != m.Rows:
		return text.Malformedf("the matrix has %d offsets for %d rows; it needs one more than its rows",
			len(m.Offsets), m.Rows)
	case m.Offsets[0] != 0, m.Offsets[m.Rows] != int64(len(m.Indices)), !slices.IsSorted(m.Offsets):
		return text.Malformedf("the offsets must rise from 0 to the number of indices, %d", len(m.Indices))
	}
	return nil
}

func (m *Matrix) checkSymmetry() error {
	for i := range m.Rows {
		for k := m.Offsets[i]; k < m.Offsets[i+1]; k++ {
			j := int(m.Indices[k])
			place, found := slices.BinarySearch(m.row(j), int32(i))
			if !found || m.Values != nil && !sameValue(m.Values[k], m.Values[m.Offsets[j]+int64(place)]) {
				const message = "the matrix is marked Symmetric, but its entries (%d, %d) and (%[2]d, %[1]d) differ"
				return text.Malformedf(message, i, j)
			}
		}
	}
	return nil
}

func sameValue(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }
