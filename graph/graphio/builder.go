package graphio

import (
	"math"
	"strconv"
	"sync"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A builder gathers what a format's reader finds, holds it to the limits, and makes
// the File. It reads none of the input itself.
type builder struct {
	in     *text.Scanner
	opts   Options
	format Format
	notes  text.Notes

	size  int                       // the number of vertices
	rows  int                       // how many of them are the first side of a two-mode graph
	label func(graph.Vertex) string // nil for numbers from 1

	symmetry symmetry // of a matrix

	edges    entries
	negative entries // with their moduli
	limit    int64   // on the entries
	valued   int64   // entries that came with a weight
	zeros    int64   // entries left out for a weight of zero
	unread   bool    // some entry had a value that was not asked for

	// A long row can list one neighbour millions of times, at two bytes each. Once the
	// input has such rows, repeats are screened out before they are stored.
	screen   *repeatScreen
	screened int64

	// background is the goroutine, if any, that is renumbering earlier entries.
	background sync.WaitGroup
}

func newBuilder(opts Options, in *text.Scanner) *builder {
	return &builder{in: in, opts: opts, format: opts.Format, limit: opts.MaxEdges}
}

// declare sets the number of vertices and checks it, with the number of entries
// that the file promises, against the limits.
func (b *builder) declare(vertices, entries uint64) error {
	if err := b.opts.checkCounts(vertices, entries); err != nil {
		return err
	}
	b.size = int(vertices)
	return nil
}

// declareTwoMode is like declare for rows and columns that are different vertices
// and are numbered separately.
func (b *builder) declareTwoMode(rows, columns, entries uint64) error {
	if err := b.declare(sumOfCounts(rows, columns), entries); err != nil {
		return err
	}
	b.rows = int(rows)
	b.label = twoModeLabels(b.rows, 1)
	b.notes.Addf("read %d rows and %d columns as the sides of a bipartite graph, rows first", rows, columns)
	return nil
}

// sumOfCounts is a+b, or one of them where that overflows. Either is above any limit.
func sumOfCounts(a, b uint64) uint64 { return max(a+b, a, b) }

// twoModeLabels numbers the rows, and then the columns, from base.
func twoModeLabels(rows, base int) func(graph.Vertex) string {
	return func(v graph.Vertex) string {
		if int(v) < rows {
			return "r" + strconv.Itoa(int(v)+base)
		}
		return "c" + strconv.Itoa(int(v)-rows+base)
	}
}

// listed returns how many entries have been read.
func (b *builder) listed() int64 { return b.edges.count() + b.negative.count() + b.zeros + b.screened }

// add stores an entry that has no weight.
func (b *builder) add(u, v graph.Vertex) error {
	if b.edges.full() || b.screen != nil {
		return b.store(&b.edges, u, v, 1)
	}
	b.edges.push(u, v)
	return nil
}

// store is the slow path, which checks the limit, starts batches and screens repeats.
func (b *builder) store(list *entries, u, v graph.Vertex, w float64) error {
	room := b.limit - b.listed()
	if room <= 0 {
		return b.opts.tooManyEntries()
	}
	if err := b.in.Step(1); err != nil {
		return err
	}
	if b.screen != nil && b.screen.covers(u, v, w) {
		b.screened++
		return nil
	}
	if list.full() {
		if err := b.in.Step(len(list.last)); err != nil { // for those that add has stored
			return err
		}
		list.grow(room)
		if b.screen == nil && b.in.HasLongLines() {
			b.screen = new(repeatScreen)
		}
	}
	list.push(u, v)
	if b.valued > 0 {
		list.weighLast(math.Abs(w))
	}
	return nil
}

// addWeighted stores an entry with a finite weight.
func (b *builder) addWeighted(u, v graph.Vertex, w float64) error {
	b.valued++
	switch {
	case w > 0:
		return b.store(&b.edges, u, v, w)
	case w < 0:
		return b.store(&b.negative, u, v, w)
	case b.listed() >= b.limit:
		return b.opts.tooManyEntries()
	}
	b.zeros++
	return b.in.Step(1)
}

// addValued stores an entry of a network format with its value, which may be empty.
func (b *builder) addValued(u, v graph.Vertex, value []byte) error {
	if len(value) == 0 {
		return b.add(u, v)
	}
	if !b.opts.Weighted {
		b.unread = true
		return b.add(u, v)
	}
	w, err := parseWeight(value)
	if err != nil {
		return err
	}
	if w < 0 && !b.opts.Signed {
		return negativeWeight(value)
	}
	return b.addWeighted(u, v, w)
}

func negativeWeight(value []byte) error {
	return text.Malformedf("the weight %s is negative; for a signed network, set Signed", text.Quote(value))
}

func parseWeight(value []byte) (float64, error) {
	w, err := text.Real(value)
	if !text.IsFinite(w) {
		return 0, text.Malformedf("the weight %s is not finite", text.Quote(value))
	}
	return w, err
}

// batches returns all the entries, for renumbering in place.
func (b *builder) batches() [][]graph.Edge { return append(b.edges.all(), b.negative.all()...) }

// A builderMark is the place of the next entry of either sign.
type builderMark struct{ edges, negative mark }

func (b *builder) mark() builderMark {
	return builderMark{edges: b.edges.mark(), negative: b.negative.mark()}
}

// since is like batches for the entries from a mark on.
func (b *builder) since(m builderMark) [][]graph.Edge {
	return append(b.edges.since(m.edges), b.negative.since(m.negative)...)
}

// move replaces every entry (u, v) by (sources[u], targets[v]).
func (b *builder) move(sources, targets []graph.Vertex) {
	for _, batch := range b.batches() {
		for i, e := range batch {
			batch[i] = graph.Edge{U: sources[e.U], V: targets[e.V]}
		}
	}
	b.forgetRepeats()
}

// rewrite replaces every entry e by to(e).
func (b *builder) rewrite(to func(graph.Edge) graph.Edge) {
	for _, batch := range b.batches() {
		for i, e := range batch {
			batch[i] = to(e)
		}
	}
	b.forgetRepeats()
}

// forgetRepeats must follow any change in the numbers of the ends.
func (b *builder) forgetRepeats() {
	if b.screen != nil {
		clear(b.screen[:])
	}
}

// vertex parses the number of a vertex, from 1.
func (b *builder) vertex(field []byte) (graph.Vertex, error) {
	return b.format.index(field, "vertex", b.size)
}

func (b *builder) build() (file *File, err error) {
	if b.listed() > b.limit {
		return nil, b.opts.tooManyEntries()
	}
	file = &File{Format: b.format, Rows: b.rows, label: b.label}
	if file.Graph, err = b.edges.graph(b.size, b.valued > 0); err != nil {
		return nil, err
	}
	edges := int64(file.Graph.NumEdges())
	if b.opts.Signed {
		if file.Negative, err = b.negative.graph(b.size, b.valued > 0); err != nil {
			return nil, err
		}
		edges += int64(file.Negative.NumEdges())
		b.noteBothSigns(file)
	}
	b.noteLosses(edges)
	b.noteValues()
	file.Notes = b.notes.List
	return file, nil
}

func (b *builder) noteBothSigns(file *File) {
	var first graph.Edge
	pairs := 0
	for e := range file.Negative.Edges() {
		if !file.Graph.HasEdge(e.U, e.V) {
			continue
		}
		if pairs == 0 {
			first = e
		}
		pairs++
	}
	if pairs > 0 {
		b.notes.Addf("kept %s listed with both signs, such as %s and %s, in both graphs",
			text.Plural(pairs, "pair", "pairs"), text.Quote(file.Label(first.U)), text.Quote(file.Label(first.V)))
	}
}

// noteLosses accounts for the entries that did not become edges.
func (b *builder) noteLosses(edges int64) {
	loops := b.edges.loops() + b.negative.loops()
	if loops > 0 {
		b.notes.Addf("dropped %s", text.Plural(loops, "loop", "loops"))
	}
	merged := b.listed() - b.zeros - loops - edges
	listsBothEnds := merged == edges && (b.format == METIS || b.format == AdjacencyMatrix || b.format == AdjacencyList)
	if merged > 0 && !listsBothEnds {
		b.notes.Addf("merged %s", text.Plural(merged, "repeated or reversed entry", "repeated or reversed entries"))
	}
	if b.zeros > 0 {
		b.notes.Addf("left out %s of weight zero", text.Plural(b.zeros, "entry", "entries"))
	}
}

func (b *builder) noteValues() {
	bare := b.listed() - b.valued
	switch {
	case b.unread:
		b.notes.Addf("left the values unread; Weighted reads them as weights")
	case b.listed() == 0:
		b.notes.Addf("found no edges")
	case b.opts.Weighted && b.valued == 0:
		b.notes.Addf("found no values, so the graph is unweighted")
	case b.opts.Weighted && bare > 0:
		b.notes.Addf("gave weight 1 to %s without a value", text.Plural(bare, "entry", "entries"))
	}
}
