package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

const (
	chooseLayout  = "set Format to AdjacencyMatrix, AdjacencyList or EdgeList, or " + chooseEnds
	asValuedLists = `write each row as "a b:2.5 c:1"`
)

// refusals are the tables that cannot be lists of edges, with what to say of each.
var refusals = []struct {
	holds   func(reading) bool
	message string
}{
	{reading.hasRowsOfBits, "this looks like a matrix with nothing between its cells; put blanks between them"},
	{reading.hasTuples, "this looks like tuples; remove the brackets, or put each label in double quotes"},
	{reading.hasMultilineLists, "this looks like NetworkX's multiline adjacency list; save it with write_edgelist"},
	{reading.hasTaggedLines, `this looks like lines of vertices and of edges, tagged "v" and "e"; ` +
		`keep those that start with "e", and set Source to 2 and Target to 3`},
	{reading.hasBlanksInLabels, "the labels seem to hold blanks, which also separate the cells; " +
		"put them in double quotes, or save the file with tabs or commas and set Separator"},
	{reading.isOneLongRow, "this looks like a file that has lost its line ends; " + orEdgeList},
	{reading.liesOnItsSide, "this looks like edges in columns, with the ends in two rows; transpose it or, " + orEdgeList},
	{reading.hasNeighborsAmongValues, "the rows seem to list neighbours among other values; " + asValuedLists + ", or as one edge"},
	{reading.isTooRagged, "the rows are of different lengths, and are not valid METIS; " +
		OrLists + "; " + orSeparator + "; " + orEdgeList},
	{reading.isSpoiltMatrix, "this looks like a matrix in which some cell is not a number; " +
		"set Format to AdjacencyMatrix to find it, or " + chooseEnds},
}

// refusal returns the error for a table that no other reading fits, and that cannot be
// a list of edges either.
func (r reading) refusal() error {
	if len(r.body) == 0 {
		return nil
	}
	for _, refusal := range refusals {
		if refusal.holds(r) {
			return text.Unsuitablef("%s", refusal.message)
		}
	}
	switch {
	case r.width < 2: // which the reader reports with its line
	case len(r.candidates()) < 2:
		return text.Unsuitablef("found no two columns of labels among %s; %s", r.columnList(), chooseLayout)
	case r.describesVertices():
		return text.Unsuitablef("this looks like a table of vertices, not of edges, with %s; %s", r.columnList(), chooseLayout)
	}
	return nil
}

func (r reading) hasRowsOfBits() bool {
	endsInBits := func(b *row) bool {
		cell := b.cell(0).text
		return b.width == 1 && len(cell)-len(bytes.TrimRight(cell, "01")) >= min(fewRows, len(r.body)-1)
	}
	return len(r.body) > 2 && every(later(r.body), endsInBits)
}

func (r reading) hasTuples() bool {
	return every(r.body, func(b *row) bool { return opensBracket(b.cell(0)) && !b.quoted })
}

// opensBracket reports whether a cell starts with a bracket that it does not close.
func opensBracket(l *label) bool {
	return !l.isEmpty() && (l.text[0] == '(' || l.text[0] == '[') && !bytes.ContainsAny(l.text, ")]")
}

func (r reading) hasMultilineLists() bool { return r.column(1).classes[attributes] > 0 }

func (r reading) hasTaggedLines() bool {
	isVertex := func(b *row) bool { return text.Is(b.cell(0).text, "v") && b.cell(1).class == integer }
	isTagged := func(b *row) bool { return text.Is(b.cell(0).text, "t", "v", "e") }
	return count(r.rows, isVertex) > 1 && every(r.rows, isTagged)
}

// hasBlanksInLabels recognises labels of several words between blanks.
func (r reading) hasBlanksInLabels() bool {
	if r.separator != text.Blanks || r.header != nil || !r.pair(0, 1).wordy() {
		return false
	}
	return r.hasShiftedValues() || r.hasTwoWordLabels()
}

