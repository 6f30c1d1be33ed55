package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds what stands above lists. Their rows are of any length, so that a title
// or a header shows not by its shape, but by labels that no other row has.

// listView returns the rows as they would be if they were lists.
func (v *view) listView() *view {
	if v.listed != nil {
		return v.listed
	}
	lists := &view{sample: v.sample, opts: v.opts, body: v.rows, packed: v.findPacking()}
	if lists.packed.isPacked() {
		lists.body = lists.packed.unpacked(v.rows, v.separator)
	}
	if v.opts.Header != Absent {
		lists.takeTopOfLists(v.header)
		lists.takeStatedHeader()
	}
	lists.width = widestOf(lists.body)
	v.listed = lists
	return lists
}

// takeTopOfLists takes titles, a size and a header off the body. The header that edges
// would have, if any, is a sign of one.
func (v *view) takeTopOfLists(aboveEdges *row) {
	lone := 0 // rows of one new label, which are titles only if a header follows
	for range text.MaxTitle {
		if len(v.body) < lone+2 {
			return
		}
		r, below := &v.body[lone], censusOf(v.body[lone+1:])
		isKnownHeader := aboveEdges != nil && aboveEdges.line == r.line && !below.hasAny(r.cells)
		size, isSize := v.sizeOfLists(r, below)
		switch {
		case isSize && !v.size.Declared && lone == 0 && !v.headsLists():
			v.size, v.sizeLine = size, r.line
			v.body = v.body[1:]
		case (lone == 0 || r.width > 1) && (isKnownHeader || v.standsAboveLists(r, below)):
			v.takeHeader(lone)
			lone = 0
		case r.width == 1 && !below.hasAny(r.cells) && !v.packed.marks(r):
			lone++
		default:
			return
		}
	}
}

// A census counts what some lists hold.
type census struct {
	rows    []row
	heads   *column
	labels  map[string]bool
	entries int  // the neighbours
	closed  bool // each neighbour has a list of its own
}

func censusOf(rows []row) census {
	c := census{rows: rows, heads: profile(rows, 0), labels: make(map[string]bool), closed: true}
	for _, r := range rows {
		for i, cell := range r.cells {
			if len(cell) == 0 {
				continue
			}
			label := withoutValue(cell)
			c.labels[label] = true
			c.entries += oneIf(i > 0)
			c.closed = c.closed && c.heads.has(label)
		}
	}
	return c
}

// withoutValue returns the "b" of "b:2.5", and any other cell as it is.
func withoutValue(cell []byte) string {
	cell = cell[:min(len(cell), maxName)]
	for _, mark := range valueMarks {
		if label, value, ok := bytes.Cut(cell, []byte(mark)); ok && text.IsNumber(value) {
			return string(label)
		}
	}
	return string(cell)
}

func (c census) has(cell []byte) bool { return c.labels[withoutValue(cell)] }

func (c census) hasAny(cells [][]byte) bool { return slices.ContainsFunc(cells, c.has) }

// sizeOfLists recognises a row "n" or "n m" that counts the lists below it.
func (v *view) sizeOfLists(r *row, below census) (Size, bool) {
	size, ok := parseSize(r.cells)
	if !ok || r.width > 2 || v.packed.marks(r) || size.Rows < 2 {
		return Size{}, false
	}
	n, labels, entries := size.Rows, uint64(len(below.labels)), uint64(below.entries)
	isOutOfOrder := below.heads.whole() && below.heads.rising && len(below.rows) >= fewRows &&
		float64(n) >= below.heads.most
	countsVertices := n == uint64(len(below.rows)) || n == labels || isOutOfOrder && n > labels
	countsEdges := size.Entries == entries || 2*size.Entries == entries || isOutOfOrder && !v.complete
	isTaken := below.heads.has(string(r.cell(0)))
	if !countsVertices || r.width == 2 && !countsEdges && !isTaken {
		return Size{}, false
	}
	return Size{Declared: true, Rows: n, Targets: n, Numbered: isOutOfOrder && n > labels}, true
}

// standsAboveLists recognises a title or a header.
func (v *view) standsAboveLists(r *row, below census) bool {
	head := r.cell(0)
	areNumbered := profile(later(below.rows), 0).whole()
	switch {
	case len(head) == 0: // as pandas writes it
		return true
	case below.has(head):
		return false
	case areNumbered && isListWord(head):
		return true
	case below.hasAny(r.cells):
		return false
	case areNumbered:
		return !text.IsInteger(head)
	case v.packed.marks(r):
		return isListWord(head)
	case slices.ContainsFunc(r.cells, isListWord), isRun(r.cells) && below.heads.numbers == 0:
		return true
	case r.width == 1:
		return isSentence(head) && count(below.rows, func(b *row) bool { return hasWords(b.cell(0), 2) }) == 0
	}
	return v.packed.marks(&below.rows[0]) || below.closed && below.entries >= fewRows
}

func isSentence(cell []byte) bool { return hasWords(cell, 3) }

// isListWord reports whether a cell is more at home above lists than in them. A number
// makes it a label, as in "node7".
func isListWord(cell []byte) bool {
	words := text.Split(cell[:min(len(cell), maxName)], ' ', '_')
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		name := squeeze(word)
		if name == withoutNumber(name) && (isHeaderWord(name) || slices.Contains(listWords, name)) {
			return true
		}
	}
	return false
}

// describeLists fills in the layout of lists, and notes what it took to stand above them.
func (v *view) describeLists(l *Layout, notes *text.Notes) {
	l.Start = v.start()
	l.Integers = v.column(0).whole()
	l.MissingNA = l.Integers || len(v.rows) > 0 && v.rows[0].quoted
	l.Hashtags = v.hashtags
	l.Size = v.size
	for _, line := range v.titles {
		noteTitle(line, notes)
	}
	if v.size.Declared {
		NoteSize(v.sizeLine, notes)
	}
	switch {
	case v.opts.Header != Guess:
	case v.header != nil:
		noteHeader(v.header.line, notes)
	case len(v.body) > 1 && !l.Integers:
		first, below := &v.body[0], censusOf(v.body[1:])
		if !below.hasAny(first.cells) || isListWord(first.cell(0)) && !below.has(first.cell(0)) {
			notes.Addf("read line %d as a list; if it is a header, set Header to WithHeader", first.line)
		}
	}
}
