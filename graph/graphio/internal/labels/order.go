package labels

import (
	"cmp"
	"slices"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// SortNumbers sorts numbers, which it spoils, by a stable radix sort. It returns them with the
// index that each had.
func SortNumbers(numbers []uint64) (sorted []uint64, order graph.Permutation) {
	var differing uint64
	for _, x := range numbers {
		differing |= x ^ numbers[0]
	}
	order = graph.Identity(len(numbers))
	spareNumbers, spareOrder := make([]uint64, len(numbers)), make(graph.Permutation, len(numbers))
	for shift := uint(0); differing>>shift != 0; shift += 8 {
		var next [256]int
		for _, x := range numbers {
			next[byte(x>>shift)]++
		}
		total := 0
		for digit, count := range next {
			next[digit] = total
			total += count
		}
		for i, x := range numbers {
			at := next[byte(x>>shift)]
			next[byte(x>>shift)]++
			spareNumbers[at], spareOrder[at] = x, order[i]
		}
		numbers, spareNumbers = spareNumbers, numbers
		order, spareOrder = spareOrder, order
	}
	return numbers, order
}

// AllIntegers reports whether every text is digits, perhaps with a sign.
func AllIntegers(texts []string) bool {
	return !slices.ContainsFunc(texts, func(label string) bool { return !text.IsInteger([]byte(label)) })
}

// Ordered returns a table's labels, which are sorted if all are integers, of any size, and otherwise
// stay as they appeared. It also returns the vertex that each has in the table.
func (t *Table) Ordered() (texts []string, order graph.Permutation) {
	appeared := t.Texts()
	switch {
	case t.AllNumbers():
		_, order = SortNumbers(t.Numbers())
	case AllIntegers(appeared):
		order = orderIntegers(appeared)
	default:
		return appeared, graph.Identity(len(appeared))
	}
	texts = make([]string, len(order))
	for i, v := range order {
		texts[i] = appeared[v]
	}
	return texts, order
}

// orderIntegers is a stable sort of decimal integers of any length. Those that are nearly equal
// are compared as text, and all others by their ranks.
func orderIntegers(texts []string) graph.Permutation {
	ranks := make([]uint64, len(texts))
	for v, label := range texts {
		ranks[v] = rankInteger(label)
	}
	ranks, order := SortNumbers(ranks)
	for first, end := 0, 0; first < len(order); first = end {
		for end < len(order) && ranks[end] == ranks[first] {
			end++
		}
		slices.SortFunc(order[first:end], func(u, v graph.Vertex) int {
			return cmp.Or(CompareIntegers(texts[u], texts[v]), cmp.Compare(u, v))
		})
	}
	return order
}

// rankInteger maps integers to 64 bits in their order, though those beyond that range share its ends.
func rankInteger(label string) uint64 {
	const zero, largest = 1 << 63, 1<<63 - 1
	size, fits := text.ParseUint([]byte(strings.TrimLeft(label, "+-")))
	if !fits || size > largest {
		size = largest
	}
	if label[0] == '-' {
		return zero - 1 - size
	}
	return zero + size
}

// CompareIntegers compares decimal integers of any length.
func CompareIntegers(a, b string) int {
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
