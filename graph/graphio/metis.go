package graphio

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A metisHeader is the line "n m [fmt [ncon]]". The digits of fmt say whether each
// row starts with a vertex size, whether it then has ncon vertex weights, and
// whether each neighbour is followed by an edge weight.
type metisHeader struct {
	n, m   uint64
	skip   int // fields before a row's neighbours
	stride int // fields for each neighbour
	code   uint64
}

var metisCodes = []uint64{0, 1, 10, 11, 100, 101, 110, 111}

// maxConstraints is far above any real ncon, and keeps skip within an int.
const maxConstraints = 1 << 20

func parseMETISHeader(fields [][]byte) (h metisHeader, ok bool) {
	xs, ok := text.ParseIndexes(fields)
	if !ok || len(xs) < 2 || len(xs) > 4 {
		return h, false
	}
	xs = append(xs, 0, 0)
	code, constraints := xs[2], max(xs[3], 1)
	if !slices.Contains(metisCodes, code) || constraints > maxConstraints {
		return h, false
	}
	sizes, vertexWeights := code/100, code/10%10*constraints
	return metisHeader{n: xs[0], m: xs[1], skip: int(sizes + vertexWeights), stride: int(1 + code%10), code: code}, true
}

// fits reports whether a row of so many fields has all that the header promises.
func (h metisHeader) fits(fields int) bool { return fields >= h.skip && (fields-h.skip)%h.stride == 0 }

type metisReader struct {
	metisHeader
	out  *builder
	rows int // read so far
}

func readMETIS(in *text.Scanner, out *builder) error {
	head, all := in.Head()
	multigraph := isMultigraph(head, all)
	fields, err := belowTitle(in, `the METIS header "vertices edges [format]"`, &out.notes)
	if err != nil {
		return err
	}
	h, ok := parseMETISHeader(fields)
	if !ok {
		return text.Malformedf(`the METIS header must be "vertices edges [format [constraints]]", ` +
			"with a format of up to three binary digits")
	}
	if err := out.declare(h.n, h.m); err != nil {
		return err
	}
	if multigraph {
		h.skip = 0
		out.notes.Addf("took the format 100 as DIMACS 10's mark of a multigraph")
	}
	if h.skip > 0 {
		out.notes.Addf("skipped the vertex sizes or weights")
	}
	out.limit = 2 * min(out.limit, math.MaxInt64/2) // each edge is listed from both ends
	r := &metisReader{metisHeader: h, out: out}
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if text.IsComment(line) {
			continue
		}
		if err := r.row(text.WordsOf(line)); err != nil {
			return err
		}
	}
	return r.checkCounts()
}

func (r *metisReader) row(words text.Words) error {
	// An empty row is a vertex, unless every vertex must have a weight.
	past := r.rows == r.out.size
	if past || r.skip > 0 || r.stride > 1 {
		fields := words.Count()
		switch {
		case fields == 0 && (past || r.skip > 0):
			return nil
		case past:
			const message = "more rows than the %d vertices declared (in METIS an empty line is a vertex)"
			return text.Malformedf(message, r.out.size)
		case !r.fits(fields):
			return text.Malformedf("the row of vertex %d lacks a weight that the header promises", r.rows+1)
		}
	}
	for range r.skip {
		words.Next()
	}
	u := graph.Vertex(r.rows)
	r.rows++
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		v, err := METIS.index(word, "neighbour", r.out.size)
		if err != nil {
			return err
		}
		var weight []byte
		if r.stride > 1 {
			weight, _ = words.Next()
		}
		if err := r.out.addValued(u, v, weight); err != nil {
			return err
		}
	}
	return nil
}

func (r *metisReader) checkCounts() error {
	listed, missing := uint64(r.out.listed()), r.out.size-r.rows
	switch {
	case missing > 0 && (listed != 2*r.m || r.skip > 0):
		return text.Malformedf("the file ends after %d of the %d METIS rows that it declares", r.rows, r.out.size)
	case missing > 0:
		r.out.notes.Addf("took the last %s, without a row, as isolated", text.Plural(missing, "vertex", "vertices"))
	case listed == r.m && r.m > 0:
		r.out.notes.Addf("took the declared %d edges as counting each entry", r.m)
		return nil
	}
	return expectEntries(r.out.listed(), 2*r.m, &r.out.notes)
}

func (w *writer) metis() error {
	code := ""
	if w.g.Weighted() {
		code = " 1"
		if err := checkMETISWeights(w.g); err != nil {
			return err
		}
	}
	w.printf("%% METIS graph\n%d %d%s\n", w.g.NumVertices(), w.g.NumEdges(), code)
	for u := range w.g.Vertices() {
		weights := w.g.Weights(u)
		for i, v := range w.g.Neighbors(u) {
			if i > 0 {
				w.text(" ")
			}
			w.integer(int64(v) + 1)
			if weights != nil {
				w.text(" ")
				w.integer(int64(weights[i]))
			}
		}
		w.endLine()
	}
	return nil
}

func checkMETISWeights(g *graph.Graph) error {
	for e, weight := range g.Edges() {
		if weight != math.Trunc(weight) || weight > math.MaxInt32 {
			const message = "METIS takes only whole weights below 2³¹, and the edge from %d to %d has %v; use Matrix Market"
			return text.Unsuitablef(message, e.U, e.V, weight)
		}
	}
	return nil
}
