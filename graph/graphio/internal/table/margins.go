package table

import (
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds the labels along the top and the side of a matrix.

// margins is what the first row and the first column show of a grid's labels.
type margins struct {
	first       *row
	afterCorner [][]byte // the first row's other cells
	below       []row
	width       int
	complete    bool

	names    *column  // the first, below the first row
	inner    evidence // of the cells that are in neither
	hasNames bool     // some row starts with text
	hasIDs   bool     // the rows start with distinct cells, before what looks like a matrix
}

func isText(cell []byte) bool {
	_, ok := MatrixValue(cell)
	return !ok
}

func newMargins(first *row, below []row, width int, complete bool) *margins {
	m := &margins{
		first:       first,
		afterCorner: first.cells[min(1, len(first.cells)):],
		below:       below,
		width:       width,
		complete:    complete,
		names:       profile(below, 0),
		hasNames:    slices.ContainsFunc(below, func(r row) bool { return isText(r.cell(0)) }),
	}
	m.inner, _ = weighValues(below, 1, width-1)
	isDistinctDown := m.names.distinct() == len(below) && len(below) >= 3
	isMirrored := m.inner.symmetric && m.inner.evenDiag && len(below) > 3
	m.hasIDs = isDistinctDown && width > 3 && (m.inner.sparse || m.inner.uniform || isMirrored)
	return m
}

// emptyCorner recognises the header that pandas writes, and noCorner that of R's write.table.
func (m *margins) emptyCorner() bool { return len(m.first.cell(0)) == 0 && isDistinct(m.afterCorner) }

func (m *margins) noCorner() bool {
	return m.first.span == m.width-1 && isDistinct(m.first.cells) && len(m.below) > 0
}

// mayNotNumber reports whether the rows below the first are not known to be just so many.
func (m *margins) mayNotNumber(rows int) bool { return !m.complete || len(m.below) != rows }

func (m *margins) firstRowIsLabels() bool {
	switch {
	case m.emptyCorner(), m.noCorner(), slices.ContainsFunc(m.afterCorner, isText):
		return true
	case isText(m.first.cell(0)) && !m.hasNames:
		return true
	case isNumbering(m.first, m.width) && m.mayNotNumber(m.width-1):
		whole, _ := weighValues(m.below, 0, m.width)
		isPatterned := whole.symmetric && len(m.below) >= 3 || whole.zeroDiag && len(m.below) > fewRows
		return whole.sparse || isPatterned || m.hasIDs && isRun(m.first.cells)
	}
	// What is left is numbers along the top, after a corner such as 0.
	countsBothWays := m.hasIDs && isRun(m.afterCorner)
	isUnlikeValues := m.hasNames && m.width > 3 && (m.inner.binary || areConsecutive(m.afterCorner))
	return isDistinct(m.afterCorner) && (countsBothWays || isUnlikeValues)
}

// firstColumnIsLabels judges a grid whose first row is labels.
func (m *margins) firstColumnIsLabels() bool {
	if m.hasNames || m.emptyCorner() || m.noCorner() {
		return true
	}
	sameLabels := len(m.below) > 1 && countAlike(m.afterCorner, m.below) == min(len(m.below), len(m.afterCorner))
	if sameLabels && isText(m.first.cell(0)) {
		return true
	}
	standsAboveNames := isText(m.first.cell(0)) && areConsecutive(m.afterCorner) && m.names.unique()
	areUnlikeValues := m.inner.binary || m.names.counter() || m.names.rising && len(m.below) > fewRows
	return standsAboveNames || m.hasIDs && m.mayNotNumber(m.width) && areUnlikeValues
}

func (m *margins) form(header Presence) (f MatrixForm) {
	f.ColumnLabels = header == Present || header == Guess && m.firstRowIsLabels()
	if f.ColumnLabels {
		f.RowLabels = m.firstColumnIsLabels()
		f.Corner = f.RowLabels && !m.noCorner()
		return f
	}
	all := slices.Concat([]row{*m.first}, m.below)
	f.RowLabels = m.hasNames || isText(m.first.cell(0)) || startsWithIDs(all, m.width, m.complete)
	return f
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
