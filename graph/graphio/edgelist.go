package graphio

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A listReader reads the rows of an edge list.
type listReader struct {
	table.Layout
	in     *text.Scanner
	out    *builder
	fields [][]byte // reused for each row
	ids    idTable

	commas, points bool // some weight has had that mark

	// A size line or a KONECT header makes the ends indices and not labels.
	indexed       bool
	twoMode       bool
	rows, columns uint64 // the largest ends allowed or, if not sized, seen
	sized         bool
	declared      uint64 // entries
	zeroLine      int    // the first line with the index 0
	fullLine      int    // the first line with an index at the limit
}

var (
	konectPattern    = regexp.MustCompile(`(?i)^\s*%\s*(a?sym|bip)\b.*\n(?:%[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*\n)?`)
	snapPattern      = regexp.MustCompile(`(?im)^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
	thousandsPattern = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	weightPattern    = regexp.MustCompile(`['"]weight['"]\s*:\s*(?:[\w.]+\()?([^,}\s)]+)`)
)

func readEdgeList(in *text.Scanner, out *builder) error {
	head, _ := in.Head()
	r := &listReader{in: in, out: out, Layout: table.Sniff(head), ids: idTable{out: out}}
	r.Header = slices.Clone(r.Header)
	for i, name := range r.Header {
		r.Header[i] = bytes.Clone(name)
	}
	var advertised uint64
	if m := snapPattern.FindSubmatch(head[:min(len(head), 4096)]); m != nil {
		advertised, _ = text.ParseUint(m[1])
	}
	if err := r.preamble(head); err != nil {
		return err
	}
	if err := r.body(); err != nil {
		return err
	}
	if uint64(r.out.listed()) < advertised {
		r.out.notes.Addf("found %d entries, though a comment says %d; the file may be cut short", r.out.listed(), advertised)
	}
	if r.declared > 0 {
		if err := expectEntries(out.listed(), r.declared, &out.notes); err != nil {
			return err
		}
	}
	if r.indexed {
		return r.finishIndexed()
	}
	if first := r.First; len(first) > 1 && first[len(first)-1] == uint64(r.out.listed()-1) && first[0] == r.ids.largest && r.out.listed() > 3 {
		r.out.notes.Addf("read line %d as an edge, though it could be a size; if it is, make it a comment", r.Start)
	}
	return r.ids.finish()
}

// preamble takes in what stands above the first edge.
func (r *listReader) preamble(head []byte) error {
	size := r.Size
	if m := konectPattern.FindSubmatch(head[:min(len(head), 4096)]); m != nil && r.Numeric && size == nil {
		r.twoMode = text.Is(m[1], "bip")
		if counts, ok := text.ParseIndexes(m[2:]); ok && r.twoMode {
			size = []uint64{counts[1], counts[2], counts[0]}
		} else if ok {
			size = []uint64{max(counts[1], counts[2]), counts[0]}
		}
	} else if size != nil {
		r.out.notes.Addf("took line %d as the size of the graph", r.SizeLine)
	}
	for _, line := range r.Titles {
		r.out.notes.Title(line)
	}
	if r.Other != "" && r.out.opts.Format == 0 {
		return text.Unsuitablef("this looks like %s (Format EdgeList reads two of its columns regardless)", r.Other)
	}
	r.noteColumns()
	for r.in.Line() < r.Start-1 {
		if _, ok := r.in.Next(); !ok {
			break
		}
	}
	if r.Labelled {
		r.declared = size[len(size)-1]
		return r.out.declare(size[0], r.declared)
	}
	r.indexed, r.sized = r.twoMode || size != nil, size != nil
	if size == nil {
		return nil
	}
	if r.rows, r.columns = size[0], size[0]; len(size) > 1 {
		r.declared = size[len(size)-1]
	}
	if len(size) == 3 {
		r.columns, r.twoMode = size[1], r.twoMode || size[0] != size[1]
	}
	return r.declareIndexed()
}

func (r *listReader) noteColumns() {
	if r.Doubtful {
		r.out.notes.Addf("read line %d as an edge; if it is a header, name the ends source and target", r.Start)
	}
	if r.Header == nil {
		return
	}
	if !r.Obvious {
		r.out.notes.Addf("took the columns %s and %s as the ends", text.Quote(r.Header[r.Source]), text.Quote(r.Header[r.Target]))
	}
	if r.out.opts.Weighted && r.Weight >= 0 {
		r.out.notes.Addf("read the weights from the column %s", text.Quote(r.Header[r.Weight]))
	} else if r.out.opts.Weighted && len(r.Header) > 2 {
		r.out.notes.Addf(`found no column of weights in the header; name it "weight"`)
	}
}

func (r *listReader) declareIndexed() error {
	if r.twoMode {
		return r.out.declareTwoMode(r.rows, r.columns, r.declared)
	}
	return r.out.declare(r.rows, r.declared)
}

func (r *listReader) body() error {
	fast := r.Source == 0 && r.Target == 1 && (!r.out.opts.Weighted || r.Weight < 0)
	for {
		if fast {
			if err := r.plainRows(); err != nil {
				return err
			}
		}
		row, err := r.nextRow()
		if err != nil || row == nil {
			return err
		}
		if err := r.row(row); err != nil {
			return err
		}
	}
}

// plainRows reads rows for as long as they start with two integers.
func (r *listReader) plainRows() error {
	for {
		a, b, rest, ok := r.in.Pair(r.Separator)
		if !ok {
			return nil
		}
		if !r.out.unread && len(rest) > 0 && r.Weight >= 0 {
			r.out.unread = !text.IsEmpty(rest) && !text.IsComment(rest) && string(bytes.TrimSpace(rest)) != "{}"
		}
		u, v, err := r.integerEnds(a, b)
		if err == nil {
			err = r.out.add(u, v)
		}
		if err != nil {
			return err
		}
	}
}

// nextRow returns the cells of the next row that is an edge, or nil at the end.
func (r *listReader) nextRow() ([][]byte, error) {
	for {
		line, ok := r.in.Next()
		if !ok {
			return nil, nil
		}
		if text.IsEmpty(line) {
			continue
		}
		row, closed := r.Cut(r.fields, line)
		if text.IsComment(line) && !r.isHashtagRow(line, row) {
			if !r.Numeric && r.out.listed() > 0 {
				r.out.notes.Addf("skipped line %d as a comment; a label that starts like one needs quotes", r.in.Line())
			}
			continue
		}
		if !closed {
			var err error
			if row, err = r.longRow(line); err != nil {
				return nil, err
			}
		}
		if r.fields = row; len(row) > 0 && !slices.EqualFunc(row, r.Header, bytes.Equal) {
			return row, nil
		}
	}
}

// isHashtagRow tells "#go,#rust" below a header from a comment.
func (r *listReader) isHashtagRow(line []byte, row [][]byte) bool {
	return !r.Numeric && r.Separator != ' ' && len(row) == len(r.Header) && len(line) > 1 && line[0] == '#' && line[1] != ' '
}

// longRow reads a row in which a quoted cell runs over several lines.
func (r *listReader) longRow(line []byte) ([][]byte, error) {
	start, joined := r.in.Line(), bytes.Clone(line)
	for range 1000 {
		more, ok := r.in.Next()
		if !ok {
			break
		}
		if joined = append(append(joined, '\n'), more...); bytes.IndexByte(more, '"') >= 0 {
			if row, closed := r.Cut(r.fields, joined); closed {
				return row, nil
			}
		}
	}
	return nil, &Error{Line: start, Err: text.Malformedf("a quote is never closed")}
}

func (r *listReader) row(row [][]byte) error {
	a, b, value := text.Field(row, r.Source), text.Field(row, r.Target), text.Field(row, r.Weight)
	if len(a) == 0 || len(b) == 0 {
		return errOneEnd
	}
	if r.Header != nil && len(row) > len(r.Header) {
		r.out.notes.Addf("line %d has more cells than the header; a decimal comma or a label with a separator needs quotes", r.in.Line())
	}
	if bytes.IndexByte(a, '\n') >= 0 || bytes.IndexByte(b, '\n') >= 0 {
		r.out.notes.Addf("a quoted label runs over several lines, up to line %d; look for a stray quote", r.in.Line())
	}
	value, err := r.weightOf(value)
	if err != nil {
		return err
	}
	u, v, err := r.ends(a, b)
	if err != nil {
		return err
	}
	zeros := r.out.zeros
	if err = r.out.addValued(u, v, value); r.out.zeros > zeros && !r.indexed && r.ids.small() {
		r.ids.kept = append(r.ids.kept, u, v)
	}
	return err
}

// weightOf returns the number in a cell, and refuses one whose marks could separate thousands.
func (r *listReader) weightOf(cell []byte) ([]byte, error) {
	if bytes.HasPrefix(cell, []byte("{")) { // NetworkX's attributes
		if m := weightPattern.FindSubmatch(cell); m != nil {
			return m[1], nil
		}
		return nil, nil
	}
	if !r.out.opts.Weighted {
		return cell, nil
	}
	comma := bytes.IndexByte(cell, ',') >= 0
	r.commas, r.points = r.commas || comma, r.points || bytes.IndexByte(cell, '.') >= 0
	grouped := comma && thousandsPattern.Match(cell)
	if r.commas && r.points || grouped && r.Separator == ',' {
		return nil, text.Malformedf("at %s, the marks in the weights could separate decimals or thousands; use one decimal mark and no other", text.Quote(cell))
	}
	if grouped {
		r.out.notes.Addf("read the comma in the weight %s as a decimal mark", text.Quote(cell))
	}
	return cell, nil
}

func (r *listReader) ends(a, b []byte) (u, v graph.Vertex, err error) {
	if r.indexed || r.Reals {
		x, xOK := text.ParseIndex(a)
		y, yOK := text.ParseIndex(b)
		if xOK && yOK {
			return r.integerEnds(x, y)
		}
	}
	if r.indexed {
		return 0, 0, text.Malformedf("the ends %s and %s are not both vertex numbers, as the header requires", text.Quote(a), text.Quote(b))
	}
	if r.Numeric && r.ids.byName == nil && (!text.IsInteger(a) || !text.IsInteger(b)) {
		r.out.notes.Addf("line %d has ends that are not integers, so all labels are text", r.in.Line())
	}
	return r.ids.labels(a, b)
}

// integerEnds returns provisional vertices. Indices stay as they are until the end
// shows whether they count from 0 or from 1.
func (r *listReader) integerEnds(a, b uint64) (u, v graph.Vertex, err error) {
	if !r.indexed {
		return r.ids.integers(a, b)
	}
	if !r.sized {
		r.rows, r.columns = max(r.rows, a), max(r.columns, b)
		err = r.out.declare(max(r.rows+r.columns, r.rows, r.columns), 0)
	}
	switch {
	case a > r.rows:
		return 0, 0, EdgeList.outside("vertex", formatUint(a), int(r.rows))
	case b > r.columns:
		return 0, 0, EdgeList.outside("vertex", formatUint(b), int(r.columns))
	}
	if r.zeroLine == 0 && (a == 0 || b == 0) {
		r.zeroLine = r.in.Line()
	}
	if r.fullLine == 0 && r.sized && (a == r.rows || b == r.columns) {
		r.fullLine = r.in.Line()
	}
	if r.zeroLine > 0 && r.fullLine > 0 {
		err = text.Malformedf("line %d numbers the vertices from 0 and line %d from 1, so one is out of range", r.zeroLine, r.fullLine)
	}
	return graph.Vertex(a), graph.Vertex(b), err
}

func (r *listReader) finishIndexed() error {
	base := graph.Vertex(1)
	if r.zeroLine > 0 {
		base = 0
	}
	if !r.sized {
		r.rows, r.columns = r.rows+uint64(1-base), r.columns+uint64(1-base)
		if err := r.declareIndexed(); err != nil {
			return err
		}
	}
	for _, batch := range r.out.batches() {
		for i, e := range batch {
			batch[i] = graph.Edge{U: e.U - base, V: e.V - base + graph.Vertex(r.out.rows)}
		}
	}
	if r.twoMode {
		r.out.label = twoModeLabels(r.out.rows, int(base))
	} else if base == 0 {
		r.out.label = func(v graph.Vertex) string { return number(v - 1) }
	}
	return nil
}
