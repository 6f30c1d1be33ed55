package table

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file recognises the lines that are drawn through a table, or written below it.

// IsRule reports whether a line is drawn with dashes, as Markdown and database shells
// draw it below a header, or is the fence that Markdown puts around code.
func IsRule(line []byte) bool {
	if fence, ok := bytes.CutPrefix(line, []byte("```")); ok {
		return !bytes.ContainsAny(fence, " \t,;|")
	}
	for _, c := range line {
		if strings.IndexByte("-=+|: ", c) < 0 {
			return false
		}
	}
	return bytes.Contains(line, []byte("---")) || bytes.Contains(line, []byte("==="))
}

var footerPattern = regexp.MustCompile(`^(END|EOF|(?i:end of (input|file|data))|\(\d+ rows?( affected)?\))\s*$`)

// participants opens the table of vertices that follows the edges in extended SIF.
const participants = "PARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME"

// CouldBeFooter reports whether a line is worded as the end of a table.
func CouldBeFooter(line []byte) bool {
	const longest = 40
	if len(line) == 0 || strings.IndexByte("Ee(P", line[0]) < 0 { // which spares most rows the pattern
		return false
	}
	return len(line) <= longest && footerPattern.Match(line) || bytes.HasPrefix(line, []byte(participants))
}

// IsFooter reports whether a line ends its table, given the text below it.
func IsFooter(line, below []byte) bool {
	if !CouldBeFooter(line) {
		return false
	}
	for range text.Content(below) {
		return bytes.HasPrefix(line, []byte(participants))
	}
	return true
}
