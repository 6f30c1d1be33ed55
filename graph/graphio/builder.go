package graphio

import (
	"strconv"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A builder gathers what a format's reader finds, holds it to the limits, and makes
// the File. It knows nothing of the input.
type builder struct {
	opts   Options
	format Format
	notes  text.Notes

	size  int                       // the number of vertices
	rows  int                       // how many of them are the first side of a two-mode graph
	label func(graph.Vertex) string // nil for numbers from 1

	edges  entries
	limit  int64 // on the entries
	valued int64 // entries that came with a weight
	zeros  int64 // entries left out for a weight of zero
	unread bool  // some entry had a value that was not asked for
}

func newBuilder(opts Options) *builder {
	return &builder{opts: opts, format: opts.Format, limit: opts.MaxEdges}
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
func (b *builder) listed() int64 { return b.edges.count() + b.zeros }

// add stores an entry that has no weight.
func (b *builder) add(u, v graph.Vertex) error {
	if b.edges.full() {
		return b.addToNewBatch(u, v)
	}
	b.edges.push(u, v)
	return nil
}

func (b *builder) addToNewBatch(u, v graph.Vertex) error {
	room := b.limit - b.edges.count()
	if room <= 0 {
		return b.opts.tooManyEntries()
	}
	b.edges.grow(room)
	b.edges.push(u, v)
	return nil
}

// addWeighted stores an entry with a weight that is finite and not negative.
func (b *builder) addWeighted(u, v graph.Vertex, w float64) error {
	b.valued++
	if w == 0 {
		b.zeros++
		if b.listed() > b.limit {
			return b.opts.tooManyEntries()
		}
		return nil
	}
	if err := b.add(u, v); err != nil {
		return err
	}
	b.edges.weighLast(w)
	return nil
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
	if w < 0 {
		const message = "the weight %s is negative; a signed network can be read only without Weighted"
		return text.Malformedf(message, text.Quote(value))
	}
	return b.addWeighted(u, v, w)
}

func parseWeight(value []byte) (float64, error) {
	w, err := text.Real(value)
	if !text.IsFinite(w) {
		return 0, text.Malformedf("the weight %s is not finite", text.Quote(value))
	}
	return w, err
}

// batches returns all the entries, for renumbering in place.
func (b *builder) batches() [][]graph.Edge { return b.edges.all() }

// renumber replaces every end v by to(v).
func (b *builder) renumber(to func(graph.Vertex) graph.Vertex) {
	for _, batch := range b.batches() {
		for i, e := range batch {
			batch[i] = graph.Edge{U: to(e.U), V: to(e.V)}
		}
	}
}

// vertex parses the number of a vertex, from 1.
func (b *builder) vertex(field []byte) (graph.Vertex, error) {
	return b.format.index(field, "vertex", b.size)
}

func (b *builder) build() (*File, error) {
	g, err := b.edges.graph(b.size, b.valued > 0)
	if err != nil {
		return nil, err
	}
	b.noteLosses(int64(g.NumEdges()))
	b.noteValues()
	return &File{Graph: g, Format: b.format, Notes: b.notes.List, Rows: b.rows, label: b.label}, nil
}

// noteLosses accounts for the entries that did not become edges.
func (b *builder) noteLosses(edges int64) {
	loops := b.edges.loops()
	if loops > 0 {
		b.notes.Addf("dropped %s", text.Plural(loops, "loop", "loops"))
	}
	merged := b.edges.count() - loops - edges
	listsBothEnds := b.format == METIS && merged == edges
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
