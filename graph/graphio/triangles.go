package graphio

import (
	"fmt"
	"slices"

	"github.com/strata/strata/graph"
)

// notesOnValues warns of a file that promises one triangle and lists both, which doubles its values.
func (b *matrixBuilder) notesOnValues() []string {
	if b.symmetry == general || b.values.size == 0 {
		return nil
	}
	e, found := b.firstListedTwice()
	if !found {
		return nil
	}
	const format = "the file says that it holds one triangle, but it lists both (%d, %d) and (%d, %d); " +
		"such pairs were added up, which doubles their values; if it holds the whole matrix, " +
		`change its symmetry to "general" (in Harwell-Boeing, to U)`
	row, column := int64(e.U)+1, int64(e.V)+1
	return []string{fmt.Sprintf(format, row, column, column, row)}
}

// firstListedTwice returns the first position below the diagonal whose mirror image is listed too.
func (b *matrixBuilder) firstListedTwice() (position graph.Edge, found bool) {
	var mirrors []cellKey // of the positions above the diagonal
	for k := range b.positions.size {
		if e := b.positions.at(k); e.U < e.V {
			mirrors = append(mirrors, keyOf(e.V, e.U))
		}
	}
	slices.Sort(mirrors)
	for k := range b.positions.size {
		e := b.positions.at(k)
		if e.U <= e.V {
			continue
		}
		if _, found := slices.BinarySearch(mirrors, keyOf(e.U, e.V)); found {
			return e, true
		}
	}
	return graph.Edge{}, false
}
