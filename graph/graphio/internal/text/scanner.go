// Package text turns the bytes of a file, however they were saved, into lines of
// UTF-8, and lines into words, cells, numbers, JSON and XML.
// It knows no graph format.
//
// [Open] undoes compression, archives and encodings in layers, each recognised by its
// first bytes. A [Scanner] keeps one buffer in which every line ends in "\n", and its lines
// are views of that buffer. [Words] and [Cells] are cursors over a line, so a line of
// any length costs a small multiple of its bytes and nothing for each cell. Cells
// are quoted as in RFC 4180.
//
// A long text that is compressed or recoded is decoded on another goroutine (readahead.go),
// but only the caller's goroutine uses the caller's reader (source.go).
//
// A scanner that fails looks as if its input had ended. Its caller must ask
// [Scanner.Err] before trusting or blaming what it read.
package text

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	firstBuffer  = 1 << 12 // small, for the many small files
	steadyBuffer = 1 << 17 // large enough to hide the cost of a read, and within the cache

	// A line longer than this is gathered in pieces and joined once, which
	// allocates twice its length where doubling could take four times.
	longLine = 1 << 20

	dosEndOfFile = "\x1a"
)

// A Scanner yields lines of UTF-8 whatever the compression, encoding and line
// ends of its input. A line may be of any length.
type Scanner struct {
	r       io.Reader // nil once it has ended or failed
	err     error
	buf     []byte // every line end in it is "\n"
	pos     int
	line    int  // the number of the last line returned
	afterCR bool // the last byte read was a carriage return

	feed       *feed
	untilAhead int // bytes of text until a goroutine is to decode them; 0 or less if none is
	work       int // counted by Step since the last read

	surveyed int  // where the lines in buf end that survey has seen
	regular  bool // none of them needs checking or changing

	codePage *charmap.Charmap
	recoded  bool   // some line was not UTF-8, and was read in codePage
	spare    []byte // holds such a line
	stated   string // the encoding that the caller named, if any
	strict   bool   // it is not Unicode, so U+FFFD marks bytes that it lacks
	long     bool   // gather has been needed
}

// Line returns the number of the line that was read last, from 1.
func (s *Scanner) Line() int { return s.line }

// Err returns the failure that ended the input early, if any.
func (s *Scanner) Err() error { return s.err }

// Close ends the goroutine that may be decoding ahead. A member of an archive needs no closing.
func (s *Scanner) Close() { s.feed.abandon() }

// Next returns the next line without its end. It is valid until the next call.
func (s *Scanner) Next() (line []byte, ok bool) {
	length := bytes.IndexByte(s.buf[s.pos:], '\n')
	for length < 0 {
		if !s.fill() {
			return nil, false
		}
		length = bytes.IndexByte(s.buf[s.pos:], '\n')
	}
	line = slices.Clip(s.buf[s.pos : s.pos+length])
	if s.pos >= s.surveyed {
		s.survey()
	}
	s.pos += length + 1
	s.line++
	if s.regular {
		return line, true
	}
	return s.regularize(line)
}

// survey checks the whole lines in the buffer at once, which is far quicker than one by one.
func (s *Scanner) survey() {
	s.surveyed = bytes.LastIndexByte(s.buf, '\n') + 1
	lines := s.buf[s.pos:s.surveyed]
	s.regular = !s.strict && !IsBinary(lines) && utf8.Valid(lines) && !bytes.Contains(lines, byteOrderMark)
}

// regularize returns a line as UTF-8 without a byte-order mark, or fails if it is not text.
func (s *Scanner) regularize(line []byte) ([]byte, bool) {
	valid := utf8.Valid(line)
	switch {
	case IsBinary(line):
		s.fail(ErrBinary)
		return nil, false
	case !valid && s.stated != "", s.strict && bytes.ContainsRune(line, utf8.RuneError):
		s.fail(Malformedf("the line is not valid in %s; set Encoding to another", Quote(s.stated)))
		return nil, false
	case !valid:
		s.recoded = true
		s.spare = s.appendRecoded(s.spare[:0], line)
		line = s.spare
	}
	return bytes.TrimPrefix(line, byteOrderMark), true
}

func (s *Scanner) fail(err error) {
	s.r, s.err = nil, err
	s.pos = len(s.buf)
}

