package graphio

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
)

// An idTable numbers the labels of an edge list. While all are small integers, they stand
// for themselves, and are ranked with a bitmap at the end. The first label of another kind
// renumbers the edges that were read, and from then on all labels go to a numberer.
type idTable struct {
	out     *builder
	largest uint64
	kept    []graph.Vertex // small ids that may be without an edge
	filled  graph.Vertex   // and so may all those from 1 to this

	source    graph.Vertex // as from set it
	hasSource bool

	table  *labels.Table // nil while the ids are small
	others numberer      // with that table
}

// idsPerEntry is how many ids a bitmap and its ranks cover in the bytes of one entry.
const idsPerEntry = 32

func (t *idTable) small() bool { return t.table == nil }

// staysSmall takes note of an id, and reports whether it can stand for itself.
func (t *idTable) staysSmall(id uint64) bool {
	if t.small() && id > uint64(t.out.opts.MaxVertices) {
		t.useTable()
	}
	t.largest = max(t.largest, id)
	return t.small()
}

// smallID is like staysSmall for any label, and also returns the id.
func (t *idTable) smallID(label []byte) (graph.Vertex, bool) {
	if !t.small() {
		return 0, false
	}
	id, ok := labels.Number(label)
	if !ok {
		t.useTable()
	}
	return graph.Vertex(id), t.staysSmall(id)
}

func (t *idTable) integers(a, b uint64) (u, v graph.Vertex, err error) {
	if t.staysSmall(max(a, b)) {
		return graph.Vertex(a), graph.Vertex(b), nil
	}
	return t.others.integers(a, b)
}

func (t *idTable) from(label []byte) error {
	t.hasSource = false
	if t.source, t.hasSource = t.smallID(label); t.hasSource {
		return nil
	}
	return t.others.from(label)
}

func (t *idTable) to(label []byte) (u, v graph.Vertex, err error) {
	if v, ok := t.smallID(label); ok {
		return t.source, v, nil
	}
	return t.others.to(label)
}

func (t *idTable) keep(u, v graph.Vertex) {
	if t.small() {
		t.kept = append(t.kept, u, v)
	}
}

func (t *idTable) lone(label []byte, s side) error {
	if v, ok := t.smallID(label); ok {
		t.keep(v, v)
		return nil
	}
	return t.others.lone(label, s)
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

// has reports whether the labels are text, and this is one of them.
func (t *idTable) has(label []byte) bool {
	t.others.settle()
	if t.small() || t.table.AllNumbers() {
		return false
	}
	_, ok := t.table.Find(label)
	return ok
}

func (t *idTable) useTable() {
	t.table = labels.NewTable()
	t.others = newNumberer(t.out, t.table)
	vertexOf := func(id graph.Vertex) graph.Vertex { return t.table.VertexOfNumber(uint64(id)) }
	t.out.rewrite(func(e graph.Edge) graph.Edge { return graph.Edge{U: vertexOf(e.U), V: vertexOf(e.V)} })
	for _, id := range t.kept {
		vertexOf(id)
	}
	if t.hasSource {
		t.others.source = vertexOf(t.source)
	}
}

// finish gives the vertices their final numbers and labels.
func (t *idTable) finish() error {
	if t.small() && t.filled == 0 && t.largest/idsPerEntry > uint64(t.out.listed()) {
		t.useTable() // a bitmap would be larger than the edges
	}
	if t.small() {
		return t.rank()
	}
	t.others.settle()
	var order graph.Permutation
	if t.table.AllNumbers() {
		var numbers []uint64
		numbers, order = labels.SortNumbers(t.table.Numbers())
		t.out.label = func(v graph.Vertex) string { return formatUint(numbers[v]) }
	} else {
		var names []string
		names, order = t.table.Ordered()
		noteLookalikes(names, &t.out.notes)
		t.out.label = func(v graph.Vertex) string { return names[v] }
	}
	if !slices.IsSorted(order) {
		position := order.Inverse()
		t.out.move(position, position)
	}
	return t.others.checkLimit()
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
