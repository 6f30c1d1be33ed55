package graphio

import (
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A side is one end of a table's edges.
type side int

const (
	sourceSide side = iota
	targetSide
)

// A labeller turns the labels in a table into vertices. These are provisional until
// finish, and it may renumber the builder's entries at any call.
type labeller interface {
	// integers is from and to at once, for the fast path.
	integers(a, b uint64) (u, v graph.Vertex, err error)

	// from sets the source of the edges that follow, and to returns one of them.
	from(label []byte) error
	to(label []byte) (u, v graph.Vertex, err error)

	// keep holds on to ends whose edge was not stored, and lone to a label without one.
	keep(u, v graph.Vertex)
	lone(label []byte, s side) error

	finish() error
}

func newLabeller(in *text.Scanner, out *builder, layout table.Layout) (labeller, error) {
	if layout.Numbered {
		return newIndexer(in, out, layout)
	}
	if err := out.opts.checkCounts(layout.Rows, layout.Entries); err != nil {
		return nil, err
	}
	if layout.TwoMode {
		return &sidedTable{newNumberer(out, labels.NewTable(), labels.NewTable())}, nil
	}
	return &idTable{out: out}, nil
}

// noteLookalikes shows one pair of labels that a person would take for the same.
func noteLookalikes(names []string, notes *text.Notes) {
	if a, b, found := labels.Lookalikes(names); found {
		a, b = quoteApart(a, b)
		notes.Addf("kept apart labels that differ only in letter case, surrounding blanks or Unicode form, "+
			"such as %s and %s", a, b)
	}
}

// quoteApart quotes two labels, with escapes if they would look the same without.
func quoteApart(a, b string) (string, string) {
	if norm.NFKC.String(a) == norm.NFKC.String(b) {
		return strconv.QuoteToASCII(a), strconv.QuoteToASCII(b)
	}
	return strconv.Quote(a), strconv.Quote(b)
}

// addLabelled stores an entry. Its ends stay vertices even if its value is zero.
func addLabelled(u, v graph.Vertex, value []byte, ids labeller, out *builder) error {
	zeros := out.zeros
	err := out.addValued(u, v, value)
	if out.zeros > zeros {
		ids.keep(u, v)
	}
	return err
}
