package graphio

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A symmetry says what an entry of a matrix implies about its mirror image.
type symmetry int

const (
	general symmetry = iota // nothing
	symmetric
	skewSymmetric
	hermitian
)

// The numbers in one value of a matrix.
const (
	patternParts = 0
	realParts    = 1
	complexParts = 2
)

// A matrixHeader is what Matrix Market and Harwell-Boeing say above their entries.
type matrixHeader struct {
	rows, columns uint64
	entries       uint64 // 0 if not known
	parts         int
	symmetry      symmetry
	integers      bool // the values are said to be whole
	assumed       bool // the file has no banner
}

func (h matrixHeader) checkSquare() error {
	if h.symmetry != general && h.rows != h.columns {
		return text.Malformedf("a matrix of %d rows and %d columns cannot be symmetric", h.rows, h.columns)
	}
	return nil
}

// A matrixSink takes the entries that Matrix Market and Harwell-Boeing store, with
// rows and columns from 0.
type matrixSink interface {
	declareMatrix(h matrixHeader) error

	// wantsValues reports whether values are to be parsed. If not, skipValues is
	// called for a file that has some.
	wantsValues() bool
	skipValues()

	// wantsDiagonal reports whether the diagonal of an element is worth passing on.
	wantsDiagonal() bool

	addPosition(row, column graph.Vertex) error
	addValue(row, column graph.Vertex, z complex128) error

	// value parses one number of a value.
	value(field []byte) (float64, error)
}

// declareMatrix declares a graph if the matrix is square and a bipartite graph if
// it is not.
func (b *builder) declareMatrix(h matrixHeader) error {
	b.symmetry = h.symmetry
	if h.rows == h.columns {
		return b.declare(h.rows, h.entries)
	}
	return b.declareTwoMode(h.rows, h.columns, h.entries)
}

func (b *builder) wantsValues() bool { return b.opts.Weighted }

func (b *builder) wantsDiagonal() bool { return false }

func (b *builder) skipValues() { b.unread = true }

func (b *builder) value(field []byte) (float64, error) { return parseWeight(field) }

func (b *builder) addPosition(row, column graph.Vertex) error {
	column += graph.Vertex(b.rows)
	if b.edges.full() { // as add does, but without a second call for each entry
		return b.addToNewBatch(row, column)
	}
	b.edges.push(row, column)
	return nil
}

// addValue stores an entry whose weight is its modulus or, if signs are read, itself.
func (b *builder) addValue(row, column graph.Vertex, z complex128) error {
	w := math.Abs(real(z))
	if imag(z) != 0 {
		w = math.Hypot(w, imag(z))
	}
	if !text.IsFinite(w) {
		return text.Malformedf("a value of magnitude %v cannot be a weight", w)
	}
	column += graph.Vertex(b.rows)
	switch {
	case !b.opts.Signed:
		return b.addWeighted(row, column, w)
	case imag(z) != 0:
		return text.Unsuitablef("a complex value has no sign; read its modulus with Weighted and without Signed")
	case b.symmetry == skewSymmetric && w != 0:
		if err := b.addWeighted(column, row, -real(z)); err != nil {
			return err
		}
	}
	return b.addWeighted(row, column, real(z))
}
