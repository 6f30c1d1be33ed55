package text

import "bytes"

// Blanks is the separator that stands for any run of blanks.
const Blanks = " "

// Cells is a cursor over the cells of a table's row. Between [Blanks] they are
// words. Any other separator keeps empty cells. Cells are trimmed and unquoted.
type Cells struct {
	rest      []byte
	separator string
	done      bool

	// Unclosed is set if the cells ended at a quote that is never closed.
	Unclosed bool

	// Quoted says whether the last cell was in quotes.
	Quoted bool
}

// CellsOf returns the cells of a row.
func CellsOf(row []byte, separator string) Cells { return Cells{rest: row, separator: separator} }

// Next returns the next cell, if there is one.
func (c *Cells) Next() (cell []byte, ok bool) {
	if c.separator == Blanks {
		words := Split(c.Rest(), ' ', ' ')
		c.Quoted = len(words.rest) > 0 && words.rest[0] == '"'
		cell, ok = words.Next()
		c.rest = words.rest
		return cell, ok
	}
	if c.done {
		return nil, false
	}
	c.Quoted = false
	row := c.Rest()
	if len(row) > 0 && row[0] == '"' {
		inside, rest, closed := unquote(row)
		if !closed {
			c.done, c.Unclosed = true, true
			return nil, false
		}
		if len(c.upToSeparator(rest)) == 0 {
			c.Quoted = true
			return inside, true
		}
		// Something follows the quotes, so they were part of the text.
	}
	return c.upToSeparator(row), true
}

// Rest returns the text of the cells that are left, from its first character.
func (c *Cells) Rest() []byte {
	if c.done {
		return nil
	}
	rest := c.rest
	for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && c.separator == Blanks) {
		rest = rest[1:]
	}
	return rest
}

// upToSeparator returns the start of row, trimmed, and moves past it.
func (c *Cells) upToSeparator(row []byte) []byte {
	var end int
	if len(c.separator) == 1 {
		end = indexNear(row, c.separator[0])
	} else {
		end = bytes.Index(row, []byte(c.separator))
	}
	c.done = end < 0
	if c.done {
		return trimmed(row)
	}
	c.rest = row[end+len(c.separator):]
	return trimmed(row[:end])
}

// trimmed is [bytes.TrimSpace], without a call for the many cells that have no blanks at their ends.
func trimmed(b []byte) []byte {
	if len(b) > 0 && isVisible(b[0]) && isVisible(b[len(b)-1]) {
		return b
	}
	return bytes.TrimSpace(b)
}

// Take appends up to n more cells to dst[:0], without empty ones at the end.
func (c *Cells) Take(dst [][]byte, n int) [][]byte {
	dst = dst[:0]
	for len(dst) < n {
		cell, ok := c.Next()
		if !ok {
			break
		}
		dst = append(dst, cell)
	}
	for c.separator != Blanks && !c.Unclosed && len(dst) > 0 && len(dst[len(dst)-1]) == 0 {
		dst = dst[:len(dst)-1]
	}
	return dst
}
