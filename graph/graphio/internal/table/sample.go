package table

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The sample's size trades the evidence for the time that a small file takes, and
// bounds what a long row costs.
const (
	sampleRows    = 1000
	sampleColumns = 256

	// plainRows are enough where all the others are known to be like them.
	plainRows = 64
)

// A row is a line of the sample, cut into cells.
type row struct {
	line   int
	text   []byte
	cells  [][]byte // the first sampleColumns
	width  int      // the cells up to the last that is not empty
	span   int      // the cells, with empty ones at the end
	quoted bool     // the first cell is
}

func (r *row) cell(i int) []byte { return text.Field(r.cells, i) }

// A sample is the top of a table.
type sample struct {
	separator string
	rows      []row
	comments  []row // above the first row, not yet cut
	hashtags  int   // the width of the rows, if some labels start like comments
	complete  bool  // the rows are all that there are
	lines     int   // in the head
	limit     int   // of the rows
}

// takeSample cuts the first rows of head into cells.
func takeSample(head []byte, all bool, opts Options) *sample {
	s := &sample{lines: bytes.Count(head, []byte("\n")), limit: sampleRows}
	if arePlainPairs(head) {
		s.limit = plainRows
	}
	lines, hinted := firstLines(head, s.limit)
	s.separator = cmp.Or(opts.Separator, hinted)
	if s.separator == "" {
		s.separator = findSeparator(lines, cmp.Or(opts.Kind, opts.Hint))
	}
	s.collect(head, opts)
	if s.hashtags = s.widthWithHashtags(); s.hashtags > 0 {
		s.collect(head, opts)
	}
	s.complete = all && len(s.rows) < s.limit
	return s
}

// arePlainPairs reports whether each row of a full sample would be two integers, and the
// first could not be pandas' header.
func arePlainPairs(head []byte) bool {
	rows := 0
	for _, line := range text.Content(head) {
		at := bytes.IndexAny(line, " \t,")
		isPair := at > 0 && text.IsInteger(line[:at]) && text.IsInteger(line[at+1:])
		if !isPair || rows == 0 && text.Is(line, "0,1", "0\t1") {
			return false
		}
		rows++
		if rows == sampleRows {
			break
		}
	}
	return true
}

// firstLines returns the lines by which to find the separator, or the separator that
// a spreadsheet names above them.
func firstLines(head []byte, limit int) (lines [][]byte, hinted string) {
	const enough = 200
	for _, line := range text.Content(head) {
		if separator, ok := separatorHint(line); ok && len(lines) == 0 {
			return nil, separator
		}
		if IsRule(line) {
			continue
		}
		lines = append(lines, line[:min(len(line), text.HeadSize)])
		if len(lines) == min(enough, limit) {
			break
		}
	}
	return lines, ""
}

func separatorHint(line []byte) (separator string, ok bool) {
	const prefix = "sep="
	line = bytes.Trim(line, `" `)
	if len(line) != len(prefix)+1 || !text.Is(line[:len(prefix)], prefix) {
		return "", false
	}
	return string(line[len(prefix):]), true
}

func (s *sample) collect(head []byte, opts Options) {
	s.rows, s.comments = nil, nil
	head = head[:bytes.LastIndexByte(head, '\n')+1]
	for number := 1; len(head) > 0 && len(s.rows) < s.limit; number++ {
		line := head[:bytes.IndexByte(head, '\n')]
		_, isHint := separatorHint(line)
		switch {
		case text.IsEmpty(line), IsRule(line), isHint && len(s.rows) == 0:
		case opts.Header != Absent && len(s.rows) > 0 && IsFooter(line, head[len(line)+1:]):
			return
		case text.IsComment(line) && !s.isHashtagRow(line):
			if len(s.rows) == 0 {
				s.addComment(row{line: number, text: line})
			}
		default:
			r, closed := s.cutLines(head, opts)
			r.line = number
			s.rows = append(s.rows, r)
			if !closed {
				return
			}
			line = r.text
			number += bytes.Count(line, []byte("\n"))
		}
		head = head[len(line)+1:]
	}
}

