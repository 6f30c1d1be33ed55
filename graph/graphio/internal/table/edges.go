package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// describeEdges fills in the layout of a list of edges, and notes what it chose beside the ends.
func (r reading) describeEdges(l *Layout, notes *text.Notes) error {
	l.Source, l.Target = r.ends.source.place, r.ends.target.place
	l.Joined = r.joined
	l.Spelling = r.spelling()
	l.Hashtags = r.hashtags
	l.Narrow = r.header == nil && r.width == 2 && !r.size.Declared && r.opts.Kind == 0
	l.Single = r.width < 2 && r.opts.Separator == ""
	l.Size = r.size
	isFirstTwo := r.ends.isAt(0, 1)
	if r.isKONECT() && isFirstTwo && !r.size.Declared {
		l.Size = r.konect.size
		l.TwoMode = l.TwoMode || r.konect.twoMode
		l.Dynamic, l.Undirected = r.konect.dynamic, r.konect.undirected
	}
	if r.header != nil {
		r.describeHeader(l, notes)
	} else if isFirstTwo && l.Integers && !l.TwoMode {
		l.Counts = r.possibleSize()
	}
	r.noteHashtagAbove(l, notes)
	r.noteCrowdedCells(r.ends, notes)
	return r.describeWeights(l, notes)
}

func (r reading) describeHeader(l *Layout, notes *text.Notes) {
	l.Header, l.Columns = string(r.header.text), r.header.width
	if r.separator != text.Blanks && !l.Integers {
		l.Hashtags = r.header.span
	}
	if r.isWritten() && l.Reals {
		notes.Addf("took ends such as 12.0 as whole numbers, since a whole column is written so")
	}
	switch {
	case r.opts.givesAnEnd():
		return
	case r.rowNames && !r.quotesRowNames():
		notes.Addf("took the first column, which the header does not name, as row names; %s", chooseOthers)
	case r.lacksOneName():
		notes.Addf("took the header to lack the last column's name; if the first column holds row names, %s", chooseEnds)
	}
	if !l.TwoMode && r.couldBeOfTwoKinds() {
		notes.Addf("took equal numbers in %s as one vertex; if they are of two kinds, set TwoMode", r.pairName(r.ends))
	}
}

// couldBeOfTwoKinds reports whether the ends are numbers that meet as if by chance, under
// names that differ by more than a word for an end.
func (r reading) couldBeOfTwoKinds() bool {
	ends := r.ends
	if !ends.whole() || ends.shared == 0 || ends.isMatched() {
		return false
	}
	source, target := r.name(ends.source), r.name(ends.target)
	return withoutNumber(source) != withoutNumber(target) && len(namedPairs([]string{source, target})) == 0
}

func (r reading) spelling() (s Spelling) {
	s.Integers = r.ends.whole() && (len(r.body) > 0 || r.header == nil)
	s.Reals = s.Integers && r.ends.source.count(hasPoint)+r.ends.target.count(hasPoint) > 0
	if r.isWritten() {
		s.Reals = s.Reals && r.isFromPandas()
		return s
	}
	s.Exponents = s.Integers
	isQuoted := func(b *row) bool { return b.quoted || IsNA(b.cell(0).text) }
	quotesText := r.header != nil && r.header.quoted || every(r.body, isQuoted)
	s.MissingNA = s.Integers || quotesText
	return s
}

func hasPoint(l *label) bool { return bytes.IndexByte(l.text, '.') >= 0 }

// isFromPandas tells ends like 12.0 that pandas made of whole numbers from labels that package
// graphio wrote below the same header. pandas gives points to a whole column, mostly because
// a cell is empty, and it separates by commas unless it is told otherwise.
func (r reading) isFromPandas() bool {
	isLabel := func(l *label) bool { return l.class == missing && !l.isEmpty() }
	isAllOrNone := func(c *column) bool {
		points := c.count(hasPoint)
		return c.count(isLabel) == 0 && (points == 0 || points == c.filled)
	}
	hasQuotes := func(b *row) bool { return bytes.IndexByte(b.text, '"') >= 0 }
	if !r.ends.both(isAllOrNone) || r.ends.loops > 0 || some(r.body, hasQuotes) {
		return false
	}
	source, target := r.ends.source, r.ends.target
	hasGaps := min(source.filled, target.filled) < len(r.body)
	isSpeltTwoWays := r.ends.shared > 0 && min(source.count(hasPoint), target.count(hasPoint)) == 0
	return r.separator == "," || hasGaps || isSpeltTwoWays
}

// noteHashtagAbove notes a comment just above the rows that could be one of them.
func (r reading) noteHashtagAbove(l *Layout, notes *text.Notes) {
	comment, ok := r.commentAbove()
	if !ok || r.header != nil || l.Integers || comment.width != r.rows[0].width {
		return
	}
	if IsHashtag(r.comments[len(r.comments)-1].text) {
		NoteComment(comment.line, notes)
	}
}

// noteCrowdedCells notes an end such as "ann;bob" or "3 5", which is made of other labels
// or of numbers, and is not at the other end of any edge.
func (r reading) noteCrowdedCells(ends pair, notes *text.Notes) {
	const marks = ",;|#"
	source, target := ends.source, ends.target
	isLabel := func(piece string) bool {
		l, ok := r.byText[strings.TrimSpace(piece)]
		return ok && (source.has(l) || target.has(l))
	}
	for _, l := range slices.Concat(target.cells, source.cells) {
		if !l.isWord() || source.has(l) == target.has(l) || !bytes.ContainsAny(l.text, marks+" ") { // the last only saves time
			continue
		}
		cell := string(l.text[:min(len(l.text), maxName)])
		pieces := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(marks, r) })
		areLabels := len(pieces) > 1 && slices.ContainsFunc(pieces, isLabel)
		areNumbers := ends.shared == 0 && strings.Trim(cell, "0123456789 ,;|") == ""
		if areLabels || areNumbers {
			notes.Addf("read %s as one label; if it is several, set Separator or give each a row", text.Quote(cell))
			return
		}
	}
}
