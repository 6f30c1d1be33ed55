package table

import (
	"regexp"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A konectHeader is KONECT's two comments: "% sym unweighted", and perhaps the counts
// of the entries and of the vertices at each end.
type konectHeader struct {
	found, twoMode, undirected, dynamic bool
	size                                Size
}

var konectPattern = regexp.MustCompile(`(?i)^\s*%\s*(a?sym|bip)\b\s*(\w*)`)

func findKONECT(comments []row) (h konectHeader) {
	if len(comments) == 0 {
		return h
	}
	m := konectPattern.FindSubmatch(comments[0].text[:min(len(comments[0].text), maxName)])
	if m == nil {
		return h
	}
	h = konectHeader{
		found:      true,
		twoMode:    text.Is(m[1], "bip"),
		undirected: text.Is(m[1], "sym"),
		dynamic:    text.Is(m[2], "dynamic"),
	}
	h.size.Numbered = h.twoMode
	if len(comments) == 1 || comments[1].line != comments[0].line+1 {
		return h
	}
	fields := text.Split(comments[1].text, '%', '%')
	counts, _ := text.ParseIndexes(fields.Take(nil, 4))
	if len(counts) != 3 {
		return h
	}
	h.size = Size{Declared: true, Numbered: true, Entries: counts[0], Rows: counts[1], Targets: counts[2]}
	if !h.twoMode {
		h.size.Rows = max(counts[1], counts[2])
		h.size.Targets = h.size.Rows
	}
	return h
}

var snapPattern = regexp.MustCompile(`(?im)^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)

// advertisedEdges returns the count in a comment of SNAP's, or 0.
func advertisedEdges(head []byte) uint64 {
	const window = 4096
	m := snapPattern.FindSubmatch(head[:min(len(head), window)])
	if m == nil {
		return 0
	}
	edges, _ := text.ParseUint(m[1])
	return edges
}

// takeSize takes a size line off the body: "n", "n m" or "rows columns m". It has not
// as many cells as the rows below. Either their ends mostly fit in it, or it counts
// the rows and their labels.
func (v *view) takeSize() {
	if len(v.body) < 2 || v.size.Declared {
		return
	}
	first, below := v.body[0], v.body[1:]
	if len(below) > 2 && first.width == 1 && below[0].width == 1 { // n and m on lines of their own
		first = row{line: below[0].line, cells: [][]byte{first.cells[0], below[0].cells[0]}, width: 1}
		below = below[1:]
	}
	size, ok := parseSize(first.cells)
	alike := count(below, func(r *row) bool { return r.width == first.width })
	if !ok || 4*alike > len(below) || size.Rows == 0 || len(widthsOf(below)) > 2 {
		return
	}
	n, rows := max(size.Rows, size.Targets), uint64(len(below))
	fit, labels := endsUpTo(n, below)
	isWithinRows := func(r *row) bool {
		source, ok := text.ParseUint(r.cell(0))
		return ok && source <= size.Rows
	}
	shapeFits := size.Rows == size.Targets || size.Entries >= rows && 2*count(below, isWithinRows) > len(below)
	numbersEnds := 2*fit >= 3*len(below) && shapeFits
	countsRows := size.Entries == rows || size.Entries > rows && !v.complete && alike == 0
	countsAll := countsRows && labels <= n && (shapeFits || fit == 0)
	if !numbersEnds && !countsAll {
		return
	}
	size.Numbered = 2*fit >= len(below)
	v.size, v.sizeLine = size, first.line
	v.body = below
}

// possibleSize returns the numbers in the first row, if it is as wide as the others but
// bounds their ends. Only the whole table can show whether it counts its rows too.
func (v *view) possibleSize() []uint64 {
	if len(v.body) < 2 || v.size.Declared || v.konect.found || v.opts.Header != Guess {
		return nil
	}
	first, below := v.body[0].cells, v.body[1:]
	size, ok := parseSize(first)
	if !ok || size.Entries == 0 {
		return nil
	}
	if profile(below, 0).most > float64(size.Rows) || profile(below, 1).most > float64(size.Targets) {
		return nil
	}
	counts, _ := text.ParseIndexes(first)
	return counts
}

func parseSize(cells [][]byte) (Size, bool) {
	counts, _ := text.ParseIndexes(cells)
	switch len(counts) {
	case 1:
		return Size{Declared: true, Rows: counts[0], Targets: counts[0]}, true
	case 2:
		return Size{Declared: true, Rows: counts[0], Targets: counts[0], Entries: counts[1]}, true
	case 3:
		return Size{Declared: true, Rows: counts[0], Targets: counts[1], Entries: counts[2]}, true
	}
	return Size{}, false
}

// endsUpTo returns how many ends of the rows are numbers up to n, and how many differ.
func endsUpTo(n uint64, rows []row) (fit int, distinct uint64) {
	labels := make(map[string]bool)
	for _, r := range rows {
		for _, end := range r.cells[:min(len(r.cells), 2)] {
			labels[string(end[:min(len(end), maxName)])] = true
			if x, ok := text.ParseUint(end); ok && x <= n {
				fit++
			}
		}
	}
	return fit, uint64(len(labels))
}
