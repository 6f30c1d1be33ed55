package graphio

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A fortranFormat is an edit descriptor such as (16I5) or (1P,4E20.12).
type fortranFormat struct {
	width    int
	decimals int // implied, in a number without a point
	scale    int // the P factor, for a number without an exponent
}

var descriptorPattern = regexp.MustCompile(`(?i)\((?:\d*\()?(?:(-?\d{1,2})P,?)?(?:\d*\()?(?:\d*\(?(\d{1,2})X,)?` +
	`\d*(?:[IFDG]|E[SN]?)(\d{1,3})(?:\.(\d{1,2}))?[^()]*\)`)

func parseFortranFormats(line []byte) []fortranFormat {
	var found []fortranFormat
	for _, m := range descriptorPattern.FindAllSubmatch(bytes.ReplaceAll(line, []byte(" "), nil), 4) {
		number := func(i int) int {
			x, _ := strconv.Atoi(string(m[i])) // 0 if the part is absent
			return x
		}
		found = append(found, fortranFormat{width: max(number(2)+number(3), 1), decimals: number(4), scale: number(1)})
	}
	return found
}

// real parses a field as Fortran would under this format.
func (f fortranFormat) real(field []byte, out matrixSink) (float64, error) {
	// Fortran drops the letter from an exponent of three digits.
	if i := bytes.LastIndexAny(field, "+-"); i > 0 && (field[i-1] == '.' || field[i-1]-'0' < 10) {
		field = slices.Concat(field[:i], []byte("e"), field[i:])
	}
	x, err := out.value(field)
	if bytes.IndexByte(field, '.') < 0 {
		x /= math.Pow10(f.decimals)
	}
	if !bytes.ContainsAny(field, "eEdD") {
		x /= math.Pow10(f.scale)
	}
	return x, err
}

// A cardReader yields the fields of one block, which starts on a new line.
//
// Fields touch when they fill their width, so blanks cannot be relied on; but some
// writers misstate the width, so it is used only on a line where they do touch.
type cardReader struct {
	in     *text.Scanner
	format fortranFormat
	what   string

	words   text.Words // what is left of a line that blanks divide
	columns []byte     // or of one that the width divides
}

func (c *cardReader) next() ([]byte, error) {
	for {
		if len(c.columns) > 0 {
			field := c.columns[:min(len(c.columns), c.format.width)]
			c.columns = c.columns[len(field):]
			return bytes.TrimSpace(field), nil
		}
		if word, ok := c.words.Next(); ok {
			return word, nil
		}
		line, ok := c.in.Next()
		if !ok {
			return nil, text.Malformedf("the file ends among the %s", c.what)
		}
		if c.format.needsColumns(line) {
			c.columns = bytes.TrimRight(line, " \t")
		} else {
			c.words = text.Split(line, ' ', ' ')
		}
	}
}

// needsColumns reports whether blanks fail to divide a line into its fields.
func (f fortranFormat) needsColumns(line []byte) bool {
	words := text.Split(line, ' ', ' ')
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		if len(word) > f.width {
			return true
		}
	}
	return false
}
