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

// declareMatrix declares a graph if the matrix is square, and a bipartite graph if it
// is not or the options say so.
func (b *builder) declareMatrix(h matrixHeader) error {
	b.symmetry = h.symmetry
	if h.rows == h.columns && !b.opts.TwoMode {
		return b.declare(h.rows, h.entries)
	}
	return b.declareTwoMode(h.rows, h.columns, h.entries)
}

func (b *builder) wantsValues() bool { return b.opts.Weighted }

func (b *builder) wantsDiagonal() bool { return b.opts.TwoMode }

func (b *builder) skipValues() { b.unread = true }

func (b *builder) value(field []byte) (float64, error) { return parseWeight(field) }

func (b *builder) addPosition(row, column graph.Vertex) error {
	if b.rows == 0 && !b.edges.full() && b.screen == nil { // as add does, without a second call
		b.edges.push(row, column)
		return nil
	}
	if err := b.add(row, graph.Vertex(b.rows)+column); err != nil || !b.hasOwnMirror(row, column) {
		return err
	}
	return b.add(column, graph.Vertex(b.rows)+row)
}

// hasOwnMirror reports whether the mirror image that an entry implies is another edge.
func (b *builder) hasOwnMirror(row, column graph.Vertex) bool {
	return b.symmetry != general && b.rows > 0 && row != column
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
	mirror := w
	if b.opts.Signed {
		if imag(z) != 0 {
			return text.Unsuitablef("a complex value has no sign; read its modulus with Weighted and without Signed")
		}
		w, mirror = real(z), real(z)
		if b.symmetry == skewSymmetric {
			mirror = -w
		}
	}
	first := graph.Vertex(b.rows)
	if err := b.addWeighted(row, first+column, w); err != nil || mirror == w && !b.hasOwnMirror(row, column) {
		return err
	}
	return b.addWeighted(column, first+row, mirror)
}
