package table

type certainty int

const (
	sure     certainty = iota // taken without comment
	likely                    // taken, with a note
	doubtful                  // refused
)

// A finding is what a rule makes of a table.
type finding struct {
	kind     Kind
	ends     pair     // for Edges
	joined   bool     // as in EdgeForm
	lists    ListForm // for Lists
	titles   int      // the rows above nameless Lists
	rowNames bool     // for TwoRows

	certainty certainty
	reading   string // unless sure: what was taken, or what is in doubt
	remedy    string // and which options settle it
}

// A rule recognises one kind of table.
type rule struct {
	name  string
	apply func(*view) (finding, bool)
}

// rules are asked in order. To teach the reader another kind of table, add a rule above
// the first that would claim it, and give the rule a row in the test of this list.
var rules = []rule{
	// What the file says of itself.
	{name: "rows of bits", apply: (*view).rowsOfBits},
	{name: "no rows", apply: (*view).noRows},
	{name: "written header", apply: (*view).writtenHeader},
	{name: "KONECT", apply: (*view).konectList},
	{name: "matrix labelled alike", apply: (*view).labelledMatrix},
	{name: "named ends", apply: (*view).stronglyNamedEnds},
	{name: "Cytoscape table", apply: (*view).cytoscapeTable},
	{name: "size line", apply: (*view).sizedList},
	{name: "NetworkX's lists", apply: (*view).networkXLists},

	// What its shape shows.
	{name: "sorted list", apply: (*view).sortedList},
	{name: "two rows", apply: (*view).twoRows},
	{name: "nameless lists", apply: (*view).namelessLists},
	{name: "packed lists", apply: asLists((*view).packedLists)},
	{name: "regular lists", apply: asLists((*view).regularLists)},
	{name: "matrix", apply: (*view).matrix},
	{name: "weakly named ends", apply: (*view).weaklyNamedEnds},
	{name: "tagged lines", apply: (*view).taggedLines},
	{name: "arrows", apply: (*view).arrows},
	{name: "tuples", apply: (*view).tuples},
	{name: "blanks in labels", apply: (*view).blanksInLabels},
	{name: "few long rows", apply: (*view).fewLongRows},

	// What its columns hold.
	{name: "SIF", apply: asLists((*view).interactions)},
	{name: "counted lists", apply: asLists((*view).countedLists)},
	{name: "valued lists", apply: asLists((*view).valuedLists)},
	{name: "adjacency lists", apply: asLists((*view).lists)},
	{name: "ragged rows", apply: (*view).raggedRows},
	{name: "table of vertices", apply: (*view).vertexTable},
	{name: "labels throughout", apply: (*view).labelsThroughout},
	{name: "spoilt matrix", apply: (*view).spoiltMatrix},
	{name: "layered ends", apply: (*view).layeredEnds},
	{name: "numbered rows", apply: (*view).numberedRows},
	{name: "leading column", apply: (*view).leadingColumn},
	{name: "weighed ends", apply: (*view).weighedEnds}, // which always has an answer
}

func (v *view) applyRules() finding {
	_, f := v.firstRule()
	return f
}

func (v *view) firstRule() (name string, f finding) {
	for _, r := range rules {
		f, ok := r.apply(v)
		// A column of weights can belong only to a list of edges.
		overruled := v.opts.Weight != "" && f.kind != Edges && f.certainty != doubtful
		if ok && !overruled {
			return r.name, f
		}
	}
	panic("table: the last rule gave no answer")
}

// OrLists is the advice for rows that are read as edges, and may be lists.
const OrLists = "if the rows are adjacency lists, set Format to AdjacencyList"

const (
	chooseEnds    = "set Source and Target to the columns of the ends"
	chooseOthers  = "Source and Target choose others"
	chooseLayout  = "set Format to AdjacencyMatrix, AdjacencyList or EdgeList, or " + chooseEnds
	asValuedLists = `write each row as "a b:2.5 c:1"`
	orSeparator   = "if labels hold blanks, set Separator"
	orEdgeList    = "if each row is one edge, set Format to EdgeList"
)

func sureEnds(ends pair) finding { return finding{kind: Edges, ends: ends} }

func (v *view) likelyEnds(ends pair) finding {
	return finding{kind: Edges, ends: ends, certainty: likely, reading: v.tookEnds(ends), remedy: chooseOthers}
}

func doubt(reading, remedy string) finding {
	return finding{certainty: doubtful, reading: reading, remedy: remedy}
}
