package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The rules in this file recognise rows that give one vertex many neighbours.

// interactions recognises SIF: a vertex, a relation, and one or more neighbours.
func (v *view) interactions() (finding, bool) {
	relation := v.column(1)
	isRow := func(r *row) bool { return r.width != 2 }
	hasValues := v.width > 3 && !v.isRagged() && v.column(2).wordy() && !v.column(v.width-1).wordy()
	if v.header != nil || hasValues || !every(v.body, isRow) {
		return finding{}, false
	}
	if v.opts.Hint == Interactions {
		return finding{kind: Interactions}, true
	}
	isApart := v.overlap(firstTwo).shared == 0 && v.overlap(pair{1, 2}).shared == 0
	if !relation.wordy() || !isApart || v.column(2).fractional() {
		return finding{}, false
	}
	known := count(v.body, func(r *row) bool { return text.Is(r.cell(1), relations...) })
	isFew := relation.distinct() < v.overlap(pair{0, 2}).labels && !relation.unique()
	sameKind := v.column(0).wordy() == v.column(2).wordy()
	actsAsRelation := isFew && sameKind && v.sharesAfterRelation()
	if !relation.mostly(known) && !actsAsRelation {
		return finding{}, false
	}
	return finding{
		kind:      Interactions,
		certainty: likely,
		reading:   "read the rows as SIF: a vertex, a relation and its neighbours",
		remedy:    "for other columns, set Source and Target",
	}, v.width == 3 || v.isRagged() && v.closure(3).known > 0 || relation.mostly(known) && v.isRagged()
}

func (v *view) sharesAfterRelation() bool { return v.shares(pair{0, 2}) || v.closure(2).heads > 0 }

// A closure measures how far the cells from some column on are labels of vertices.
type closure struct {
	cells   int
	heads   int // cells that begin some row
	known   int // cells that are in an earlier column of some row
	strange int // cells that are unlike the first column: words beside integers, or fractions
	repeats int // cells that their row has had before
}

func (v *view) closure(from int) (c closure) {
	heads := v.column(0)
	isKnown := func(label string) bool {
		for i := range from {
			if v.column(i).values[label] {
				return true
			}
		}
		return false
	}
	seen := make(map[string]bool)
	for _, r := range v.body {
		clear(seen)
		for i, cell := range r.cells {
			label := string(cell[:min(len(cell), maxName)])
			isRepeat := seen[label]
			seen[label] = true
			if i < from || len(cell) == 0 {
				continue
			}
			c.cells++
			c.heads += oneIf(heads.values[label])
			c.known += oneIf(isKnown(label))
			c.repeats += oneIf(isRepeat)
			c.strange += oneIf(!isLike(cell, heads))
		}
	}
	return c
}

