// Package rank orders vertices by a real key, with ties going to the lower vertex.
package rank

import (
	"cmp"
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
	slices.SortFunc(entries, Compare)
	order := make([]graph.Vertex, n)
	for i, e := range entries {
		order[i] = e.Vertex
	}
	return order
}
