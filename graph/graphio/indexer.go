package graphio

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// An indexer labels a list whose size line or KONECT header makes its ends indices.
// They stay as they are until the end shows whether they count from 0 or from 1.
type indexer struct {
	in      *text.Scanner
	out     *builder
	twoMode bool
	sized   bool

	rows, columns uint64 // the largest ends allowed or, if not sized, seen
	entries       uint64
	source        uint64
	zeroLine      int // the first line with the index 0
	fullLine      int // the first line with an index at the limit
}

func newIndexer(in *text.Scanner, out *builder, layout table.Layout) (*indexer, error) {
	x := &indexer{
		in:      in,
		out:     out,
		twoMode: layout.TwoMode || layout.Rows != layout.Targets,
		sized:   layout.Declared,
		rows:    layout.Rows,
		columns: layout.Targets,
		entries: layout.Entries,
	}
	if x.sized {
		return x, x.declare()
	}
	return x, nil
}

func (x *indexer) declare() error {
	if x.twoMode {
		return x.out.declareTwoMode(x.rows, x.columns, x.entries)
	}
	return x.out.declare(x.rows, x.entries)
}

func (x *indexer) integers(a, b uint64) (u, v graph.Vertex, err error) {
	if err := x.check(a, &x.rows); err != nil {
		return 0, 0, err
	}
	return graph.Vertex(a), graph.Vertex(b), x.check(b, &x.columns)
}

// check holds an index to its side's limit, or raises a limit that was not declared.
func (x *indexer) check(index uint64, limit *uint64) error {
	if index != 0 && index < *limit {
		return nil
	}
	if !x.sized {
		*limit = max(*limit, index)
	}
	if index > *limit {
		return EdgeList.outside("vertex", formatUint(index), int(*limit))
	}
	if x.zeroLine == 0 && index == 0 {
		x.zeroLine = x.in.Line()
	}
	if x.fullLine == 0 && x.sized && index == *limit {
		x.fullLine = x.in.Line()
	}
	if x.zeroLine > 0 && x.fullLine > 0 {
		const message = "line %d numbers the vertices from 0 and line %d from 1, so one is out of range"
		return text.Malformedf(message, x.zeroLine, x.fullLine)
	}
	if x.sized {
		return nil
	}
	return x.out.declare(sumOfCounts(x.rows, x.columns), 0)
}

func parseEnd(label []byte) (uint64, error) {
	index, ok := text.ParseIndex(label)
	if !ok {
		return 0, text.Malformedf("the end %s is not a vertex number, as the header requires", text.Quote(label))
	}
	return index, nil
}

func (x *indexer) from(label []byte) (err error) {
	x.source, err = parseEnd(label)
	return err
}

func (x *indexer) to(label []byte) (u, v graph.Vertex, err error) {
	target, err := parseEnd(label)
	if err != nil {
		return 0, 0, err
	}
	return x.integers(x.source, target)
}

func (x *indexer) keep(_, _ graph.Vertex) {} // every index is a vertex

func (x *indexer) lone(label []byte, s side) error {
	index, err := parseEnd(label)
	switch {
	case err != nil:
		return err
	case s == sourceSide:
		return x.check(index, &x.rows)
	}
	return x.check(index, &x.columns)
}

func (x *indexer) finish() error {
	base := graph.Vertex(1)
	if x.zeroLine > 0 {
		base = 0
	}
	if !x.sized {
		x.rows += uint64(1 - base)
		x.columns += uint64(1 - base)
		if err := x.declare(); err != nil {
			return err
		}
	}
	firstColumn := graph.Vertex(x.out.rows)
	for _, batch := range x.out.batches() {
		for i, e := range batch {
			batch[i] = graph.Edge{U: e.U - base, V: e.V - base + firstColumn}
		}
	}
	if x.twoMode {
		x.out.label = twoModeLabels(x.out.rows, int(base))
	} else if base == 0 {
		x.out.label = func(v graph.Vertex) string { return number(v - 1) }
	}
	return nil
}
