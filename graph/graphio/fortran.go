package graphio

import (
	"bytes"
	"regexp"
	"strconv"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A fortranFormat is a list of edit descriptors such as (16I5) or (1X,1P,4E20.12), with
// its repeats written out.
type fortranFormat struct {
	fields   []fortranField // of one line
	decimals int            // implied, in a number without a point
	scale    int            // the P factor, for a number without an exponent
	spelling []byte         // reused for each number
}

// A fortranField is so many columns, after so many that are skipped.
type fortranField struct{ skip, width int }

// maxFields is more than a card holds. Further fields are taken to be like the last.
const maxFields = 256

func (f *fortranFormat) field(i int) fortranField { return f.fields[min(i, len(f.fields)-1)] }

var descriptorPattern = regexp.MustCompile(
	`^(?:(-?\d{1,2})P|(\d{0,3})(?:(\()|(X)|([IFDG]|E[SN]?)(\d{1,3})(?:\.(\d{1,2}))?(?:E\d\b)?))`)

// parseFortranFormats returns the formats on a line, up to the first that it cannot parse.
func parseFortranFormats(line []byte) (formats []fortranFormat) {
	p := formatParser{rest: bytes.ToUpper(bytes.ReplaceAll(line, []byte(" "), nil))}
	for {
		_, rest, found := bytes.Cut(p.rest, []byte("("))
		p = formatParser{rest: rest}
		if !found || !p.group(1) || len(p.fields) == 0 {
			return formats
		}
		formats = append(formats, p.fortranFormat)
	}
}

type formatParser struct {
	fortranFormat
	rest []byte
	skip int // columns before the next field
}

// group parses descriptors up to a closing bracket, and reports whether it could.
func (p *formatParser) group(depth int) bool {
	const maxGroups = 4
	for depth <= maxGroups {
		p.rest = bytes.TrimLeft(p.rest, ",")
		if rest, closed := bytes.CutPrefix(p.rest, []byte(")")); closed {
			p.rest = rest
			return true
		}
		m := descriptorPattern.FindSubmatch(p.rest)
		if m == nil {
			return false
		}
		p.rest = p.rest[len(m[0]):]
		scale, repeats, isGroup, isSkip, letter := m[1], max(atoi(m[2]), 1), m[3] != nil, m[4] != nil, m[5]
		switch {
		case scale != nil:
			p.scale = atoi(scale)
		case isSkip:
			p.skip += repeats
		case isGroup:
			if !p.repeatGroup(repeats, depth+1) {
				return false
			}
		default:
			for range repeats {
				p.addField(max(atoi(m[6]), 1))
			}
			if string(letter) != "I" {
				p.decimals = atoi(m[7])
			}
		}
	}
	return false
}

func (p *formatParser) repeatGroup(repeats, depth int) bool {
	start := p.rest
	for range repeats {
		before := len(p.fields)
		p.rest = start
		if !p.group(depth) {
			return false
		}
		if len(p.fields) == before {
			break // the card is full, or the group only skips
		}
	}
	return true
}

func (p *formatParser) addField(width int) {
	if len(p.fields) < maxFields {
		p.fields = append(p.fields, fortranField{skip: p.skip, width: width})
	}
	p.skip = 0
}

// atoi returns the value of a few digits, or 0 for none.
func atoi(digits []byte) int {
	x, _ := strconv.Atoi(string(digits))
	return x
}

// real parses a field as Fortran would under this format.
func (f *fortranFormat) real(field []byte, out matrixSink) (float64, error) {
	mantissa, exponent := field, []byte(nil)
	if i := bytes.IndexAny(field, "eEdD"); i >= 0 {
		mantissa, exponent = field[:i], bytes.TrimSpace(field[i+1:]) // a blank may stand for its plus
	} else if i := bytes.LastIndexAny(field, "+-"); i > 0 {
		mantissa, exponent = field[:i], field[i:] // an exponent of three digits has no letter
	}
	shift := 0
	if bytes.IndexByte(mantissa, '.') < 0 {
		shift -= f.decimals
	}
	if len(mantissa) == len(field) {
		shift -= f.scale
	}
	isPlain := len(mantissa) == len(field)
	isWord := text.Is(bytes.TrimLeft(field, "+-"), "inf", "infinity", "nan")
	badExponent := !isPlain && (!text.IsInteger(exponent) || len(exponent) > len("+9999"))
	if isPlain && shift == 0 || isWord || badExponent {
		return out.value(field)
	}
	if !isPlain {
		shift += atoi(exponent)
	}
	// Moving the point in the text rounds once, where dividing would round twice.
	f.spelling = append(f.spelling[:0], mantissa...)
	f.spelling = append(f.spelling, 'e')
	f.spelling = strconv.AppendInt(f.spelling, int64(shift), 10)
	return out.value(f.spelling)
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
	columns []byte     // or of one that the format divides
	taken   int        // from that line
}

func (c *cardReader) next() ([]byte, error) {
	for {
		if f := c.format.field(c.taken); len(c.columns) > f.skip {
			end := min(len(c.columns), f.skip+f.width)
			field := c.columns[f.skip:end]
			c.columns = c.columns[end:]
			c.taken++
			return bytes.TrimSpace(field), nil
		}
		if word, ok := c.words.Next(); ok {
			return word, nil
		}
		line, ok := c.in.Next()
		if !ok {
			return nil, text.Malformedf("the file ends among the %s", c.what)
		}
		c.columns, c.taken = nil, 0
		if c.format.needsColumns(line) {
			c.columns = bytes.TrimRight(line, " \t")
		} else {
			c.words = text.Split(line, ' ', ' ')
		}
	}
}

// needsColumns reports whether blanks fail to divide a line into its fields: two fields
// touch, or one has a blank in its exponent.
func (f *fortranFormat) needsColumns(line []byte) bool {
	words := text.Split(line, ' ', ' ')
	for i := 0; ; i++ {
		word, ok := words.Next()
		if !ok {
			return false
		}
		if len(word) > f.field(i).width || len(word) > 0 && text.Is(word[len(word)-1:], "e", "d") {
			return true
		}
	}
}
