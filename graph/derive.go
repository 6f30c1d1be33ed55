package graph

import "fmt"

// Permute returns the graph whose vertex i is g's vertex p[i]. Its adjacency
// matrix is PAPᵀ. A nil p gives g itself.
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func (g *Graph) Permute(p Permutation) *Graph {
	if p == nil {
		return g
	}
	if len(p) != g.NumVertices() {
		panic(fmt.Sprintf("graph: a permutation of length %d for %d vertices", len(p), g.NumVertices()))
	}
	return g.Subgraph(p)
}

// Subgraph returns the subgraph that vs induces, with its weights. Its vertex i
// is vs[i].
//
// It takes time proportional to the number of vs and their degrees, however
// large g is, and panics if a vertex is out of range or listed twice.
func (g *Graph) Subgraph(vs []Vertex) *Graph {
	index := newIndex(g.NumVertices(), vs)
	a := newAssembly(len(vs))
	for i, v := range vs {
		if len(vs) == g.NumVertices() {
			a.offsets[i+1] = int64(g.Degree(v))
			continue
		}
		for _, u := range g.Neighbors(v) {
			if index.find(u) >= 0 {
				a.offsets[i+1]++
			}
		}
	}
	a.allocate(g.Weighted())
	// Writing each entry to its mirror image leaves the rows sorted.
	for i, v := range vs {
		weights := g.Weights(v)
		for k, u := range g.Neighbors(v) {
			j := index.find(u)
			if j < 0 {
				continue
			}
			at := a.push(j, Vertex(i))
			if weights != nil {
				a.weights[at] = weights[k]
			}
		}
	}
	h := a.Graph
	return &h
}

// An index finds vertices in a list. It holds each one's position plus one: in
// an array, or in a map when the list is so short that clearing an array would
// cost more than the lookups.
type index struct {
	dense  []Vertex
	sparse map[Vertex]Vertex
}

// mapCost is how many slots of an array can be cleared in the time of a map's entry.
const mapCost = 256

func newIndex(n int, vs []Vertex) index {
	var x index
	if len(vs) < n/mapCost {
		x.sparse = make(map[Vertex]Vertex, len(vs))
	} else {
		x.dense = make([]Vertex, n)
	}
	for i, v := range vs {
		switch {
		case v < 0 || int(v) >= n:
			panic(rangeError(v))
		case x.find(v) >= 0:
			panic(fmt.Sprintf("graph: vertex %d is listed twice", v))
		case x.dense != nil:
			x.dense[v] = Vertex(i) + 1
		default:
			x.sparse[v] = Vertex(i) + 1
		}
	}
	return x
}

// find returns v's position, or −1.
func (x *index) find(v Vertex) Vertex {
	if x.dense != nil {
		return x.dense[v] - 1
	}
	return x.sparse[v] - 1
}
