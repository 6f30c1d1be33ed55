package table

import (
	"bytes"
	"cmp"
	"slices"
	"sync"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The sample's size trades the evidence for the time that a small file takes, and
// bounds what a long row costs.
const (
	sampleRows    = 1000
	sampleColumns = 256

	// plainRows are enough where all the others are known to be like them.
	plainRows = 64

	// fewRows are too few for a pattern in them to be more than chance.
	fewRows = 4

	// manyRows are enough that, in a list of edges, some vertex would begin two.
	manyRows = 20
)

// A row is a line of the sample, cut into cells.
type row struct {
	line   int
	text   []byte
	cells  []*label // the first sampleColumns
	width  int      // the cells up to the last that is not empty
	span   int      // the cells, with empty ones at the end
	quoted bool     // the first cell is
}

func (r *row) cell(i int) *label {
	if i < 0 || i >= len(r.cells) {
		return emptyCell
	}
	return r.cells[i]
}

// from returns the cells from column i on.
func (r *row) from(i int) []*label { return r.cells[min(i, len(r.cells)):] }

// A sample is the top of a table.
type sample struct {
	dictionary
	opts      Options
	separator string
	rows      []row
	comments  []row // above the first row, not yet cut
	hashtags  int   // the width of the rows, if some labels start like comments
	complete  bool  // the rows are all that there are
	lines     int   // in the head
	limit     int   // of the rows

	spareCells []*label // allocated together

	grids func() []*grid // found when they are first asked for
}

// takeSample cuts the first rows of head into cells.
func takeSample(head []byte, all bool, opts Options) *sample {
	s := &sample{opts: opts, lines: bytes.Count(head, []byte("\n")), limit: sampleRows}
	if arePlainPairs(head) {
		s.limit = plainRows
	}
	s.byText = make(map[string]*label, min(s.lines, s.limit))
	lines, hinted := firstLines(head, s.limit)
	s.separator = cmp.Or(opts.Separator, hinted)
	if s.separator == "" {
		s.separator = findSeparator(lines, cmp.Or(opts.Kind, opts.Hint))
	}
	s.collect(head)
	s.hashtags = s.widthWithHashtags()
	if s.hashtags > 0 {
		s.collect(head)
	}
	s.complete = all && len(s.rows) < s.limit
	s.grids = sync.OnceValue(s.findGrids)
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
		if hinted = separatorHint(line); hinted != "" && len(lines) == 0 {
			return nil, hinted
		}
		lines = append(lines, line[:min(len(line), text.HeadSize)])
		if len(lines) == min(enough, limit) {
			break
		}
	}
	return lines, ""
}

// separatorHint returns the separator in a line such as "sep=;", or "".
func separatorHint(line []byte) string {
	const prefix = "sep="
	line = bytes.Trim(line, `" `)
	if len(line) != len(prefix)+1 || !text.Is(line[:len(prefix)], prefix) {
		return ""
	}
	return string(line[len(prefix):])
}

func (s *sample) collect(head []byte) {
	s.rows, s.comments = make([]row, 0, min(s.lines, s.limit)), nil
	head = head[:bytes.LastIndexByte(head, '\n')+1]
	for number := 1; len(head) > 0 && len(s.rows) < s.limit; number++ {
		line := head[:bytes.IndexByte(head, '\n')]
		switch {
		case text.IsEmpty(line), IsRule(line), separatorHint(line) != "":
		case s.opts.Header != Absent && IsFooter(line, head[len(line)+1:]):
			return
		case text.IsComment(line) && !s.isHashtagRow(line):
			if len(s.rows) == 0 {
				s.addComment(row{line: number, text: line})
			}
		default:
			r, closed := s.cutLines(head, len(line))
			r.line = number
			s.rows = append(s.rows, r)
			if !closed {
				return
			}
			number += bytes.Count(r.text[len(line):], []byte("\n"))
			line = r.text
		}
		head = head[len(line)+1:]
	}
}

