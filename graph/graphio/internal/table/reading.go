package table

import (
	"cmp"
	"slices"
)

// A reading is one way to take the sample: a layout, below what it sets aside at the top.
type reading struct {
	kind Kind
	*frame
	features

	ends    pair       // for Edges
	joined  bool       // as in EdgeForm
	lists   ListForm   // for Lists
	margins MatrixForm // for Matrix and TwoRows

	doubt string // the note that it needs, if any
	fault error  // why it cannot be read, if it wins
}

// features are what speaks for and against a reading. Each kind of reading measures those
// that apply to it.
type features struct {
	unusual bool // it is not a list of edges
	named   bool // the file's name, its header or an unmistakable mark says so
	marked  bool // the rows have a mark of this layout, which other tables could have too
	values  bool // the cells are spread as a matrix's are: sparse, or alike in all columns

	// These are graded in points, by how seldom a list of edges would show them.
	shape    int // the table is square, or its rows are of many lengths
	familiar int // the labels that it takes for vertices are vertices elsewhere too
	mutual   int // each tie is given at both of its ends
	diagonal int // a matrix's diagonal is constant

	misfits int // things that it cannot explain
}

// score is the one judge of readings. A plain list of edges gets 0.
func (f features) score() int {
	points := f.shape + f.familiar + f.mutual + f.diagonal
	points += 10 * oneIf(f.named)
	points += 4 * oneIf(f.marked)
	points += 4 * oneIf(f.values)
	points -= 3 * oneIf(f.unusual)
	points -= 6 * f.misfits
	return points
}

// clearLead is the lead in points at which a choice needs no note. A list of edges has it
// over a reading for which nothing speaks.
const clearLead = 3

// choose returns the reading that the options demand, or that the file states, or else
// the best.
func (s *sample) choose() (reading, error) {
	switch s.opts.Kind {
	case Matrix:
		return s.statedMatrix(), nil
	case Lists:
		return s.statedLists(), nil
	case Interactions:
		return reading{kind: Interactions, frame: s.listFrame(s.rows, Packing{})}, nil
	}
	f := s.edgeFrame()
	if s.opts.givesAnEnd() {
		return f.givenEnds()
	}
	for _, form := range forms {
		if r, ok := form(f); ok && s.allows(r) {
			return r, nil
		}
	}
	r := s.contest(f.edges())
	if r.kind == Edges && s.opts.Kind != Edges {
		r.fault = r.refusal()
	}
	return r, r.fault
}

// allows reports whether the options leave room for a reading.
func (s *sample) allows(r reading) bool {
	wantsEdges := s.opts.Kind == Edges || s.opts.Weight != ""
	return r.kind == Edges || !wantsEdges
}

// contest returns the best of all readings, with a note if another is close or is what the
// file's name promised.
func (s *sample) contest(edges reading) reading {
	lists := s.listFrame(s.rows, Packing{})
	readings := slices.Concat([]reading{edges}, s.matrices(), lists.interactions(edges), lists.listReadings())
	readings = slices.DeleteFunc(readings, func(r reading) bool { return !s.allows(r) })
	winner := best(readings)
	others := slices.DeleteFunc(readings, func(r reading) bool { return r.kind == winner.kind })
	if len(others) == 0 {
		return winner
	}
	if next := best(others); winner.score()-next.score() < clearLead || next.kind == s.opts.Hint {
		winner.doubt = winner.told() + "; " + next.advice()
	}
	return winner
}

// best returns the first of the readings with the highest score.
func best(readings []reading) reading {
	return slices.MaxFunc(readings, func(a, b reading) int { return cmp.Compare(a.score(), b.score()) })
}

// told says what a reading does.
func (r reading) told() string {
	switch {
	case r.kind == Edges:
		return r.tookEnds(r.ends)
	case r.kind == Matrix:
		return "read the table as a dense matrix"
	case r.kind == Interactions:
		return "read the rows as SIF: a vertex, a relation and its neighbours"
	case r.lists.Counted:
		return "read each row as a vertex, its degree and its neighbours"
	case r.lists.ValueMark != "":
		return "read each row as a vertex and its neighbours, each with a value"
	}
	return "read each row as a vertex and its neighbours"
}

// OrLists is the advice for rows that are read as edges, and may be lists.
const OrLists = "if the rows are adjacency lists, set Format to AdjacencyList"

const orEdgeList = "if each row is one edge, set Format to EdgeList"

// advice says which option gives a reading.
func (r reading) advice() string {
	switch {
	case r.kind == Matrix:
		return "if the table is a matrix, set Format to AdjacencyMatrix"
	case r.kind == Lists:
		return OrLists
	case r.kind == Interactions:
		return "if the cells after a relation are all neighbours, set Format to SIF"
	case r.ends.isAt(0, 1):
		return orEdgeList
	}
	return "if each row is one edge, " + chooseEnds
}
