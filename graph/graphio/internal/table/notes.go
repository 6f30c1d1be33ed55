package table

import (
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file words the notes on what was taken.

// noteColumns says what was chosen beside the ends, and what could have been a header.
func (v *view) noteColumns(l *Layout, f finding, notes *text.Notes) {
	v.noteCrowdedCells(f.ends, notes)
	if v.header == nil {
		v.noteFirstRow(l, notes)
		return
	}
	if v.isWritten() && l.Reals {
		notes.Addf("took ends such as 12.0 as whole numbers, since a whole column is written so")
	}
	if v.guessed {
		noteHeader(v.header.line, notes)
	}
	isGiven := v.opts.Source != "" && v.opts.Target != ""
	if v.rowNames && !isGiven {
		notes.Addf("took the first column, which the header does not name, as row names; %s", chooseOthers)
	}
	if !v.rowNames && !isGiven && v.lacksOneName() {
		notes.Addf("took the header to lack the last column's name; if the first column holds row names, %s", chooseEnds)
	}
	if f.certainty == sure && f.ends != firstTwo && !isGiven && !v.rowNames {
		notes.Addf("%s; %s", v.tookEnds(f.ends), chooseOthers)
	}
	if f.certainty == likely && l.Integers && !l.TwoMode && !f.joined && v.namesTwoKinds(f.ends) {
		notes.Addf("took equal numbers in %s as one vertex; if they are of two kinds, set TwoMode", v.pairName(f.ends))
	}
	switch {
	case !v.opts.Weighted, v.opts.Weight != "":
	case l.Weight != None && strings.HasPrefix(squeeze(v.header.cell(l.Weight)), "weight"):
		notes.Addf("read the weights from the column %s", v.columnName(l.Weight))
	case l.Weight != None:
		notes.Addf("read the weights from the column %s; Weight chooses another", v.columnName(l.Weight))
	case v.header.width > 2:
		notes.Addf("found no column of weights in the header; Weight names one")
	}
}

// noteCrowdedCells notes an end such as "ann;bob" or "3 5", which is made of other labels
// or of numbers, and is not at the other end of any edge.
func (v *view) noteCrowdedCells(ends pair, notes *text.Notes) {
	source, target := v.column(ends.source), v.column(ends.target)
	isMark := func(r rune) bool { return strings.ContainsRune(",;|#", r) }
	isLabel := func(piece string) bool {
		piece = strings.TrimSpace(piece)
		return source.has(piece) || target.has(piece)
	}
	hasOnlyNumbers := func(label string) bool { return strings.Trim(label, "0123456789 ,;|") == "" }
	areApart := v.overlap(ends).shared == 0
	for _, label := range slices.Concat(target.labels, source.labels) {
		pieces := strings.FieldsFunc(label, isMark)
		areLabels := len(pieces) > 1 && slices.ContainsFunc(pieces, isLabel)
		areNumbers := areApart && hasOnlyNumbers(label) && strings.ContainsAny(label, " ,;|")
		if (areLabels || areNumbers) && source.has(label) != target.has(label) {
			notes.Addf("read %s as one label; if it is several, set Separator or give each a row", text.Quote(label))
			return
		}
	}
}

// namesTwoKinds reports whether the names of the ends differ by more than a word for an end.
func (v *view) namesTwoKinds(ends pair) bool {
	isPair := func(p namedPair) bool { return p.pair == ends }
	stem := func(i int) string { return withoutNumber(squeeze(v.header.cell(i))) }
	return !slices.ContainsFunc(namedPairs(v.header.cells), isPair) && stem(ends.source) != stem(ends.target)
}

func noteTitle(line int, notes *text.Notes) {
	notes.Addf("skipped line %d as a title; if it is a row, set Header to NoHeader", line)
}

// NoteSize notes that a line was taken as the size of the graph.
func NoteSize(line int, notes *text.Notes) {
	notes.Addf("took line %d as the size of the graph; if it is not, set Header to NoHeader", line)
}

func noteHeader(line int, notes *text.Notes) {
	notes.Addf("took line %d as names, which is right if it is a header; if not, set Header to NoHeader", line)
}

// noteFirstRow notes a first row that is read as an edge, though its labels are in no other.
func (v *view) noteFirstRow(l *Layout, notes *text.Notes) {
	if comment, ok := v.commentAbove(); ok && !l.Integers && comment.width == v.rows[0].width {
		if last := v.comments[len(v.comments)-1]; IsHashtag(last.text) {
			NoteComment(last.line, notes)
		}
	}
	if len(v.body) < 2 || v.opts.Header == Absent || v.size.Declared {
		return
	}
	first, below := &v.body[0], v.body[1:]
	isApart := !recurs(first.cell(l.Source), below) && !recurs(first.cell(l.Target), below)
	// The header of a pandas frame without names is also a first edge.
	isNumbering := isRun(first.cells) && string(first.cells[0]) == "0" && v.separator != text.Blanks
	outOfPlace := isApart || first.width > 2 && v.column(2).fractional() || !v.column(0).sorted && len(below) >= fewRows
	countsFromOne := v.separator == "," && len(below) >= fewRows && !recurs(first.cell(0), below)
	if isApart && !text.IsNumber(first.cell(l.Source)) || isNumbering && (outOfPlace || countsFromOne) {
		notes.Addf("read line %d as an edge; if it is a header, set Header to WithHeader", first.line)
	}
}

// NoteComment notes that a line was skipped, though it could be a row of labels.
func NoteComment(line int, notes *text.Notes) {
	notes.Addf("skipped line %d as a comment; a label that starts like one needs quotes", line)
}
