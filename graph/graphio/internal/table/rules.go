package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

type certainty int

const (
	sure     certainty = iota // taken without comment
	likely                    // taken, with a note
	doubtful                  // refused
)

// A finding is what a rule makes of a table.
type finding struct {
	kind     Kind
	ends     pair     // for Edges
	joined   bool     // as in EdgeForm
	lists    ListForm // for Lists
	titles   int      // the rows above nameless Lists
	rowNames bool     // for TwoRows

	certainty certainty
	reading   string // unless sure: what was taken, or what is in doubt
	remedy    string // and which options settle it
}

// A rule recognises one kind of table.
type rule struct {
	name  string
	apply func(*view) (finding, bool)
}

// rules are asked in order. To teach the reader another kind of table, add a rule above
// the first that would claim it, and give the rule a row in the test of this list.
var rules = []rule{
	// What the file says of itself.
	{name: "rows of bits", apply: (*view).rowsOfBits},
	{name: "no rows", apply: (*view).noRows},
	{name: "written header", apply: (*view).writtenHeader},
	{name: "KONECT", apply: (*view).konectList},
	{name: "matrix labelled alike", apply: (*view).labelledMatrix},
	{name: "named ends", apply: (*view).stronglyNamedEnds},
	{name: "Cytoscape table", apply: (*view).cytoscapeTable},
	{name: "size line", apply: (*view).sizedList},
	{name: "NetworkX's lists", apply: asLists((*view).networkXLists)},

	// What its shape shows.
	{name: "sorted list", apply: (*view).sortedList},
	{name: "two rows", apply: (*view).twoRows},
	{name: "nameless lists", apply: (*view).namelessLists},
	{name: "packed lists", apply: asLists((*view).packedLists)},
	{name: "regular lists", apply: asLists((*view).regularLists)},
	{name: "matrix", apply: (*view).matrix},
	{name: "weakly named ends", apply: (*view).weaklyNamedEnds},
	{name: "tagged lines", apply: (*view).taggedLines},
	{name: "arrows", apply: (*view).arrows},
	{name: "tuples", apply: (*view).tuples},
	{name: "blanks in labels", apply: (*view).blanksInLabels},
	{name: "few long rows", apply: (*view).fewLongRows},

	// What its columns hold.
	{name: "SIF", apply: asLists((*view).interactions)},
	{name: "counted lists", apply: asLists((*view).countedLists)},
	{name: "valued lists", apply: asLists((*view).valuedLists)},
	{name: "adjacency lists", apply: asLists((*view).lists)},
	{name: "ragged rows", apply: (*view).raggedRows},
	{name: "table of vertices", apply: (*view).vertexTable},
	{name: "labels throughout", apply: (*view).labelsThroughout},
	{name: "spoilt matrix", apply: (*view).spoiltMatrix},
	{name: "layered ends", apply: (*view).layeredEnds},
	{name: "numbered rows", apply: (*view).numberedRows},
	{name: "leading column", apply: (*view).leadingColumn},
	{name: "weighed ends", apply: (*view).weighedEnds}, // which always has an answer
}

func (v *view) applyRules() finding {
	_, f := v.firstRule()
	return f
}

func (v *view) firstRule() (name string, f finding) {
	for _, r := range rules {
		f, ok := r.apply(v)
		// A column of weights can belong only to a list of edges.
		overruled := v.opts.Weight != "" && f.kind != Edges && f.certainty != doubtful
		if ok && !overruled {
			return r.name, f
		}
	}
	panic("table: the last rule gave no answer")
}

const (
	chooseEnds   = "set Source and Target to the columns of the ends"
	chooseOthers = "Source and Target choose others"
	chooseLayout = "set Format to AdjacencyMatrix, AdjacencyList or EdgeList, or " + chooseEnds
	orLists      = "if the rows are adjacency lists, set Format to AdjacencyList"
	orSeparator  = "if labels hold blanks, set Separator"
	orEdgeList   = "if each row is one edge, set Format to EdgeList"
)

func sureEnds(ends pair) finding { return finding{kind: Edges, ends: ends} }

func (v *view) likelyEnds(ends pair) finding {
	return finding{kind: Edges, ends: ends, certainty: likely, reading: v.tookEnds(ends), remedy: chooseOthers}
}

func doubt(reading, remedy string) finding {
	return finding{certainty: doubtful, reading: reading, remedy: remedy}
}

// noRows also takes a single column, whose reading fails at its first line.
func (v *view) noRows() (finding, bool) {
	return sureEnds(firstTwo), v.header == nil && v.width < 2 && v.opts.Hint == 0
}

// IsWrittenHeader reports whether a line is the header that package graphio writes.
// The labels below it are as their owner spelt them.
func IsWrittenHeader(line []byte) bool {
	switch string(line) {
	case "source,target", "source,target,weight", "source\ttarget", "source\ttarget\tweight":
		return true
	}
	return false
}

func (v *view) isWritten() bool {
	return v.header != nil && v.header.line == 1 && IsWrittenHeader(v.header.text) && !v.rowNames
}

func (v *view) writtenHeader() (finding, bool) {
	return sureEnds(firstTwo), v.isWritten() && (len(v.body) == 0 || v.width > 1)
}

func (v *view) konectList() (finding, bool) {
	return sureEnds(firstTwo), v.isKONECT()
}

func (v *view) isKONECT() bool { return v.konect.found && every(v.body, hasIntegerEnds) }

