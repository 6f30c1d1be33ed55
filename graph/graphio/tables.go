package graphio

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// tableKinds are the formats that are tables. They differ only in their layout.
var tableKinds = map[Format]table.Kind{
	EdgeList:        table.Edges,
	AdjacencyMatrix: table.Matrix,
	AdjacencyList:   table.Lists,
	SIF:             table.Interactions,
}

func (f Format) isTable() bool { return tableKinds[f] != 0 }

// readTable finds a table's layout from its first rows, and then reads all of it.
func readTable(in *text.Scanner, out *builder) error {
	opts := table.Options{
		Kind:      tableKinds[out.opts.Format],
		Source:    out.opts.Source,
		Target:    out.opts.Target,
		Weight:    out.opts.Weight,
		Header:    table.Presence(out.opts.Header),
		Separator: out.opts.separator(),
		Weighted:  out.opts.Weighted,
		Signed:    out.opts.Signed,
		TwoMode:   out.opts.TwoMode,
	}
	if out.format != EdgeList { // which is what any other table is called until now
		opts.Hint = tableKinds[out.format]
	}
	head, all := in.Head()
	layout, err := table.Find(in.Readable(head), all, opts, &out.notes)
	if err != nil {
		return err
	}
	return readByLayout(in, out, layout)
}

// readByLayout reads a table from its top, and guesses nothing about its layout.
func readByLayout(in *text.Scanner, out *builder, layout table.Layout) error {
	defer out.background.Wait()
	for in.Line() < layout.Start-1 {
		if _, ok := in.Next(); !ok {
			break
		}
	}
	rows := &rowReader{in: in, notes: &out.notes, separator: layout.Separator, hashtags: layout.Hashtags}
	rows.footers = out.opts.Header != NoHeader
	switch layout.Kind {
	case table.Matrix:
		out.format = AdjacencyMatrix
		return readDense(rows, out, layout.MatrixForm)
	case table.Lists:
		out.format = AdjacencyList
		if layout.Nameless {
			return readNamelessLists(rows, out, layout)
		}
		return readLists(rows, out, layout)
	case table.Interactions:
		out.format = SIF
		return readLists(rows, out, layout)
	case table.TwoRows:
		out.format = EdgeList
		return readTwoRows(rows, out, layout)
	}
	out.format = EdgeList
	return readEdges(rows, out, layout)
}

// A rowReader yields the rows of a table, without its comments and empty lines.
type rowReader struct {
	in        *text.Scanner
	notes     *text.Notes
	separator string
	hashtags  int    // as in table.EdgeForm
	wordy     bool   // labels are words, so a comment among the rows could be one of them
	footers   bool   // a row may be one
	joined    []byte // holds a row of several lines
}

// next returns the next row, which is valid until the next call, or nil at the end.
func (r *rowReader) next() ([]byte, error) {
	for {
		line, ok := r.in.Next()
		switch {
		case !ok:
			return nil, nil
		case text.IsEmpty(line), table.IsRule(line):
		case r.footers && table.CouldBeFooter(line):
			return r.unlessFooter(line)
		case !text.IsComment(line), r.isHashtagRow(line):
			return r.complete(line)
		case r.wordy:
			table.NoteComment(r.in.Line(), r.notes)
		}
	}
}

// unlessFooter returns a line that looks like a footer, if what follows shows it to be a row.
func (r *rowReader) unlessFooter(line []byte) ([]byte, error) {
	line = bytes.Clone(line)
	below, _ := r.in.Peek(text.HeadSize)
	if !table.IsFooter(line, below) {
		return line, nil
	}
	r.notes.Addf("took line %d as the end of the table; if it is a row, set Header to NoHeader", r.in.Line())
	return nil, nil
}

// hasJoined reports whether some row so far has had several lines.
func (r *rowReader) hasJoined() bool { return r.joined != nil }

func (r *rowReader) isHashtagRow(line []byte) bool {
	if r.hashtags == 0 || !table.IsHashtag(line) {
		return false
	}
	cells, _ := table.Count(line, r.separator)
	return cells == r.hashtags
}

// complete returns the row that starts with line, and runs on while a quote is open.
func (r *rowReader) complete(line []byte) ([]byte, error) {
	if !table.EndsInQuotes(line, r.separator) {
		return line, nil
	}
	start := r.in.Line()
	r.joined = append(r.joined[:0], line...)
	for range table.MaxRowLines {
		more, ok := r.in.Next()
		if !ok {
			break
		}
		r.joined = append(r.joined, '\n')
		r.joined = append(r.joined, more...)
		if table.ClosesQuote(more) && !table.EndsInQuotes(r.joined, r.separator) {
			return r.joined, nil
		}
	}
	return nil, atLine(start, text.Malformedf("a quote is never closed"))
}
