package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// An idTable numbers the labels of an edge list, in the cheapest of three ways that
// the labels so far allow. Small integers stand for themselves until the end, and
// are then ranked with a bitmap. Large integers go through a map, and so does
// text. Moving on to the next way renumbers the edges that were read.
type idTable struct {
	out     *builder
	largest uint64
	kept    []graph.Vertex // small ids that may be without an edge
	filled  graph.Vertex   // and so may all those from 1 to this

	byNumber map[uint64]graph.Vertex
	numbers  []uint64

	nameList
	texts bool // the labels are in the nameList

	source    graph.Vertex // as from set it
	hasSource bool
}

// idsPerEntry is how many ids a bitmap and its ranks cover in the bytes of one entry.
const idsPerEntry = 32

func (t *idTable) small() bool { return t.byNumber == nil && !t.texts }

func (t *idTable) integers(a, b uint64) (u, v graph.Vertex, err error) {
	if largest := max(a, b); t.small() && largest <= uint64(t.out.opts.MaxVertices) {
		t.largest = max(t.largest, largest)
		return graph.Vertex(a), graph.Vertex(b), nil
	}
	if t.small() {
		t.useNumbers()
	}
	u, v = t.integer(a), t.integer(b)
	return u, v, t.checkLimit()
}

func (t *idTable) from(label []byte) error {
	t.hasSource = false
	t.source = t.label(label)
	t.hasSource = true
	return t.checkLimit()
}

func (t *idTable) to(label []byte) (u, v graph.Vertex, err error) {
	v = t.label(label) // which may renumber the source
	return t.source, v, t.checkLimit()
}

func (t *idTable) keep(u, v graph.Vertex) {
	if t.small() {
		t.kept = append(t.kept, u, v)
	}
}

func (t *idTable) lone(label []byte, _ side) error {
	v := t.label(label)
	t.keep(v, v)
	return t.checkLimit()
}

// keepUpTo makes vertices of the small ids from 1 to n.
func (t *idTable) keepUpTo(n uint64) error {
	if err := t.out.opts.checkCounts(n, 0); err != nil {
		return err
	}
	t.filled = graph.Vertex(n)
	t.largest = max(t.largest, n)
	return nil
}

func (t *idTable) has(label []byte) bool {
	_, ok := t.byName[string(label)]
	return ok
}

func (t *idTable) checkLimit() error {
	return t.out.declare(uint64(len(t.numbers)+len(t.names)), 0)
}

func (t *idTable) label(label []byte) graph.Vertex {
	if !t.texts {
		if id, ok := plainInteger(label); ok {
			return t.integer(id)
		}
		t.useNames()
	}
	return t.vertex(label)
}

// plainInteger parses a label that its number spells in full: "007" is not 7.
func plainInteger(label []byte) (uint64, bool) {
	x, ok := text.ParseUint(label)
	return x, ok && (label[0] != '0' || len(label) == 1)
}

func (t *idTable) integer(id uint64) graph.Vertex {
	switch {
	case t.texts:
		var digits [20]byte
		return t.vertex(strconv.AppendUint(digits[:0], id, 10))
	case t.small() && id <= uint64(t.out.opts.MaxVertices):
		t.largest = max(t.largest, id)
		return graph.Vertex(id)
	case t.small():
		t.useNumbers()
	}
	v, ok := t.byNumber[id]
	if !ok {
		v = graph.Vertex(len(t.numbers))
		t.byNumber[id] = v
		t.numbers = append(t.numbers, id)
	}
	return v
}

func (t *idTable) useNumbers() {
	t.byNumber = make(map[uint64]graph.Vertex)
	t.out.renumber(func(v graph.Vertex) graph.Vertex { return t.integer(uint64(v)) })
	for _, v := range t.kept {
		t.integer(uint64(v))
	}
	if t.hasSource {
		t.source = t.integer(uint64(t.source))
	}
}

func (t *idTable) useNames() {
	if t.small() {
		t.useNumbers()
	}
	t.texts = true
	for _, id := range t.numbers {
		t.integer(id)
	}
	t.byNumber, t.numbers = nil, nil
}

// finish gives the vertices their final numbers and labels.
func (t *idTable) finish() error {
	if t.small() && t.filled == 0 && t.largest/idsPerEntry > uint64(t.out.listed()) {
		t.useNumbers() // a bitmap would be larger than the edges
	}
	if t.small() {
		return t.rank()
	}
	var position graph.Permutation
	if t.texts {
		t.noteLookalikes(&t.out.notes)
		var names []string
		names, position = inNumericOrder(t.names)
		t.out.label = func(v graph.Vertex) string { return names[v] }
	} else {
		var numbers []uint64
		numbers, position = sortLabels(t.numbers, cmp.Compare)
		t.out.label = func(v graph.Vertex) string { return formatUint(numbers[v]) }
	}
	if !slices.IsSorted(position) {
		t.out.renumber(func(v graph.Vertex) graph.Vertex { return position[v] })
	}
	return t.checkLimit()
}

func allIntegers(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !text.IsInteger([]byte(label)) })
}

// inNumericOrder sorts labels if all are integers. It also returns where each has gone.
func inNumericOrder(labels []string) (sorted []string, position graph.Permutation) {
	if allIntegers(labels) {
		return sortLabels(labels, compareIntegers)
	}
	return labels, graph.Identity(len(labels))
}

func sortLabels[T uint64 | string](labels []T, compare func(a, b T) int) (sorted []T, position graph.Permutation) {
	order := graph.Identity(len(labels))
	slices.SortFunc(order, func(u, v graph.Vertex) int {
		return cmp.Or(compare(labels[u], labels[v]), cmp.Compare(u, v))
	})
	sorted = make([]T, len(labels))
	for i, v := range order {
		sorted[i] = labels[v]
	}
	return sorted, order.Inverse()
}

// compareIntegers compares decimal integers of any length.
func compareIntegers(a, b string) int {
	sign := func(s string) int {
		if s[0] == '-' {
			return -1
		}
		return 1
	}
	x, y := strings.TrimLeft(a, "+-0"), strings.TrimLeft(b, "+-0")
	bySize := cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
	return cmp.Or(cmp.Compare(sign(a), sign(b)), sign(a)*bySize)
}

// rank closes the gaps between small ids.
func (t *idTable) rank() error {
	ids := newRankedSet(t.largest)
	batches := t.out.batches()
	for _, batch := range batches {
		for _, e := range batch {
			ids.add(e.U)
			ids.add(e.V)
		}
	}
	for _, v := range t.kept {
		ids.add(v)
	}
	for v := range t.filled {
		ids.add(v + 1)
	}
	n := ids.count()
	if err := t.out.declare(n, 0); err != nil {
		return err
	}
	if hasGaps := n <= t.largest; hasGaps {
		for _, batch := range batches {
			for i, e := range batch {
				batch[i] = graph.Edge{U: ids.rank(e.U), V: ids.rank(e.V)}
			}
		}
	}
	t.out.label = func(v graph.Vertex) string { return formatUint(ids.withRank(v)) }
	return nil
}
