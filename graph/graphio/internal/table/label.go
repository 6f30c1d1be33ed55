package table

import (
	"math"
	"regexp"
	"strconv"
	"unicode"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A class is the sort of thing that a cell holds.
type class int

const (
	missing    class = iota // empty, or a mark such as NA
	integer                 // 12
	rounded                 // a whole number written as a real one: 12.0
	fraction                // 0.5
	date                    // or a time of day
	flag                    // true or false
	attributes              // a Python dictionary
	word                    // any other text
	numClasses
)

// A spelling is the look of a word, as a set of these bits.
type spelling uint8

const (
	hasUpper spelling = 1 << iota
	hasLower
	hasDigit
)

// A label is what a cell holds. All the cells with one text share one label, so that
// each text is examined once.
type label struct {
	text     []byte
	id       int // numbers the labels from 1; 12 and 12.0 have the same, and a missing one 0
	class    class
	spelling spelling // of a word
	value    float64  // of a number
}

// maxName is far longer than a column's name. It keeps a long cell from being copied.
const maxName = 256

var emptyCell = new(label)

func (l *label) isEmpty() bool { return len(l.text) == 0 }

func (l *label) isWhole() bool { return l.class == integer || l.class == rounded }

func (l *label) isNumber() bool { return l.isWhole() || l.class == fraction }

func (l *label) isWord() bool { return l.class == word }

// name returns the text in lower case, without blanks and punctuation.
func (l *label) name() string { return squeeze(l.text) }

// A dictionary holds the labels of a sample.
type dictionary struct {
	byText map[string]*label
	spare  []label // allocated together
	ids    int
}

func (d *dictionary) label(cell []byte) *label {
	key := cell[:min(len(cell), maxName)]
	if l, ok := d.byText[string(key)]; ok {
		return l
	}
	if len(d.spare) == 0 {
		d.spare = make([]label, 64)
	}
	l := &d.spare[0]
	d.spare = d.spare[1:]
	d.byText[string(key)] = l
	*l = examine(cell)
	switch l.class {
	case missing:
	case rounded:
		l.id = d.label(strconv.AppendUint(nil, uint64(l.value), 10)).id
	default:
		d.ids++
		l.id = d.ids
	}
	return l
}

var datePattern = regexp.MustCompile(
	`^(\d{4}[-/]\d\d?[-/]\d\d?([ T]|$)|\d\d?[-/.]\d\d?[-/.]\d{4}( |$)|\d\d?/\d\d?/\d\d( |$)|\d\d?:\d\d(:\d\d|$))`)

func examine(cell []byte) label {
	l := label{text: cell}
	value, isNumber := text.ParseFloat(cell)
	switch {
	case IsMissing(cell), IsNA(cell):
		l.class = missing
	case isNumber:
		l.class, l.value = classOfNumber(cell, value), value
	case text.Is(cell, "true", "false"):
		l.class = flag
	case IsAttributes(cell):
		l.class = attributes
	case text.IsInteger(cell[:1]) && datePattern.Match(cell): // the digit spares words the pattern
		l.class = date
	default:
		l.class, l.spelling = word, spellingOf(cell[:min(len(cell), maxName)])
	}
	return l
}

func classOfNumber(cell []byte, value float64) class {
	if text.IsInteger(cell) {
		return integer
	}
	if value != math.Trunc(value) { // which spares most fractions a second parse
		return fraction
	}
	if _, ok := text.ParseIndex(cell); ok {
		return rounded
	}
	return fraction
}

func spellingOf(cell []byte) (s spelling) {
	for _, r := range string(cell) {
		switch {
		case unicode.IsDigit(r):
			s |= hasDigit
		case unicode.IsLower(r):
			s |= hasLower
		case unicode.IsUpper(r):
			s |= hasUpper
		}
	}
	return s
}

// IsWord reports whether a cell is text: not a number, a missing value or attributes.
func IsWord(cell []byte) bool {
	return !IsMissing(cell) && !text.IsNumber(cell) && !IsAttributes(cell)
}

// isRun reports whether cells count up from 0 or 1.
func isRun(cells []*label) bool { return areConsecutive(cells) && cells[0].value <= 1 }

// areConsecutive reports whether cells count up from any number, as years do.
func areConsecutive(cells []*label) bool {
	for i, cell := range cells {
		if cell.class != integer || cell.value != cells[0].value+float64(i) {
			return false
		}
	}
	return len(cells) > 1
}