// addComment keeps the first two comments, where KONECT has its header, and the last.
func (s *sample) addComment(r row) {
	const first = 2
	s.comments = append(s.comments[:min(len(s.comments), first)], r)
}

// cutLines cuts the row at the start of head. It runs on past its first line's end while a
// quote is open.
func (s *sample) cutLines(head []byte, end int) (r row, closed bool) {
	r, closed = s.cut(head[:end], s.separator)
	if r.span == 1 && s.opts.Separator == "" {
		if other, ok := OtherSeparator(r.text); ok {
			return s.cut(r.text, other)
		}
	}
	for !closed && end+1 < len(head) {
		next := head[end+1:]
		next = next[:bytes.IndexByte(next, '\n')]
		end += 1 + len(next)
		if ClosesQuote(next) {
			return s.cut(head[:end], s.separator)
		}
	}
	return r, closed
}

// ClosesQuote reports whether a line that starts inside quotes ends outside them.
func ClosesQuote(line []byte) bool { return bytes.Count(line, []byte(`"`))%2 == 1 }

func (s *sample) cut(line []byte, separator string) (r row, closed bool) {
	if len(s.spareCells) < sampleColumns {
		s.spareCells = make([]*label, 4*sampleColumns)
	}
	r.text = line
	cursor := Cut(line, separator)
	for cell, ok := cursor.Next(); ok; cell, ok = cursor.Next() {
		if r.span == 0 {
			r.quoted = cursor.Quoted
		}
		if r.span < sampleColumns {
			s.spareCells[r.span] = s.label(cell)
		}
		r.span++
		if len(cell) > 0 {
			r.width = r.span
		}
	}
	kept := min(r.width, sampleColumns)
	r.cells, s.spareCells = slices.Clip(s.spareCells[:kept]), s.spareCells[kept:]
	return r, !cursor.Unclosed
}

// widthWithHashtags returns the width of a row whose second cell is a hashtag, which
// shows that a first cell may be one too. It returns 0 if there is none.
func (s *sample) widthWithHashtags() int {
	for _, r := range s.rows {
		if IsHashtag(r.cell(1).text) && r.cell(0).class != integer {
			return r.span
		}
	}
	return 0
}

func (s *sample) isHashtagRow(line []byte) bool {
	if !IsHashtag(line) {
		return false
	}
	r, _ := s.cut(line, s.separator)
	isHeader := !IsHashtag(r.cell(1).text) && len(r.namedPairs()) > 0
	return r.span == s.hashtags && !isHeader
}

// commentAbove returns the comment just above the first row, cut as a row is.
func (s *sample) commentAbove() (r row, ok bool) {
	if len(s.comments) == 0 {
		return r, false
	}
	comment := s.comments[len(s.comments)-1]
	r, _ = s.cut(bytes.TrimLeft(comment.text, "#%/ "), s.separator)
	r.line = comment.line
	return r, true
}

func every(rows []row, holds func(r *row) bool) bool {
	return !some(rows, func(r *row) bool { return !holds(r) })
}

func some(rows []row, holds func(r *row) bool) bool {
	for i := range rows {
		if holds(&rows[i]) {
			return true
		}
	}
	return false
}

func count(rows []row, holds func(r *row) bool) (n int) {
	for i := range rows {
		n += oneIf(holds(&rows[i]))
	}
	return n
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// later returns the rows that are too far down to be titles or a header.
func later[T any](rows []T) []T { return rows[min(len(rows)/2, text.MaxTitle):] }

func widestOf(rows []row) (widest int) {
	for i := range rows {
		widest = max(widest, rows[i].width)
	}
	return widest
}

// countWidths returns how many different widths the rows have.
func countWidths(rows []row) int {
	var widths []int
	for i := range rows {
		if !slices.Contains(widths, rows[i].width) {
			widths = append(widths, rows[i].width)
		}
	}
	return len(widths)
}
