package table

import (
	"bytes"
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
	head = head[:min(len(head), window)]
	if bytes.IndexByte(head, '#') < 0 { // which spares most small files the pattern
		return 0
	}
	m := snapPattern.FindSubmatch(head)
	if m == nil {
		return 0
	}
	edges, _ := text.ParseUint(m[1])
	return edges
}

// takeSize takes a size line off the body: "n", "n m" or "rows columns m". It has not
// as many cells as the rows below.
func (f *frame) takeSize() {
	if len(f.body) < 2 || f.size.Declared {
		return
	}
	first, below := f.body[0], f.body[1:]
	if f.header != nil && f.header.width == first.width {
		return
	}
	if len(below) > 2 && first.width == 1 && below[0].width == 1 { // n and m on lines of their own
		first = row{line: below[0].line, cells: []*label{first.cells[0], below[0].cells[0]}, width: 1}
		below = below[1:]
	}
	size := parseSize(first.cells)
	alike := count(below, func(r *row) bool { return r.width == first.width })
	if 4*alike > len(below) || size.Rows == 0 {
		return
	}
	if size, ok := f.judgeSize(size, pairOf(f.profile(below, 0), f.profile(below, 1))); ok {
		f.size, f.sizeLine, f.body = size, first.line, below
	}
}

// judgeSize reports whether the ends mostly fit in a size, or it counts their rows and labels.
// It returns the size with Numbered settled.
func (f *frame) judgeSize(size Size, ends pair) (Size, bool) {
	n, rows := max(size.Rows, size.Targets), len(ends.source.cells)
	fit := ends.source.count(isUpTo(n)) + ends.target.count(isUpTo(n))
	size.Numbered = 2*fit >= rows

	fitsRectangle := size.Entries >= uint64(rows) && 2*ends.source.count(isUpTo(size.Rows)) > rows
	shapeFits := size.Rows == size.Targets || fitsRectangle
	if shapeFits && 2*fit >= 3*rows {
		return size, true
	}
	countsRows := size.Entries == uint64(rows) || size.Entries > uint64(rows) && !f.complete
	countsLabels := uint64(ends.labels()) <= n && (shapeFits || fit == 0)
	return size, countsRows && countsLabels
}

// possibleSize returns the numbers in the first row, if it is as wide as the others but
// bounds their ends. Only the whole table can show whether it counts its rows too.
func (f *frame) possibleSize() []uint64 {
	isSettled := f.size.Declared || f.konect.found || f.opts.Header != Guess
	if isSettled || len(f.body) < 2 {
		return nil
	}
	first, below := f.body[0].cells, f.body[1:]
	size := parseSize(first)
	bounds := f.profile(below, 0).most <= float64(size.Rows) && f.profile(below, 1).most <= float64(size.Targets)
	if size.Entries == 0 || !bounds {
		return nil
	}
	return parseCounts(first)
}

// parseCounts returns the numbers in a row of nothing but counts, or nil.
func parseCounts(cells []*label) (counts []uint64) {
	for _, cell := range cells {
		n, ok := text.ParseIndex(cell.text)
		if !ok {
			return nil
		}
		counts = append(counts, n)
	}
	return counts
}

// parseSize takes cells as "n", "n m" or "rows columns m". For any others the size is zero.
func parseSize(cells []*label) Size {
	switch counts := parseCounts(cells); len(counts) {
	case 1:
		return Size{Declared: true, Rows: counts[0], Targets: counts[0]}
	case 2:
		return Size{Declared: true, Rows: counts[0], Targets: counts[0], Entries: counts[1]}
	case 3:
		return Size{Declared: true, Rows: counts[0], Targets: counts[1], Entries: counts[2]}
	}
	return Size{}
}

func isUpTo(n uint64) func(*label) bool {
	return func(l *label) bool { return l.class == integer && l.value <= float64(n) }
}

// takeSizeOfLists takes a row "n" or "n m" off the body, if it counts the lists below it.
func (f *frame) takeSizeOfLists(packing Packing) {
	if len(f.body) < 2 || f.size.Declared {
		return
	}
	first := &f.body[0]
	size := parseSize(first.cells)
	if size.Rows < 2 || first.width > 2 || packing.marks(first) {
		return
	}
	below := f.frameOf(f.body[1:])
	heads, neighbors := below.column(0), below.census(1)
	n, labels, entries := size.Rows, uint64(neighbors.labels), uint64(neighbors.cells)
	isOutOfOrder := heads.rising() && len(below.body) >= fewRows && float64(n) >= heads.most
	numbersVertices := isOutOfOrder && n > labels
	countsVertices := n == uint64(len(below.body)) || n == labels || numbersVertices
	countsEdges := size.Entries == entries || 2*size.Entries == entries
	isNoList := heads.has(first.cell(0)) || isOutOfOrder && !f.complete
	fitsSecondCell := first.width == 1 || countsEdges || isNoList
	if !countsVertices || !fitsSecondCell {
		return
	}
	f.size = Size{Declared: true, Rows: n, Targets: n, Numbered: numbersVertices}
	f.sizeLine, f.body = first.line, below.body
}
