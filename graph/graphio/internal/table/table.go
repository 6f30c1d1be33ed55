// Package table decides what a file of rows and cells means: whether it lists edges,
// is a dense matrix or gives each vertex its neighbours, and which columns hold what.
//
// It works in steps that share only their results. The first rows are cut into cells
// (sample.go). Titles, a size line and a header are taken off their top (preamble.go
// or, as they would stand above lists, listtop.go), and each column of the rest is
// profiled (columns.go). Then the rules in rules.go are asked in order, and the first
// that recognises the table says how sure it is. The caller reads the whole file by the
// [Layout] that comes out.
//
// The burden of proof is on the layout. One that the shape, the header or the caller
// shows is taken without comment. A likely one comes with a note, and a doubtful one is
// an error; both say which option settles it.
package table

import (
	"cmp"

	"github.com/strata/strata/graph/graphio/internal/text"
)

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
	Kind                   Kind
	Hint                   Kind   // from the file's name
	Source, Target, Weight string // a name in the header, or a number from 1
	Header                 Presence
	Separator              string
	Weighted, TwoMode      bool
}

// None stands for a column that is not there.
const None = -1

// A Layout says how to read a table.
type Layout struct {
	Kind      Kind
	Separator string
	Start     int  // the first line to read; a matrix's labels are on it
	TwoMode   bool // the ends have labels of their own

	EdgeForm   // for Edges; its Spelling holds for lists too
	MatrixForm // for Matrix; its RowLabels holds for TwoRows too
	ListForm   // for Lists
}

// A ListForm describes rows that are not simply a vertex and then its neighbours.
type ListForm struct {
	Packing

	// Nameless is set if a row holds only neighbours. Its vertex is then the number of its
	// line, less Origin.
	Nameless bool
	Origin   int

	Counted   bool   // the second cell is the number of neighbours
	ValueMark string // stands between each neighbour and a value, as in "b:2.5"
}

// A Packing describes lists whose neighbours stand together, as in "a: b, c".
type Packing struct {
	Mark    string // the colon or arrow before them; without one they are the second cell
	Divider string // what separates them; empty if they are not packed
}

// An EdgeForm describes rows that are edges.
type EdgeForm struct {
	Source, Target, Weight int    // columns, from 0
	Joined                 bool   // Source holds both ends, as Cytoscape's "a (pp) b"
	Attribute              string // the weight's key among NetworkX's attributes

	Header  string // its text, which concatenated files repeat
	Columns int    // how many it names
	Narrow  bool   // no row that was seen has more than the two ends
	Single  bool   // none has even two cells
	Valued  bool   // blanks separate the cells, and most of those in the column Weight are numbers

	Spelling
	Size

	Hashtags   int  // a line of this many cells that starts like "#go" is a row; 0 if none is
	Dynamic    bool // KONECT's: the value 1 adds an edge, and −1 removes it
	Undirected bool // and does so whichever end comes first

	Advertised uint64 // the rows that a comment promises, which is not to be trusted

	// Counts holds the first row's numbers, if it could also be a size line.
	Counts []uint64
}

// Spelling says which cells are other spellings of a label, or of none.
type Spelling struct {
	Integers  bool // the ends that were seen are whole numbers
	Reals     bool // some are written like 12.0
	Exponents bool // 1e+05 is 100000, as R writes it
	MissingNA bool // NA without quotes is no label
}

// A Size is what a line above the edges declares.
type Size struct {
	Declared      bool
	Rows, Targets uint64 // the vertices; they differ only in a two-mode graph
	Entries       uint64 // 0 if not stated
	Numbered      bool   // the ends are numbers from 0 or 1, and each number is a vertex
}

// A MatrixForm describes a dense matrix.
type MatrixForm struct {
	ColumnLabels, RowLabels bool
	Corner                  bool // the first row has a cell above the rows' labels
	Mirrored                bool // the values that were seen are symmetric, with a constant diagonal
}

// Find returns the layout of the table that starts with head, which is the whole
// of it if all is set. It adds to notes what it skipped or had to guess.
func Find(head []byte, all bool, opts Options, notes *text.Notes) (Layout, error) {
	v := newView(takeSample(head, all, opts), opts)
	f, err := v.decide()
	if err != nil {
		return Layout{}, err
	}
	layout := Layout{Kind: f.kind, Separator: v.separator, TwoMode: opts.TwoMode}
	switch f.kind {
	case Matrix:
		layout.MatrixForm = v.grid.MatrixForm
		layout.Start = v.skip(v.grid.titles, notes)
	case TwoRows:
		layout.Start = v.rows[len(v.rows)-2].line
		layout.RowLabels = f.rowNames
	case Lists, Interactions:
		layout.ListForm = f.lists
		if f.lists.Nameless {
			layout.Start = v.skip(f.titles, notes)
			layout.Integers = true
		} else {
			v.listView().describeLists(&layout, notes)
		}
	default:
		err = v.describeEdges(&layout, f.ends, notes)
		layout.Joined = f.joined
		layout.Advertised = advertisedEdges(head)
	}
	if f.certainty == likely {
		notes.Addf("%s; %s", f.reading, f.remedy)
	}
	if layout.Kind == Edges && err == nil {
		v.noteColumns(&layout, f, notes)
	}
	return layout, err
}

// IsProse reports whether head is words between blanks and not a table of numbers or
// of delimited cells.
func IsProse(head []byte) bool {
	v := newView(takeSample(head, false, Options{}), Options{})
	hasNumberedEnds := v.column(0).whole() && v.column(1).whole()
	return v.separator == text.Blanks && len(v.body) > 0 && !hasNumberedEnds
}

// decide obeys the options, and leaves the rest to the rules.
func (v *view) decide() (finding, error) {
	opts := v.opts
	namesEnds := opts.Source != "" || opts.Target != ""
	switch cmp.Or(opts.Kind, Edges) {
	case Matrix:
		return finding{kind: Matrix}, nil
	case Lists:
		if f, ok := v.namelessLists(); ok && !v.column(0).unique() {
			return f, nil
		}
		return finding{kind: Lists, lists: v.listView().listForm()}, nil
	case Interactions:
		return finding{kind: Interactions}, nil
	}
	if namesEnds {
		return v.givenEnds()
	}
	f := v.applyRules()
	if opts.Kind == Edges {
		return v.edgesRegardless(f), nil
	}
	if f.certainty == doubtful {
		return f, text.Unsuitablef("%s; %s", f.reading, f.remedy)
	}
	return f, nil
}

// edgesRegardless turns a finding into two columns. Without a header to say
// otherwise they are the first two, whatever they hold.
func (v *view) edgesRegardless(f finding) finding {
	shown := f.certainty == sure || v.header != nil && f.certainty == likely
	if f.kind == Edges && (shown || f.certainty == likely && f.ends == firstTwo) {
		return f
	}
	ends := firstTwo
	if candidates := v.candidates(); v.header != nil && len(candidates) >= 2 {
		ends = pair{candidates[0], candidates[1]}
	}
	return v.likelyEnds(ends)
}
