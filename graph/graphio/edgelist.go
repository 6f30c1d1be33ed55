package graphio

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// An edgeReader reads a table in which each row is an edge.
type edgeReader struct {
	table.Layout
	rows    *rowReader
	out     *builder
	ids     labeller
	weights weightCells

	lastColumn  int
	headerAgain int      // the first line that repeats the header
	firstRow    []byte   // held back while it could be a size
	lastRow     sizeRow  // the latest row that could be one
	changes     *changes // of a dynamic network
}

func readEdges(rows *rowReader, out *builder, layout table.Layout) (err error) {
	r := &edgeReader{
		Layout:     layout,
		rows:       rows,
		out:        out,
		weights:    weightCells{out: out, attribute: layout.Attribute, separator: layout.Separator},
		lastColumn: max(layout.Source, layout.Target, layout.Weight, layout.Sign),
	}
	rows.wordy = !layout.Integers || min(layout.Source, layout.Target) > 0
	if r.ids, err = newLabeller(rows.in, out, layout); err != nil {
		return err
	}
	if layout.Dynamic {
		r.changes = newChanges(out)
	}
	if err := r.holdFirstRow(); err != nil {
		return err
	}
	if err := r.readRows(); err != nil {
		return err
	}
	if err := r.settleSize(); err != nil {
		return err
	}
	found := out.listed()
	if r.changes != nil {
		found = r.changes.count
		if err := r.changes.apply(r.ids, layout.Undirected); err != nil {
			return err
		}
	}
	if layout.Narrow && out.unread {
		out.notes.Addf("only rows far down have a third cell; if they are adjacency lists, set Format to AdjacencyList")
	}
	out.unread = out.unread && layout.LikelyWeights && !layout.Narrow
	if uint64(found) < layout.Advertised {
		out.notes.Addf("found %d entries, though a comment says %d; the file may be cut short", found, layout.Advertised)
	}
	if layout.Entries > 0 {
		if err := expectEntries(found, layout.Entries, &out.notes); err != nil {
			return err
		}
	}
	if err := r.settleRepeatedHeader(); err != nil {
		return err
	}
	if err := r.weights.finish(); err != nil {
		return err
	}
	return r.ids.finish()
}

func (r *edgeReader) readRows() error {
	wantsValues := r.out.opts.Weighted && max(r.Weight, r.Sign) != table.None || r.Dynamic
	fast := r.Source == 0 && r.Target == 1 && len(r.Separator) == 1 && !wantsValues
	for {
		if fast {
			if err := r.plainRows(); err != nil {
				return err
			}
		}
		row, err := r.rows.next()
		if err != nil || row == nil {
			return err
		}
		if err := r.row(row); err != nil {
			return err
		}
	}
}

// plainRows reads rows for as long as they start with two integers.
func (r *edgeReader) plainRows() error {
	in, separator := r.rows.in, r.Separator[0]
	for {
		a, b, rest, ok := in.Pair(separator)
		if !ok {
			return nil
		}
		if len(rest) > 0 && !r.out.unread && r.Weight != table.None {
			r.out.unread = text.IsContent(rest) && string(bytes.TrimSpace(rest)) != "{}"
		}
		u, v, err := r.ids.integers(a, b)
		if err == nil {
			err = r.out.add(u, v)
		}
		if err != nil {
			return err
		}
	}
}

// edgeCells are the cells of a row that matter.
type edgeCells struct {
	source, target []byte
	value, sign    []byte
	count          int // of the cells that were looked at, without empty ones at the end
	reach          int // and with them
}

// cut picks a row's cells. An end that is missing comes back empty.
func (r *edgeReader) cut(row []byte, separator string) (c edgeCells) {
	cursor := table.Cut(row, separator)
	for i := range max(r.lastColumn, r.Columns) + 1 {
		cell, ok := cursor.Next()
		if !ok {
			break
		}
		c.reach++
		if len(cell) > 0 {
			c.count = c.reach
		}
		if i == r.Weight {
			c.value = cell
		}
		if i == r.Sign {
			c.sign = cell
		}
		if i != r.Source && i != r.Target {
			continue
		}
		if !cursor.Quoted && table.IsNA(cell) {
			cell = r.missingOrLabel(cell)
		}
		if i == r.Source {
			c.source = cell
		} else {
			c.target = cell
		}
	}
	return c
}

func (r *edgeReader) missingOrLabel(cell []byte) []byte {
	if r.MissingNA {
		r.out.notes.Addf("took %s, first on line %d, as a missing end; in double quotes it is a label", cell, r.line())
		return nil
	}
	r.out.notes.Addf("took %s, first on line %d, as a label; if it means that an end is missing, empty the cell",
		cell, r.line())
	return cell
}

func (r *edgeReader) line() int { return r.rows.in.Line() }

