package text

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var byteOrderMark = []byte("\ufeff")

// ErrBinary is the error for input that is not text.
var ErrBinary = Unsuitablef("this is binary data, not a graph in a text format")

// IsBinary reports whether b has a zero byte, which no text has.
func IsBinary(b []byte) bool { return bytes.IndexByte(b, 0) >= 0 }

// wideEncoding recognises UTF-32 by its byte-order mark, and UTF-16 by that or by
// the zero bytes of its ASCII characters. It returns nil for anything else.
func wideEncoding(magic []byte) encoding.Encoding {
	var zeros [2]int // at even and at odd offsets
	for i, b := range magic {
		if b == 0 {
			zeros[i%2]++
		}
	}
	has := func(mark string) bool { return bytes.HasPrefix(magic, []byte(mark)) }
	zerosLeanTo := func(parity int) bool { return zeros[parity] > len(magic)/8+8*zeros[1-parity] }
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"), zerosLeanTo(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zerosLeanTo(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// UseCharset obeys a file's own declaration of its code page, for the lines that
// are not UTF-8. The Unicode encodings are already dealt with.
func (s *Scanner) UseCharset(name string) error {
	name = strings.Replace(Squeeze(name), "cp12", "windows12", 1)
	isDefault := strings.HasSuffix(name, "ascii") || name == "latin1" || name == "iso88591"
	if isDefault || strings.HasPrefix(name, "utf") {
		return nil
	}
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if ok && Squeeze(page.String()) == name {
			s.codePage = page
			return nil
		}
	}
	return errors.New("not supported; save the file as UTF-8")
}

// Recoded returns the name of the code page in which some line had to be read, or
// "" if all were UTF-8.
func (s *Scanner) Recoded() string {
	if !s.recoded {
		return ""
	}
	return s.codePage.String()
}

// recode converts a line from the code page, in which every byte means something.
func (s *Scanner) recode(line []byte) []byte {
	size := 0
	for _, c := range line {
		size += utf8.RuneLen(s.codePage.DecodeByte(c))
	}
	s.recoded = true
	s.spare = slices.Grow(s.spare[:0], size)
	for _, c := range line {
		s.spare = utf8.AppendRune(s.spare, s.codePage.DecodeByte(c))
	}
	return s.spare
}
