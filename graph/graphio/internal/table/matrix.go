package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A grid is the sample seen as a dense matrix with certain margins. Its body is the rows
// of values.
type grid struct {
	*frame
	MatrixForm
	top     *row // the first row, below any titles
	columns int  // of values
	spread
}

// spread is what a grid's values show, as far as the sample goes.
type spread struct {
	cells, zeros       int
	binary, symmetric  bool
	evenDiag, zeroDiag bool
}

// margins are the ways in which a matrix can be labelled, the plainest first.
var margins = []MatrixForm{
	{},
	{ColumnLabels: true},
	{RowLabels: true},
	{ColumnLabels: true, RowLabels: true, Corner: true},
	{ColumnLabels: true, RowLabels: true},
}

// findGrids returns the ways in which the sample could be a matrix.
func (s *sample) findGrids() (grids []*grid) {
	for _, form := range margins {
		g := s.grid(form)
		if g == nil || !g.isFull() || !g.weighValues() {
			continue
		}
		if g.hasSoundColumnLabels() && g.hasSoundRowLabels() && !g.listsVertices() {
			grids = append(grids, g)
		}
	}
	return grids
}

// grid returns the sample with the given margins, or nil if its shape or the options rule them out.
func (s *sample) grid(form MatrixForm) *grid {
	isRuledOut := s.opts.Header != Guess && form.ColumnLabels != (s.opts.Header == Present)
	if len(s.rows) == 0 || isRuledOut {
		return nil
	}
	f := s.frameOf(s.rows)
	if s.opts.Header != Absent {
		width := widestOf(later(s.rows))
		first := slices.IndexFunc(f.firstRows(), func(r row) bool { return !isAboveGrid(&r, width) })
		f.takeTitles(max(first, 0))
	}
	g := &grid{frame: f, MatrixForm: form, top: &f.body[0]}
	f.width = widestOf(f.body)
	lacksCorner := g.top.span == f.width-1
	if form.ColumnLabels && lacksCorner != (form.RowLabels && !form.Corner) {
		return nil
	}
	f.body = f.body[oneIf(form.ColumnLabels):]
	g.columns = f.width - oneIf(form.RowLabels)
	return g
}

// reading starts at the first row, even if that holds labels, since the reader needs them.
func (g *grid) reading() reading {
	f := g.frameOf(g.rows)
	f.takeTitles(len(g.titles))
	r := reading{kind: Matrix, frame: f, margins: g.MatrixForm}
	r.margins.Mirrored = g.symmetric && g.evenDiag && len(g.body) >= 3
	return r
}

// isAboveGrid recognises a title or a size.
func isAboveGrid(r *row, width int) bool {
	isWidth := func(l *label) bool { return l.value == float64(width) }
	isSize := r.span == 2 && width > 2 && slices.ContainsFunc(r.cells, isWidth)
	return r.width == 1 || r.span < width-1 || isSize
}

// isFull reports whether each row has a cell for each column. Below a corner and a label for
// each column, empty cells may be left out. Otherwise rows that end in empty cells and have
// no others are lists that a spreadsheet has filled up.
func (g *grid) isFull() bool {
	if g.Corner && g.separator != text.Blanks && !g.top.cell(0).isNumber() {
		return true
	}
	hasGap := func(r *row) bool { return slices.ContainsFunc(r.cells, (*label).isEmpty) }
	return !g.isRagged() || some(g.body, hasGap)
}

func (g *grid) valueAt(i, j int) (float64, bool) {
	cell := g.body[i].cell(j + oneIf(g.RowLabels))
	if cell.isNumber() { // which spares it a second parse
		return cell.value, true
	}
	return MatrixValue(cell.text)
}

// weighValues finds the spread of the cells within the margins, and reports whether all are values.
func (g *grid) weighValues() bool {
	columns := min(g.columns, sampleColumns-1)
	g.spread = spread{binary: true, symmetric: true, evenDiag: true}
	for i := range g.body {
		for j := range columns {
			x, ok := g.valueAt(i, j)
			if !ok {
				return false
			}
			g.cells++
			g.zeros += oneIf(x == 0)
			g.binary = g.binary && (x == 0 || x == 1)
			if j <= i && i < columns {
				mirror, _ := g.valueAt(j, i)
				corner, _ := g.valueAt(0, 0)
				g.symmetric = g.symmetric && x == mirror
				g.evenDiag = g.evenDiag && (i != j || x == corner)
				g.zeroDiag = g.evenDiag && corner == 0
			}
		}
	}
	return widestOf(g.body) > oneIf(g.RowLabels)
}

