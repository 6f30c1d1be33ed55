package graphio

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// readLists reads rows that each give a vertex and its neighbours. In SIF a relation
// stands between them.
func readLists(rows *rowReader, out *builder, layout table.Layout) error {
	ids, err := newLabeller(rows.in, out, layout)
	if err != nil {
		return err
	}
	for {
		row, err := rows.next()
		if err != nil {
			return err
		}
		if row == nil {
			return ids.finish()
		}
		if err := readList(row, ids, out, layout); err != nil {
			return err
		}
	}
}

func readList(row []byte, ids labeller, out *builder, layout table.Layout) error {
	vertex, cells := layout.Cut(row, layout.Separator)
	var relation []byte
	if layout.Kind == table.Interactions {
		relation, _ = cells.Next()
	}
	if layout.Counted {
		cells.Next()
	}
	if len(vertex) == 0 {
		return text.Malformedf("the row does not start with a vertex")
	}
	if err := ids.from(vertex); err != nil {
		return err
	}
	listed := out.listed()
	for !endsList(&cells, layout) {
		cell, ok := cells.Next()
		if !ok {
			break
		}
		cell = layout.Label(cell)
		if len(cell) == 0 || layout.MissingNA && !cells.Quoted && table.IsNA(cell) {
			continue
		}
		if err := addNeighbor(cell, ids, out, layout.ValueMark); err != nil {
			return err
		}
	}
	switch {
	case out.listed() > listed:
		return nil
	case len(relation) > 0:
		return text.Malformedf("the row has the relation %s and no target; if it is an edge, set Format to EdgeList",
			text.Quote(relation))
	}
	return ids.lone(vertex, sourceSide)
}

func addNeighbor(cell []byte, ids labeller, out *builder, valueMark string) error {
	var value []byte
	if valueMark != "" {
		cell, value, _ = bytes.Cut(cell, []byte(valueMark))
	}
	u, v, err := ids.to(cell)
	if err != nil {
		return err
	}
	return addLabelled(u, v, value, ids, out)
}

// endsList reports whether the rest of a row is a comment. A hashtag is a label.
func endsList(cells *text.Cells, layout table.Layout) bool {
	rest := cells.Rest()
	return layout.Separator == text.Blanks && text.StartsComment(rest) && (layout.Integers || !table.IsHashtag(rest))
}

// readTwoRows reads the sources from one row, and the targets from the next.
func readTwoRows(rows *rowReader, out *builder, layout table.Layout) error {
	ids, err := newLabeller(rows.in, out, layout)
	if err != nil {
		return err
	}
	first, err := rows.next()
	if err != nil {
		return err
	}
	sources := text.CellsOf(bytes.Clone(first), layout.Separator)
	second, err := rows.next()
	if err != nil {
		return err
	}
	targets := text.CellsOf(second, layout.Separator)
	if layout.RowLabels {
		sources.Next()
		targets.Next()
	}
	for source, ok := sources.Next(); ok; source, ok = sources.Next() {
		target, _ := targets.Next()
		if len(source)+len(target) == 0 {
			continue
		}
		a, aOK := text.ParseIndex(source)
		b, bOK := text.ParseIndex(target)
		if !aOK || !bOK {
			return text.Malformedf("the ends %s and %s are not both vertex numbers", text.Quote(source), text.Quote(target))
		}
		u, v, err := ids.integers(a, b)
		if err != nil {
			return err
		}
		if err := out.add(u, v); err != nil {
			return err
		}
	}
	third, err := rows.next()
	if err != nil {
		return err
	}
	if third != nil {
		return text.Unsuitablef("a third row follows two that look like the ends of edges; transpose the table")
	}
	return ids.finish()
}
