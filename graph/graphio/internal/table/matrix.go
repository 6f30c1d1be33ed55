package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A grid is a sample seen as a dense matrix, whether or not it is one.
type grid struct {
	MatrixForm
	titles  int  // rows above it
	header  *row // if it has ColumnLabels
	rows    []row
	columns int // of values

	isValues bool // the rows are equally long, and all that is not a label is a value
	textRows bool // the rows' labels are distinct, and not numbers
	evidence
}

// evidence is what a grid's values show.
type evidence struct {
	binary, fractions   bool
	sparse              bool // many are zero, also where an edge list has its ends
	symmetric, zeroDiag bool // as far as the sample goes
	evenDiag            bool // the diagonal is constant
}

func findGrid(s *sample, header Presence) (g grid) {
	if len(s.rows) == 0 {
		return g
	}
	width := widestOf(later(s.rows))
	for header != Absent && g.titles < min(len(s.rows)-1, text.MaxTitle) && isAboveGrid(&s.rows[g.titles], width) {
		g.titles++
	}
	first, below := &s.rows[g.titles], s.rows[g.titles+1:]
	width = widestOf(s.rows[g.titles:])
	g.findLabels(first, below, width, header, s.complete)
	g.rows = s.rows[g.titles:]
	if g.ColumnLabels {
		g.header, g.rows = first, below
		if g.RowLabels && !g.Corner {
			width = max(width, first.width+1)
		}
	}
	g.columns = width - oneIf(g.RowLabels)
	labelled := g.ColumnLabels && g.Corner && s.separator != text.Blanks && !text.IsNumber(first.cell(0))
	isFull := every(g.rows, func(r *row) bool { return r.span >= width })
	g.evidence, g.isValues = weighValues(g.rows, oneIf(g.RowLabels), g.columns)
	g.isValues = g.isValues && (isFull && !isPadded(g.rows) || labelled) && len(g.rows) > 0
	g.Mirrored = g.symmetric && g.evenDiag && len(g.rows) >= 3
	if names := profile(g.rows, 0); g.RowLabels {
		g.textRows = !names.numeric() && 10*names.distinct() >= 9*len(g.rows)
	}
	return g
}

// isPadded recognises lists that a spreadsheet has filled up with empty cells.
func isPadded(rows []row) bool {
	hasGap := func(r *row) bool {
		return slices.ContainsFunc(r.cells, func(cell []byte) bool { return len(cell) == 0 })
	}
	return len(widthsOf(rows)) > 1 && count(rows, hasGap) == 0
}

// isAboveGrid recognises a title or a size.
func isAboveGrid(r *row, width int) bool {
	if width <= 2 {
		return false
	}
	if text.IsInteger(r.cell(0)) {
		return r.width == 1 && r.span < width || r.span == 2 && width > 2 && isSizeOf(r, width)
	}
	return r.span < width-1 || r.width == 1
}

// isSizeOf reports whether a row of two numbers ends in the number of columns.
func isSizeOf(r *row, width int) bool {
	columns, _ := text.ParseUint(r.cell(1))
	return columns == uint64(width)
}

func (g *grid) findLabels(first *row, below []row, width int, header Presence, complete bool) {
	isText := func(cell []byte) bool {
		_, ok := MatrixValue(cell)
		return !ok
	}
	names := profile(below, 0)
	hasNames := slices.ContainsFunc(below, func(r row) bool { return isText(r.cell(0)) })
	inner, _ := weighValues(below, 1, width-1)
	isDistinctDown := names.unique() && names.filled == len(below) && len(below) >= 3
	hasIDs := isDistinctDown && width > 3 && (inner.sparse || inner.symmetric && inner.evenDiag && len(below) > 3)

	afterCorner := first.cells[min(1, len(first.cells)):]
	emptyCorner := len(first.cell(0)) == 0 && isDistinct(afterCorner)
	noCorner := first.span == width-1 && isDistinct(first.cells) && len(below) > 0
	switch {
	case header != Guess:
		g.ColumnLabels = header == Present
	case emptyCorner, noCorner, slices.ContainsFunc(afterCorner, isText), isText(first.cell(0)) && !hasNames:
		g.ColumnLabels = true
	case isNumbering(first, width) && (!complete || len(below) != width-1):
		whole, _ := weighValues(below, 0, width)
		g.ColumnLabels = whole.sparse || whole.symmetric && len(below) >= 3 || hasIDs && isRun(first.cells)
	default: // numbers along both edges, below a corner such as 0
		g.ColumnLabels = isDistinct(afterCorner) && (hasIDs && isRun(afterCorner) || hasNames && inner.binary && width > 3)
	}
	if !g.ColumnLabels {
		all := slices.Concat([]row{*first}, below)
		g.RowLabels = hasNames || isText(first.cell(0)) || startsWithIDs(all, width, complete)
		return
	}
	sameLabels := len(below) > 1 && countAlike(afterCorner, below) == min(len(below), len(afterCorner))
	g.RowLabels = hasNames || emptyCorner || noCorner || sameLabels && isText(first.cell(0)) ||
		hasIDs && (!complete || len(below) != width) && (inner.binary || names.counter())
	g.Corner = g.RowLabels && !noCorner
}

