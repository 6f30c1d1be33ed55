package graphio

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"github.com/strata/strata/graph"
)

// A cellKey is a row above a column, so that keys sort by rows.
type cellKey int64

func keyOf(row, column graph.Vertex) cellKey { return cellKey(row)<<32 | cellKey(column) }

func (k cellKey) position() (row, column graph.Vertex) { return graph.Vertex(k >> 32), graph.Vertex(k) }

// readElements assembles an elemental Harwell-Boeing matrix: a sum of small dense
// matrices, each stored by columns, whole if unsymmetric and otherwise as a lower
// triangle.
func (r *boeingReader) readElements() error {
	header := r.matrixHeader
	header.entries = r.pairsInElements()
	if err := r.out.declareMatrix(header); err != nil {
		return err
	}
	sums := make(map[cellKey]complex128)
	for element := range r.runs {
		if err := r.readElement(r.pointers.at(element), r.pointers.at(element+1), sums); err != nil {
			return err
		}
	}
	for _, key := range slices.Sorted(maps.Keys(sums)) {
		row, column := key.position()
		if row == column && !r.out.wantsDiagonal() {
			continue
		}
		if err := r.add(row, column, sums[key]); err != nil {
			return err
		}
	}
	return nil
}

func (r *boeingReader) pairsInElements() (pairs uint64) {
	for element := range r.runs {
		k := min(r.pointers.at(element+1)-r.pointers.at(element), math.MaxInt32)
		pairs = min(pairs+k*(k-1)/2, math.MaxInt64)
	}
	return pairs
}

// readElement reads the element whose variables are the indices from start to end.
// Values go into sums, and bare positions straight on.
func (r *boeingReader) readElement(start, end uint64, sums map[cellKey]complex128) error {
	for j := start; j < end; j++ {
		first := j
		switch r.symmetry {
		case general:
			first = start
		case skewSymmetric:
			first = j + 1
		}
		if err := r.in.Step(int(min(end-first, math.MaxInt16))); err != nil {
			return err
		}
		for i := first; i < end; i++ {
			z, err := r.nextValue()
			if err != nil {
				return err
			}
			row, column := r.indices.at(i), r.indices.at(j)
			switch {
			case r.keepsValues():
				key, z := r.symmetry.assembled(row, column, z)
				sums[key] += z
			case i > j, r.out.wantsDiagonal():
				if err := r.add(row, column, z); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// assembled returns where an element's entry goes and its value there. Unless the
// matrix is general, that is the lower triangle.
func (s symmetry) assembled(row, column graph.Vertex, z complex128) (cellKey, complex128) {
	if s == general || row >= column {
		return keyOf(row, column), z
	}
	switch s {
	case skewSymmetric:
		z = -z
	case hermitian:
		z = cmplx.Conj(z)
	}
	return keyOf(column, row), z
}
