package graphio

import (
	"bytes"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

func isDIMACSComment(line []byte) bool {
	line = bytes.TrimLeft(line, " \t")
	if len(line) == 0 || line[0]|0x20 != 'c' {
		return false
	}
	return len(line) == 1 || strings.IndexByte(" \t,;-=*", line[1]) >= 0
}

// startsWithC recognises a comment in a file that is known to be DIMACS.
func startsWithC(word []byte) bool { return len(word) > 0 && text.Is(word[:1], "c") }

// looksLikeDIMACS tells a problem line from a row of an edge list whose source
// happens to be called p: what follows it is lettered or numbered lines.
func looksLikeDIMACS(head []byte) bool {
	pastProblem := false
	var fields [][]byte
	for _, line := range text.Content(head) {
		fields = text.FirstWords(fields, line)
		switch {
		case len(fields) == 0, isDIMACSComment(line), pastProblem && startsWithC(fields[0]):
		case text.Is(fields[0], "section", steinerMagic):
			return true
		case pastProblem:
			return text.IsInteger(text.Field(fields, 1)) || text.IsInteger(fields[0])
		default:
			pastProblem = text.Is(fields[0], "p")
		}
	}
	return pastProblem
}

// A dimacsReader reads the line "p problem n m" and then edges as "e u v [w]",
// "a u v w" or, in PACE's variant, "u v". Steiner files have sections, and say
// "Nodes n" and "Edges m" for the problem line.
type dimacsReader struct {
	in  *text.Scanner
	out *builder

	problem  string
	aside    bool   // in a Steiner file, the section is not the graph's
	declared bool   // the number of vertices is known
	edges    uint64 // as declared
	order    uint64 // lines of a vertex order that are still to come
}

const (
	steinerProblem = "stp"
	steinerMagic   = "33D32945"
)

func readDIMACS(in *text.Scanner, out *builder) error {
	r := &dimacsReader{in: in, out: out}
	var fields [][]byte
	for line, ok := in.NextContent(); ok; line, ok = in.NextContent() {
		fields = text.FirstWords(fields, line)
		if startsWithC(fields[0]) {
			continue
		}
		if err := r.line(fields); err != nil {
			return err
		}
	}
	if !r.declared {
		return text.Malformedf(`found no problem line, such as "p edge 11 20"`)
	}
	return expectEntries(out.listed(), r.edges, &out.notes)
}

func (r *dimacsReader) line(fields [][]byte) error {
	tag, rest := fields[0], fields[1:]
	switch {
	case text.Is(tag, "section", steinerMagic) && (r.problem == steinerProblem || !r.declared):
		r.problem = steinerProblem
		r.aside = !text.Is(text.Field(rest, 0), "graph")
		return nil
	case r.aside:
		return nil
	case r.declared && text.Is(tag, "e", "a"):
		return r.taggedEdge(rest)
	case r.declared && text.IsNumber(tag):
		if len(rest) == 0 && r.order > 0 {
			r.order--
			return nil
		}
		return r.edge(fields)
	case !r.declared && text.Is(tag, "p"):
		return r.problemLine(rest)
	case r.problem == steinerProblem:
		return r.steinerLine(tag, rest)
	case !r.declared:
		return r.aboveProblem(fields)
	case text.Is(tag, "n", "v", "d", "x", "t", "s", "f"):
		r.out.notes.Addf("skipped the lines that describe vertices or the problem")
		return nil
	}
	return text.Malformedf("unexpected line starting with %s", text.Quote(tag))
}

func (r *dimacsReader) aboveProblem(fields [][]byte) error {
	isEdge := text.Is(fields[0], "e", "a") || text.IsInteger(fields[0])
	if isEdge || r.in.Line() > text.MaxTitle {
		return text.Malformedf(`expected the problem line, such as "p edge 11 20"`)
	}
	r.out.notes.Title(r.in.Line())
	return nil
}

func (r *dimacsReader) taggedEdge(fields [][]byte) error {
	if r.problem == "min" && len(fields) == 5 { // the ends, a lower bound, capacity and cost
		fields[2] = fields[3]
		r.out.notes.Addf("took each arc's capacity as its value")
	}
	return r.edge(fields)
}

// edge stores the entry "u v [value]".
func (r *dimacsReader) edge(fields [][]byte) error {
	if len(fields) < 2 {
		return errOneEnd
	}
	u, err := r.out.vertex(fields[0])
	if err != nil {
		return err
	}
	v, err := r.out.vertex(fields[1])
	if err != nil {
		return err
	}
	return r.out.addValued(u, v, text.Field(fields, 2))
}

func (r *dimacsReader) steinerLine(tag []byte, rest [][]byte) error {
	r.aside = text.Is(tag, "end", "eof")
	if !text.Is(tag, "nodes", "edges", "arcs") {
		return nil
	}
	count, ok := text.ParseIndex(text.Field(rest, 0))
	if !ok {
		return text.Malformedf("%s must be followed by a count", text.Quote(tag))
	}
	if text.Is(tag, "nodes") && !r.declared {
		r.declared = true
		return r.out.declare(count, 0)
	}
	r.edges = count
	return r.out.declare(uint64(r.out.size), count)
}

func (r *dimacsReader) problemLine(fields [][]byte) error {
	r.declared = true
	r.problem = text.Squeeze(string(top(text.Field(fields, 0))))
	size, _ := text.ParseIndexes(fields[min(len(fields), 1):])
	switch r.problem {
	case "cnf", "wcnf", "hs", "htd":
		return text.Unsuitablef("a %s problem is not a graph", text.Quote(r.problem))
	case "ocr":
		if len(size) >= 3 {
			return r.twoLayers(size)
		}
	}
	if len(size) < 2 {
		return text.Malformedf(`the problem line must be "p problem vertices edges"`)
	}
	r.edges = size[1]
	return r.out.declare(size[0], r.edges)
}

// twoLayers takes the size of a crossing problem: its layers, its edges and perhaps
// a cutwidth, in which case an order of the vertices follows.
func (r *dimacsReader) twoLayers(size []uint64) error {
	n := sumOfCounts(size[0], size[1])
	r.edges = size[2]
	if err := r.out.declare(n, r.edges); err != nil {
		return err
	}
	r.out.rows = int(size[0])
	if len(size) > 3 {
		r.order = n
	}
	return nil
}
