// Package table finds how a file of rows lists its edges: the separator, the titles,
// header and size line above the rows, and the columns of the ends and weights.
//
// It judges by a sample of the first rows, and consumes no input.
package table

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A Layout is the layout of an edge list, as its first lines show it.
type Layout struct {
	Separator              byte // ' ' stands for any run of blanks
	Source, Target, Weight int  // columns; a weight of −1 is none
	Numeric                bool // the ends that were seen are integers
	Reals                  bool // they are whole numbers, but some are written like 12.0

	Start    int      // the first line that can be an edge
	Titles   []int    // lines skipped as titles
	Header   [][]byte // the row that names the columns, if any
	Obvious  bool     // it plainly names the first two as the ends
	Doubtful bool     // the first edge could be a header
	Size     []uint64 // a size line: "n", "n m" or "rows columns m"
	SizeLine int
	Labelled bool     // the ends below it are labels, not numbers up to n
	First    []uint64 // the first edge's row, if it is whole numbers
	Other    string   // what it is, if not an edge list
}

type tableRow struct {
	line  int
	cells [][]byte
}

const sampleRows = 400

// Sniff returns the layout of the table that starts with head.
func Sniff(head []byte) Layout {
	t := Layout{Target: 1, Weight: 2}
	var rows []tableRow
	var lines [][]byte
	for number, line := range text.Content(head) {
		if len(rows) == sampleRows {
			break
		}
		if len(rows) == 0 && len(bytes.TrimSpace(line)) == 5 && text.Is(line[:4], "sep=") {
			continue // a spreadsheet's hint, which the rows bear out
		}
		rows, lines = append(rows, tableRow{line: number}), append(lines, line[:min(len(line), text.HeadSize)])
	}
	t.Separator = sniffSeparator(lines)
	for i := range rows {
		rows[i].cells, _ = t.Cut(nil, lines[i])
	}
	if rows = t.findHeader(t.findSize(rows)); t.Header == nil {
		t.findArrows(rows)
	}
	if t.Header == nil && t.Target == 1 {
		rows = t.skipTitles(rows)
		t.commentedHeader(head, rows)
	}
	switch rows = t.findSize(rows); {
	case t.Header != nil:
		t.Start = max(t.Start, t.SizeLine+1)
	case len(rows) > 0:
		t.Start = rows[0].line
		t.First, _ = text.ParseIndexes(rows[0].cells)
	default:
		t.Start = bytes.Count(head, []byte("\n")) + 1
	}
	t.Numeric = (len(rows) > 0 || t.Header == nil) && !slices.ContainsFunc(rows, func(r tableRow) bool { return !t.integerEnds(r.cells) })
	t.Reals = !t.Numeric && len(rows) > 0 && !slices.ContainsFunc(rows, func(r tableRow) bool {
		a, b := text.Field(r.cells, t.Source), text.Field(r.cells, t.Target)
		_, whole := text.ParseIndexes([][]byte{a, b})
		return !whole || !t.integerEnds(r.cells) && !bytes.Contains(a, []byte(".")) && !bytes.Contains(b, []byte("."))
	})
	t.Other = t.lookalike(rows)
	return t
}

// findArrows takes the ends from either side of a column of arrows.
func (t *Layout) findArrows(rows []tableRow) {
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(r tableRow) bool { return len(r.cells) < 3 || !text.Is(r.cells[1], "->", "--", "<->", "-", "→") }) {
		t.Target, t.Weight = 2, 3
	}
}

// Cut splits a row into cells, and reports whether its quotes were closed.
func (t *Layout) Cut(dst [][]byte, line []byte) ([][]byte, bool) {
	dst, closed := cells(dst, line, t.Separator)
	if closed && len(dst) == 1 {
		// A line of numbers is clear even with the wrong separator.
		if numbers := text.FirstWords(nil, line); len(numbers) > 1 && text.IsInteger(numbers[0]) && text.IsInteger(numbers[1]) {
			return numbers, true
		}
	}
	for i := 2; i < len(dst); i++ {
		if t.Separator == ' ' && text.IsComment(dst[i]) {
			return dst[:i], closed
		}
		if t.Header == nil && bytes.HasPrefix(dst[i], []byte("{")) { // NetworkX's attributes
			dst[i] = line[bytes.IndexByte(line, '{'):]
			return dst[:i+1], true
		}
	}
	return dst, closed
}

