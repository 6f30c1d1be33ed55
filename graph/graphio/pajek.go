package graphio

import (
	"bytes"
	"html"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A pajekReader reads the first network of a Pajek file: a *Vertices section and
// then any number of sections of edges.
type pajekReader struct {
	in       *text.Scanner
	out      *builder
	names    map[graph.Vertex]string
	byName   map[string]graph.Vertex // made when an edge first gives an end by name
	declared bool
	inObject bool     // the next *Vertices belongs to a partition or the like
	fields   [][]byte // reused for each line

	row    func(line []byte) error // reads a line of the current section
	cells  uint64                  // how many matrix entries or edges it has given
	wanted uint64                  // and how many it promised
}

func readPajek(in *text.Scanner, out *builder) error {
	r := &pajekReader{in: in, out: out, names: make(map[graph.Vertex]string)}
	r.row = r.titleRow
	if err := r.readNetwork(); err != nil {
		return err
	}
	if !r.declared {
		return text.Malformedf("found no network with a *Vertices line")
	}
	names := r.names
	out.label = func(v graph.Vertex) string {
		if name, ok := names[v]; ok {
			return name
		}
		return number(v)
	}
	return r.endSection()
}

func (r *pajekReader) readNetwork() error {
	for line, ok := r.in.NextContent(); ok; line, ok = r.in.NextContent() {
		r.fields = text.FirstWords(r.fields, line)
		if bytes.HasPrefix(r.fields[0], []byte("*")) {
			more, err := r.section(r.fields)
			if err != nil || !more {
				return err
			}
		} else if err := r.row(line); err != nil {
			return err
		}
	}
	return nil
}

func (r *pajekReader) titleRow([]byte) error {
	r.out.notes.Title(r.in.Line())
	return nil
}

func skipRow([]byte) error { return nil }

func (r *pajekReader) endSection() error {
	if r.cells < r.wanted {
		return text.Malformedf("the section ends after %d of its %d entries", r.cells, r.wanted)
	}
	r.cells, r.wanted = 0, 0
	return nil
}

// pajekObjects are what a project holds beside networks.
var pajekObjects = []string{"partition", "vector", "permutation", "cluster", "hierarchy"}

// section starts a section, and reports whether it is still the first network's.
func (r *pajekReader) section(fields [][]byte) (more bool, err error) {
	if err := r.endSection(); err != nil {
		return false, err
	}
	keyword, _, _ := bytes.Cut(fields[0][1:], []byte(":"))
	fields = fields[1:]
	if len(keyword) == 0 && len(fields) > 0 {
		keyword, fields = fields[0], fields[1:]
	}
	if text.Is(keyword, "nodes") { // as Infomap allows
		keyword = []byte("vertices")
	}
	switch {
	case r.declared && (text.Is(keyword, "network", "vertices") || text.Is(keyword, pajekObjects...)):
		r.out.notes.Addf("read the first network and skipped the rest of the project, from line %d", r.in.Line())
		return false, nil
	case text.Is(keyword, "network"):
		r.row, r.inObject = skipRow, false
	case text.Is(keyword, "description", "date", "comment", "author", "title", "info"):
		r.row = skipRow
	case text.Is(keyword, pajekObjects...):
		r.out.notes.Addf("skipped the partitions and other objects above the first network")
		r.row, r.inObject = skipRow, !text.Is(keyword, "cluster", "hierarchy")
	case text.Is(keyword, "vertices") && r.inObject:
		r.inObject = false
	case text.Is(keyword, "vertices"):
		return true, r.vertices(fields)
	case !r.declared && !text.Is(keyword, "edges", "arcs", "links", "edgeslist", "arcslist", "matrix"):
		r.out.notes.Addf("skipped the unknown section %s above the vertices", text.Quote(keyword))
		r.row = skipRow
	case !r.declared:
		return false, text.Malformedf("the section %s comes before *Vertices", text.Quote(keyword))
	case text.Is(keyword, "edges", "arcs", "links"):
		r.wanted, _ = text.ParseUint(text.Field(fields, 0))
		r.row = r.edgeRow
	case text.Is(keyword, "edgeslist", "arcslist", "edgelist", "arclist"):
		r.row = r.listRow
	case text.Is(keyword, "matrix"):
		rows, columns := r.matrixSize()
		r.row, r.wanted = r.matrixRow, rows*columns
	default:
		return false, text.Malformedf("unknown section %s", text.Quote(keyword))
	}
	return true, nil
}

func (r *pajekReader) vertices(fields [][]byte) error {
	r.declared = true
	if len(fields) == 0 { // as Orange allows
		r.row = r.uncountedVertexRow
		return nil
	}
	n, ok := text.ParseIndex(fields[0])
	first, _ := text.ParseIndex(text.Field(fields, 1))
	if !ok || first > n {
		return text.Malformedf("*Vertices must give their number and, in a two-mode network, " +
			"how many of them are of the first mode")
	}
	if err := r.out.declare(n, 0); err != nil {
		return err
	}
	if first > 0 && first < n {
		r.out.rows = int(first)
	}
	r.row = r.vertexRow
	return nil
}

// uncountedVertexRow lets the rows number the vertices, one after another.
func (r *pajekReader) uncountedVertexRow(line []byte) error {
	if err := r.out.declare(uint64(r.out.size)+1, 0); err != nil {
		return err
	}
	return r.vertexRow(line)
}

func (r *pajekReader) vertexRow(line []byte) error {
	v, err := r.out.vertex(r.fields[0])
	if err != nil || len(r.fields) == 1 {
		return err
	}
	name := r.fields[1]
	if bytes.IndexByte(line, '"') < 0 {
		name = pajekName(r.fields[1:])
	}
	r.names[v] = unescapeNumeric(name)
	return nil
}

// pajekName returns the name at the start of fields. One that lacks its quotes runs up to the
// coordinates or the drawing attributes.
func pajekName(fields [][]byte) []byte {
	words := 1
	for words < len(fields) && !endsPajekName(fields[words]) {
		words++
	}
	return bytes.Join(fields[:words], []byte(" "))
}

func endsPajekName(word []byte) bool {
	return text.IsNumber(word) || bytes.HasPrefix(word, []byte("[")) || text.Is(word, pajekAttributes...)
}

var pajekAttributes = strings.Fields(`ellipse box diamond triangle cross empty house man woman
	sh s_size x_fact y_fact phi r q ic bc bw lc la lr lphi fos font url`)

// unescapeNumeric decodes the character references with which Pajek writes what
// its code page or its quotes cannot hold.
func unescapeNumeric(field []byte) string {
	if bytes.Contains(field, []byte("&#")) {
		return html.UnescapeString(string(field))
	}
	return string(field)
}

// vertex parses an end of an edge: a number or, failing that, a vertex's name.
func (r *pajekReader) vertex(field []byte) (graph.Vertex, error) {
	v, err := r.out.vertex(field)
	if err == nil || text.IsInteger(field) {
		return v, err
	}
	if r.byName == nil {
		r.byName = make(map[string]graph.Vertex, len(r.names))
		for v, name := range r.names {
			if u, taken := r.byName[name]; !taken || v < u {
				r.byName[name] = v
			}
		}
	}
	if v, ok := r.byName[unescapeNumeric(field)]; ok {
		return v, nil
	}
	return 0, err
}

// withoutRelation drops the "3:" that may say which relation a line belongs to. It
// also returns how many words that leaves out.
func withoutRelation(fields [][]byte) (_ [][]byte, dropped int) {
	relation, rest, found := bytes.Cut(fields[0], []byte(":"))
	switch {
	case !found || !text.IsInteger(relation):
	case len(rest) > 0:
		fields[0] = rest
	case len(fields) > 1:
		return fields[1:], 1
	}
	return fields, 0
}

func (r *pajekReader) edgeRow([]byte) error {
	fields, _ := withoutRelation(r.fields)
	if len(fields) < 2 {
		return errOneEnd
	}
	u, err := r.vertex(fields[0])
	if err != nil {
		return err
	}
	v, err := r.vertex(fields[1])
	if err != nil {
		return err
	}
	// Time intervals and drawing attributes, such as "c Blue", may stand where
	// the value would.
	value := text.Field(fields, 2)
	isAttribute := len(fields) > 3 && !text.IsNumber(value)
	if isAttribute || bytes.HasPrefix(value, []byte("[")) {
		value = nil
	}
	r.cells++
	return r.out.addValued(u, v, value)
}

func (r *pajekReader) listRow(line []byte) error {
	minus := []byte("-") // which only changes the drawing
	fields, dropped := withoutRelation(r.fields)
	u, err := r.vertex(bytes.TrimPrefix(fields[0], minus))
	if err != nil {
		return err
	}
	words := text.WordsOf(line)
	r.fields = words.Take(r.fields, dropped+1)
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		v, err := r.vertex(bytes.TrimPrefix(word, minus))
		if err != nil {
			return err
		}
		if err := r.out.add(u, v); err != nil {
			return err
		}
	}
	return nil
}

