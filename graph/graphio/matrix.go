package graphio

import (
	"cmp"
	"io"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
	"github.com/strata/strata/graph/graphio/internal/text"
	"github.com/strata/strata/internal/noted"
)

// Matrix is a real sparse matrix in compressed rows, each ascending, with repeats
// summed. Row i has its columns in Indices[Offsets[i]:Offsets[i+1]], from 0, and its
// values at the same places in Values.
type Matrix struct {
	Rows, Columns int
	Offsets       []int64
	Indices       []int32
	Values        []float64 // nil for a pattern
	Symmetric     bool      // the file said so; both triangles are here, and one is written
}

// ReadMatrix reads Matrix Market, Harwell-Boeing or a sparse matrix in Octave's text from
// r, to its end, however it is compressed or archived, and keeps what [Read] drops: the
// diagonal, the signs and the zeros that are listed. The zeros of a dense array are not
// stored, and elements are summed. A skew-symmetric matrix comes with both triangles, and
// is not Symmetric. In a file that says it is symmetric, each entry also stands for its
// mirror image, so one that lists both triangles has the values off its diagonal doubled.
//
// It takes time linear in the input, apart from sorting rows that are out of order,
// and about 30 bytes for each entry, or 45 if the file holds one triangle. Of opts it
// uses the limits and what concerns the format and encoding; MaxVertices limits the
// rows, with the columns of a rectangular matrix. It fails as Read does, and with
// [ErrFormat] for any other format, for a complex matrix and for an integer that a
// float64 cannot hold.
func ReadMatrix(r io.Reader, opts Options) (*Matrix, error) {
	b, _, err := open(r, "", opts, readMatrix)
	if err != nil {
		return nil, fileError("", err)
	}
	if r, ok := r.(*noted.Reader); ok {
		r.Notes = b.notesOnValues()
	}
	return b.build(), nil
}

func readMatrix(in *text.Scanner, name string, opts Options) (_ *matrixBuilder, err error) {
	var notes text.Notes // a Matrix has no place for them, and none concerns its values
	format := opts.Format
	if format == 0 {
		if format, err = detect(in, name, Options{}, &notes); err != nil {
			return nil, err
		}
	}
	out := &matrixBuilder{opts: opts}
	switch format {
	case MatrixMarket:
		err = scanMatrixMarket(in, out, &notes)
	case HarwellBoeing:
		err = scanHarwellBoeing(in, out, &notes)
	default:
		err = text.Unsuitablef("this is neither Matrix Market, with its banner, nor Harwell-Boeing")
	}
	if err != nil {
		return nil, err
	}
	in.Drain()
	return out, nil
}

// A matrixBuilder is the sink that keeps a matrix whole.
type matrixBuilder struct {
	opts Options
	matrixHeader
	positions pagedList[graph.Edge]
	values    pagedList[float64] // beside positions, or empty
}

func (b *matrixBuilder) declareMatrix(h matrixHeader) error {
	if h.parts == complexParts {
		return text.Unsuitablef("the matrix is complex, and only real, integer and pattern matrices keep their values")
	}
	b.matrixHeader = h
	if h.rows == h.columns {
		return b.opts.checkCounts(h.rows, h.entries)
	}
	return b.opts.checkCounts(sumOfCounts(h.rows, h.columns), h.entries)
}

func (b *matrixBuilder) wantsValues() bool { return true }

func (b *matrixBuilder) wantsDiagonal() bool { return true }

func (b *matrixBuilder) skipValues() {}

func (b *matrixBuilder) value(field []byte) (float64, error) {
	x, err := text.Real(field)
	if err == nil && b.integers && !holdsExactly(x, field) {
		return 0, text.Unsuitablef("the integer %s cannot be held exactly in a float64", text.Quote(field))
	}
	return x, err
}

// holdsExactly reports whether x is the very integer that field spells, if it spells one.
func holdsExactly(x float64, field []byte) bool {
	if max(x, -x) < text.MaxExact || !text.IsInteger(field) {
		return true
	}
	return labels.CompareIntegers(string(field), formatWhole(x)) == 0
}

