package table

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file tells a title, or a header of unknown names, from the edges below it.

func isTitle(r *row, below []row) bool {
	if text.IsInteger(r.cell(0)) && (r.width == 1 || text.IsNumber(r.cell(1))) || valueMark(r) != "" {
		return false
	}
	widest := widestOf(later(below))
	numericEnds := isNumeric(below, 0) && isNumeric(below, 1)
	switch {
	case r.span < 2, r.width < 2 && !recurs(r.cell(0), below) && (numericEnds || widest > 2):
		return widest >= 2
	case numericEnds:
		foreign := !text.IsNumber(r.cell(0)) && (!text.IsNumber(r.cell(1)) || hasWords(r.cell(0), 2))
		return r.width > widest || r.width < widest && foreign
	case recurs(r.cell(0), below), recurs(r.cell(1), below), endsInWeight(r):
		return false
	case r.width > widest:
		return widest >= 2 && IsWord(r.cell(2)) && !isFamiliar(r, below)
	}
	return r.width < widest && isHeader(&below[0], below[1:])
}

func endsInWeight(r *row) bool {
	last := r.cell(r.width - 1)
	return IsAttributes(last) || text.IsNumber(last) && hasPoint(last)
}

// isFamiliar reports whether most of a row's cells are in other rows too, as a hub's
// neighbours are and a title's words are not.
func isFamiliar(r *row, others []row) bool {
	known := 0
	for _, cell := range r.cells {
		known += oneIf(recurs(cell, others))
	}
	return 2*known > len(r.cells)
}

// isHeader reports whether a row of unknown names heads the rows below it.
func isHeader(r *row, below []row) bool {
	if len(below) == 0 || r.width < 2 || recurs(r.cell(0), below) && !isRun(r.cells) {
		return false
	}
	widest := widestOf(later(below))
	if r.width == widest-1 { // as R writes it above row names
		names := profile(below, 0)
		isNumbered := names.whole() && names.unique() && (r.quoted || below[0].quoted || names.counter())
		return isNumbered && !slices.ContainsFunc(r.cells, text.IsNumber) && !recurs(r.cell(1), below)
	}
	asWide := r.width == widest || r.width > widest && r.width <= below[len(below)-1].span
	switch {
	case !asWide:
		return false
	case isRun(r.cells): // as pandas writes it for columns without names
		return string(r.cells[0]) == "0" && hasTextEnd(below)
	case recurs(r.cell(1), below):
		return false
	}
	return namesNumbers(r, below) || hasHeaderWords(r, below) || namesCodes(r, below) || differsInCase(r, below)
}

// isPandasHeader recognises the "0,1" above numbered ends, where it is unlike any edge.
func isPandasHeader(rows []row) bool {
	first, below := &rows[0], rows[1:]
	if !isRun(first.cells) || string(first.cells[0]) != "0" || first.width != widestOf(below) {
		return false
	}
	if len(below) < fewRows || isSortedList(rows) {
		return false
	}
	const far = 10
	isApart := min(profile(below, 0).least, profile(below, 1).least) >= far
	return isApart || every(below, func(r *row) bool { return hasPoint(r.cell(2)) })
}

// hasTextEnd reports whether one of the first two columns has no number at all.
func hasTextEnd(rows []row) bool {
	return profile(rows, 0).numbers == 0 || profile(rows, 1).numbers == 0
}

// namesNumbers reports whether a row without numbers has a word above a column of
// numbers or times.
func namesNumbers(r *row, below []row) bool {
	if len(below) == 0 || text.IsNumber(r.cell(0)) || text.IsNumber(r.cell(1)) || r.width == 3 && endsInWeight(r) {
		return false
	}
	for i, cell := range r.cells[:min(len(r.cells), maxCandidates)] {
		if !IsWord(cell) || timePattern.Match(cell) {
			continue
		}
		if c := profile(later(below), i); c.numeric() || c.mostly(c.times) {
			return true
		}
	}
	return false
}

// namesCodes reports whether a row has words above columns that are all codes, such as
// "YAL001C", or all one of a few other words.
func namesCodes(r *row, below []row) bool {
	const enough = 8 // rows, among which a label of a few would recur
	hasDigit := func(cell []byte) bool { return bytes.ContainsAny(cell, "0123456789") }
	hasCodes := func(b *row) bool { return hasDigit(b.cell(0)) && hasDigit(b.cell(1)) }
	areCodes := len(below) >= fewRows && every(below, hasCodes)
	if slices.ContainsFunc(r.cells, hasDigit) {
		return false
	}
	for i := 2; i < min(len(r.cells), maxCandidates) && len(below) >= enough; i++ {
		if c := profile(below, i); c.handful() && c.wordy() && IsWord(r.cells[i]) && !c.has(string(r.cells[i])) {
			return true
		}
	}
	return areCodes
}

// differsInCase recognises names in lower case, above many labels that all start with a capital.
func differsInCase(r *row, below []row) bool {
	const enough = 8
	start := func(r *row, is func(rune) bool) bool {
		source, _ := utf8.DecodeRune(r.cell(0))
		target, _ := utf8.DecodeRune(r.cell(1))
		return is(source) && is(target)
	}
	hasCapitals := func(b *row) bool { return start(b, unicode.IsUpper) }
	return len(below) >= enough && start(r, unicode.IsLower) && every(below, hasCapitals)
}

// hasHeaderWords recognises "Person,Friend", and the "V1,V2" of R above other labels.
func hasHeaderWords(r *row, below []row) bool {
	names := squeezeAll(r.cells)
	if stem, ok := strings.CutSuffix(names[0], "1"); ok && names[1] == stem+"2" && slices.Contains(words("v x"), stem) {
		return !namedPair{pair: firstTwo, stem: stem}.likeNumbered(below)
	}
	isLetter := func(b *row) bool { return len(b.cell(0)) == 1 || len(b.cell(1)) == 1 }
	if slices.Contains(words("ab ij uv xy"), names[0]+names[1]) && len(names[0]) == 1 {
		return len(below) >= fewRows && count(below, isLetter) == 0
	}
	known := 0
	for i, name := range names {
		recursBelow := slices.ContainsFunc(below, func(b row) bool { return bytes.Equal(b.cell(i), r.cells[i]) })
		if isHeaderWord(name) && !recursBelow {
			known++
		}
	}
	return known >= 2 || known == 1 && len(below) >= fewRows
}

// likeNumbered reports whether some end is the stem with a number.
func (p namedPair) likeNumbered(rows []row) bool {
	isLike := func(end []byte) bool {
		number, ok := strings.CutPrefix(squeeze(end), p.stem)
		return ok && text.IsInteger([]byte(number))
	}
	return slices.ContainsFunc(rows, func(r row) bool { return isLike(r.cell(p.source)) || isLike(r.cell(p.target)) })
}

// IsWord reports whether a cell is text: not a number, a missing value or attributes.
func IsWord(cell []byte) bool {
	return !IsMissing(cell) && !text.IsNumber(cell) && !IsAttributes(cell)
}

func isNumeric(rows []row, i int) bool { return profile(later(rows), i).numeric() }

func widestOf(rows []row) (widest int) {
	for _, r := range rows {
		widest = max(widest, r.width)
	}
	return widest
}

// recurs reports whether a label is in one of the first three columns of some row.
func recurs(label []byte, rows []row) bool {
	return len(label) > 0 && slices.ContainsFunc(rows, func(r row) bool {
		isThird := IsWord(label) && bytes.Equal(r.cell(2), label)
		return bytes.Equal(r.cell(0), label) || bytes.Equal(r.cell(1), label) || isThird
	})
}
