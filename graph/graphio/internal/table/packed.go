package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file cuts the lists whose neighbours are packed together: after a colon or an
// arrow, or in one cell.

// Cut returns the vertex of a list, and a cursor at the cells that follow it.
func (f ListForm) Cut(row []byte, separator string) (vertex []byte, rest text.Cells) {
	if f.Packed == "" {
		rest = text.CellsOf(row, separator)
		vertex, _ = rest.Next()
		return vertex, rest
	}
	vertex, neighbors := unpack(row, separator)
	return f.Label(vertex), text.CellsOf(neighbors, f.Packed)
}

// Label returns the label in a cell, which in a packed list may be one of Python's strings.
func (f ListForm) Label(cell []byte) []byte {
	if f.Packed != "" && len(cell) > 2 && cell[0] == '\'' && cell[len(cell)-1] == '\'' {
		return cell[1 : len(cell)-1]
	}
	return cell
}

const arrow = "->"

// unpack returns a packed row's vertex, and the text of its neighbours.
func unpack(row []byte, separator string) (vertex, neighbors []byte) {
	vertex, neighbors, ok := cutAtColon(row)
	if !ok {
		vertex, neighbors, ok = bytes.Cut(row, []byte(arrow))
		vertex = bytes.TrimSpace(vertex)
	}
	if !ok {
		cells := text.CellsOf(row, separator)
		vertex, _ = cells.Next()
		neighbors = cells.Rest()
		if bytes.HasPrefix(neighbors, []byte(`"`)) {
			neighbors, _ = cells.Next()
		}
	}
	return vertex, bytes.Trim(neighbors, "[]{} \t")
}

// cutAtColon cuts "a: b c" and "1:2,3", but not "GO:0001 GO:0002" or "1:2 3:4".
func cutAtColon(row []byte) (vertex, list []byte, ok bool) {
	vertex, list, ok = bytes.Cut(row, []byte(":"))
	vertex = bytes.TrimSpace(vertex)
	spaced := len(list) == 0 || list[0] <= ' '
	if !ok || bytes.ContainsAny(vertex, ",;\t\"{") || bytes.IndexByte(list, ':') >= 0 {
		return nil, nil, false
	}
	return vertex, list, len(vertex) > 0 && (spaced || text.IsInteger(vertex))
}

func hasColon(r *row) bool {
	_, _, ok := cutAtColon(r.text)
	return ok
}

func hasArrow(r *row) bool { return bytes.Contains(r.text, []byte(arrow)) }

func hasMark(r *row) bool { return hasColon(r) || hasArrow(r) }

// unpacked returns a row with the cells that a packed list has.
func (f ListForm) unpacked(r row, separator string) row {
	vertex, rest := f.Cut(r.text, separator)
	r.cells = [][]byte{vertex}
	for _, cell := range rest.Take(nil, sampleColumns-1) {
		r.cells = append(r.cells, f.Label(cell))
	}
	r.width = len(r.cells)
	r.span = r.width
	return r
}

// findPacking returns what separates the neighbours, if the rows are packed lists.
func (v *view) findPacking() string {
	if len(v.rows) < 2 && v.opts.Kind != Lists || v.opts.Kind == Interactions || v.opts.Hint == Interactions {
		return ""
	}
	if rows, ok := markedRows(v.rows, hasColon); ok {
		return v.packedSeparator(rows)
	}
	if rows, ok := markedRows(v.rows, hasArrow); ok && v.areListsAfterArrows(rows) {
		return v.packedSeparator(rows)
	}
	if len(v.body) == 0 || !v.column(0).unique() {
		return ""
	}
	areBracketed := every(v.body, v.hasBrackets) && v.overlap(firstTwo).shared == 0
	if separator := v.packedSeparator(v.body); areBracketed || v.width == 2 && v.listsHeads(separator) {
		return separator
	}
	return ""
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
		head, _ := unpack(r.text, v.separator)
		return hasWords(head, 2)
	}
	switch {
	case slices.ContainsFunc(rows, hasCommaAfterArrow), v.opts.Kind == Lists:
		return true
	case v.separator != text.Blanks:
		return false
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

// packedSeparator returns what would separate the neighbours in packed lists. Blanks do
// not, if a vertex holds one.
func (v *view) packedSeparator(rows []row) string {
	for _, separator := range []string{",", ";", "|"} {
		for _, r := range rows {
			if _, list := unpack(r.text, v.separator); bytes.Contains(list, []byte(separator)) {
				return separator
			}
		}
	}
	for _, r := range later(rows) {
		if vertex, _ := unpack(r.text, v.separator); hasWords(vertex, 2) {
			return ","
		}
	}
	return text.Blanks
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
