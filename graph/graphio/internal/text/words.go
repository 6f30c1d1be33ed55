package text

import (
	"bytes"
	"strings"
)

// MaxWords is how many words [FirstWords] keeps: more than any line of fixed
// meaning has.
const MaxWords = 64

// Words is a cursor over the words of a line: what stands between runs of blanks
// and of up to two other separators. Double quotes group and are removed.
type Words struct {
	rest []byte
	a, b byte
}

// Split returns the words that blanks and the bytes a and b separate.
func Split(line []byte, a, b byte) Words { return Words{rest: line, a: a, b: b} }

// WordsOf returns the words of a line that is meant to be separated by blanks. It
// also takes what a spreadsheet makes of such a line: semicolons separate, and so do
// commas unless they can only be decimal commas.
func WordsOf(line []byte) Words {
	if commasSeparate(line) {
		return Split(line, ';', ',')
	}
	return Split(line, ';', ';')
}

// commasSeparate reports whether a comma follows the first word or ends the line.
func commasSeparate(line []byte) bool {
	if bytes.IndexByte(line, ',') < 0 || bytes.IndexByte(line, ';') >= 0 {
		return false
	}
	words := Split(line, ' ', ' ')
	first, _ := words.Next()
	second, ok := words.Next()
	if !ok || bytes.IndexByte(first, ',') >= 0 {
		return true
	}
	return bytes.HasPrefix(second, []byte(",")) || bytes.HasSuffix(bytes.TrimSpace(line), []byte(","))
}

// Next returns the next word, if there is one.
func (w *Words) Next() (word []byte, ok bool) {
	line := w.rest
	for len(line) > 0 {
		n := w.separatorAt(line)
		if n == 0 {
			break
		}
		line = line[n:]
	}
	if len(line) == 0 {
		w.rest = nil
		return nil, false
	}
	if line[0] == '"' {
		if inside, rest, closed := unquote(line); closed {
			w.rest = rest
			return inside, true
		}
	}
	end := 1 + visibleRun(line[1:], w.a, w.b)
	for end < len(line) && w.separatorAt(line[end:]) == 0 {
		end++
	}
	w.rest = line[end:]
	return line[:end], true
}

func (w *Words) separatorAt(b []byte) int {
	if b[0] == w.a || b[0] == w.b {
		return 1
	}
	return BlankAt(b)
}

// Take appends up to n more words to dst[:0].
func (w *Words) Take(dst [][]byte, n int) [][]byte {
	dst = dst[:0]
	for len(dst) < n {
		word, ok := w.Next()
		if !ok {
			break
		}
		dst = append(dst, word)
	}
	return dst
}

// Count returns how many words are left, without consuming them.
func (w *Words) Count() int {
	rest := *w
	for n := 0; ; n++ {
		if _, ok := rest.Next(); !ok {
			return n
		}
	}
}

// FirstWords appends up to [MaxWords] of a line's words to dst[:0].
func FirstWords(dst [][]byte, line []byte) [][]byte {
	words := WordsOf(line)
	return words.Take(dst, MaxWords)
}

// Field returns fields[i], or nil if there is none.
func Field(fields [][]byte, i int) []byte {
	if i < 0 || i >= len(fields) {
		return nil
	}
	return fields[i]
}

// BlankAt returns the length of the blank at the start of b: a space, a tab or
// another control, or a no-break space.
func BlankAt(b []byte) int {
	switch {
	case b[0] <= ' ':
		return 1
	case b[0] == 0xc2 && len(b) > 1 && b[1] == 0xa0:
		return 2
	}
	return 0
}

// unquote returns the text inside the double quotes that open b, in which a
// doubled quote stands for one, and what follows them.
func unquote(b []byte) (inside, rest []byte, closed bool) {
	doubled := false
	for i := 1; ; i += 2 {
		k := bytes.IndexByte(b[i:], '"')
		if k < 0 {
			return nil, nil, false
		}
		i += k
		if i+1 < len(b) && b[i+1] == '"' {
			doubled = true
			continue
		}
		inside = b[1:i]
		if doubled {
			inside = bytes.ReplaceAll(inside, []byte(`""`), []byte(`"`))
		}
		return inside, b[i+1:], true
	}
}

// Is reports whether word is one of the keywords, in any case.
func Is(word []byte, keywords ...string) bool {
	for _, k := range keywords {
		if len(word) == len(k) && bytes.EqualFold(word, []byte(k)) {
			return true
		}
	}
	return false
}

// Squeeze returns a name in lower case, without ASCII's blanks and punctuation.
func Squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0x80 || r >= 'a' && r <= 'z' || isDigit(byte(r)) {
			return r
		}
		return -1
	}, strings.ToLower(name))
}

// A WordStream yields the words of a scanner's content, across its lines.
type WordStream struct {
	In    *Scanner
	words Words
}

// Next returns the next word, which is valid until the next call.
func (s *WordStream) Next() (word []byte, ok bool) {
	if word, ok = s.words.Next(); ok {
		return word, true
	}
	line, ok := s.In.NextContent()
	if !ok {
		return nil, false
	}
	s.words = WordsOf(line)
	return s.words.Next()
}