// sizedList takes rows of equal width below a line that counts them.
func (v *view) sizedList() (finding, bool) {
	counted := v.size.Entries == uint64(len(v.body)) || !v.complete && v.size.Entries > 0
	isList := v.size.Declared && counted && v.header == nil && v.width <= 3 && !v.isRagged()
	if v.hasThirdEnd() { // as in a list of triangles
		return v.likelyEnds(firstTwo), isList && v.size.Numbered
	}
	return sureEnds(firstTwo), isList && v.size.Numbered
}

// sortedList recognises numbered edges as package graphio writes them: the lower end
// first, in rising order, and perhaps with a positive weight. A few such rows can look
// like anything else, but must always read back.
func (v *view) sortedList() (finding, bool) {
	if len(v.body) != len(v.rows) || !isSortedList(v.rows) {
		return finding{}, false
	}
	other := v.weighColumns()
	switch {
	case other.certainty == sure, len(v.body) <= fewRows:
		return sureEnds(firstTwo), true
	case other.certainty == likely && !every(v.body, hasWrittenWeight) && !v.shares(firstTwo):
		return other, true
	}
	return v.likelyEnds(firstTwo), true
}

// hasWrittenWeight reports whether a row's third cell is spelt as package graphio would
// spell a weight. An id of seven digits or more is not.
func hasWrittenWeight(r *row) bool {
	weight, _ := text.ParseFloat(r.cell(2))
	return r.width < 3 || string(r.cell(2)) == strconv.FormatFloat(weight, 'g', -1, 64)
}

func isSortedList(rows []row) bool {
	var previous []uint64
	for _, r := range rows {
		u, uOK := text.ParseUint(r.cell(0))
		v, vOK := text.ParseUint(r.cell(1))
		weight, _ := text.ParseFloat(r.cell(2))
		ends := []uint64{u, v}
		inOrder := uOK && vOK && u < v && slices.Compare(previous, ends) < 0
		isPlain := !r.quoted && r.span == rows[0].span && (r.span == 2 || r.span == 3 && weight > 0)
		if !inOrder || !isPlain {
			return false
		}
		previous = ends
	}
	return len(rows) > 0
}

// weighColumns is what the last rules would say.
func (v *view) weighColumns() finding {
	f, ok := v.numberedRows()
	if !ok {
		f, _ = v.weighedEnds()
	}
	return f
}

func (v *view) cytoscapeTable() (finding, bool) {
	if v.header == nil || len(v.body) == 0 {
		return finding{}, false
	}
	for i, name := range squeezeAll(v.header.cells) {
		isJoined := func(r *row) bool {
			_, _, ok := SplitJoined(r.cell(i))
			return ok
		}
		if (name == "name" || name == "sharedname") && 2*count(v.body, isJoined) > len(v.body) {
			return finding{
				kind:      Edges,
				ends:      pair{i, i},
				joined:    true,
				certainty: likely,
				reading:   "took both ends from Cytoscape's column " + v.columnName(i),
				remedy:    chooseOthers,
			}, true
		}
	}
	return finding{}, false
}

func (v *view) arrows() (finding, bool) {
	isArrow := func(r *row) bool {
		return r.width >= 3 && text.Is(r.cells[1], "->", "--", "<->", "-", "→", "<-", "=>", "-->")
	}
	f := sureEnds(pair{0, 2})
	if beyond := v.closure(3); beyond.strange < beyond.cells && v.isRagged() {
		f = v.likelyEnds(f.ends)
		f.remedy = orLists
	}
	return f, len(v.body) > 0 && every(v.body, isArrow)
}

func (v *view) tuples() (finding, bool) {
	isTuple := func(r *row) bool { return opensBracket(r.cell(0)) && !r.quoted }
	f := doubt("this looks like tuples", "remove the brackets, or put each label in double quotes")
	return f, len(v.body) > 0 && every(v.body, isTuple)
}

// opensBracket reports whether a cell starts with a bracket that it does not close.
func opensBracket(cell []byte) bool {
	return len(cell) > 0 && (cell[0] == '(' || cell[0] == '[') && !bytes.ContainsAny(cell, ")]")
}

// blanksInLabels recognises labels of several words between blanks, by the values or
// attributes that end the rows in different columns.
func (v *view) blanksInLabels() (finding, bool) {
	if v.column(1).dicts > 0 {
		return doubt("this looks like NetworkX's multiline adjacency list", "save it with write_edgelist"), true
	}
	endsInValue := func(r *row) bool {
		last := r.cell(r.width - 1)
		return IsAttributes(last) || text.IsNumber(last)
	}
	hasThirdWord := func(r *row) bool { return r.width > 3 && IsWord(r.cell(2)) }
	shifted := v.column(2).dicts+v.column(2).numbers > 0 || v.column(3).dicts > 0
	if v.separator != text.Blanks || v.header != nil || !v.column(0).wordy() {
		return finding{}, false
	}
	f := doubt("the labels seem to hold blanks, which also separate the cells",
		"put them in double quotes, or save the file with tabs or commas and set Separator")
	return f, shifted && every(v.body, endsInValue) && count(v.body, hasThirdWord) > 0
}

// taggedLines recognises the "t", "v" and "e" lines of graph mining.
func (v *view) taggedLines() (finding, bool) {
	isTagged := func(r *row) bool {
		return text.Is(r.cell(0), "t") || text.Is(r.cell(0), "v", "e") && text.IsInteger(r.cell(1))
	}
	vertices := count(v.rows, func(r *row) bool { return text.Is(r.cell(0), "v") })
	f := doubt(`this looks like lines of vertices and of edges, tagged "v" and "e"`,
		`keep those that start with "e", and set Source to 2 and Target to 3`)
	return f, vertices > 1 && every(v.rows, isTagged)
}

func (v *view) isRagged() bool {
	return !every(v.body, func(r *row) bool { return r.width == v.width })
}
