package table

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// separators are tried in this order, the least likely inside a label first.
var separators = []string{"\t", ";", ",", "|"}

// findSeparator returns the separator of a header that names the ends, or else the
// first that cuts most of the later lines in two or more.
func findSeparator(lines [][]byte, kind Kind) string {
	if kind == Interactions && slices.ContainsFunc(lines, hasInnerTab) {
		return sifSeparator(lines)
	}
	for _, line := range lines[:min(len(lines), text.MaxTitle)] {
		for _, separator := range separators {
			if namesPlainEnds(line, separator) {
				return separator
			}
		}
	}
	// A line of one word, such as a vertex without neighbours, has no say.
	lines = slices.DeleteFunc(slices.Clone(lines), func(line []byte) bool {
		return !bytes.ContainsAny(bytes.TrimSpace(line), " \t;,|")
	})
	for _, separator := range separators {
		if cutsMost(later(lines), lines, separator) && !isInsideLabels(separator, lines, kind) {
			return separator
		}
	}
	return text.Blanks
}

// cutsMost reports whether a separator cuts most of the lines. A line that is one cell of
// another among all, such as a lone "New York", bears it out too.
func cutsMost(lines, all [][]byte, separator string) bool {
	cuts := func(line []byte) bool {
		return bytes.Contains(line, []byte(separator)) && cutsInTwo(withoutAttributes(line), separator)
	}
	if isTrueOfMost(lines, cuts) { // which spares most tables the map
		return true
	}
	cells := make(map[string]bool)
	for _, line := range all {
		if bytes.Contains(line, []byte(separator)) {
			for _, cell := range cellsOf(line, separator) {
				cells[string(cell)] = true
			}
		}
	}
	return isTrueOfMost(lines, func(line []byte) bool { return cells[string(line)] || cuts(line) })
}

// isTrueOfMost reports whether more than half of the lines have a property.
func isTrueOfMost(lines [][]byte, holds func(line []byte) bool) bool {
	yes, no := 0, 0
	for _, line := range lines {
		if holds(line) {
			yes++
		} else {
			no++
		}
		if 2*max(yes, no) > len(lines) { // the rest cannot change it
			break
		}
	}
	return yes > no
}

func cellsOf(line []byte, separator string) [][]byte {
	cells := text.CellsOf(line, separator)
	return cells.Take(nil, sampleColumns)
}

// isInsideLabels reports whether a mark is a part of labels between blanks, as in
// "sp|P1|A pp sp|P2|B". A relation as the second word shows it, and so does a word with the
// mark that starts one line and stands later in another.
func isInsideLabels(mark string, lines [][]byte, kind Kind) bool {
	if mark == "\t" {
		return false
	}
	hasMark := func(word []byte) bool { return bytes.Contains(bytes.Trim(word, mark), []byte(mark)) }
	isRelation := func(word []byte) bool {
		return text.Is(word, relations...) || kind == Interactions && !bytes.Contains(word, []byte(mark))
	}
	first, others := make(map[string]bool), make(map[string]bool)
	interactions := 0
	for _, line := range lines {
		if bytes.IndexByte(line, ' ') < 0 { // which spares most lines the cutting
			continue
		}
		words := cellsOf(withoutAttributes(line), text.Blanks)
		if len(words) < 2 || ClosesQuote(words[0]) || bytes.HasSuffix(words[0], []byte(mark)) {
			continue
		}
		interactions += oneIf(len(words) > 2 && isRelation(words[1]))
		first[string(words[0])] = hasMark(words[0])
		for _, word := range words[1:min(len(words), 3)] {
			others[string(word)] = true
		}
	}
	for word, isMarked := range first {
		if isMarked && others[word] && isTrueOfMost(lines, func(line []byte) bool { return hasWords(line, 2) }) {
			return true
		}
	}
	return 2*interactions > len(lines)
}

// sifSeparator follows SIF's own rule, by which a file with tabs is cut only at tabs. An
// exception is a file whose labels hold no blanks, and to which rows with blanks were added.
func sifSeparator(lines [][]byte) string {
	hasBlankInCell := func(line []byte) bool {
		cells := cellsOf(line, "\t")
		return len(cells) > 1 && slices.ContainsFunc(cells, func(cell []byte) bool { return hasWords(cell, 2) })
	}
	isAdded := func(line []byte) bool { return !hasInnerTab(line) && hasWords(line, 3) }
	if slices.ContainsFunc(later(lines), isAdded) && !slices.ContainsFunc(lines, hasBlankInCell) {
		return text.Blanks
	}
	return "\t"
}

func hasInnerTab(line []byte) bool { return bytes.IndexByte(bytes.TrimSpace(line), '\t') >= 0 }

func namesPlainEnds(line []byte, separator string) bool {
	hasSource, hasTarget := false, false
	for _, cell := range cellsOf(line, separator) {
		name := squeeze(cell)
		hasSource = hasSource || slices.Contains(sourceWords, name)
		hasTarget = hasTarget || slices.Contains(targetWords, name)
	}
	return hasSource && hasTarget
}

// withoutAttributes drops what NetworkX's dictionary holds, which has commas of its own.
func withoutAttributes(line []byte) []byte {
	i := bytes.Index(line, []byte(" {"))
	if i < 0 || !bytes.HasSuffix(bytes.TrimSpace(line), []byte("}")) {
		return line
	}
	return line[:i+2]
}

func cutsInTwo(line []byte, separator string) bool {
	cells := text.CellsOf(line, separator)
	row := cells.Take(nil, sampleColumns)
	if cells.Unclosed {
		return len(row) > 0
	}
	if len(row) < 2 {
		// "St Ives,," is padded and "Rye," has no neighbours, but "a b;" only ends in the mark.
		isOneLabel := bytes.Count(line, []byte(separator)) > 1 || !hasWords(text.Field(row, 0), 2)
		return separator != "\t" && isOneLabel
	}
	return !joinsEnds(row, separator)
}

func hasWords(cell []byte, n int) bool {
	words := text.Split(cell, ' ', ' ')
	return words.Count() >= n
}

// joinsEnds reports whether cutting at separator has left the ends of an edge joined
// by blanks, as in "1 2 0,5" or a row that mixes tabs and spaces.
func joinsEnds(row [][]byte, separator string) bool {
	if startsWithTwoNumbers(row[0]) || separator == "\t" && startsWithTwoNumbers(row[1]) {
		return true
	}
	if separator == "|" && bytes.HasSuffix(row[0], []byte(" -")) { // "a -| b" says that a inhibits b
		return true
	}
	return separator == "," && endsInDecimalComma(row) || cutsQuotes(row[0])
}

func startsWithTwoNumbers(cell []byte) bool {
	words := text.Split(cell, ' ', ' ')
	first, _ := words.Next()
	second, _ := words.Next()
	return text.IsInteger(first) && text.IsNumber(second)
}

// endsInDecimalComma recognises "a b 0,5".
func endsInDecimalComma(row [][]byte) bool {
	words := text.Split(row[0], ' ', ' ')
	first := words.Take(nil, 4)
	return len(row) == 2 && len(first) == 3 && text.IsInteger(first[2]) && text.IsInteger(row[1])
}

// cutsQuotes recognises the first cell of `a "b, c"`, of `a,"b;c"` or of `"a" "b, c"`.
func cutsQuotes(cell []byte) bool {
	opensOne := ClosesQuote(cell) && (bytes.Contains(cell, []byte(` "`)) || bytes.Contains(cell, []byte(`,"`)))
	return opensOne || bytes.HasPrefix(cell, []byte(`"`)) && bytes.Contains(cell, []byte(`" `))
}
