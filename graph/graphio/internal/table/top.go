package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file tells titles, and a header of unknown names, from the data below them.

// An oddity is what speaks for and against setting one of the first rows aside.
type oddity struct {
	misshapen bool // it is not as wide as the rows below, so it may be a title above a header
	unfit     bool // it cannot be read as data, or has the empty corner that pandas and R write

	wordsAboveNumbers int  // cells, up to two
	headerWords       int  // cells, up to two, that are usual names of columns
	oddWords          int  // cells, up to two, that are unlike all the words in their column
	unseen            bool // its labels are plain words, and in no other row
	exceptional       bool // and that is seldom so of the rows below

	familiar bool // one of its labels is in another row
	numbers  int  // cells that a name would not be
}

// score is above 0 for a row that is to be set aside. It is in the points of [features].
func (o oddity) score() int {
	points := -3
	points += 10 * oneIf(o.unfit)
	points += 4 * o.wordsAboveNumbers
	points += 2 * (o.headerWords + o.oddWords)
	points += oneIf(o.unseen) + oneIf(o.exceptional)
	points -= 10 * oneIf(o.familiar)
	points -= 4 * o.numbers
	return points
}

// takeTop sets aside the rows down to the last odd one. That is the header if it fits above
// the rest, and the others are titles.
func (f *frame) takeTop(judge func(r *row, below []row) oddity, fits func(r *row, below []row) bool) {
	var scores []int
	odd := 0
	for i := range min(len(f.body)-1, text.MaxTitle) {
		o := judge(&f.body[i], f.body[i+1:])
		scores = append(scores, o.score())
		if o.score() > 0 {
			odd = i + 1
		} else if !o.misshapen || o.familiar {
			break
		}
	}
	switch {
	case odd > 0 && fits(&f.body[odd-1], f.body[odd:]):
		f.takeHeader(odd - 1)
		if scores[odd-1] < clearLead {
			f.closeCall = f.header.line
		}
	case odd < len(scores) && scores[odd] > -clearLead:
		f.takeTitles(odd)
		f.closeCall = f.body[0].line
	default:
		f.takeTitles(odd)
	}
}

// fitsAboveEdges reports whether a row has a name for each column, or for all but the row
// names, as R writes it.
func (f *frame) fitsAboveEdges(r *row, below []row) bool {
	widest := widestOf(later(below))
	if r.width == widest-1 {
		names := f.profile(below, 0)
		return r.width >= 2 && names.whole() && names.unique()
	}
	return r.width >= max(widest, 2) && r.width <= max(widest, below[len(below)-1].span)
}

// oddityAmongEdges compares a row with the edges below it, column by column.
func (f *frame) oddityAmongEdges(r *row, below []row) oddity {
	widest := widestOf(later(below))
	hasCorner := r.width > 2 && r.cell(0).isEmpty() && some(below, func(b *row) bool { return !b.cell(0).isEmpty() })
	switch {
	case isPandasNumbering(r.from(oneIf(hasCorner))) && r.width == widest:
		return f.oddityOfNumbering(r, below, hasCorner)
	case startsWithNumberedVertex(r, below):
		return oddity{numbers: 2}
	case r.span < 2 && widest >= 2:
		return oddity{misshapen: true, unfit: true}
	}
	o := f.oddityOfCells(r, below, min(r.width, widest, maxCandidates))
	o.misshapen = r.width != widest
	switch {
	case r.width > widest:
		o.unfit = widest >= 2 && isSentence(r, below)
	case r.width == 1:
		o.unfit = widest > 2
	default:
		o.unfit = hasCorner
	}
	if named := namesOfEnds(r); len(named) > 0 && o.bearsOut(named[0], r, below) {
		o.headerWords, o.unseen = 2, true
		o.exceptional = o.exceptional || named[0].hasLongStem()
	} else {
		o.familiar = recurs(r.cell(0), r, below, 3) || recurs(r.cell(1), r, below, 3)
	}
	return o
}

