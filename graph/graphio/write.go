package graphio

import (
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
	"github.com/strata/strata/internal/safefile"
)

// WriteOptions tunes writing.
type WriteOptions struct {
	// Format is EdgeList, MatrixMarket, METIS or Pajek. If it is 0, WriteFile
	// goes by the name and Write uses Matrix Market.
	Format Format

	// Label names the vertices in Pajek and in an edge list, which then has a
	// header row. [File.Label] fits here. Without it, an edge list numbers the
	// vertices from 0.
	Label func(graph.Vertex) string
}

// Write writes g to w in O(n+m) time. Reading it back, with Weighted if g is, gives
// the same weights exactly. Isolated vertices are lost in an edge list, which has no
// place for them; the other formats keep them.
//
// It fails with [ErrFormat], before writing anything, if the format cannot be
// written or would change the graph: METIS takes only whole weights that fit in
// its 32 bits, and an edge list only labels that are distinct and not empty.
func Write(w io.Writer, g *graph.Graph, opts WriteOptions) error {
	opts.Format = cmp.Or(opts.Format, MatrixMarket)
	if err := write(w, g, opts, ""); err != nil {
		return fileError("", err)
	}
	return nil
}

// WriteFile is like [Write] for the named file, which it compresses if the name
// ends in ".gz" or ".zst". An edge list named ".csv" is separated by commas. A file
// that exists is replaced only once the new one is complete, and not if it is read-only.
func WriteFile(name string, g *graph.Graph, opts WriteOptions) error {
	opts.Format = cmp.Or(opts.Format, formatOfName(name))
	if opts.Format == 0 {
		const message = "the name gives no format; end it in .mtx, .graph, .net, .csv or .txt, or set Format"
		return fileError(name, text.Unsuitablef(message))
	}
	separator := map[string]string{".csv": ",", ".tsv": "\t"}[extension(name)]
	err := safefile.Write(name, func(w io.Writer) error {
		switch lower := strings.ToLower(name); {
		case strings.HasSuffix(lower, ".bz2"):
			return text.Unsuitablef("bzip2 can be read but not written; use .gz")
		case strings.HasSuffix(lower, ".gz"):
			z := gzip.NewWriter(w)
			return cmp.Or(write(z, g, opts, separator), z.Close())
		case strings.HasSuffix(lower, ".zst"):
			z, err := zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
			if err != nil {
				return err
			}
			return cmp.Or(write(z, g, opts, separator), z.Close())
		}
		return write(w, g, opts, separator)
	})
	if err != nil {
		return fileError(name, err)
	}
	return nil
}

func write(out io.Writer, g *graph.Graph, opts WriteOptions, separator string) error {
	if writers[opts.Format] == nil {
		return text.Unsuitablef("cannot write %v; use EdgeList, MatrixMarket, METIS or Pajek", opts.Format)
	}
	holdsLabels := opts.Format == EdgeList || opts.Format == Pajek
	if opts.Label != nil && holdsLabels {
		for v := range g.Vertices() {
			if label := opts.Label(v); !utf8.ValidString(label) || strings.Contains(label, "\x00") {
				return text.Unsuitablef("the label %s of vertex %d is not text", text.Quote(label), v)
			}
		}
	}
	w := &writer{output: output{to: out}, g: g, label: opts.Label, separator: separator}
	if err := writers[opts.Format](w); err != nil {
		return err
	}
	return w.flush()
}

// outputBuffer is how much text is gathered for one write.
const outputBuffer = 1 << 16

// An output buffers lines of text, and keeps the first error in writing them.
type output struct {
	to  io.Writer
	buf []byte
	err error
}

func (o *output) printf(format string, args ...any) { o.buf = fmt.Appendf(o.buf, format, args...) }

func (o *output) text(s string) { o.buf = append(o.buf, s...) }

func (o *output) integer(x int64) { o.buf = strconv.AppendInt(o.buf, x, 10) }

// real writes the fewest digits that give x back exactly.
func (o *output) real(x float64) { o.buf = strconv.AppendFloat(o.buf, x, 'g', -1, 64) }

func (o *output) endLine() {
	o.text("\n")
	if len(o.buf) >= outputBuffer {
		_ = o.flush() // the last flush reports it
	}
}

func (o *output) flush() error {
	if o.err == nil {
		_, o.err = o.to.Write(o.buf)
	}
	o.buf = o.buf[:0]
	return o.err
}

// A writer writes a graph. Each format has a method of it.
type writer struct {
	output
	g         *graph.Graph
	label     func(graph.Vertex) string
	separator string // of an edge list; empty for the default
}

func (w *writer) numberedEdge(u, v int64, weight float64, separator string) {
	w.integer(u)
	w.text(separator)
	w.integer(v)
	w.endEdge(weight, separator)
}

func (w *writer) endEdge(weight float64, separator string) {
	if w.g.Weighted() {
		w.text(separator)
		w.real(weight)
	}
	w.endLine()
}

func (w *writer) edgeList() error {
	if w.label == nil {
		separator := cmp.Or(w.separator, " ")
		for e, weight := range w.g.Edges() {
			w.numberedEdge(int64(e.U), int64(e.V), weight, separator)
		}
		return nil
	}
	cells, err := w.labelCells()
	if err != nil {
		return err
	}
	separator := cmp.Or(w.separator, "\t")
	w.text("source" + separator + "target")
	if w.g.Weighted() {
		w.text(separator + "weight")
	}
	w.endLine()
	for e, weight := range w.g.Edges() {
		w.text(cells[e.U])
		w.text(separator)
		w.text(cells[e.V])
		w.endEdge(weight, separator)
	}
	return nil
}

// labelCells returns the label of each vertex that has an edge, as a table's cell.
func (w *writer) labelCells() ([]string, error) {
	cells := make([]string, w.g.NumVertices())
	seen := make(map[string]graph.Vertex)
	for v := range w.g.Vertices() {
		if w.g.Degree(v) == 0 {
			continue
		}
		label := w.label(v)
		if u, taken := seen[label]; taken {
			const message = "an edge list would merge vertices %d and %d, both labelled %s; use Pajek"
			return nil, text.Unsuitablef(message, u, v, text.Quote(label))
		}
		if label == "" || strings.Contains(label, "\r") {
			const message = "an edge list cannot hold the label %s of vertex %d; use Pajek"
			return nil, text.Unsuitablef(message, text.Quote(label), v)
		}
		seen[label] = v
		if needsQuotes(label) {
			label = `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
		}
		cells[v] = label
	}
	return cells, nil
}

// needsQuotes reports whether a label could be taken for a separator, a comment, the mark of
// another format or pandas' spelling of a whole number, or would be trimmed.
func needsQuotes(label string) bool {
	if _, isWhole := text.ParseIndex([]byte(label)); isWhole && strings.Contains(label, ".") {
		return true
	}
	return strings.ContainsAny(label, " \t\n,;|\"#%{*<[\ufeff") || strings.TrimSpace(label) != label
}
