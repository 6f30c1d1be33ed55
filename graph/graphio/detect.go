package graphio

import (
	"bytes"
	"regexp"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A signature is matched against the first lines of content.
type signature struct {
	pattern string
	format  Format
	foreign string // set for a format that is not read
}

var signatures = []signature{
	{pattern: `(?is)^\s*<(\?xml|!|gexf).*<gexf|^\s*<gexf`, foreign: "GEXF; export it as GraphML"},
	{pattern: `(?i)^\s*<(!doctype html|html)`, foreign: "an HTML page"},
	{pattern: `(?im)^\s*<(\?xml|!--|!doctype|(\w+:)?graphml)`, format: GraphML},
	{
		pattern: `(?im)^\s*(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{`,
		foreign: "DOT, which package gonumgraph takes through gonum",
	},
	{pattern: `^\s*(\{\s*"|\[\s*[\[{])`, foreign: "JSON"},
	{pattern: `(?im)^[\s"]*\*\s*(vertices|network)\b`, format: Pajek},
	{pattern: `(?im)(^|["\d]\s)\s*graph\s*\[`, format: GML},
	{
		pattern: `(?im)^[\s"]*(p[ \t,;"]+[a-z][\w-]*([ \t,;"]+\d+){2}|section[ \t]+(graph|comments?)\s*$)`,
		format:  DIMACS,
	},
}

var signaturePatterns = func() (patterns []*regexp.Regexp) {
	for _, s := range signatures {
		patterns = append(patterns, regexp.MustCompile(s.pattern))
	}
	return patterns
}()

// detect recognises the format from the content, then from the hint of a name.
func detect(in *text.Scanner, hint Format, notes *text.Notes) (Format, error) {
	head, _ := in.Head()
	if text.IsBinary(head) {
		return 0, text.ErrBinary
	}
	if hasBanner(head) {
		return MatrixMarket, nil
	}
	if _, ok := findBoeingHeader(head); ok {
		return HarwellBoeing, nil
	}
	opening := openingOf(head)
	for i, s := range signatures {
		switch {
		case !signaturePatterns[i].Match(opening):
		case s.format == DIMACS && hint != DIMACS && !looksLikeDIMACS(head):
		case s.format == 0:
			return 0, text.Unsuitablef("this is %s", s.foreign)
		default:
			return s.format, nil
		}
	}
	if len(opening) == 0 && hint != 0 {
		return hint, nil
	}
	switch hint {
	case MatrixMarket: // some collections strip the banner
		if startsWithMatrixSize(head) {
			return MatrixMarket, nil
		}
	case GML, GraphML, HarwellBoeing, Pajek, DIMACS:
		// A damaged file deserves its own format's error, and is not to be
		// read as a list of words. A table of numbers is just misnamed.
		if t := table.Sniff(head); !t.Numeric && t.Separator == ' ' {
			return hint, nil
		}
	}
	return metisOrTable(in, hint, notes)
}

func startsWithMatrixSize(head []byte) bool {
	for _, line := range text.Content(head) {
		size, _ := text.ParseIndexes(text.FirstWords(nil, line))
		return len(size) == 3 && min(size[0], size[1]) > 1
	}
	return false
}

// openingOf returns the first few lines of head, each cut short, without the
// comments of any format.
func openingOf(head []byte) []byte {
	const lineLength = 512
	var opening []byte
	lines := 0
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if !text.IsContent(line) || isDIMACSComment(line) {
			continue
		}
		opening = append(opening, line[:min(len(line), lineLength)]...)
		opening = append(opening, '\n')
		lines++
		if lines > text.MaxTitle {
			break
		}
	}
	return opening
}