// isNumbering reports whether a row could hold the numbers or ids of the columns.
func isNumbering(r *row, width int) bool {
	_, whole := text.ParseIndexes(r.cells)
	return isRun(r.cells) && width >= 3 || whole && isDistinct(r.cells) && width > fewRows
}

// startsWithIDs recognises a first column of numbers that label the rows of a matrix.
func startsWithIDs(rows []row, width int, complete bool) bool {
	ids := profile(rows, 0)
	if !ids.whole() || ids.distinct() < len(rows) || len(rows) < fewRows || width <= 3 {
		return false
	}
	inner, _ := weighValues(rows, 1, width-1)
	if complete && len(rows) == width-1 {
		return inner.sparse || inner.symmetric || inner.zeroDiag && width > fewRows+1
	}
	return inner.sparse && (!complete || len(rows) != width || ids.rising && inner.binary)
}

func isDistinct(cells [][]byte) bool {
	seen := make(map[string]bool)
	for _, cell := range cells {
		label := string(cell[:min(len(cell), maxName)])
		if label == "" || seen[label] {
			return false
		}
		seen[label] = true
	}
	return len(cells) > 1
}

// isRun reports whether cells count up from 0 or 1.
func isRun(cells [][]byte) bool {
	start, ok := text.ParseUint(text.Field(cells, 0))
	for i, cell := range cells {
		x, isNumber := text.ParseUint(cell)
		ok = ok && isNumber && x == start+uint64(i)
	}
	return ok && start <= 1 && len(cells) > 1
}

// weighValues looks at the cells of so many columns from the first. It reports whether
// all are values.
func weighValues(rows []row, first, columns int) (e evidence, ok bool) {
	columns = min(columns, sampleColumns-first)
	at := func(i, j int) (float64, bool) { return MatrixValue(rows[i].cell(first + j)) }
	e = evidence{binary: true, symmetric: true, zeroDiag: true, evenDiag: true}
	zeros := 0
	for i := range rows {
		for j := range columns {
			x, ok := at(i, j)
			if !ok {
				return evidence{}, false
			}
			zeros += oneIf(x == 0)
			e.binary = e.binary && (x == 0 || x == 1)
			e.fractions = e.fractions || j < 2 && x != float64(int64(x))
			if i < columns && j < i {
				mirror, _ := at(j, i)
				e.symmetric = e.symmetric && x == mirror
			}
			if i == j {
				corner, _ := at(0, 0)
				e.zeroDiag = e.zeroDiag && x == 0
				e.evenDiag = e.evenDiag && x == corner
			}
		}
	}
	manyZeros := 4*zeros >= len(rows)*columns
	const wide = 10 // columns; with so many, one busy vertex does not make a list of edges
	mostlyZeros := 3*zeros >= 2*len(rows)*columns && columns >= wide && first > 0
	e.sparse = zeros > 0 && e.binary || mostlyZeros || manyZeros && (e.fractions || !holdsEnds(rows, first))
	return e, true
}

