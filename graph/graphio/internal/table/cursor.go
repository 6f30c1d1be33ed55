package table

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// MaxRowLines is how many lines a row may take, when a quoted cell holds line ends.
const MaxRowLines = 1000

// A Cursor yields the cells of a row. After the first two, it stops at a comment
// between blanks, and gives NetworkX's attributes as one cell.
type Cursor struct {
	text.Cells
	blanks bool
	taken  int
	done   bool
}

// Cut returns a cursor at the start of a row.
func Cut(row []byte, separator string) Cursor {
	return Cursor{Cells: text.CellsOf(row, separator), blanks: separator == text.Blanks}
}

// Next returns the next cell, if there is one.
func (c *Cursor) Next() (cell []byte, ok bool) {
	if c.done {
		return nil, false
	}
	c.taken++
	if c.taken > 2 {
		rest := c.Rest()
		if c.blanks && text.StartsComment(rest) {
			return nil, false
		}
		if IsAttributes(rest) {
			c.done, c.Quoted = true, false
			return rest, true
		}
	}
	return c.Cells.Next()
}

// Count returns how many cells a row has, with and without the empty ones at its end.
func Count(row []byte, separator string) (span, width int) {
	cursor := Cut(row, separator)
	for cell, ok := cursor.Next(); ok; cell, ok = cursor.Next() {
		span++
		if len(cell) > 0 {
			width = span
		}
	}
	return span, width
}

// EndsInQuotes reports whether a line ends inside a quoted cell.
func EndsInQuotes(line []byte, separator string) bool {
	if separator == text.Blanks || bytes.IndexByte(line, '"') < 0 { // which spares most rows the cutting
		return false
	}
	cursor := Cut(line, separator)
	for {
		if _, ok := cursor.Next(); !ok {
			return cursor.Unclosed
		}
	}
}

// IsAttributes reports whether a cell starts as a Python dictionary does.
func IsAttributes(cell []byte) bool {
	return len(cell) > 1 && cell[0] == '{' && (cell[1] == '}' || cell[1] == '\'' || cell[1] == '"')
}

// OtherSeparator returns the separator of a row of numbers that lacks its table's.
// Such a row is clear all the same.
func OtherSeparator(row []byte) (separator string, ok bool) {
	for _, separator := range []string{text.Blanks, ",", ";"} {
		cells := text.CellsOf(row, separator)
		first, _ := cells.Next()
		second, _ := cells.Next()
		if text.IsInteger(first) && text.IsInteger(second) {
			return separator, true
		}
	}
	return "", false
}

// IsHashtag reports whether a line or cell starts like "#go", and not like "# go".
func IsHashtag(b []byte) bool { return len(b) > 1 && b[0] == '#' && b[1] > ' ' && b[1] != '#' }

// IsMissing reports whether a cell is how some program writes that it has no value.
func IsMissing(cell []byte) bool {
	switch string(cell) {
	case "", "-", "NA", "<NA>", "NULL", "null", "None", `\N`:
		return true
	}
	return false
}

// IsNA reports whether a cell is the missing number of R or NumPy.
func IsNA(cell []byte) bool {
	switch string(cell) {
	case "NA", "<NA>", "NaN", "nan", "NULL", `\N`:
		return true
	}
	return false
}

// MatrixValue parses a cell of a dense matrix, which may also be a truth value or a
// cross. One that is missing is 0.
func MatrixValue(cell []byte) (x float64, ok bool) {
	switch {
	case len(cell) == 1 && cell[0] == '0':
		return 0, true
	case IsMissing(cell), IsNA(cell), text.Is(cell, "false", "."):
		return 0, true
	case text.Is(cell, "true", "x"):
		return 1, true
	}
	return text.ParseFloat(cell)
}

// SplitJoined returns the ends in the name that Cytoscape gives an edge: "a (pp) b".
// Of several brackets it takes those that hold the relation, if that is known.
func SplitJoined(name []byte) (source, target []byte, ok bool) {
	if bytes.Count(name, []byte(" (")) > 1 {
		for _, relation := range relations {
			if source, target, ok = bytes.Cut(name, []byte(" ("+relation+") ")); ok {
				return source, target, true
			}
		}
		return nil, nil, false
	}
	source, rest, _ := bytes.Cut(name, []byte(" ("))
	_, target, ok = bytes.Cut(rest, []byte(") "))
	return source, target, ok && len(source) > 0 && len(target) > 0
}
