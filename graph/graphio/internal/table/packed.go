package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file cuts the lists whose neighbours are packed together: after a colon or an
// arrow, or in one cell.

func (p Packing) isPacked() bool { return p.Divider != "" }

// Cut returns the vertex of a list, and a cursor at the cells that follow it.
func (p Packing) Cut(row []byte, separator string) (vertex []byte, rest text.Cells) {
	if !p.isPacked() {
		rest = text.CellsOf(row, separator)
		vertex, _ = rest.Next()
		return vertex, rest
	}
	vertex, neighbors := unpack(row, p.Mark, separator)
	return p.Label(vertex), text.CellsOf(neighbors, p.Divider)
}

// Label returns the label in a cell, which in a packed list may be one of Python's strings.
func (p Packing) Label(cell []byte) []byte {
	if p.isPacked() && isWithin(cell, '\'') {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// isWithin reports whether a cell is some text between its only two quotes.
func isWithin(cell []byte, quote byte) bool {
	return len(cell) > 2 && cell[0] == quote && bytes.IndexByte(cell[1:], quote) == len(cell)-2
}

const (
	colon = ":"
	arrow = "->"
)

// unpack returns a packed row's vertex, and the text of its neighbours.
func unpack(row []byte, mark, separator string) (vertex, neighbors []byte) {
	if mark != "" {
		vertex, neighbors, _ = bytes.Cut(row, []byte(mark))
		vertex = bytes.TrimSpace(vertex)
		if isWithin(vertex, '"') {
			vertex = vertex[1 : len(vertex)-1]
		}
		return vertex, bytes.Trim(neighbors, "[]{}, \t")
	}
	cells := text.CellsOf(row, separator)
	vertex, _ = cells.Next()
	neighbors = cells.Rest()
	if bytes.HasPrefix(neighbors, []byte(`"`)) {
		neighbors, _ = cells.Next()
	}
	return vertex, bytes.Trim(neighbors, "[]{} \t")
}

// marks reports whether a row has the packing's mark.
func (p Packing) marks(r *row) bool { return p.Mark != "" && bytes.Contains(r.text, []byte(p.Mark)) }

// packedLists returns a reading for each way in which the rows could be packed.
func (f *frame) packedLists() (readings []reading) {
	if len(f.rows) < 2 && !f.saysLists() {
		return nil
	}
	if rows, ok := markedRows(f.rows, hasColon); ok {
		readings = append(readings, f.afterColons(rows))
	}
	if rows, ok := markedRows(f.rows, hasArrow); ok {
		readings = append(readings, f.afterArrows(rows))
	}
	if r, ok := f.inSecondCells(); ok {
		readings = append(readings, r)
	}
	return readings
}

// markedRows returns the rows that have a mark, and reports whether that is all of them
// but for titles and for vertices that stand alone.
func markedRows(rows []row, isMarked func(*row) bool) (marked []row, ok bool) {
	for i, r := range rows {
		switch {
		case isMarked(&r):
			marked = append(marked, r)
		case len(marked) == 0 && i < text.MaxTitle: // a title; the bound spares other tables a whole pass
		case r.width > 1:
			return nil, false
		}
	}
	return marked, 2*len(marked) > len(rows)
}

// hasColon recognises "a: b c" and "a:b,c", but not "GO:0001 GO:0002" or "1:2 3:4".
func hasColon(r *row) bool {
	vertex, list, ok := bytes.Cut(r.text, []byte(colon))
	if !ok || bytes.Contains(list, []byte(colon)) {
		return false
	}
	vertex = bytes.TrimSpace(vertex)
	isBare := !bytes.ContainsAny(vertex, ",;\t\"{")
	return isBare || isWithin(vertex, '"')
}

// hasOpenColon reports whether a row's colon ends a word.
func hasOpenColon(r *row) bool {
	_, list, _ := bytes.Cut(r.text, []byte(colon))
	return len(list) == 0 || list[0] <= ' '
}

// afterColons tells "ann: bob, cy" and "ann:bob,cy" from "Alien: Covenant,Scott" and
// "GO:0001,cy". In those, what follows a colon starts no row.
func (f *frame) afterColons(rows []row) reading {
	r := f.unpacked(f.packing(rows, colon))
	isLinked := r.census(1).heads > 0
	hasSubtitles := f.separator != text.Blanks && countWidths(rows) == 1 && r.column(1).wordy() && !isLinked
	r.named = every(rows, hasOpenColon) && !hasSubtitles || f.saysLists()
	r.marked = isLinked || f.width < 2 || f.saysLists()
	return r
}

func hasArrow(r *row) bool { return bytes.Contains(r.text, []byte(arrow)) }

// afterArrows tells "a -> b, c", "St Ives -> Rye" and "a->b" from "a -> b 2.5", which is an edge.
func (f *frame) afterArrows(rows []row) reading {
	r := f.unpacked(f.packing(rows, arrow))
	hasValue := func(r *row) bool { return r.cell(r.width - 1).isNumber() }
	hasLongHead := func(r *row) bool { return hasWords(r.cell(0).text, 2) }
	hasLongHeads := f.separator == text.Blanks && some(r.body, hasLongHead) && !every(rows, hasValue)
	r.named = some(rows, hasCommaAfterArrow) || hasLongHeads || f.saysLists()
	hasSeveral := f.separator == text.Blanks && countWidths(rows) > 1 && !f.opts.Weighted
	r.marked = hasSeveral || f.width < 2 || f.saysLists()
	return r
}

// hasCommaAfterArrow recognises "a -> b, c", but not the decimal comma in "a -> b 0,5".
func hasCommaAfterArrow(r *row) bool {
	_, list, _ := bytes.Cut(r.text, []byte(arrow))
	first, _, ok := bytes.Cut(list, []byte(","))
	return ok && !hasWords(first, 2)
}

// inSecondCells recognises second cells that stand in brackets, or fall into pieces that
// are like the first cells.
func (f *frame) inSecondCells() (reading, bool) {
	if len(f.body) == 0 || !f.column(0).unique() {
		return reading{}, false
	}
	areBracketed := every(later(f.body), f.hasBrackets) && f.pair(0, 1).shared == 0
	if !areBracketed && (f.width != 2 || f.column(1).whole()) {
		return reading{}, false
	}
	r := f.unpacked(f.packing(f.rows[len(f.titles):], "")) // the only long list may have passed for a header
	r.named = r.named || areBracketed
	r.marked = true
	return r, areBracketed || r.hasVerticesAsPieces()
}

// hasVerticesAsPieces reports whether unpacking has made cells that begin other rows, or are all numbers.
func (r reading) hasVerticesAsPieces() bool {
	further := r.census(2)
	// The top of a long file names few of the vertices that begin rows further down.
	areFewEnough := !r.complete && r.lists.Divider != text.Blanks
	areVertices := 2*further.heads > further.cells || areFewEnough && further.heads > 0
	return areVertices || r.column(0).whole() && r.census(1).strange == 0
}

func (f *frame) hasBrackets(r *row) bool {
	cells := text.CellsOf(r.text, f.separator)
	cells.Next()
	list := bytes.Trim(cells.Rest(), "\" \t")
	return bytes.HasPrefix(list, []byte("[")) && bytes.HasSuffix(list, []byte("]"))
}

// packing finds what would divide the neighbours after a mark. Blanks do not, if a vertex
// holds one.
func (s *sample) packing(rows []row, mark string) Packing {
	for _, divider := range []string{",", ";", "|"} {
		for _, r := range rows {
			if _, list := unpack(r.text, mark, s.separator); bytes.Contains(list, []byte(divider)) {
				return Packing{Mark: mark, Divider: divider}
			}
		}
	}
	for _, r := range later(rows) {
		if vertex, _ := unpack(r.text, mark, s.separator); hasWords(vertex, 2) {
			return Packing{Mark: mark, Divider: ","}
		}
	}
	return Packing{Mark: mark, Divider: text.Blanks}
}

// unpacked cuts the rows again as packed lists, and judges them as any others.
func (s *sample) unpacked(p Packing) reading {
	rows := slices.Clone(s.rows)
	for i := range rows {
		r := &rows[i]
		vertex, rest := p.Cut(r.text, s.separator)
		r.cells = []*label{s.label(vertex)}
		for _, cell := range rest.Take(nil, sampleColumns-1) {
			r.cells = append(r.cells, s.label(p.Label(cell)))
		}
		r.width = len(r.cells)
		r.span = r.width
	}
	r := s.listFrame(rows, p).plainLists(p)
	if some(r.body, func(r *row) bool { return opensBracket(r.cell(1)) }) {
		r.fault = text.Unsuitablef("the neighbours seem to be tuples; %s, without brackets", asValuedLists)
	}
	return r
}
