package table

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The rules in this file recognise rows by their marks and brackets.

func (v *view) arrows() (finding, bool) {
	isArrow := func(r *row) bool {
		return r.width >= 3 && text.Is(r.cells[1], "->", "--", "<->", "-", "→", "<-", "=>", "-->")
	}
	f := sureEnds(pair{0, 2})
	if beyond := v.closure(3); beyond.strange < beyond.cells && (v.isRagged() || v.column(3).wordy()) {
		f = v.likelyEnds(f.ends)
		f.remedy = OrLists
	}
	return f, len(v.body) > 0 && v.opts.Hint != Interactions && every(v.body, isArrow)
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