func (g *grid) columnLabels() []*label { return g.top.from(oneIf(g.Corner)) }

func isText(l *label) bool {
	_, ok := MatrixValue(l.text)
	return !ok
}

func (g *grid) hasNamedRows() bool { return g.column(0).count(isText) > 0 }

func (g *grid) hasBothMargins() bool { return g.ColumnLabels && g.RowLabels }

// hasBareCorner recognises the header that pandas writes, or that of R's write.table.
func (g *grid) hasBareCorner() bool {
	return g.hasBothMargins() && (!g.Corner || g.top.cell(0).isEmpty())
}

// hasPlainValues reports whether the values are bits or mostly zeros, and so unlike any labels.
func (g *grid) hasPlainValues() bool { return g.zeros < g.cells && (g.binary || 2*g.zeros > g.cells) }

// hasSoundColumnLabels reports whether the top margin, if any, could be labels. Numbers can be
// only if they are distinct, and are in order or stand above values that are unlike them.
func (g *grid) hasSoundColumnLabels() bool {
	labels := g.columnLabels()
	if !g.ColumnLabels || slices.ContainsFunc(labels, isText) || g.hasBareCorner() {
		return true
	}
	if len(labels) < 3 || !areDistinct(labels) {
		return false
	}
	isRising := slices.IsSortedFunc(labels, func(a, b *label) int { return cmp.Compare(a.value, b.value) })
	isOrderly := areConsecutive(labels) || isRising && !g.Corner
	followsName := isText(g.top.cell(0)) && !g.hasNamedRows()
	return isOrderly || followsName || g.hasPlainValues()
}

// hasSoundRowLabels is the same for the left margin, whose numbers the top may vouch for.
func (g *grid) hasSoundRowLabels() bool {
	if !g.RowLabels {
		return true
	}
	names := g.column(0)
	if g.hasNamedRows() {
		return 10*names.distinct >= 9*len(g.body)
	}
	isStated := g.hasBareCorner() || g.isLabelledAlike() || areConsecutive(g.columnLabels())
	isOrderly := len(g.body) >= fewRows && (g.hasPlainValues() || names.rising())
	return names.distinct == len(g.body) && (isStated || isOrderly)
}

func areDistinct(cells []*label) bool {
	for i, cell := range cells {
		if cell.isEmpty() || slices.Contains(cells[:i], cell) {
			return false
		}
	}
	return true
}

// SameLabel reports whether a column's label is a row's, also after R has made a name
// of it: "X7" for "7", or "Jo.Li" for "Jo Li".
func SameLabel(column, row string) bool {
	if column == row { // even if it is all punctuation
		return true
	}
	column, row = text.Squeeze(column), text.Squeeze(row)
	return row != "" && (column == row || strings.TrimPrefix(column, "x") == row)
}

// isLabelledAlike reports whether most rows have the label of some column.
func (g *grid) isLabelledAlike() bool {
	if !g.hasBothMargins() {
		return false
	}
	labels, names := g.columnLabels(), g.column(0)
	alike := 0
	for i, l := range labels {
		isInPlace := i < len(g.body) && len(l.text) <= maxName && SameLabel(string(l.text), string(names.cells[i].text))
		alike += oneIf(names.has(l) || isInPlace)
	}
	return alike >= 2 && 5*alike >= 4*min(len(labels), len(g.body))
}

// matrices returns a reading for each way in which the sample could be a matrix.
func (s *sample) matrices() (readings []reading) {
	for _, g := range s.grids() {
		r := g.reading()
		r.features = g.features()
		readings = append(readings, r)
	}
	return readings
}

// statedMatrix obeys a caller who says that the table is a matrix. If some cell is amiss,
// the margins are those that hold text, and the reader will find the cell.
func (s *sample) statedMatrix() reading {
	if readings := s.matrices(); len(readings) > 0 {
		for i, g := range s.grids() {
			readings[i].familiar += oneIf(g.hasBareCorner()) // which settles a tie
		}
		return best(readings)
	}
	r := reading{kind: Matrix, frame: s.frameOf(s.rows)}
	for _, form := range margins {
		g := s.grid(form)
		if g == nil {
			continue
		}
		hasHeader := s.opts.Header == Present || g.top.cell(0).isEmpty() || slices.ContainsFunc(g.top.from(1), isText)
		hasNames := g.hasBareCorner() || g.hasNamedRows()
		if form.ColumnLabels == hasHeader && form.RowLabels == hasNames {
			r = g.reading()
		}
	}
	return r
}