// startsWithNumberedVertex recognises an edge between numbers, or a number alone above others.
func startsWithNumberedVertex(r *row, below []row) bool {
	isLone := r.width == 1 && hasNumberedHeads(below)
	return r.cell(0).class == integer && (r.cell(1).isNumber() || isLone)
}

// isSentence tells a title from an edge that is as much longer than the others.
func isSentence(r *row, below []row) bool {
	last := r.cell(r.width - 1)
	endsInWeight := last.class == attributes || last.class == fraction
	return r.cell(2).isWord() && !endsInWeight && !isMostlyFamiliar(r, below)
}

// bearsOut reports whether two cells that are worded as the names of ends are so. Vertices may
// be called as the columns are, but do not stand above numbers.
func (o oddity) bearsOut(named namedPair, r *row, below []row) bool {
	isUsual := o.headerWords > 0 || len(r.namedPairs()) > 0
	if o.wordsAboveNumbers+oneIf(isUsual) >= 2 {
		return true
	}
	return !named.areLikeLabels(r, below) && !isMostlyFamiliar(r, below)
}

// namesOfEnds returns the pairs of names in a row, be they "gene1,gene2" or only "V1,V2".
func namesOfEnds(r *row) []namedPair {
	named := r.namedPairs()
	first := []string{r.cell(0).name(), r.cell(1).name()}
	if slices.ContainsFunc(placeholders, func(names []string) bool { return slices.Equal(names, first) }) {
		named = append(named, namedPair{source: 0, target: 1, stem: withoutNumber(first[0])})
	}
	return named
}

// oddityOfCells compares a row's first cells with the columns below them.
func (f *frame) oddityOfCells(r *row, below []row, cells int) (o oddity) {
	const enough = 2 // of each sign; more add nothing
	rest := f.frameOf(below)
	for i, cell := range r.cells[:cells] {
		switch {
		case cell.class == fraction:
			o.numbers += 2
		case cell.class == missing:
		case !cell.isWord():
			o.numbers++
		case recurs(cell, r, below, i+1):
		default:
			usual := f.profile(later(below), i)
			isAboveNumbers := usual.numeric() || usual.mostly(date)
			o.wordsAboveNumbers += oneIf(isAboveNumbers)
			o.oddWords += oneIf(!isAboveNumbers && isOddWord(cell, rest.column(i)))
			o.headerWords += oneIf(isHeaderWord(cell.name()))
		}
	}
	o.wordsAboveNumbers = min(o.wordsAboveNumbers, enough)
	o.headerWords = min(o.headerWords, enough)
	o.oddWords = min(o.oddWords, enough)
	o.unseen = isPlainWord(r.cell(0)) && isPlainWord(r.cell(1))
	o.exceptional = o.unseen && len(below) >= fewRows && 2*rest.pair(0, 1).labels() <= 3*len(below)
	return o
}

func isPlainWord(l *label) bool { return l.isWord() && l.spelling&hasDigit == 0 }

// isOddWord reports whether a word that a column lacks is spelt unlike all that it has, or
// stands above a few that are each used again and again, such as relations.
func isOddWord(l *label, c *column) bool {
	const often = 4
	isClosed := c.place >= 2 && c.filled >= often*c.distinct
	return isPlainWord(l) && c.filled >= fewRows && (c.spellings[l.spelling] == 0 || isClosed)
}

// isPandasNumbering recognises the names that pandas gives to columns without any.
func isPandasNumbering(cells []*label) bool { return isRun(cells) && cells[0].value == 0 }

