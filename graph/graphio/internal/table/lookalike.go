package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// lookalike says what else a table is, if its rows show that it is not a list of edges. Any two
// columns can be read as edges, so without this such files would give a wrong graph and no error.
func (t *Layout) lookalike(rows []tableRow) string {
	if len(rows) == 0 {
		return ""
	}
	widths, colons, brackets := map[int]bool{}, 0, 0
	for _, r := range rows {
		if _, whole := text.ParseIndexes(r.cells); whole {
			widths[len(r.cells)] = true
		}
		source := text.Field(r.cells, t.Source)
		if id, ok := bytes.CutSuffix(source, []byte(":")); ok && text.IsInteger(id) {
			colons++
		}
		if bytes.HasPrefix(source, []byte("(")) && !bytes.Contains(source, []byte(")")) {
			brackets++
		}
	}
	switch {
	case t.isMatrix(rows):
		return "a dense matrix; save it as Matrix Market, or use gonumgraph.FromMatrix"
	case brackets == len(rows):
		return "tuples; remove the brackets, or put each label in double quotes"
	case t.Header != nil:
	case len(widths) > 3 || colons == len(rows):
		return "adjacency lists, but not valid METIS; set Format to METIS to see why"
	case len(rows) == 1 && len(widths) == 1 && len(rows[0].cells) > 4:
		return "a file that has lost its line ends"
	}
	return ""
}

// isMatrix recognises a square table of numbers with a zero diagonal, a wide one that is mostly
// zeros, or one whose rows are labelled as its columns are.
func (t *Layout) isMatrix(rows []tableRow) bool {
	width := len(rows[0].cells)
	if width < 3 || slices.ContainsFunc(rows, func(r tableRow) bool { return len(r.cells) != width }) {
		return false
	}
	zeros, diagonal, labelled := 0, 0, 0
	for i, r := range rows {
		for j, cell := range r.cells {
			if x, ok := text.ParseFloat(cell); ok && x == 0 {
				if zeros++; i == j {
					diagonal++
				}
			}
		}
		if bytes.Equal(text.Field(t.Header, i+1), r.cells[0]) {
			labelled++
		}
	}
	return len(rows) == width && diagonal == width || width >= 20 && 2*zeros > width*len(rows) || labelled == len(rows) && (labelled == width-1 || labelled > 3)
}