func (g *grid) features() features {
	f := features{unusual: true}
	size := min(len(g.body), g.columns)
	isSquare := len(g.body) == g.columns || !g.complete && len(g.body) < g.columns
	isTwoEdges := size == 2 && !g.RowLabels && !g.binary
	f.misfits = oneIf(size < 2 || isTwoEdges)
	if isSquare && size > 2 {
		f.mutual = min(size, wholly) * oneIf(g.symmetric)
		f.diagonal = min(size+1, wholly)*oneIf(g.zeroDiag) + oneIf(g.symmetric && g.evenDiag)
		f.shape = 4 * oneIf(g.complete && size >= wide && !g.hasValuesAfterEnds())
		f.familiar = 4 * oneIf(g.isLabelledAlike())
	}
	hasYears := areConsecutive(g.columnLabels()) && !isRun(g.columnLabels())
	isDataFrame := g.hasNamedRows() && g.hasBareCorner()
	f.marked = isDataFrame || g.hasBothMargins() && hasYears
	f.values = g.isSparse() || g.hasBothMargins() && g.isUniform()
	// Of two readings of one matrix, that which takes a run of numbers for labels explains more.
	if f.score() > 0 {
		f.familiar += oneIf(g.ColumnLabels && areConsecutive(g.columnLabels()))
		f.familiar += oneIf(g.RowLabels && g.column(0).rising())
	}
	return f
}

// listsVertices recognises lists of equal length: no row has a value twice, and the values
// start other rows or follow a colon.
func (g *grid) listsVertices() bool {
	values := g.census(1)
	areVertices := 10*values.heads >= values.cells || every(g.body, hasColon)
	return values.repeats == 0 && !g.evenDiag && areVertices && !g.top.cell(0).isEmpty()
}

// wide is more columns than a list of edges mostly has.
const wide = 6

// hasValuesAfterEnds reports whether two columns of integers are followed by fractions.
func (g *grid) hasValuesAfterEnds() bool {
	return g.pair(0, 1).whole() && (g.column(2).fractional() || g.column(3).fractional())
}

// isSparse reports whether many values are zero, also where a list of edges has its ends.
func (g *grid) isSparse() bool {
	const veryWide = 10 // columns; with so many, one that is full does not make a list of edges
	if g.binary {
		hasNames := g.hasNamedRows() && g.ColumnLabels
		return g.zeros > 0 && (g.columns > 2 || hasNames)
	}
	isNarrow := g.columns+oneIf(g.hasNamedRows()) <= 3
	if 4*g.zeros < g.cells || isNarrow {
		return false
	}
	first := oneIf(g.RowLabels)
	isMostlyZeros := g.RowLabels && 3*g.zeros >= 2*g.cells
	areCounts := 100*g.pair(first, first+1).loops > len(g.body) && g.pair(first, first+1).repeatsRows()
	isWideTally := g.columns >= veryWide && (isMostlyZeros || areCounts)
	return isWideTally || !g.holdsEnds()
}

// holdsEnds reports whether the first two columns are more like the ends of edges than like
// sparse columns: their pairs do not repeat, or they are seldom zero.
func (g *grid) holdsEnds() bool {
	first := oneIf(g.hasBareCorner() && !g.hasNamedRows())
	p := g.pair(first, first+1)
	isFull := func(c *column) bool { return 8*(c.count(isZero)+len(g.body)-c.filled) <= len(g.body) }
	isEnd := func(c *column) bool { return isFull(c) && c.distinct >= min(3, len(g.body)) }
	if g.RowLabels && first == 0 {
		return isEnd(p.target) || isForest(p)
	}
	areDistinct := p.whole() && !p.repeatsRows()
	couldBeDiagonal := p.loops > 0 && len(g.body) <= g.columns
	return isEnd(p.source) || isEnd(p.target) || areDistinct && !couldBeDiagonal
}

// isUniform reports whether a wide table's columns reach about equally high, which the
// ends of edges and their attributes would not.
func (g *grid) isUniform() bool {
	const lookedAt = 10
	if g.columns < wide || len(g.body) <= fewRows {
		return false
	}
	second := g.column(2)
	alike, columns := 0, min(g.columns, lookedAt)
	for j := range columns {
		c := g.column(1 + j)
		isAsHigh := max(c.most, second.most) <= 3*min(c.most, second.most)
		isAsFull := 2*(c.count(isZero)-second.count(isZero)) < len(g.body)
		alike += oneIf(isAsHigh && isAsFull)
	}
	return 5*alike >= 4*columns && !g.pair(1, 2).avoidsLoops()
}
