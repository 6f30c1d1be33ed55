package labels

import (
	"slices"

	"github.com/strata/strata/graph"
)

// A Batch holds labels that are to be numbered together. The zero value is empty.
type Batch struct {
	mentions []mention
	text     []byte // of the labels, end to end

	vertices []graph.Vertex
	fetched  uint32 // depends on all that was loaded ahead, so that the compiler keeps the loads
}

// A mention is a label in a batch.
type mention struct {
	value  uint64 // the number, or where the text starts
	length int    // of the text, or isNumber
}

const isNumber = -1

// MentionBytes is what a label takes in a batch, beside its text.
const MentionBytes = 16

// Reset empties the batch, and keeps its memory.
func (b *Batch) Reset() { b.mentions, b.text = b.mentions[:0], b.text[:0] }

// Add adds a copy of a label, and returns its index.
func (b *Batch) Add(label []byte) int {
	b.mentions = append(b.mentions, mention{value: uint64(len(b.text)), length: len(label)})
	b.text = append(b.text, label...)
	return len(b.mentions) - 1
}

// AddNumber is like [Batch.Add] for a label that has been parsed.
func (b *Batch) AddNumber(x uint64) int {
	b.mentions = append(b.mentions, mention{value: x, length: isNumber})
	return len(b.mentions) - 1
}

// AddFrom is like [Batch.Add] for the label that has an index in another batch.
func (b *Batch) AddFrom(other *Batch, index int) int {
	m := other.mentions[index]
	if m.length == isNumber {
		return b.AddNumber(m.value)
	}
	return b.Add(other.textOf(m))
}

func (b *Batch) textOf(m mention) []byte {
	if m.length == isNumber {
		return nil
	}
	return b.text[m.value:][:m.length]
}

// Vertices returns what [Table.Vertex] would for each label of a batch in turn. The result is
// valid until the batch is numbered again.
func (t *Table) Vertices(b *Batch) []graph.Vertex {
	b.vertices = slices.Grow(b.vertices[:0], len(b.mentions))[:len(b.mentions)]
	var g group
	for first := 0; first < len(b.mentions); first += groupSize {
		mentions := b.mentions[first:min(first+groupSize, len(b.mentions))]
		vertices := b.vertices[first:][:len(mentions)]
		g.hash(t, b, mentions)
		b.fetched += g.fetchSlots(t)
		g.match(t, vertices)
		b.fetched += g.fetchTexts(t)
		for i, v := range vertices {
			if v == noMatch || g.keys[i].tail == longTail && t.texts[v] != string(b.textOf(mentions[i])) {
				vertices[i] = t.vertex(g.keys[i], b.textOf(mentions[i]))
			}
		}
	}
	return b.vertices
}

// A group is the part of a batch that is fetched together. Go has no prefetch, so each fetch is a
// short loop of plain loads. They are independent, and their cache misses overlap.
type group struct {
	size  int
	keys  [groupSize]key
	homes [groupSize]uint

	longs     int
	longMatch [groupSize]graph.Vertex // whose texts are to be compared
}

const noMatch graph.Vertex = -1

func (g *group) hash(t *Table, b *Batch, mentions []mention) {
	g.size = len(mentions)
	for i, m := range mentions {
		k := numberKey(m.value)
		if m.length != isNumber {
			k = t.keyOf(b.textOf(m))
		}
		g.keys[i] = k
		g.homes[i] = t.home(k)
	}
}

func (g *group) fetchSlots(t *Table) (sum uint32) {
	for _, at := range g.homes[:g.size] {
		sum += t.slots[at].tail + t.slots[t.after(at)].tail
	}
	return sum
}

// match sets each vertex to the first that has its label's key, or to noMatch.
func (g *group) match(t *Table, vertices []graph.Vertex) {
	g.longs = 0
	for i := range vertices {
		s := &t.slots[t.probe(g.keys[i], g.homes[i])]
		vertices[i] = s.vertex
		switch s.tail {
		case 0:
			vertices[i] = noMatch
		case longTail:
			g.longMatch[g.longs] = s.vertex
			g.longs++
		}
	}
}

func (g *group) fetchTexts(t *Table) (sum uint32) {
	for _, v := range g.longMatch[:g.longs] {
		sum += uint32(len(t.texts[v]))
	}
	for _, v := range g.longMatch[:g.longs] {
		label := t.texts[v]
		sum += uint32(label[0]) + uint32(label[len(label)-1])
	}
	return sum
}