func (b *matrixBuilder) addPosition(row, column graph.Vertex) error {
	if b.values.size > 0 || b.parts != patternParts && !b.assumed {
		return errNoValue
	}
	return b.push(row, column)
}

func (b *matrixBuilder) addValue(row, column graph.Vertex, z complex128) error {
	if b.values.size < b.positions.size {
		return text.Malformedf("this entry has a value, and those above it have none")
	}
	b.values.push(real(z))
	return b.push(row, column)
}

func (b *matrixBuilder) push(row, column graph.Vertex) error {
	if b.positions.size >= uint64(b.opts.MaxEdges) {
		return b.opts.tooManyEntries()
	}
	b.positions.push(graph.Edge{U: row, V: column})
	return nil
}

func (b *matrixBuilder) build() *Matrix {
	m := &Matrix{
		Rows:      int(b.rows),
		Columns:   int(b.columns),
		Symmetric: b.symmetry == symmetric || b.symmetry == hermitian,
	}
	// Row i is counted two places on, so that scattering leaves its start at i.
	offsets := make([]int64, m.Rows+2)
	for k := range b.positions.size {
		e := b.positions.at(k)
		offsets[int(e.U)+2]++
		if b.mirrors(e) {
			offsets[int(e.V)+2]++
		}
	}
	for i := range m.Rows + 1 {
		offsets[i+1] += offsets[i]
	}
	m.Indices = make([]int32, offsets[m.Rows+1])
	if b.values.size > 0 || b.positions.size == 0 && b.parts != patternParts {
		m.Values = make([]float64, len(m.Indices))
	}
	b.scatter(m, offsets[1:])
	m.Offsets = offsets[:m.Rows+1]
	m.sortAndSum()
	return m
}

func (b *matrixBuilder) mirrors(e graph.Edge) bool { return b.symmetry != general && e.U != e.V }

// scatter puts each entry at next[row], which it advances.
func (b *matrixBuilder) scatter(m *Matrix, next []int64) {
	put := func(row, column graph.Vertex, value float64) {
		m.Indices[next[row]] = column
		if m.Values != nil {
			m.Values[next[row]] = value
		}
		next[row]++
	}
	for k := range b.positions.size {
		e, value := b.positions.at(k), 0.0
		if m.Values != nil {
			value = b.values.at(k)
		}
		put(e.U, e.V, value)
		if b.symmetry == skewSymmetric {
			value = -value
		}
		if b.mirrors(e) {
			put(e.V, e.U, value)
		}
	}
}

// sortAndSum makes each row ascend. Repeats are summed in the order of the file, so
// both triangles of a symmetric matrix round alike.
func (m *Matrix) sortAndSum() {
	var scratch []rowEntry
	var start, kept int64
	for i := range m.Rows {
		end := m.Offsets[i+1]
		scratch = m.sortRow(start, end, scratch)
		for k := start; k < end; k++ {
			isRepeat := k > start && m.Indices[k] == m.Indices[kept-1]
			if isRepeat {
				if m.Values != nil {
					m.Values[kept-1] += m.Values[k]
				}
				continue
			}
			m.Indices[kept] = m.Indices[k]
			if m.Values != nil {
				m.Values[kept] = m.Values[k]
			}
			kept++
		}
		start = end
		m.Offsets[i+1] = kept
	}
	m.Indices = m.Indices[:kept]
	if m.Values != nil {
		m.Values = m.Values[:kept]
	}
}

type rowEntry struct {
	column int32
	value  float64
}

func (m *Matrix) sortRow(start, end int64, scratch []rowEntry) []rowEntry {
	columns := m.Indices[start:end]
	if slices.IsSorted(columns) {
		return scratch
	}
	if m.Values == nil {
		slices.Sort(columns)
		return scratch
	}
	values := m.Values[start:end]
	scratch = slices.Grow(scratch[:0], len(columns))
	for k, column := range columns {
		scratch = append(scratch, rowEntry{column: column, value: values[k]})
	}
	slices.SortStableFunc(scratch, func(a, b rowEntry) int { return cmp.Compare(a.column, b.column) })
	for k, entry := range scratch {
		columns[k], values[k] = entry.column, entry.value
	}
	return scratch
}