func (r *pajekReader) matrixSize() (rows, columns uint64) {
	if r.out.rows > 0 {
		return uint64(r.out.rows), uint64(r.out.size - r.out.rows)
	}
	return uint64(r.out.size), uint64(r.out.size)
}

func (r *pajekReader) matrixRow(line []byte) error {
	rows, columns := r.matrixSize()
	words := text.WordsOf(line)
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		if r.cells == r.wanted {
			return text.Malformedf("more entries than a matrix of %d by %d holds", rows, columns)
		}
		x, err := text.Real(word)
		if err == nil && x != 0 {
			row, column := graph.Vertex(r.cells/columns), graph.Vertex(r.cells%columns)
			err = r.out.addValued(row, graph.Vertex(r.out.rows)+column, word)
		}
		if err != nil {
			return err
		}
		r.cells++
	}
	return nil
}

var pajekEscaper = strings.NewReplacer(`"`, "&#34;", "\n", "&#10;", "\r", "&#13;", "&", "&#38;")

func (w *writer) pajek() error {
	w.printf("*Vertices %d\n", w.g.NumVertices())
	for v := range w.g.Vertices() {
		name := number(v)
		if w.label != nil {
			name = w.label(v)
		}
		if strings.ContainsAny(name, "\"\n\r") || strings.Contains(name, "&#") {
			name = pajekEscaper.Replace(name)
		}
		w.integer(int64(v) + 1)
		w.text(` "` + name + `"`)
		w.endLine()
	}
	w.printf("*Edges\n")
	for e, weight := range w.g.Edges() {
		w.numberedEdge(int64(e.U)+1, int64(e.V)+1, weight, " ")
	}
	return nil
}