// holdsEnds reports whether the second column, or the first of the values, is more like
// the ends of edges than like a sparse column: varied, and seldom zero.
func holdsEnds(rows []row, first int) bool {
	pairs := make(map[[2]string]bool)
	for _, r := range rows {
		if a, b := r.cell(0), r.cell(1); text.IsInteger(a) && text.IsInteger(b) && string(a) != string(b) {
			pairs[[2]string{string(a), string(b)}] = true
		}
	}
	if first == 0 && len(pairs) == len(rows) && len(rows) > fewRows {
		return true
	}
	for i := first; i < 2; i++ {
		zeros := count(rows, func(r *row) bool {
			x, _ := MatrixValue(r.cell(i))
			return x == 0
		})
		if 8*zeros <= len(rows) && profile(rows, i).distinct() >= min(3, len(rows)) {
			return true
		}
	}
	return false
}

// SameLabel reports whether a column's label is a row's, also after R has made a name
// of it: "X7" for "7", or "Jo.Li" for "Jo Li".
func SameLabel(column, row string) bool {
	if column == row {
		return true
	}
	column, row = text.Squeeze(column), text.Squeeze(row)
	return row != "" && (column == row || strings.TrimPrefix(column, "x") == row)
}

// countAlike returns how many rows are labelled as the column in their place is.
func countAlike(labels [][]byte, rows []row) (alike int) {
	for i := range min(len(labels), len(rows)) {
		alike += oneIf(len(labels[i]) <= maxName && SameLabel(string(labels[i]), string(rows[i].cell(0))))
	}
	return alike
}

// labelledAlike reports whether most rows have the label of some column.
func (g *grid) labelledAlike() bool {
	if !g.ColumnLabels || !g.RowLabels {
		return false
	}
	labels := g.header.cells[min(oneIf(g.Corner), len(g.header.cells)):]
	names := profile(g.rows, 0)
	anywhere := 0
	for _, label := range labels {
		anywhere += oneIf(names.values[string(label)])
	}
	alike := max(anywhere, countAlike(labels, g.rows))
	return alike >= 2 && 5*alike >= 4*min(len(labels), len(g.rows))
}

func (v *view) labelledMatrix() (finding, bool) {
	return finding{kind: Matrix}, v.grid.isValues && v.grid.textRows && v.grid.labelledAlike()
}

// matrix recognises the matrices whose labels do not give them away.
func (v *view) matrix() (finding, bool) {
	g := &v.grid
	namesEnds := g.ColumnLabels && slices.ContainsFunc(namedPairs(g.header.cells), func(p namedPair) bool { return !p.weak })
	isTooShort := len(g.rows) < 2 || len(g.rows) == 2 && !g.RowLabels && !g.binary
	if !g.isValues || g.columns < 2 || isTooShort || namesEnds {
		return finding{}, false
	}
	square := len(g.rows) == g.columns || !v.complete && len(g.rows) < g.columns
	patterned := square && (g.symmetric || g.zeroDiag)
	f := finding{kind: Matrix, certainty: likely, reading: "read the table as a dense matrix", remedy: orEdgeList}
	const beyondChance = 4 // columns; fewer rows of edges can be symmetric by accident
	switch {
	case g.RowLabels && !g.textRows && !profile(g.rows, 0).unique():
		return finding{}, false
	case patterned && g.columns >= beyondChance && len(g.rows) >= beyondChance:
		return finding{kind: Matrix}, g.evenDiag || g.sparse || g.columns > beyondChance || g.fractions
	case g.textRows && g.ColumnLabels:
		isBare := !g.Corner || len(g.header.cell(0)) == 0
		return f, isBare || patterned || g.sparse && (g.columns > 2 || g.binary)
	case g.columns == 2:
		return f, square && g.zeroDiag && g.labelledAlike()
	case g.columns == 3 && square:
		return f, g.zeroDiag || g.binary || g.symmetric && (g.fractions || g.ColumnLabels || g.RowLabels)
	case g.columns == 3:
		return f, g.binary && g.sparse && len(g.rows) >= 3 || g.sparse && g.textRows
	}
	const wide = 6
	if square && v.complete && (g.columns >= wide && !g.ColumnLabels && !v.hasValuesAfterEnds() || g.labelledAlike()) {
		f.reading = fmt.Sprintf("read the %d rows of %[1]d numbers as a matrix", g.columns)
		return f, true
	}
	return f, g.sparse
}

// hasValuesAfterEnds reports whether two columns of integers are followed by fractions.
func (v *view) hasValuesAfterEnds() bool {
	return v.column(0).whole() && v.column(1).whole() && (v.column(2).fractional() || v.column(3).fractional())
}