// addComment keeps the first two comments, where KONECT has its header, and the last.
func (s *sample) addComment(r row) {
	const first = 2
	s.comments = append(s.comments[:min(len(s.comments), first)], r)
}

// cutLines cuts the row at the start of head, which runs on while a quote is open.
func (s *sample) cutLines(head []byte, opts Options) (r row, closed bool) {
	end := bytes.IndexByte(head, '\n')
	r, closed = cutRow(head[:end], s.separator)
	if closed && r.span == 1 && opts.Separator == "" {
		if other, ok := OtherSeparator(r.text); ok {
			return cutRow(r.text, other)
		}
	}
	for lines := 1; !closed && lines < MaxRowLines && end+1 < len(head); lines++ {
		next := head[end+1:]
		next = next[:bytes.IndexByte(next, '\n')]
		end += 1 + len(next)
		if ClosesQuote(next) {
			return cutRow(head[:end], s.separator)
		}
	}
	return r, closed
}

// ClosesQuote reports whether a line that starts inside quotes ends outside them.
func ClosesQuote(line []byte) bool { return bytes.Count(line, []byte(`"`))%2 == 1 }

func cutRow(line []byte, separator string) (r row, closed bool) {
	r.text = line
	cursor := Cut(line, separator)
	var buffer [sampleColumns][]byte
	for cell, ok := cursor.Next(); ok; cell, ok = cursor.Next() {
		if r.span == 0 {
			r.quoted = cursor.Quoted
		}
		if r.span < sampleColumns {
			buffer[r.span] = cell
		}
		r.span++
		if len(cell) > 0 {
			r.width = r.span
		}
	}
	r.cells = slices.Clone(buffer[:min(r.width, sampleColumns)])
	return r, !cursor.Unclosed
}

// widthWithHashtags returns the width of a row whose second cell is a hashtag, which
// shows that a first cell may be one too. It returns 0 if there is none.
func (s *sample) widthWithHashtags() int {
	for _, r := range s.rows {
		if IsHashtag(r.cell(1)) && !text.IsInteger(r.cell(0)) {
			return r.span
		}
	}
	return 0
}

func (s *sample) isHashtagRow(line []byte) bool {
	if s.hashtags == 0 || !IsHashtag(line) {
		return false
	}
	r, _ := cutRow(line, s.separator)
	isHeader := len(s.rows) == 0 && len(namedPairs(r.cells)) > 0 && !IsHashtag(r.cell(1))
	return r.span == s.hashtags && !isHeader
}

// commentAbove returns the comment just above the first row, cut as a row is.
func (s *sample) commentAbove() (r row, ok bool) {
	if len(s.comments) == 0 || len(s.rows) == 0 {
		return r, false
	}
	comment := s.comments[len(s.comments)-1]
	names := bytes.TrimLeft(comment.text, "#%/ ")
	r, _ = cutRow(names, s.separator)
	r.line = comment.line
	return r, true
}

// skip notes the first few rows as titles, and returns the line on which the next starts.
func (s *sample) skip(titles int, notes *text.Notes) int {
	for _, r := range s.rows[:titles] {
		noteTitle(r.line, notes)
	}
	if titles == len(s.rows) {
		return s.lines + 1
	}
	return s.rows[titles].line
}

func every(rows []row, holds func(r *row) bool) bool { return count(rows, holds) == len(rows) }

func count(rows []row, holds func(r *row) bool) (n int) {
	for i := range rows {
		if holds(&rows[i]) {
			n++
		}
	}
	return n
}

// later returns the rows that are too far down to be titles or a header.
func later[T any](rows []T) []T { return rows[min(len(rows)/2, text.MaxTitle):] }