// hasShiftedValues reports whether a value ends each row, but some have more words before it.
func (r reading) hasShiftedValues() bool {
	endsInValue := func(b *row) bool { return b.cell(b.width-1).class == attributes || b.cell(b.width-1).isNumber() }
	hasThirdWord := func(b *row) bool { return b.cell(2).isWord() }
	isShifted := r.isRagged() || r.column(3).mostly(attributes)
	return isShifted && every(r.body, endsInValue) && some(r.body, hasThirdWord)
}

// hasTwoWordLabels reports whether the first words of two labels match, and so do the second.
// Ids beside names would each have their own.
func (r reading) hasTwoWordLabels() bool {
	words, firsts, seconds := r.pair(0, 1), r.pair(0, 2), r.pair(1, 3)
	return firsts.shared > 0 && seconds.isMatched() && words.shared == 0 && !words.oneToOne()
}

func (r reading) isOneLongRow() bool {
	return len(r.rows) == 1 && r.width >= longRow && parseCounts(r.rows[0].cells) != nil
}

// liesOnItsSide recognises two or three long rows that are all numbers, or share their labels.
func (r reading) liesOnItsSide() bool {
	isShort := len(r.rows) == 2 || len(r.rows) == 3
	if !isShort || r.width < longRow || countWidths(r.rows) > 1 {
		return false
	}
	first, second := r.rows[0].cells, r.rows[1].cells
	return r.width >= 2*longRow && parseCounts(first) != nil || 2*sharedByRows(first, second) > r.width
}

func (r reading) hasNeighborsAmongValues() bool {
	heads := r.column(0)
	return heads.wordy() && heads.unique() && countWidths(r.body) > 2 && 2*r.census(2).heads > len(r.body)
}

// isTooRagged recognises rows of many lengths whose further cells are like the ends.
func (r reading) isTooRagged() bool {
	if r.header != nil || !r.ends.isAt(0, 1) || !r.isRagged() {
		return false
	}
	further := r.census(2)
	if r.column(0).whole() {
		return countWidths(r.body) > 3 && further.strange == 0
	}
	return 2*further.known > further.cells
}

// isSpoiltMatrix recognises a matrix that a stray cell or column has hidden. Its rows are named
// as its columns are, or its first columns of values would pass for ends but are full of zeros.
func (r reading) isSpoiltMatrix() bool {
	hasStray := func(b *row) bool { return b.width < r.width || slices.ContainsFunc(b.from(1), isText) }
	if min(r.width, len(r.body)) < fewRows || !some(r.body, hasStray) {
		return false
	}
	names, values := r.column(0), r.pair(1, 2)
	if !names.wordy() || !names.unique() {
		return areSparseValues(r.ends)
	}
	alike := 0
	for _, cell := range r.rows[0].from(1) {
		alike += oneIf(names.has(cell))
	}
	return 2*alike > r.width && !values.target.wordy() || areSparseValues(values)
}

func areSparseValues(p pair) bool {
	hasManyZeros := func(c *column) bool { return 5*c.count(isZero) >= len(c.cells) }
	return p.both(hasManyZeros) && p.oftenLoops() && p.repeatsRows()
}

// describesVertices recognises rows that each give one vertex an id and a name, or a place.
func (r reading) describesVertices() bool {
	if len(r.body) < 3 || !r.column(0).unique() || r.ends.isCertain() {
		return false
	}
	if r.header == nil {
		names := r.ends.target
		return r.ends.isAt(0, 1) && r.ends.source.counter() && names.wordy() && names.unique()
	}
	if len(r.names) > 2 && r.names[1]+r.names[2] == "xy" {
		return slices.Contains(words("node nodeid vertex name"), r.names[0])
	}
	isTwoMode := r.ends.wordy() && !r.ends.target.unique()
	hasName := slices.Contains(r.names, "name") && !isTwoMode
	return r.name(r.column(0)) == "id" && (hasName || r.name(r.column(1)) == "label")
}
