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

func isWithin(cell []byte, quote byte) bool {
	return len(cell) > 2 && cell[0] == quote && cell[len(cell)-1] == quote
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

// hasColon recognises "a: b c" and "a:b,c", but not "GO:0001 GO:0002" or "1:2 3:4".
func hasColon(r *row) bool {
	vertex, list, ok := bytes.Cut(r.text, []byte(colon))
	vertex = bytes.TrimSpace(vertex)
	isBare := len(vertex) > 0 && !bytes.ContainsAny(vertex, ",;\t\"{")
	isQuoted := isWithin(vertex, '"') && bytes.Count(vertex, []byte(`"`)) == 2
	return ok && (isBare || isQuoted) && !bytes.Contains(list, []byte(colon))
}

// hasClearColon reports whether a row's colon could hardly be a part of a label.
func hasClearColon(r *row) bool {
	vertex, list, _ := bytes.Cut(r.text, []byte(colon))
	return hasColon(r) && (len(list) == 0 || list[0] <= ' ' || list[0] == '[' || text.IsInteger(bytes.TrimSpace(vertex)))
}

func hasArrow(r *row) bool { return bytes.Contains(r.text, []byte(arrow)) }

// marks reports whether a row has the packing's mark.
func (p Packing) marks(r *row) bool { return p.Mark != "" && bytes.Contains(r.text, []byte(p.Mark)) }

// unpacked returns the rows with the cells that they have as packed lists.
func (p Packing) unpacked(rows []row, separator string) []row {
	rows = slices.Clone(rows)
	for i := range rows {
		r := &rows[i]
		vertex, rest := p.Cut(r.text, separator)
		r.cells = [][]byte{vertex}
		for _, cell := range rest.Take(nil, sampleColumns-1) {
			r.cells = append(r.cells, p.Label(cell))
		}
		r.width = len(r.cells)
		r.span = r.width
	}
	return rows
}

// findPacking returns how the rows are packed, if they are packed lists.
func (v *view) findPacking() Packing {
	if len(v.rows) < 2 && v.opts.Kind != Lists || v.opts.Kind == Interactions || v.opts.Hint == Interactions {
		return Packing{}
	}
	if rows, ok := markedRows(v.rows, hasClearColon); ok && !v.haveSubtitles(rows) {
		return v.packing(rows, colon)
	}
	if rows, ok := markedRows(v.rows, hasColon); ok && v.areListsAfterColons(rows) {
		return v.packing(rows, colon)
	}
	if rows, ok := markedRows(v.rows, hasArrow); ok && v.areListsAfterArrows(rows) {
		return v.packing(rows, arrow)
	}
	if len(v.body) == 0 || !v.column(0).unique() {
		return Packing{}
	}
	areBracketed := every(v.body, v.hasBrackets) && v.overlap(firstTwo).shared == 0
	if p := v.packing(v.body, ""); areBracketed || v.width == 2 && v.listsHeads(p.Divider) {
		return p
	}
	return Packing{}
}

// cutAtColons returns a view of the rows as lists after colons.
func (v *view) cutAtColons(rows []row) *view {
	return &view{body: v.packing(rows, colon).unpacked(rows, v.separator)}
}

// haveSubtitles recognises the colon in "Alien: Covenant,Scott". Such rows are equally
// long, and what follows the colon starts none of them.
func (v *view) haveSubtitles(rows []row) bool {
	if v.separator == text.Blanks || v.opts.Kind == Lists || v.opts.Hint == Lists {
		return false
	}
	lists := v.cutAtColons(rows)
	return len(widthsOf(rows)) == 1 && lists.column(1).wordy() && lists.closure(1).heads == 0
}

// areListsAfterColons tells "ann:bob,cy" from "GO:0001,cy", where one prefix starts many rows.
func (v *view) areListsAfterColons(rows []row) bool {
	lists := v.cutAtColons(rows)
	return lists.column(0).unique() && (lists.closure(1).heads > 0 || v.opts.Kind == Lists)
}

// markedRows returns the rows that have a mark, and reports whether that is all of them
// but for titles and for vertices that stand alone.
func markedRows(rows []row, isMarked func(*row) bool) (marked []row, ok bool) {
	titles := 0
	for _, r := range rows {
		switch {
		case isMarked(&r):
			marked = append(marked, r)
		case len(marked) == 0:
			titles++
		case r.width > 1 || hasWords(r.cell(0), 2):
			return nil, false
		}
	}
	return marked, titles <= text.MaxTitle && 2*len(marked) > len(rows)
}

// areListsAfterArrows tells "a -> b, c" and "a -> b c" from "a -> b 2.5", which is an edge.
func (v *view) areListsAfterArrows(rows []row) bool {
	hasValue := func(r *row) bool { return r.width > 3 && text.IsNumber(r.cell(r.width-1)) }
	hasLongHead := func(r *row) bool {
		head, _ := unpack(r.text, arrow, v.separator)
		return hasWords(head, 2)
	}
	switch {
	case slices.ContainsFunc(rows, hasCommaAfterArrow), v.opts.Kind == Lists:
		return true
	case v.separator != text.Blanks:
		return false
	case widestOf(rows) == 1: // as in "a->b"
		return count(rows, hasColon) == 0
	case count(rows, hasLongHead) > 0:
		return !every(rows, hasValue)
	}
	return len(widthsOf(rows)) > 1 && profile(rows, 0).unique() && !v.opts.Weighted && v.closure(3).strange == 0
}

// hasCommaAfterArrow recognises "a -> b, c", but not the decimal comma in "a -> b 0,5".
func hasCommaAfterArrow(r row) bool {
	_, list, _ := bytes.Cut(r.text, []byte(arrow))
	first, _, ok := bytes.Cut(list, []byte(","))
	return ok && !hasWords(first, 2)
}

func (v *view) hasBrackets(r *row) bool {
	cells := text.CellsOf(r.text, v.separator)
	cells.Next()
	list := bytes.Trim(cells.Rest(), "\" \t")
	return bytes.HasPrefix(list, []byte("[")) && bytes.HasSuffix(list, []byte("]"))
}

// packing finds what would divide the neighbours after a mark. Blanks do not, if a vertex
// holds one.
func (v *view) packing(rows []row, mark string) Packing {
	for _, divider := range []string{",", ";", "|"} {
		for _, r := range rows {
			if _, list := unpack(r.text, mark, v.separator); bytes.Contains(list, []byte(divider)) {
				return Packing{Mark: mark, Divider: divider}
			}
		}
	}
	for _, r := range later(rows) {
		if vertex, _ := unpack(r.text, mark, v.separator); hasWords(vertex, 2) {
			return Packing{Mark: mark, Divider: ","}
		}
	}
	return Packing{Mark: mark, Divider: text.Blanks}
}

// listsHeads reports whether the second cells fall into pieces that are like the first.
func (v *view) listsHeads(separator string) bool {
	heads := v.column(0)
	pieces, known := 0, 0
	for _, r := range v.body {
		if bytes.Contains(r.cell(0), []byte(separator)) {
			return false
		}
		cells := text.CellsOf(r.cell(1), separator)
		list := cells.Take(nil, sampleColumns)
		if len(list) < 2 {
			continue
		}
		for _, piece := range list {
			pieces++
			known += oneIf(heads.has(string(piece)) || heads.whole() && text.IsInteger(piece))
		}
	}
	// The top of a long file names few of the vertices that begin rows further down.
	return 2*known > pieces || !v.complete && known > 0 && separator != text.Blanks
}
