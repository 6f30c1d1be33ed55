package graph

import (
	"math"
	"slices"
)

// A Builder gathers a graph one edge at a time under the caller's own keys, such
// as names or 64-bit ids. Vertices are numbered in order of first appearance.
//
// The zero value is ready to use. Adding takes amortised constant time. A
// Builder is not safe for concurrent use.
type Builder[K comparable] struct {
	vertices map[K]Vertex
	keys     []K
	edges    []Edge
	weights  []float64 // nil until an edge has a weight
	err      error     // the first fault, for Build to report
}

// AddVertex returns key's vertex, adding it if it is new.
func (b *Builder[K]) AddVertex(key K) Vertex {
	if v, ok := b.vertices[key]; ok {
		return v
	}
	if len(b.keys) == math.MaxInt32 {
		b.fail(invalid("more than %d vertices", math.MaxInt32))
		return 0
	}
	if b.vertices == nil {
		b.vertices = make(map[K]Vertex)
	}
	v := Vertex(len(b.keys))
	b.vertices[key] = v
	b.keys = append(b.keys, key)
	return v
}

// AddEdge adds an edge of weight 1, and its ends if they are new.
func (b *Builder[K]) AddEdge(u, v K) {
	b.edges = append(b.edges, Edge{U: b.AddVertex(u), V: b.AddVertex(v)})
	if b.weights != nil {
		b.weights = append(b.weights, 1)
	}
}

// AddWeightedEdge is like AddEdge and makes the graph weighted. A weight that is
// not positive and finite makes Build fail.
func (b *Builder[K]) AddWeightedEdge(u, v K, weight float64) {
	if !validWeight(weight) {
		const format = "edge %d, from %v to %v, has weight %v, which is not positive and finite"
		b.fail(invalid(format, len(b.edges), u, v, weight))
	}
	if b.weights == nil {
		b.weights = slices.Repeat([]float64{1}, len(b.edges))
	}
	b.AddEdge(u, v)
	b.weights[len(b.weights)-1] = weight
}

// Vertex returns key's vertex and whether it has one.
func (b *Builder[K]) Vertex(key K) (Vertex, bool) {
	v, ok := b.vertices[key]
	return v, ok
}

// Keys returns the keys by vertex, as a read-only view.
func (b *Builder[K]) Keys() []K { return slices.Clip(b.keys) }

// Build returns the graph of all that was added, or the first fault among it, in
// O(n+m) time. Adding may go on afterwards and does not change that graph.
func (b *Builder[K]) Build() (*Graph, error) {
	switch {
	case b.err != nil:
		return nil, b.err
	case b.weights != nil:
		return FromWeightedEdges(len(b.keys), b.edges, b.weights)
	}
	return FromEdges(len(b.keys), b.edges)
}

func (b *Builder[K]) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
