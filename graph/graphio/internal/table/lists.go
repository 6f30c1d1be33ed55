package table

import (
	"bytes"
	"slices"
	"strconv"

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
	beyond := v.closure(3)
	hasMoreTargets := v.isRagged() && (beyond.known > 0 || relation.mostly(known)) || 2*beyond.heads > beyond.cells
	return finding{
		kind:      Interactions,
		certainty: likely,
		reading:   "read the rows as SIF: a vertex, a relation and its neighbours",
		remedy:    "for other columns, set Source and Target",
	}, v.width == 3 || hasMoreTargets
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
			if v.column(i).has(label) {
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
			c.heads += oneIf(heads.has(label))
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

func likelyLists(form ListForm) finding {
	return finding{
		kind:      Lists,
		lists:     form,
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
		return finding{}, false
	case v.header != nil && v.width <= v.header.width && !v.namesNeighbors():
		return finding{}, false
	case v.width == 2:
		hasLoneWord := count(v.body, func(r *row) bool { return r.span == 1 }) > 0
		return likelyLists(ListForm{}), closed && hasLoneWord
	case len(v.body) >= manyRows && len(widths) > 2 && v.isLikeSecond(2):
		return likelyLists(ListForm{}), true
	case v.column(0).wordy():
		return likelyLists(ListForm{}), mostlyKnown || all.heads > 0 && len(widths) > 2 && v.separator != text.Blanks
	case closed, len(widths) > 2 && mostlyKnown, len(widths) > 3:
		return likelyLists(ListForm{}), true
	case mostlyKnown:
		return doubt("the rows could be adjacency lists, or edges of which some have values", chooseLayout), true
	}
	f := v.likelyEnds(firstTwo)
	f.remedy = "if the rows are adjacency lists, set Format to AdjacencyList"
	return f, v.header == nil && !v.opts.Weighted
}

// regularLists recognises the lists of a graph whose vertices have one degree, by their
// symmetry. Two columns read the same either way, and a third may be a weight.
func (v *view) regularLists() (finding, bool) {
	couldBe := v.width > 2 && len(v.body) > fewRows && v.header == nil && !v.opts.Weighted
	return likelyLists(ListForm{}), couldBe && !v.isRagged() && v.column(0).unique() && v.isMutual()
}

func (v *view) countedLists() (finding, bool) {
	f := likelyLists(ListForm{Counted: true})
	f.reading = "read each row as a vertex, its degree and its neighbours"
	return f, v.isCounted()
}

// isCounted reports whether each row's second cell says how many follow it.
func (v *view) isCounted() bool {
	counts := func(r *row) bool { return string(r.cell(1)) == strconv.Itoa(r.width-2) }
	return len(v.body) >= fewRows && v.width > 3 && v.column(0).unique() && every(v.body, counts)
}

func (v *view) valuedLists() (finding, bool) {
	f := likelyLists(ListForm{ValueMark: v.valueMark()})
	f.reading = "read each row as a vertex and its neighbours, each with a value"
	if f.lists.ValueMark == "," && !v.isRagged() { // they are decimal commas
		return finding{}, false
	}
	return f, f.lists.ValueMark != ""
}

// valueMark returns the mark that joins a value to every neighbour, or "".
func (v *view) valueMark() string {
	if v.width < 3 || v.header != nil || !v.column(0).unique() {
		return ""
	}
	for _, mark := range valueMarks {
		if every(v.body, func(r *row) bool { return r.width == 1 || valueMark(r) == mark }) {
			return mark
		}
	}
	return ""
}

var valueMarks = []string{":", ","}

// valueMark returns the colon in "a b:2 c:0.5", or the comma in "1 2,7 3,5".
func valueMark(r *row) string {
	for _, mark := range valueMarks {
		lacksValue := func(cell []byte) bool {
			neighbor, value, _ := bytes.Cut(cell, []byte(mark))
			return len(neighbor) == 0 || !text.IsNumber(value)
		}
		if r.width > 1 && !bytes.Contains(r.cells[0], []byte(mark)) && !slices.ContainsFunc(r.cells[1:], lacksValue) {
			return mark
		}
	}
	return ""
}

// listForm describes rows that are known to be lists.
func (v *view) listForm() ListForm {
	if v.isPacked() {
		return ListForm{Packed: v.packedSeparator()}
	}
	return ListForm{Counted: v.isCounted(), ValueMark: v.valueMark()}
}

// manyRows are enough that, in a list of edges, some vertex would begin two.
const manyRows = 20

// isLikeSecond reports whether a column is as varied as the second, and of its range.
func (v *view) isLikeSecond(i int) bool {
	second, c := v.column(1), v.column(i)
	return !c.handful() && (!c.whole() || sameRange(second, c))
}

// namesNeighbors recognises a header such as "node,friend1,friend2,friend3".
func (v *view) namesNeighbors() bool {
	stem := func(i int) string { return withoutNumber(squeeze(v.header.cell(i))) }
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

func (v *view) packedLists() (finding, bool) {
	if !v.isPacked() {
		return finding{}, false
	}
	return likelyLists(v.listForm()), true
}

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
	case len(rows) == 0, len(rows) == 1 && v.opts.Kind != Lists:
		return false
	case every(rows, hasColon), every(rows, hasArrow) && slices.ContainsFunc(rows, hasCommaAfterArrow):
		return true
	case !v.column(0).unique():
		return false
	}
	return every(rows, hasBrackets) && v.overlap(firstTwo).shared == 0 || v.width == 2 && v.listsHeads()
}

func hasArrow(r *row) bool { return bytes.Contains(r.text, []byte(arrow)) }

// hasCommaAfterArrow recognises "a -> b, c", but not the decimal comma in "a -> b 0,5".
func hasCommaAfterArrow(r row) bool {
	_, list, _ := bytes.Cut(r.text, []byte(arrow))
	first, _, ok := bytes.Cut(list, []byte(","))
	return ok && !hasWords(first, 2)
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
			known += oneIf(heads.has(string(piece)) || heads.whole() && text.IsInteger(piece))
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
	isKnown := v.opts.Kind != 0 || v.opts.Hint != 0
	if isKnown && v.opts.Header == Guess && v.header == nil && !v.column(0).whole() {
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
