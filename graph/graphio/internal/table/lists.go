package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The rules in this file recognise rows that give one vertex many neighbours.

// asLists makes a rule judge the rows below what stands above lists, which is not what
// stands above edges.
func asLists(apply func(*view) (finding, bool)) func(*view) (finding, bool) {
	return func(v *view) (finding, bool) {
		areSizedEdges := v.size.Declared && !v.isRagged() && v.opts.Hint == 0
		if areSizedEdges {
			return finding{}, false
		}
		return apply(v.listView())
	}
}

// listForm describes rows that are known to be lists.
func (v *view) listForm() ListForm {
	if v.packed.isPacked() {
		return ListForm{Packing: v.packed}
	}
	return ListForm{Counted: v.isCounted(), ValueMark: v.valueMark()}
}

func (v *view) packedLists() (finding, bool) {
	holdsTuple := func(r *row) bool { return opensBracket(r.cell(1)) }
	if v.packed.isPacked() && count(v.body, holdsTuple) > 0 {
		return doubt("the neighbours seem to be tuples", asValuedLists+", without brackets"), true
	}
	return likelyLists(ListForm{Packing: v.packed}), v.packed.isPacked()
}

// networkXLists recognises the comment of write_adjlist, which shows lists even where
// each has one neighbour. Early versions of NetworkX wrote it above edges too.
func (v *view) networkXLists() (finding, bool) {
	isStamped := len(v.comments) > 1 && bytes.HasPrefix(v.comments[1].text, []byte("# GMT "))
	if !isStamped || v.opts.Weighted {
		return finding{}, false
	}
	lists := v.listView()
	all := lists.closure(1)
	isClosed := all.heads == all.cells // it gives every vertex a row
	arePlain := all.strange == 0 && !lists.packed.isPacked()
	return likelyLists(ListForm{}), lists.column(0).unique() && arePlain && (isClosed || !v.complete)
}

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
	return IsWord(cell) || c.numbers > 0 && text.IsInteger(cell)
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
	beyond := v.closure(2)
	if v.opts.Hint == Lists && beyond.strange == 0 {
		if v.column(0).unique() || v.width <= 2 {
			return finding{kind: Lists}, true
		}
		return likelyLists(ListForm{}), true
	}
	hasValues := beyond.strange > 0 || 10*beyond.repeats > beyond.cells
	if len(v.body) < 2 || !v.column(0).unique() || hasValues {
		return finding{}, false
	}
	all := v.closure(1)
	closed := all.heads == all.cells
	mostlyKnown := 2*beyond.known > beyond.cells
	widths := widthsOf(v.body)
	switch {
	case v.headsLists() && (len(widths) > 1 || v.width > 2 || !v.complete):
		return likelyLists(ListForm{}), true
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
		// Between blanks, the further cells could be the further words of labels.
		areLabels := v.separator != text.Blanks && (len(widths) > 2 || !v.column(2).handful())
		return likelyLists(ListForm{}), mostlyKnown || areLabels && all.heads > 0
	case closed, len(widths) > 2 && mostlyKnown, len(widths) > 3:
		return likelyLists(ListForm{}), true
	case mostlyKnown:
		return doubt("the rows could be adjacency lists, or edges of which some have values", chooseLayout), true
	}
	f := v.likelyEnds(firstTwo)
	f.remedy = OrLists
	return f, v.header == nil && !v.opts.Weighted
}

// regularLists recognises the lists of a graph whose vertices have one degree, by their
// symmetry. Two columns read the same either way, and a third may be a weight.
func (v *view) regularLists() (finding, bool) {
	isBeyondChance := len(v.body) >= fewRows || v.column(0).wordy()
	couldBe := v.width > 2 && isBeyondChance && v.header == nil && !v.opts.Weighted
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

// manyRows are enough that, in a list of edges, some vertex would begin two.
const manyRows = 20

// isLikeSecond reports whether a column is as varied as the second, and of its range.
func (v *view) isLikeSecond(i int) bool {
	second, c := v.column(1), v.column(i)
	return !c.handful() && (!c.whole() || sameRange(second, c))
}

// headsLists recognises the header "node,neighbors".
func (v *view) headsLists() bool {
	return v.header != nil && v.header.width == 2 && slices.Contains(neighborNames, squeeze(v.header.cell(1)))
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

// raggedRows refuses rows of many lengths that no other rule explains.
func (v *view) raggedRows() (finding, bool) {
	widths := widthsOf(v.body)
	if v.header != nil || len(widths) < 2 || v.width < 3 {
		return finding{}, false
	}
	beyond := v.closure(2)
	f := doubt("the rows are of different lengths, and are not valid METIS",
		OrLists+"; "+orSeparator+"; "+orEdgeList)
	if v.column(0).whole() {
		return f, len(widths) > 3 && beyond.strange == 0 || v.column(1).fractional()
	}
	if v.column(0).fractional() {
		return f, true
	}
	if len(widths) > 2 && v.column(0).unique() && 2*beyond.heads > len(v.body) {
		return doubt("the rows seem to list neighbours among other values", asValuedLists+", or as one edge"), true
	}
	words := beyond.cells - beyond.strange
	couldBeLabels := v.separator == text.Blanks && !v.column(2).handful() || 2*beyond.known > words
	return f, 2*words > beyond.cells && couldBeLabels
}
