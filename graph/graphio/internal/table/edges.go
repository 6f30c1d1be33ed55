package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// describeEdges fills in the layout of a list of edges whose ends are known.
func (v *view) describeEdges(l *Layout, ends pair, notes *text.Notes) (err error) {
	l.Source, l.Target = ends.source, ends.target
	if err := v.findWeight(l, ends); err != nil {
		return err
	}
	l.Start = v.lines + 1
	if len(v.body) > 0 {
		l.Start = v.body[0].line
	}
	l.Spelling = v.spelling(ends)
	l.Hashtags = v.hashtags
	l.Narrow = v.header == nil && v.width == 2 && !v.size.Declared && v.opts.Kind == 0
	l.Single = v.width < 2 && v.opts.Separator == ""
	if l.Weight != None && v.separator == text.Blanks {
		values := v.column(l.Weight)
		l.Valued = values.mostly(values.numbers)
	}
	if v.header != nil {
		l.Start = max(v.header.line, v.sizeLine) + 1
		l.Header, l.Columns = string(v.header.text), v.header.width
		if v.separator != text.Blanks && (!l.Integers || len(v.body) == 0) {
			l.Hashtags = v.header.span
		}
	} else if ends == firstTwo && l.Integers && !l.TwoMode {
		l.Counts = v.possibleSize()
	}
	l.Size = v.size
	if v.size.Declared {
		noteSize(v.sizeLine, notes)
	} else if v.isKONECT() && ends == firstTwo {
		l.Size = v.konect.size
		l.TwoMode = l.TwoMode || v.konect.twoMode
		l.Dynamic, l.Undirected = v.konect.dynamic, v.konect.undirected
	}
	for _, line := range v.titles {
		notes.Title(line)
	}
	return nil
}

func (v *view) findWeight(l *Layout, ends pair) (err error) {
	l.Attribute = "weight"
	after := max(ends.source, ends.target) + 1
	isKey := v.column(after).dicts > 0 && v.header == nil && !text.IsInteger([]byte(v.opts.Weight))
	switch {
	case v.opts.Weight != "" && isKey:
		l.Weight, l.Attribute = after, v.opts.Weight
	case v.opts.Weight != "":
		l.Weight, err = v.find(v.opts.Weight)
	case v.header != nil && v.header.width == after && v.width > after && v.column(after).numeric():
		l.Weight = after // which the header forgot
	case v.header != nil:
		l.Weight = weightColumn(v.header.cells, ends)
		if l.Weight != None && !isWeightName(squeeze(v.header.cell(l.Weight))) && v.column(l.Weight).wordy() {
			l.Weight = None
		}
	case ends == pair{0, 2} && v.column(1).numeric():
		l.Weight = 1
	case ends == pair{1, 2} && v.width == 3 && v.column(0).fractional():
		l.Weight = 0
	default:
		l.Weight = after
	}
	return err
}

func hasPoint(cell []byte) bool { return bytes.IndexByte(cell, '.') >= 0 }

func (v *view) spelling(ends pair) (s Spelling) {
	source, target := v.column(ends.source), v.column(ends.target)
	s.Integers = source.wholes == source.filled && target.wholes == target.filled && (len(v.body) > 0 || v.header == nil)
	if v.isWritten() {
		// Only pandas, which writes the same header, gives a whole column points.
		allOrNone := func(c *column) bool { return c.points == 0 || c.points == c.filled }
		isClean := v.overlap(ends).loops == 0
		s.Reals = s.Integers && source.points+target.points > 0 && allOrNone(source) && allOrNone(target) && isClean
		return s
	}
	s.Reals = s.Integers && source.points+target.points > 0
	s.Exponents = s.Integers
	quotesText := v.header != nil && v.header.quoted || len(v.body) > 0 && every(v.body, func(r *row) bool {
		return r.quoted || IsNA(r.cell(0))
	})
	s.MissingNA = s.Integers || quotesText
	return s
}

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

// noteCrowdedCells notes targets such as "ann;bob" that are made of other labels.
func (v *view) noteCrowdedCells(ends pair, notes *text.Notes) {
	source, target := v.column(ends.source), v.column(ends.target)
	if !target.wordy() {
		return
	}
	isMark := func(r rune) bool { return strings.ContainsRune(",;|#", r) }
	isLabel := func(piece string) bool {
		piece = strings.TrimSpace(piece)
		return source.has(piece) || target.has(piece)
	}
	for _, label := range target.labels {
		pieces := strings.FieldsFunc(label, isMark)
		if len(pieces) > 1 && slices.ContainsFunc(pieces, isLabel) && !source.has(label) {
			notes.Addf("read %s as one label; if such cells list several, give each a row of its own", text.Quote(label))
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

func noteSize(line int, notes *text.Notes) {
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
