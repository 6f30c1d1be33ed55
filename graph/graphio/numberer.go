package graphio

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
)

// parcelBytes is how much of labels is handed over at a time. It trades the cost of waking a thread
// against the memory of two parcels, and a file with less than this starts no thread.
const parcelBytes = 1 << 20

// maxParcelLabels follows from it, with the edge that overflows a parcel.
const maxParcelLabels = parcelBytes/labels.MentionBytes + 2

// A numberer gives labels their vertices in order of appearance, while the reader goes on.
//
// The first labels are numbered at once. Later ones are gathered in a parcel, and the builder
// stores tickets in place of their vertices. A full parcel goes to another goroutine, which numbers
// its labels together and replaces the tickets among the entries, while the next parcel fills.
//
// That goroutine cannot fail. Once the labels in parcels could pass MaxVertices, they are numbered
// at once again, so every error is found by the reader, on its own line.
type numberer struct {
	out    *builder
	tables []*labels.Table // one for both ends, or one for each side
	source graph.Vertex    // of the edges that follow

	filling, spare *parcel // nil while labels are numbered at once; spare may be at work
	left           int     // bytes of labels until the next turn
}

// A parcel holds the labels of the entries that the builder has stored since a mark.
type parcel struct {
	batches [2]labels.Batch // beside the tables
	since   builderMark
}

// A ticket is the complement of a label's index in its batch, and so is below zero.
func ticket(index int) graph.Vertex { return graph.Vertex(^index) }

func redeem(v graph.Vertex, vertices []graph.Vertex) graph.Vertex {
	if v < 0 {
		return vertices[^v]
	}
	return v
}

func newNumberer(out *builder, tables ...*labels.Table) numberer {
	return numberer{out: out, tables: tables, left: parcelBytes}
}

func (n *numberer) integers(a, b uint64) (u, v graph.Vertex, err error) {
	n.spend(2 * labels.MentionBytes)
	u, v = n.number(a, sourceSide), n.number(b, targetSide)
	return u, v, n.checkLimit()
}

func (n *numberer) from(label []byte) error {
	n.source = n.label(label, sourceSide)
	return n.checkLimit()
}

func (n *numberer) to(label []byte) (u, v graph.Vertex, err error) {
	v = n.label(label, targetSide) // which may give the source a new ticket
	return n.source, v, n.checkLimit()
}

func (n *numberer) keep(_, _ graph.Vertex) {} // a label is never forgotten

func (n *numberer) lone(label []byte, s side) error {
	n.label(label, s)
	return n.checkLimit()
}

// tableOf returns the index of a side's table.
func (n *numberer) tableOf(s side) int { return min(int(s), len(n.tables)-1) }

// label returns a vertex or a ticket. It must be stored before the next one is asked for.
func (n *numberer) label(label []byte, s side) graph.Vertex {
	n.spend(labels.MentionBytes + len(label))
	if n.filling == nil {
		return n.tables[n.tableOf(s)].Vertex(label)
	}
	return ticket(n.filling.batches[n.tableOf(s)].Add(label))
}

func (n *numberer) number(x uint64, s side) graph.Vertex {
	if n.filling == nil {
		return n.tables[n.tableOf(s)].VertexOfNumber(x)
	}
	return ticket(n.filling.batches[n.tableOf(s)].AddNumber(x))
}

func (n *numberer) checkLimit() error {
	if n.filling != nil {
		return nil
	}
	return n.out.declare(n.size(), 0)
}

// size returns how many vertices there are. No parcel may be at work.
func (n *numberer) size() (size uint64) {
	for _, table := range n.tables {
		size += uint64(table.Len())
	}
	return size
}

func (n *numberer) spend(bytes int) {
	n.left -= bytes
	if n.left < 0 {
		n.turn()
	}
}

// turn decides how the next labels are numbered.
func (n *numberer) turn() {
	n.left = parcelBytes
	n.out.background.Wait()
	nearLimit := n.size()+2*maxParcelLabels > uint64(n.out.opts.MaxVertices)
	switch {
	case nearLimit, n.out.in.HasLongLines(): // whose repeats the builder can screen only by their vertices
		n.settle()
	case n.filling == nil:
		n.filling, n.spare = &parcel{since: n.out.mark()}, &parcel{}
	default:
		n.handOver()
	}
}

func (n *numberer) handOver() {
	full, next := n.filling, n.spare
	n.filling, n.spare = next, full
	next.since = n.out.mark()
	for i := range next.batches {
		next.batches[i].Reset()
	}
	if n.source < 0 {
		n.source = ticket(next.batches[sourceSide].AddFrom(&full.batches[sourceSide], int(^n.source)))
	}
	entries, tables := n.out.since(full.since), n.tables
	n.out.background.Go(func() { full.number(tables, entries) })
}

// settle numbers the labels that are still in parcels, so that no ticket is left.
func (n *numberer) settle() {
	if n.filling == nil {
		return
	}
	n.out.background.Wait()
	sources := n.filling.number(n.tables, n.out.since(n.filling.since))
	n.source = redeem(n.source, sources)
	n.filling, n.spare = nil, nil
	n.out.forgetRepeats()
}

// number replaces the tickets in a parcel's entries. It returns the vertices for those of sources.
func (p *parcel) number(tables []*labels.Table, entries [][]graph.Edge) (sources []graph.Vertex) {
	sources = tables[sourceSide].Vertices(&p.batches[sourceSide])
	targets := sources
	if len(tables) > 1 {
		targets = tables[targetSide].Vertices(&p.batches[targetSide])
	}
	for _, batch := range entries {
		for i, e := range batch {
			batch[i] = graph.Edge{U: redeem(e.U, sources), V: redeem(e.V, targets)}
		}
	}
	return sources
}
