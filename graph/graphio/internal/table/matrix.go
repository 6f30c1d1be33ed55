package table

import (
	"bytes"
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
	manyZeros           bool // a quarter or more
	sparse              bool // many are zero, also where an edge list has its ends
	symmetric, zeroDiag bool // as far as the sample goes
	uniform             bool // there are many columns, and the first two are like the rest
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
	g.MatrixForm = newMargins(first, below, width, s.complete).form(header)
	g.rows = s.rows[g.titles:]
	if g.ColumnLabels {
		g.header, g.rows = first, below
		if g.RowLabels && !g.Corner {
			width = max(width, first.width+1)
		}
	}
	g.columns = width - oneIf(g.RowLabels)
	labelled := g.ColumnLabels && g.Corner && s.separator != text.Blanks && !text.IsNumber(first.cell(0))
	labelled = labelled && first.span >= width
	isFull := every(g.rows, func(r *row) bool { return r.span >= width })
	g.evidence, g.isValues = weighValues(g.rows, oneIf(g.RowLabels), g.columns)
	g.isValues = g.isValues && (isFull && !isPadded(s.rows[g.titles:]) || labelled) && len(g.rows) > 0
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
	isFilledUp := func(r *row) bool { return r.width < r.span }
	return len(widthsOf(rows)) > 1 && count(rows, hasGap) == 0 && count(rows, isFilledUp) > 0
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

// isRun reports whether cells count up from 0 or 1.
func isRun(cells [][]byte) bool {
	start, _ := text.ParseUint(text.Field(cells, 0))
	return start <= 1 && areConsecutive(cells)
}

// areConsecutive reports whether cells count up from any number, as years do.
func areConsecutive(cells [][]byte) bool {
	start, ok := text.ParseUint(text.Field(cells, 0))
	for i, cell := range cells {
		x, isNumber := text.ParseUint(cell)
		ok = ok && isNumber && x == start+uint64(i)
	}
	return ok && len(cells) > 1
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
	e.manyZeros = 4*zeros >= len(rows)*columns
	const wide = 10 // columns; with so many, one busy vertex does not make a list of edges
	mostlyZeros := 3*zeros >= 2*len(rows)*columns && columns >= wide && first > 0
	e.sparse = zeros > 0 && e.binary || mostlyZeros || e.manyZeros && (e.fractions || !holdsEnds(rows, first))
	e.uniform = isUniform(rows, first, columns)
	return e, true
}

// isUniform reports whether a wide table's columns reach about equally high, which the
// ends of edges and their attributes would not.
func isUniform(rows []row, first, columns int) bool {
	const wide, lookedAt = 6, 10
	if columns < wide || len(rows) <= fewRows {
		return false
	}
	a, b := profile(rows, first), profile(rows, first+1)
	alike := 0
	columns = min(columns, lookedAt)
	for j := range columns {
		most := profile(rows, first+j).most
		alike += oneIf(max(most, a.most) <= 3*min(most, a.most))
	}
	return 5*alike >= 4*columns && !overlapOf(a, b).avoidsLoops()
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
		anywhere += oneIf(names.has(string(label)))
	}
	alike := max(anywhere, countAlike(labels, g.rows))
	return alike >= 2 && 5*alike >= 4*min(len(labels), len(g.rows))
}

// hasNumberedColumns recognises years and the like above the values. The numbers from 0
// that pandas gives to any columns show nothing.
func (g *grid) hasNumberedColumns() bool {
	labels := g.header.cells[min(oneIf(g.Corner), len(g.header.cells)):]
	return g.columns >= 3 && areConsecutive(labels) && !isRun(labels)
}

func (v *view) labelledMatrix() (finding, bool) {
	g := &v.grid
	return finding{kind: Matrix}, g.isValues && g.textRows && g.labelledAlike() && len(g.rows) <= 2*g.columns
}

// matrix recognises the matrices whose labels do not give them away.
func (v *view) matrix() (finding, bool) {
	g := &v.grid
	isStrong := func(p namedPair) bool { return !p.weak }
	namesEnds := g.ColumnLabels && slices.ContainsFunc(namedPairs(g.header.cells), isStrong)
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
	case g.RowLabels && g.ColumnLabels && (g.uniform || g.hasNumberedColumns()):
		return f, true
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
	return f, g.sparse || v.holdsCounts()
}

// holdsCounts recognises a wide table of counts, as of species at sites, whose first
// columns are well filled. They often agree, as ends do not.
func (v *view) holdsCounts() bool {
	const wide = 10
	first := oneIf(v.grid.RowLabels)
	return v.grid.manyZeros && v.grid.columns >= wide && v.overlap(pair{first, first + 1}).loops > mostIntegerLoops
}

// hasValuesAfterEnds reports whether two columns of integers are followed by fractions.
func (v *view) hasValuesAfterEnds() bool {
	return v.column(0).whole() && v.column(1).whole() && (v.column(2).fractional() || v.column(3).fractional())
}

// spoiltMatrix recognises a matrix that a stray cell or column has hidden from the rules
// above. Its first columns of values would pass for ends, but are full of zeros.
func (v *view) spoiltMatrix() (finding, bool) {
	const wide = 4
	f, _ := v.weighedEnds()
	if f.kind != Edges || v.width < wide || len(v.body) < fewRows {
		return finding{}, false
	}
	hasManyZeros := func(c *column) bool { return 5*(c.values["0"]+len(v.body)-c.filled) >= len(v.body) && c.has("0") }
	followsNames := v.column(0).wordy() && v.column(0).unique() && !f.ends.has(0)
	areValues := hasManyZeros(v.column(f.ends.source)) && hasManyZeros(v.column(f.ends.target))
	reading := "this looks like a matrix in which some cell is not a number"
	return doubt(reading, "set Format to AdjacencyMatrix to find it, or "+chooseEnds),
		areValues && (followsNames || v.overlap(f.ends).loops > mostLoops)
}

// rowsOfBits recognises a matrix with nothing between its zeros and ones.
func (v *view) rowsOfBits() (finding, bool) {
	endsInBits := func(r *row) bool {
		cell := r.cell(0)
		return r.width == 1 && len(cell)-len(bytes.TrimRight(cell, "01")) >= min(fewRows, len(v.body)-1)
	}
	f := doubt("this looks like a matrix with nothing between its cells", "put blanks between them")
	return f, len(v.body) > 2 && every(later(v.body), endsInBits)
}
