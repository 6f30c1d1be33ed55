package graphio

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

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