// HasLongLines reports whether the scanner has had to hold a mebibyte at once.
func (s *Scanner) HasLongLines() bool { return s.long }

// Peek returns at least size bytes of what is unread without consuming them, or
// all that is left, and whether that is the end. They are valid until the next call.
func (s *Scanner) Peek(size int) (head []byte, all bool) {
	for len(s.buf)-s.pos < size && s.fill() {
		if IsBinary(s.buf) {
			break
		}
	}
	return bytes.TrimPrefix(s.buf[s.pos:], byteOrderMark), s.r == nil
}

// Drain reads to the end, where a compressed stream has its checksum.
func (s *Scanner) Drain() {
	s.pos = len(s.buf)
	for s.fill() {
		s.pos = len(s.buf)
	}
}

// fill reads more input, and reports whether it is worth looking again.
func (s *Scanner) fill() bool {
	if s.r == nil {
		return false
	}
	rest := s.buf[s.pos:]
	crowded := len(rest) > cap(s.buf)/2
	warmingUp := len(s.buf) == cap(s.buf) && cap(s.buf) < steadyBuffer
	switch {
	case len(rest) >= longLine:
		s.buf = s.gather(rest)
	case crowded, warmingUp:
		s.buf = s.readInto(append(make([]byte, 0, 2*cap(s.buf)), rest...))
	default:
		s.buf = s.readInto(append(s.buf[:0], rest...))
	}
	s.pos, s.surveyed = 0, 0
	if s.r == nil && s.err == nil {
		s.endLastLine()
	}
	return true
}

// gather returns rest with what follows it, up to the end of a line. So that
// repeated calls copy little, it adds at least half as much again to a rest that
// already holds a line.
func (s *Scanner) gather(rest []byte) []byte {
	s.long = true
	wanted := 0
	if bytes.IndexByte(rest, '\n') >= 0 {
		wanted = len(rest) / 2
	}
	pieces := [][]byte{rest}
	for s.r != nil {
		piece := s.readInto(make([]byte, 0, longLine))
		pieces = append(pieces, piece)
		wanted -= len(piece)
		if IsBinary(piece) || wanted <= 0 && bytes.IndexByte(piece, '\n') >= 0 {
			break
		}
	}
	const roomForLineEnd = "\n"
	joined := slices.Concat(append(pieces, []byte(roomForLineEnd))...)
	return joined[:len(joined)-len(roomForLineEnd)]
}

// readInto appends input to buf until it is full or the input is over.
func (s *Scanner) readInto(buf []byte) []byte {
	for len(buf) < cap(buf) && s.r != nil {
		free := buf[len(buf):cap(buf)]
		n, err := s.r.Read(free)
		buf = buf[:len(buf)+s.unifyLineEnds(free[:n])]
		if err == io.EOF {
			s.r = nil
		} else if err != nil {
			s.r, s.err = nil, err
		}
		s.countRead(n)
	}
	return buf
}

// countRead starts to decode ahead, once the text has proved long enough.
func (s *Scanner) countRead(n int) {
	s.work = 0
	if s.untilAhead <= 0 || s.r == nil {
		return
	}
	s.untilAhead -= n
	if s.untilAhead <= 0 {
		s.r = s.feed.startAhead(s.r)
	}
}

func (s *Scanner) endLastLine() {
	s.buf = bytes.TrimRight(s.buf, dosEndOfFile)
	if len(s.buf) > 0 && s.buf[len(s.buf)-1] != '\n' {
		s.buf = append(s.buf, '\n')
	}
}

// unifyLineEnds rewrites CRLF and CR as LF in place and returns the new length.
func (s *Scanner) unifyLineEnds(b []byte) int {
	if len(b) == 0 {
		return 0
	}
	rest := b
	if s.afterCR && b[0] == '\n' {
		rest = b[1:]
	}
	s.afterCR = b[len(b)-1] == '\r'
	for n := 0; ; {
		cr := bytes.IndexByte(rest, '\r')
		if cr < 0 {
			return n + copy(b[n:], rest)
		}
		n += copy(b[n:], rest[:cr])
		rest = rest[cr+1:]
		if len(rest) == 0 || rest[0] != '\n' {
			b[n] = '\n'
			n++
		}
	}
}