func isLike(cell []byte, c *column) bool {
	if c.whole() {
		return text.IsInteger(cell)
	}
	return isWord(cell) || c.numbers > 0 && text.IsInteger(cell)
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func likelyLists(packed bool) finding {
	return finding{
		kind:      Lists,
		packed:    packed,
		certainty: likely,
		reading:   "read each row as a vertex and its neighbours",
		remedy:    orEdgeList,
	}
}

// lists recognises adjacency lists: no vertex begins two rows, and the cells after the
// second are vertices too.
func (v *view) lists() (finding, bool) {
	if v.opts.Hint == Lists && v.closure(2).strange == 0 {
		return finding{kind: Lists}, true
	}
	all, beyond := v.closure(1), v.closure(2)
	hasValues := beyond.strange > 0 || 10*beyond.repeats > beyond.cells
	if len(v.body) < 2 || !v.column(0).unique() || hasValues {
		return finding{}, false
	}
	closed := all.heads == all.cells
	mostlyKnown := 2*beyond.known > beyond.cells
	widths := widthsOf(v.body)
	switch {
	case len(widths) == 1:
		// Two columns read the same either way, and a third may be a weight.
		isRegular := v.width > 2 && len(v.body) > fewRows && closed && v.isMutual()
		return likelyLists(false), isRegular && v.header == nil && !v.opts.Weighted
	case v.header != nil && v.width <= v.header.width && !v.namesNeighbors():
		return finding{}, false
	case v.width == 2:
		hasLoneWord := count(v.body, func(r *row) bool { return r.span == 1 }) > 0
		return likelyLists(false), closed && hasLoneWord
	case len(v.body) >= manyRows && len(widths) > 2 && v.isLikeSecond(2):
		return likelyLists(false), true
	case v.column(0).wordy():
		return likelyLists(false), mostlyKnown || all.heads > 0 && len(widths) > 2 && v.separator != text.Blanks
	case closed, len(widths) > 2 && mostlyKnown, len(widths) > 3:
		return likelyLists(false), true
	case mostlyKnown:
		return doubt("the rows could be adjacency lists, or edges of which some have values", chooseLayout), true
	}
	f := v.likelyEnds(firstTwo)
	f.remedy = "if the rows are adjacency lists, set Format to AdjacencyList"
	return f, v.header == nil && !v.opts.Weighted
}

// manyRows are enough that, in a list of edges, some vertex would begin two.
const manyRows = 20

// isLikeSecond reports whether a column is as varied as the second, and of its range.
func (v *view) isLikeSecond(i int) bool {
	second, c := v.column(1), v.column(i)
	return !c.handful() && (!c.whole() || max(second.most, c.most) <= 2*min(second.most, c.most))
}

// namesNeighbors recognises a header such as "node,friend1,friend2,friend3".
func (v *view) namesNeighbors() bool {
	stem := func(i int) string { return strings.TrimRight(squeeze(v.header.cell(i)), "0123456789") }
	return v.header.width > 2 && stem(1) == stem(2)
}

func widthsOf(rows []row) []int {
	var widths []int
	for _, r := range rows {
		widths = append(widths, r.width)
	}
	slices.Sort(widths)
	return slices.Compact(widths)
}

// isMutual reports whether each vertex is listed by all those that it lists.
func (v *view) isMutual() bool {
	balance := make(map[[2]string]int)
	for _, r := range v.body {
		head := string(r.cells[0])
		for _, cell := range r.cells[1:] {
			balance[[2]string{head, string(cell)}]++
			balance[[2]string{string(cell), head}]--
		}
	}
	for _, excess := range balance {
		if excess != 0 {
			return false
		}
	}
	return true
}

func (v *view) packedLists() (finding, bool) { return likelyLists(true), v.isPacked() }

// isPacked recognises "a: b c", and rows whose second cell is a list of the first cells.
func (v *view) isPacked() bool {
	rows := v.listRows()
	hasColon := func(r *row) bool {
		_, _, ok := cutAtColon(r.text)
		return ok
	}
	hasBrackets := func(r *row) bool {
		cells := text.CellsOf(r.text, v.separator)
		cells.Next()
		list := bytes.Trim(cells.Rest(), "\" \t")
		return bytes.HasPrefix(list, []byte("[")) && bytes.HasSuffix(list, []byte("]"))
	}
	switch {
	case len(rows) == 0:
		return false
	case every(rows, hasColon):
		return true
	case !v.column(0).unique():
		return false
	}
	return every(rows, hasBrackets) && v.overlap(firstTwo).shared == 0 || v.width == 2 && v.listsHeads()
}

// packedSeparator returns what separates the neighbours in packed lists.
func (v *view) packedSeparator() string {
	for _, separator := range []string{",", ";", "|"} {
		for _, r := range v.listRows() {
			if _, list := Unpack(r.text, v.separator); bytes.Contains(list, []byte(separator)) {
				return separator
			}
		}
	}
	return text.Blanks
}

// listsHeads reports whether the second cells fall into pieces that are like the first.
func (v *view) listsHeads() bool {
	heads, separator := v.column(0), v.packedSeparator()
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
			known += oneIf(heads.values[string(piece)] || heads.whole() && text.IsInteger(piece))
		}
	}
	// The top of a long file names few of the vertices that begin rows further down.
	return 2*known > pieces || !v.complete && known > 0 && separator != text.Blanks
}

// raggedRows refuses rows of many lengths that no other rule explains.
func (v *view) raggedRows() (finding, bool) {
	widths := widthsOf(v.body)
	if v.header != nil || len(widths) < 2 || v.width < 3 {
		return finding{}, false
	}
	beyond := v.closure(2)
	f := doubt("the rows are of different lengths, and are not valid METIS",
		"if they are adjacency lists, set Format to AdjacencyList; if labels hold blanks, set Separator; "+orEdgeList)
	if v.column(0).whole() {
		return f, len(widths) > 3 && beyond.strange == 0 || v.column(1).fractional()
	}
	if v.column(0).fractional() {
		return f, true
	}
	words := beyond.cells - beyond.strange
	couldBeLabels := v.separator == text.Blanks && !v.column(2).handful() || 2*beyond.known > words
	return f, 2*words > beyond.cells && couldBeLabels
}

// listRows returns the body, with the rows above it that are a list's as well: a vertex
// without neighbours looks like a title.
func (v *view) listRows() []row {
	first := len(v.rows) - len(v.body)
	for v.header == nil && !v.size.Declared && first > 0 {
		r := &v.rows[first-1]
		_, _, hasColon := cutAtColon(r.text)
		isLoneVertex := r.width == 1 && !hasWords(r.cells[0], 2) && isLike(r.cells[0], v.column(0))
		inList := len(v.body) > 0 && bytes.Contains(v.body[0].text, []byte(":")) && hasColon
		if !isLoneVertex && !inList {
			break
		}
		first--
	}
	return v.rows[first:]
}

// startOfLists returns the line of the first list, and notes what is above it.
func (v *view) startOfLists(notes *text.Notes) int {
	above := len(v.rows) - len(v.listRows())
	if v.opts.Kind != 0 && v.opts.Header == Guess && v.header == nil && !v.column(0).whole() {
		above = 0 // any words make a list
	}
	if v.header == nil || above == 0 {
		return v.skip(above, notes)
	}
	for _, line := range v.titles {
		notes.Title(line)
	}
	if v.opts.Header != Present {
		noteHeader(v.header.line, notes)
	}
	return v.skip(above, new(text.Notes))
}
