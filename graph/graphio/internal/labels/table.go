// Package labels numbers the labels of a file in order of appearance.
//
// A [Table] is a hash table with open addressing and linear probing. Each label has a key of 96
// bits, which stands in its slot: a whole number is its own key, and so is a short text, so
// finding either touches one line of the cache. The key of a longer text is its hash, and a match
// is confirmed against the text itself. Every table draws its own seeds, so no file can be made to
// crowd the slots. The numbers that labels get do not depend on the seeds.
//
// A large table is bound by the latency of memory. A [Batch] hides that by asking for the slots of
// many labels before it looks at any, which is the group prefetching of Chen, Ailamaki, Gibbons
// and Mowry, "Improving Hash Join Performance through Prefetching".
package labels

import (
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/strata/strata/graph"
)

// A Table gives each distinct label the next vertex, from 0. A number and its plain spelling are
// the same label. The caller must stop at 2³¹ labels.
type Table struct {
	slots []slot // a power of two, of which at most half are taken
	shift uint   // leaves the bits of a hash that choose a slot
	size  int

	texts []string        // by vertex, up to the last that is no number; empty for a number
	page  strings.Builder // holds the latest of them

	textSeed maphash.Seed
	keySeeds [2]uint64
}

type slot struct {
	head   uint64
	tail   uint32 // 0 if the slot is free
	vertex graph.Vertex
}

func (s *slot) key() key { return key{head: s.head, tail: s.tail} }

// NewTable returns an empty table.
func NewTable() *Table {
	return &Table{
		slots:    make([]slot, 1<<firstSlotBits),
		shift:    64 - firstSlotBits,
		textSeed: maphash.MakeSeed(),
		keySeeds: [2]uint64{rand.Uint64(), rand.Uint64()},
	}
}

// Len returns the number of vertices.
func (t *Table) Len() int { return t.size }

// Vertex returns a label's vertex, and adds the label if it is new.
func (t *Table) Vertex(label []byte) graph.Vertex { return t.vertex(t.keyOf(label), label) }

// VertexOfNumber is like [Table.Vertex] for a label that has been parsed.
func (t *Table) VertexOfNumber(x uint64) graph.Vertex { return t.vertex(numberKey(x), nil) }

// Find returns a label's vertex, if it has one.
func (t *Table) Find(label []byte) (graph.Vertex, bool) {
	s := t.slotOf(t.keyOf(label), label)
	return s.vertex, s.tail != 0
}

// Unlabelled adds a vertex that no label finds, and returns it.
func (t *Table) Unlabelled() graph.Vertex {
	t.size++
	return graph.Vertex(t.size - 1)
}

// AllNumbers reports whether every label is a number.
func (t *Table) AllNumbers() bool { return len(t.texts) == 0 }

// Numbers returns the labels by vertex, with 0 for any that is no number.
func (t *Table) Numbers() []uint64 {
	numbers := make([]uint64, t.size)
	for _, s := range t.slots {
		if s.tail == numberTail {
			numbers[s.vertex] = s.head
		}
	}
	return numbers
}

// Texts returns the labels by vertex, with the numbers spelt out.
func (t *Table) Texts() []string {
	texts := make([]string, t.size)
	copy(texts, t.texts)
	var digits [20]byte
	for _, s := range t.slots {
		if s.tail == numberTail {
			texts[s.vertex] = t.store(strconv.AppendUint(digits[:0], s.head, 10))
		}
	}
	return texts
}

func (t *Table) vertex(k key, label []byte) graph.Vertex {
	s := t.slotOf(k, label)
	if s.tail != 0 {
		return s.vertex
	}
	v := t.Unlabelled()
	*s = slot{head: k.head, tail: k.tail, vertex: v}
	if k.tail != numberTail {
		if t.size > cap(t.texts) {
			t.texts = slices.Grow(t.texts, 2*t.size-len(t.texts))
		}
		t.texts = append(t.texts[:v], t.store(label))
	}
	if t.size > len(t.slots)/2 {
		t.grow()
	}
	return v
}

// slotOf returns the slot that holds a label, or else the free one that is to.
func (t *Table) slotOf(k key, label []byte) *slot {
	for at := t.home(k); ; at = t.after(at) {
		at = t.probe(k, at)
		s := &t.slots[at]
		if s.tail != longTail || t.texts[s.vertex] == string(label) {
			return s
		}
	}
}

// home returns the slot at which the search for a key starts.
func (t *Table) home(k key) uint {
	const golden = 0x9e3779b97f4a7c15 // carries every bit into the upper ones
	hi, lo := bits.Mul64(k.head^t.keySeeds[0], uint64(k.tail)^t.keySeeds[1])
	return uint((hi ^ lo) * golden >> (t.shift % 64))
}

func (t *Table) after(at uint) uint { return (at + 1) & uint(len(t.slots)-1) }

// probe returns the first slot from at onwards that has the key or is free.
func (t *Table) probe(k key, at uint) uint {
	for {
		if s := &t.slots[at]; s.key() == k || s.tail == 0 {
			return at
		}
		at = t.after(at)
	}
}

// grow doubles the slots. The upper bits of a hash choose the slot, so the old and the new ones
// are both walked in order.
func (t *Table) grow() {
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	t.shift--
	clear(t.slots) // fresh memory that is read before it is written takes two page faults
	for _, s := range old {
		if s.tail == 0 {
			continue
		}
		at := t.home(s.key())
		for t.slots[at].tail != 0 {
			at = t.after(at)
		}
		t.slots[at] = s
	}
}

// store returns a copy of a label. Copies share pages, so that each costs no allocation.
func (t *Table) store(label []byte) string {
	if len(label) > maxPage/8 { // which could leave much of a page unused
		return string(label)
	}
	if len(label) > t.page.Cap()-t.page.Len() {
		size := min(max(2*t.page.Cap(), minPage), maxPage)
		t.page.Reset()
		t.page.Grow(max(size, len(label)))
	}
	start := t.page.Len()
	t.page.Write(label)
	return t.page.String()[start:]
}
