package graphio

import (
	"cmp"
	"slices"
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
	kept    []graph.Vertex // small ids that entries of weight zero left without an edge

	byNumber map[uint64]graph.Vertex
	numbers  []uint64

	byName map[string]graph.Vertex
	names  []string
}

// idsPerEntry is how many ids a bitmap and its ranks cover in the bytes of one entry.
const idsPerEntry = 32

func (t *idTable) small() bool { return t.byNumber == nil && t.byName == nil }

// integers returns the provisional vertices of two ids.
func (t *idTable) integers(a, b uint64) (u, v graph.Vertex, err error) {
	if t.small() {
		if largest := max(a, b); largest <= uint64(t.out.opts.MaxVertices) {
			t.largest = max(t.largest, largest)
			return graph.Vertex(a), graph.Vertex(b), nil
		}
		t.useNumbers()
	}
	if t.byName != nil {
		return t.texts([]byte(formatUint(a)), []byte(formatUint(b)))
	}
	u, v = t.number(a), t.number(b)
	return u, v, t.out.declare(uint64(len(t.numbers)), 0)
}

// labels returns the provisional vertices of two labels.
func (t *idTable) labels(a, b []byte) (u, v graph.Vertex, err error) {
	if t.byName == nil {
		x, xOK := plainInteger(a)
		y, yOK := plainInteger(b)
		if xOK && yOK {
			return t.integers(x, y)
		}
		t.useNames()
	}
	return t.texts(a, b)
}

// plainInteger parses a label that its number spells in full: "007" is not 7.
func plainInteger(label []byte) (uint64, bool) {
	x, ok := text.ParseUint(label)
	return x, ok && (label[0] != '0' || len(label) == 1)
}

func (t *idTable) texts(a, b []byte) (u, v graph.Vertex, err error) {
	u, v = t.name(a), t.name(b)
	return u, v, t.out.declare(uint64(len(t.names)), 0)
}

func (t *idTable) number(id uint64) graph.Vertex {
	v, ok := t.byNumber[id]
	if !ok {
		v = graph.Vertex(len(t.numbers))
		t.byNumber[id] = v
		t.numbers = append(t.numbers, id)
	}
	return v
}

func (t *idTable) name(label []byte) graph.Vertex {
	v, ok := t.byName[string(label)]
	if !ok {
		v = graph.Vertex(len(t.names))
		t.names = append(t.names, string(label))
		t.byName[t.names[v]] = v
	}
	return v
}

func (t *idTable) useNumbers() {
	t.byNumber = make(map[uint64]graph.Vertex)
	t.out.renumber(func(v graph.Vertex) graph.Vertex { return t.number(uint64(v)) })
	for _, v := range t.kept {
		t.number(uint64(v))
	}
}

func (t *idTable) useNames() {
	if t.byNumber == nil {
		t.useNumbers()
	}
	t.byName = make(map[string]graph.Vertex)
	for _, id := range t.numbers {
		t.name([]byte(formatUint(id)))
	}
	t.byNumber, t.numbers = nil, nil
}

// finish gives the vertices their final numbers and labels.
func (t *idTable) finish() error {
	if t.small() && t.largest/idsPerEntry > uint64(t.out.listed()) {
		t.useNumbers() // a bitmap would be larger than the edges
	}
	switch {
	case t.byNumber != nil:
		numbers := sortLabels(t.out, t.numbers, cmp.Compare)
		t.out.label = func(v graph.Vertex) string { return formatUint(numbers[v]) }
		return t.out.declare(uint64(len(numbers)), 0)
	case t.byName != nil:
		names := t.names
		if !slices.ContainsFunc(names, func(name string) bool { return !text.IsInteger([]byte(name)) }) {
			names = sortLabels(t.out, names, compareIntegers)
		}
		t.out.label = func(v graph.Vertex) string { return names[v] }
		return nil
	}
	return t.rank()
}

// sortLabels returns the labels sorted, and renumbers the edges to match.
func sortLabels[T uint64 | string](out *builder, labels []T, compare func(a, b T) int) []T {
	order := graph.Identity(len(labels))
	slices.SortFunc(order, func(u, v graph.Vertex) int {
		return cmp.Or(compare(labels[u], labels[v]), cmp.Compare(u, v))
	})
	position, sorted := order.Inverse(), make([]T, len(labels))
	for i, v := range order {
		sorted[i] = labels[v]
	}
	out.renumber(func(v graph.Vertex) graph.Vertex { return position[v] })
	return sorted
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