const separators = "\t;,|"

// sniffSeparator returns the separator of a header that names the ends, or else the
// first that cuts most of the later lines, which are no titles, in two or more.
func sniffSeparator(lines [][]byte) byte {
	for _, line := range lines[:min(len(lines), text.MaxTitle)] {
		for _, separator := range []byte(separators) {
			row, _ := cells(nil, line, separator)
			if c, named := findEnds(row); named && !c.weak && c.stem == "" {
				return separator
			}
		}
	}
	lines = lines[min(len(lines)/2, text.MaxTitle):]
	for _, separator := range []byte(separators) {
		fits := 0
		for _, line := range lines {
			if i := bytes.Index(line, []byte(" {")); i >= 0 && bytes.HasSuffix(bytes.TrimSpace(line), []byte("}")) {
				line = line[:i+2]
			}
			if row, closed := cells(nil, line, separator); len(row) >= 2 && !spansCells(row, separator) || !closed && len(row) > 0 {
				fits++
			}
		}
		if 2*fits > len(lines) {
			return separator
		}
	}
	return ' '
}

// spansCells reports whether cutting at separator has left the ends of an edge
// joined by blanks, as in "1 2 0,5" or a row that mixes tabs and spaces.
func spansCells(row [][]byte, separator byte) bool {
	first, second := bytes.Fields(row[0]), bytes.Fields(row[1])
	numbers := func(fields [][]byte) bool {
		return len(fields) > 1 && text.IsInteger(fields[0]) && text.IsNumber(fields[1])
	}
	decimal := separator == ',' && len(row) == 2 && len(first) == 3 && text.IsInteger(first[2]) && text.IsInteger(row[1])
	quoted := bytes.Count(row[0], []byte(`"`))%2 == 1 && bytes.Contains(row[0], []byte(` "`)) || bytes.Contains(row[0], []byte(`" `)) && row[0][0] == '"'
	return numbers(first) || separator == '\t' && numbers(second) || decimal || quoted
}

func (t *Layout) integerEnds(row [][]byte) bool {
	return text.IsInteger(text.Field(row, t.Source)) && text.IsInteger(text.Field(row, t.Target))
}

// findSize returns the rows below a size line, or all of them. A size line is whole
// numbers, not as many as in the rows below. Either their ends mostly fit in it, or it
// counts the rows and their labels.
func (t *Layout) findSize(rows []tableRow) []tableRow {
	if len(rows) < 2 || t.Size != nil {
		return rows
	}
	size, ok := text.ParseIndexes(rows[0].cells)
	if !ok || len(size) > 3 {
		return rows
	}
	below, n, m := len(rows)-1, size[0], size[len(size)-1]
	if len(size) == 3 {
		n = max(n, size[1])
	}
	fit, alike, labels := 0, 0, make(map[string]bool)
	for _, r := range rows[1:] {
		if len(r.cells) == len(size) {
			alike++
		}
		for _, end := range r.cells[:min(len(r.cells), 2)] {
			labels[string(end)] = true
			if x, ok := text.ParseUint(end); ok && x <= n {
				fit++
			}
		}
	}
	fits := 2*fit >= 3*below && (len(size) < 3 || size[0] == size[1] || m >= uint64(below))
	counts := len(size) > 1 && uint64(len(labels)) <= n && (m == uint64(below) || m > uint64(below) && below > sampleRows-text.MaxTitle && alike == 0)
	if 4*alike > below || !fits && !counts {
		return rows
	}
	t.Size, t.SizeLine, t.Labelled = size, rows[0].line, 2*fit < below
	return rows[1:]
}

func cells(dst [][]byte, row []byte, separator byte) (_ [][]byte, closed bool) {
	const all = separators + text.Blanks
	i := strings.IndexByte(all, separator)
	c := text.CellsOf(row, all[i:i+1])
	dst = c.Take(dst, math.MaxInt)
	return dst, !c.Unclosed
}
