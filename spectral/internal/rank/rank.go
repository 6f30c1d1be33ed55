// Package rank orders vertices by a real key, with ties going to the lower vertex.
package rank

import (
	"cmp"
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// An Entry is a vertex with its key.
type Entry struct {
	Key    float64
	Vertex graph.Vertex
}

// Compare orders entries by key and then by vertex.
func Compare(a, b Entry) int {
	if a.Key != b.Key {
		return cmp.Compare(a.Key, b.Key)
	}
	return int(a.Vertex - b.Vertex)
}

// By returns the vertices from 0 to n−1 by rising key. It asks for each key once.
func By(n int, key func(v int) float64) []graph.Vertex {
	entries := make([]Entry, n)
	for v := range entries {
		entries[v] = Entry{Key: key(v), Vertex: graph.Vertex(v)}
	}
	order := make([]graph.Vertex, n)
	if countingSort(order, entries) {
		return order
	}
	slices.SortFunc(entries, Compare)
	for i, e := range entries {
		order[i] = e.Vertex
	}
	return order
}

// countingSort orders the entries, which come by vertex, in linear time if their keys are whole
// numbers within ±n, as degrees and their differences are. It reports whether they are.
func countingSort(order []graph.Vertex, entries []Entry) bool {
	var lowest, highest int64
	for _, e := range entries {
		if e.Key != math.Trunc(e.Key) || math.Abs(e.Key) > float64(len(entries)) {
			return false
		}
		lowest = min(lowest, int64(e.Key))
		highest = max(highest, int64(e.Key))
	}
	next := make([]int32, highest-lowest+2)
	for _, e := range entries {
		next[int64(e.Key)-lowest+1]++
	}
	for k := 1; k < len(next); k++ {
		next[k] += next[k-1]
	}
	for _, e := range entries {
		place := &next[int64(e.Key)-lowest]
		order[*place] = e.Vertex
		*place++
	}
	return true
}
