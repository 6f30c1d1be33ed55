package text

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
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

// useCharset obeys a file's own declaration of its code page, for the lines that
// are not UTF-8. The Unicode encodings are already dealt with.
func (s *Scanner) useCharset(declared string) error {
	name := strings.Replace(Squeeze(declared), "cp12", "windows12", 1)
	isDefault := strings.HasSuffix(name, "ascii") || name == "latin1" || name == "iso88591"
	if isDefault || s.stated != "" || strings.HasPrefix(name, "utf") {
		return nil
	}
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if ok && Squeeze(page.String()) == name {
			s.codePage = page
			return nil
		}
	}
	return Unsuitablef("the file declares the encoding %s; set Encoding to it", Quote(declared))
}

// Recoded returns the name of the code page in which some line had to be read, or
// "" if all were UTF-8.
func (s *Scanner) Recoded() string {
	if !s.recoded {
		return ""
	}
	return s.codePage.String()
}

// appendRecoded converts a line from the code page, in which every byte means something.
func (s *Scanner) appendRecoded(dst, line []byte) []byte {
	size := 0
	for _, c := range line {
		size += utf8.RuneLen(s.codePage.DecodeByte(c))
	}
	dst = slices.Grow(dst, size)
	for _, c := range line {
		dst = utf8.AppendRune(dst, s.codePage.DecodeByte(c))
	}
	return dst
}

// Readable returns a head with its lines as Next will give them, so that a header's names
// can be compared with the caller's. A long head is not worth the copy.
func (s *Scanner) Readable(head []byte) []byte {
	if len(head) > longLine || utf8.Valid(head) {
		return head
	}
	var readable []byte
	for line := range bytes.Lines(head) {
		if utf8.Valid(line) {
			readable = append(readable, line...)
		} else {
			readable = s.appendRecoded(readable, line)
		}
	}
	return readable
}

// otherNames are the encodings, and Python's names for some, that the web's list lacks.
var otherNames = map[string]encoding.Encoding{
	"utf8sig":  unicode.UTF8,
	"utf8bom":  unicode.UTF8,
	"utf16":    unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"utf32":    utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"utf32le":  utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"utf32be":  utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	"cp932":    japanese.ShiftJIS,
	"shiftjis": japanese.ShiftJIS,
	"cp936":    simplifiedchinese.GBK,
	"cp949":    korean.EUCKR,
	"cp950":    traditionalchinese.Big5,
	"macroman": charmap.Macintosh,
}

// encodingNamed returns the encoding that has a name, or nil for the empty name.
func encodingNamed(name string) (encoding.Encoding, error) {
	if e, ok := otherNames[Squeeze(name)]; ok || name == "" {
		return e, nil
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-"), Squeeze(name)} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, nil
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e, nil
		}
	}
	const message = "unknown encoding %s; set Encoding to a name such as utf-8, windows-1251 or shift_jis"
	return nil, Unsuitablef(message, Quote(name))
}

func (s *Scanner) useStated(e encoding.Encoding) {
	if e == unicode.UTF8 {
		return // Next checks each line
	}
	_, err := e.NewEncoder().String(string(utf8.RuneError))
	s.strict = err != nil
	s.r = e.NewDecoder().Reader(s.r)
}
