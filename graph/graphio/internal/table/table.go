// Package table decides what a file of rows and cells means: whether it lists edges,
// is a dense matrix or gives each vertex its neighbours, and which columns hold what.
//
// [Find] works in four phases on the first thousand rows.
//
//  1. The rows are cut into cells, and each cell becomes a label (sample.go, label.go).
//  2. The options are obeyed, and then the few exact forms by which a file describes
//     itself (forms.go).
//  3. Otherwise every reading that is possible becomes a candidate: edges, a matrix, lists
//     or SIF. One function scores them all, and the winner's lead decides whether it needs
//     a note (reading.go). Each candidate sets aside its own titles and header (top.go).
//  4. The winner is written out as a [Layout], by which the caller reads the whole file.
//
// The burden of proof is on whatever is not a plain list of edges. A tie goes to the edges,
// a row is skipped only if it is unlike the rows below it, and a column is passed over only
// on evidence against it (ends.go). Only a table that cannot be a list of edges is
// refused (refusals.go).
package table

import "github.com/strata/strata/graph/graphio/internal/text"

// A Kind is a way in which a table holds a graph.
type Kind int

// The kinds. The zero value leaves it open.
const (
	Edges        Kind = iota + 1 // an edge on each row
	Matrix                       // a value for each pair
	Lists                        // a vertex and its neighbours on each row
	Interactions                 // SIF: a vertex, a relation and its neighbours
	TwoRows                      // the sources on one row, and the targets on the next
)

// Presence is what the caller says of a header.
type Presence int

// A header may be guessed, or said to be there or not.
const (
	Guess Presence = iota
	Present
	Absent
)

// Options is what is known of a table beforehand. All but Hint are obeyed.
type Options struct {
	Kind                      Kind
	Hint                      Kind   // from the file's name
	Source, Target, Weight    string // a name in the header, or a number from 1
	Header                    Presence
	Separator                 string
	Weighted, Signed, TwoMode bool
}

func (o Options) givesAnEnd() bool { return o.Source != "" || o.Target != "" }

// Find returns the layout of the table that starts with head, which is the whole
// of it if all is set. It adds to notes what it skipped or had to guess.
func Find(head []byte, all bool, opts Options, notes *text.Notes) (Layout, error) {
	s := takeSample(head, all, opts)
	r, err := s.choose()
	if err != nil {
		return Layout{}, err
	}
	layout := Layout{Kind: r.kind, Separator: s.separator, Start: r.start(), TwoMode: opts.TwoMode}
	r.noteTop(notes)
	if r.doubt != "" {
		notes.Addf("%s", r.doubt)
	}
	switch r.kind {
	case Edges:
		layout.Advertised = advertisedEdges(head)
		err = r.describeEdges(&layout, notes)
	case Lists, Interactions:
		r.describeLists(&layout, notes)
	case Matrix, TwoRows:
		layout.MatrixForm = r.margins
	}
	return layout, err
}

// IsProse reports whether head is words between blanks and not a table of numbers or
// of delimited cells.
func IsProse(head []byte) bool {
	f := takeSample(head, false, Options{}).edgeFrame()
	hasNumberedEnds := f.column(0).whole() && f.column(1).whole()
	return f.separator == text.Blanks && !hasNumberedEnds
}