func (r *edgeReader) row(row []byte) error {
	if string(row) == r.Header && !text.IsInteger(row[:1]) {
		if r.headerAgain == 0 {
			r.headerAgain = r.line()
		}
		return nil
	}
	c := r.cut(row, r.Separator)
	if c.reach == 1 && r.out.opts.Separator == 0 {
		if other, ok := table.OtherSeparator(row); ok {
			c = r.cut(row, other)
		}
	}
	if r.Columns > 0 && c.count > max(r.Columns, r.Weight+1) {
		r.out.notes.Addf("line %d has more cells than the header; a decimal comma or a label with a separator needs quotes",
			r.line())
	}
	if r.Valued && len(c.value) > 0 && !r.out.opts.Weighted && table.IsWord(c.value) {
		r.out.notes.Addf("read line %d as an edge, though it has the word %s where others have a number; "+
			"if labels hold blanks, set Separator", r.line(), text.Quote(c.value))
	}
	if r.Joined {
		name := c.source
		var ok bool
		if c.source, c.target, ok = table.SplitJoined(name); !ok {
			return text.Malformedf(`cannot find the ends in %s, which Cytoscape names like "a (pp) b"`, text.Quote(name))
		}
	}
	switch {
	case len(c.source) > 0 && len(c.target) > 0:
		return r.edge(c)
	case c.reach <= max(r.Source, r.Target):
		return r.shortRow()
	}
	return r.loneVertex(c)
}

func (r *edgeReader) shortRow() error {
	switch {
	case r.Single:
		return text.Malformedf("%v; if its cells are divided by a rare mark, set Separator", errOneEnd)
	case r.line() == r.Start && r.Header == "":
		return text.Malformedf("%v; if it is a title, set Header to WithHeader; %s", errOneEnd, table.OrLists)
	}
	return text.Malformedf("%v; %s", errOneEnd, table.OrLists)
}

func (r *edgeReader) loneVertex(c edgeCells) error {
	switch {
	case len(c.source) > 0:
		r.noteLone()
		return r.ids.lone(r.label(c.source), sourceSide)
	case len(c.target) > 0:
		r.noteLone()
		return r.ids.lone(r.label(c.target), targetSide)
	}
	r.out.notes.Addf("skipped the rows without either end, first on line %d", r.line())
	return nil
}

func (r *edgeReader) noteLone() {
	r.out.notes.Addf("read a row with one end, first on line %d, as a vertex and no edge", r.line())
}

// label returns the usual spelling of an end.
func (r *edgeReader) label(cell []byte) []byte {
	if !r.Integers {
		if r.rows.hasJoined() && bytes.IndexByte(cell, '\n') >= 0 {
			r.out.notes.Addf("a quoted label runs over several lines, up to line %d; look for a stray quote", r.line())
		}
		return cell
	}
	if text.IsInteger(cell) {
		return cell
	}
	if r.Reals || r.Exponents && isRounded(cell) {
		if x, ok := text.ParseIndex(cell); ok {
			return []byte(formatUint(x))
		}
	}
	if !r.Numbered {
		r.out.notes.Addf("line %d has ends that are not integers, so all labels are text", r.line())
	}
	return cell
}

// isRounded recognises how R writes a round number, and how pandas writes any beside a
// missing one. A spreadsheet's 1.23457E+11 has lost digits, and is not one.
func isRounded(cell []byte) bool {
	return bytes.Contains(cell, []byte("e+")) || bytes.HasSuffix(cell, []byte(".0"))
}

func (r *edgeReader) edge(c edgeCells) error {
	if r.changes != nil {
		return r.changes.add(c)
	}
	value, err := r.weights.number(c.value)
	if err == nil && len(c.sign) > 0 && !table.IsNA(c.sign) {
		value, err = r.weights.signed(value, c.sign)
	}
	if err != nil {
		return err
	}
	if err := r.ids.from(r.label(c.source)); err != nil {
		return err
	}
	u, v, err := r.ids.to(r.label(c.target))
	if err != nil {
		return err
	}
	if err := addLabelled(u, v, value, r.ids, r.out); err != nil {
		return err
	}
	if u == v && r.Header == "" && c.count == 3 {
		if x, ok := text.ParseFloat(c.value); ok && x == 0 {
			n, _ := text.ParseIndex(c.source)
			r.lastRow = sizeRow{n: n, listed: r.out.listed()}
		}
	}
	return nil
}

// settleRepeatedHeader decides on a row that is like the header, once all labels are known.
func (r *edgeReader) settleRepeatedHeader() error {
	ids, ok := r.ids.(*idTable)
	if !ok || r.headerAgain == 0 {
		return nil
	}
	// In a flow network the header's words can be vertices, and the row their edge.
	c := r.cut([]byte(r.Header), r.Separator)
	if r.Columns == 2 && (ids.has(c.source) || ids.has(c.target)) {
		return r.edge(c)
	}
	r.out.notes.Addf("skipped line %d, which repeats the header", r.headerAgain)
	return nil
}