// oddityOfNumbering judges the row "0,1", which is pandas' header and a first edge too.
func (f *frame) oddityOfNumbering(r *row, below []row, hasCorner bool) oddity {
	const far = 10
	ends := pairOf(f.profile(below, 0), f.profile(below, 1))
	hasText := ends.source.numbers() == 0 || ends.target.numbers() == 0
	if hasCorner || hasText {
		return oddity{unfit: hasCorner, wordsAboveNumbers: 1}
	}
	if f.separator == text.Blanks || areWrittenNumbers(f.body) || len(below) < fewRows {
		return oddity{numbers: 2}
	}
	isApart := min(ends.source.least, ends.target.least) >= far || f.profile(below, 2).count(hasPoint) == len(below)
	isOutOfPlace := !ends.source.sorted || !recurs(r.cell(0), r, below, 2)
	return oddity{wordsAboveNumbers: oneIf(isApart), unseen: isOutOfPlace}
}

// oddityAmongLists compares a row with the lists below it. They are of any length, so that
// a title or a header shows only by its labels.
func (f *frame) oddityAmongLists(r *row, below []row, packing Packing) oddity {
	head := r.cell(0)
	switch {
	case head.isEmpty(), isPandasNumbering(r.cells) && !hasNumberedHeads(below):
		return oddity{unfit: true}
	case !head.isWord():
		return oddity{numbers: 1}
	}
	o := f.oddityOfCells(r, below, min(r.width, 2))
	o.misshapen = r.width == 1
	o.numbers = 0
	o.familiar = slices.ContainsFunc(r.cells, func(l *label) bool { return l.isWord() && recurs(l, r, below, sampleColumns) })
	if packing.marks(r) {
		o.headerWords = 2 * oneIf(isListWord(head))
		return o
	}
	o.headerWords = 2 * oneIf(slices.ContainsFunc(r.cells, isListWord) || len(r.namedPairs()) > 0)
	isPhrase := hasWords(head.text, 3) && !some(below, func(b *row) bool { return hasWords(b.cell(0).text, 2) })
	isOutsider := r.width > 1 && f.frameOf(below).isClosed()
	o.unfit = !o.familiar && (isPhrase || isOutsider)
	return o
}

func hasNumberedHeads(rows []row) bool {
	return every(later(rows), func(r *row) bool { return r.cell(0).isWhole() })
}

// recurs reports whether one of the first cells of some row below r is a label of r's. A
// header that is repeated further down does not make itself familiar.
func recurs(l *label, r *row, below []row, cells int) bool {
	isIt := func(cell *label) bool { return cell.id == l.id }
	return l.class != missing && some(below, func(b *row) bool {
		return slices.ContainsFunc(b.cells[:min(len(b.cells), cells)], isIt) && !bytes.Equal(b.text, r.text)
	})
}

// isMostlyFamiliar reports whether most of a row's cells are in other rows too, as a hub's
// neighbours are and a title's words are not.
func isMostlyFamiliar(r *row, below []row) bool {
	known := 0
	for _, cell := range r.cells {
		known += oneIf(recurs(cell, r, below, 3))
	}
	return 2*known > len(r.cells)
}

// noteTop says what was set aside above the data, unless that is beyond doubt.
func (r reading) noteTop(notes *text.Notes) {
	for _, line := range r.titles {
		notes.Addf("skipped line %d as a title; if it is a row, set Header to NoHeader", line)
	}
	if r.size.Declared {
		NoteSize(r.sizeLine, notes)
	}
	switch {
	case r.closeCall == 0:
	case r.header != nil:
		notes.Addf("took line %d as names, which is right if it is a header; if not, set Header to NoHeader", r.closeCall)
	case r.kind == Edges:
		notes.Addf("read line %d as an edge; if it is a header, set Header to WithHeader", r.closeCall)
	default:
		notes.Addf("read line %d as a list; if it is a header, set Header to WithHeader", r.closeCall)
	}
}

// NoteSize notes that a line was taken as the size of the graph.
func NoteSize(line int, notes *text.Notes) {
	notes.Addf("took line %d as the size of the graph; if it is not, set Header to NoHeader", line)
}

// NoteComment notes that a line was skipped, though it could be a row of labels.
func NoteComment(line int, notes *text.Notes) {
	notes.Addf("skipped line %d as a comment; a label that starts like one needs quotes", line)
}
