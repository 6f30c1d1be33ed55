package text

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxDepth limits the nesting of lists, objects and elements.
const MaxDepth = 1000

// ErrTooDeep is the error for nesting beyond [MaxDepth].
var ErrTooDeep = Limitf("the nesting is deeper than the limit of %d", MaxDepth)

// JSON walks the values in a scanner's text. Unlike a json.Decoder it allocates nothing
// for a value, which would cost fifty times the length of a list of small numbers, and
// it takes the NaN that Python writes.
type JSON struct {
	In      *Scanner
	rest    []byte // of the current line
	key     []byte
	decoded []byte // holds a string that had escapes
	depth   int
}

// Peek returns the first byte of the next value or mark, or 0 at the end.
func (j *JSON) Peek() byte {
	for {
		for len(j.rest) > 0 && j.rest[0] <= ' ' {
			j.rest = j.rest[1:]
		}
		if len(j.rest) > 0 {
			return j.rest[0]
		}
		var ok bool
		if j.rest, ok = j.In.Next(); !ok {
			return 0
		}
	}
}

// skipMark consumes the given mark, if it is next.
func (j *JSON) skipMark(mark byte) bool {
	if j.Peek() != mark {
		return false
	}
	j.rest = j.rest[1:]
	return true
}

func (j *JSON) unexpected(wanted string) error {
	if j.Peek() == 0 {
		return Malformedf("bad JSON: the file ends where %s should be", wanted)
	}
	return Malformedf("bad JSON: expected %s at %s", wanted, Quote(j.rest))
}

// Object reads an object. It calls member with each key, which is valid until the next
// key is read, and member must consume the value.
func (j *JSON) Object(member func(key []byte) error) error {
	return j.sequence('{', '}', func() error {
		if j.Peek() != '"' {
			return j.unexpected("a key in double quotes")
		}
		key, err := j.Scalar()
		if err != nil {
			return err
		}
		j.key = append(j.key[:0], key...)
		if !j.skipMark(':') {
			return j.unexpected("a colon")
		}
		return member(j.key)
	})
}

// Array reads an array, and calls element to consume each of its values.
func (j *JSON) Array(element func() error) error { return j.sequence('[', ']', element) }

func (j *JSON) sequence(opening, closing byte, item func() error) error {
	if !j.skipMark(opening) {
		return j.unexpected(string(opening))
	}
	j.depth++
	if j.depth > MaxDepth {
		return ErrTooDeep
	}
	for first := true; !j.skipMark(closing); first = false {
		if !first && !j.skipMark(',') {
			return j.unexpected("a comma or " + string(closing))
		}
		if err := item(); err != nil {
			return err
		}
		if err := j.In.Step(1); err != nil {
			return err
		}
	}
	j.depth--
	return nil
}

// Scalar reads a string, a number or a word, and returns its text; null has none. The
// text is valid until the next call.
func (j *JSON) Scalar() ([]byte, error) {
	if j.Peek() == '"' {
		raw, err := j.rawString()
		if err != nil {
			return nil, err
		}
		return j.unescape(raw)
	}
	end := 0
	for end < len(j.rest) && (isAlphanumeric(j.rest[end]) || strings.IndexByte("+-.", j.rest[end]) >= 0) {
		end++
	}
	word := j.rest[:end]
	isNull := string(word) == "null"
	if !isNull && !isDecimal(word) && !Is(word, "true", "false") {
		return nil, j.unexpected("a value")
	}
	j.rest = j.rest[end:]
	if isNull {
		return nil, nil
	}
	return word, nil
}

// rawString consumes a string, and returns it with its quotes.
func (j *JSON) rawString() ([]byte, error) {
	for end := 1; end < len(j.rest); end++ {
		switch j.rest[end] {
		case '\\':
			end++
		case '"':
			raw := j.rest[:end+1]
			j.rest = j.rest[end+1:]
			return raw, nil
		}
	}
	return nil, Malformedf("bad JSON: a string is never closed")
}

// unescape returns the text of a string in quotes.
func (j *JSON) unescape(raw []byte) ([]byte, error) {
	rest := raw[1 : len(raw)-1]
	if bytes.IndexByte(rest, '\\') < 0 {
		return rest, nil
	}
	j.decoded = slices.Grow(j.decoded[:0], len(rest))
	for {
		i := bytes.IndexByte(rest, '\\')
		if i < 0 {
			j.decoded = append(j.decoded, rest...)
			return j.decoded, nil
		}
		character, length := jsonEscape(rest[i:])
		if character == 0 {
			return nil, Malformedf("bad JSON: the string %s has an escape that is not text", Quote(raw))
		}
		j.decoded = utf8.AppendRune(append(j.decoded, rest[:i]...), character)
		rest = rest[i+length:]
	}
}

// jsonEscape returns what the escape at the start of b stands for, or 0, and its length.
func jsonEscape(b []byte) (character rune, length int) {
	const letters, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	if i := strings.IndexByte(letters, b[1]); i >= 0 {
		return rune(meanings[i]), len(`\n`)
	}
	first := codeUnit(b)
	if !utf16.IsSurrogate(first) {
		return first, codeUnitLength
	}
	if pair := utf16.DecodeRune(first, codeUnit(b[codeUnitLength:])); pair != utf8.RuneError {
		return pair, 2 * codeUnitLength
	}
	return utf8.RuneError, codeUnitLength
}

const codeUnitLength = len(`\u00e9`)

// codeUnit returns the value of such an escape at the start of b, or 0.
func codeUnit(b []byte) rune {
	if len(b) < codeUnitLength || string(b[:2]) != `\u` {
		return 0
	}
	unit, _ := strconv.ParseUint(string(b[2:codeUnitLength]), 16, 16)
	return rune(unit)
}

// Skip consumes a value of any kind.
func (j *JSON) Skip() (err error) {
	switch j.Peek() {
	case '{':
		err = j.Object(func([]byte) error { return j.Skip() })
	case '[':
		err = j.Array(j.Skip)
	case '"':
		_, err = j.rawString()
	default:
		_, err = j.Scalar()
	}
	return err
}
