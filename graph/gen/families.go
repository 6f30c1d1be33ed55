// Package gen generates graphs: the regular families and random models that
// Strata's papers use, relabellings, and degree-preserving rewiring.
//
// Every generator takes O(n+m) time, and the same seed gives the same graph.
// Sizes and probabilities are the caller's own constants, so one that is out of
// range, or a graph of more than 2³¹−1 vertices, panics.
package gen

import (
	"slices"

	"github.com/strata/strata/graph"
)

// Path returns the path 0, 1, …, n−1.
func Path(n int) *graph.Graph { return Grid(n) }

// Cycle returns the cycle 0, 1, …, n−1; below three vertices, that is a path.
func Cycle(n int) *graph.Graph { return circulant(n, 1).build() }

// Star returns n vertices with vertex 0 joined to all the others.
func Star(n int) *graph.Graph { return Tree(n, max(n, 1)) }

// Fan returns Cycle(n) with vertex 0 also joined to all the others.
func Fan(n int) *graph.Graph {
	s := circulant(n, 1)
	for v := range n {
		s.join(0, v)
	}
	return s.build()
}

// Complete returns n vertices with every pair joined.
func Complete(n int) *graph.Graph { return circulant(n, n/2).build() }

// CompleteBipartite returns n1+n2 vertices with each of the first n1 joined to
// each of the rest.
func CompleteBipartite(n1, n2 int) *graph.Graph {
	return Planted(PlantedOptions{N1: n1, N2: n2, Across: 1})
}

// Tree returns the first n vertices, in breadth-first order, of the tree in which
// every vertex has the given number of children.
func Tree(n, children int) *graph.Graph {
	require(children > 0, "a tree's vertices need at least one child")
	s := newEdgeList(n, n)
	for v := 1; v < n; v++ {
		s.join((v-1)/children, v)
	}
	return s.build()
}

// Caterpillar returns Path(spine) with legs more vertices hung from each of its
// own.
func Caterpillar(spine, legs int) *graph.Graph {
	n := product(spine, legs) + spine
	s := newEdgeList(n, n)
	for v := range spine {
		s.join(max(v-1, 0), v)
		for leg := range legs {
			s.join(v, spine+v*legs+leg)
		}
	}
	return s.build()
}

// Grid returns the lattice with the given side lengths, numbered with the last
// coordinate varying fastest. Grid(2, 2, 2) is the cube.
func Grid(sides ...int) *graph.Graph { return lattice(sides).build() }

// Mesh returns Grid(rows, cols) with each cell cut into two triangles.
func Mesh(rows, cols int) *graph.Graph {
	s := lattice([]int{rows, cols})
	for v := range s.n - cols {
		if v%cols < cols-1 {
			s.join(v, v+cols+1)
		}
	}
	return s.build()
}

// Union returns the graphs side by side, each numbered after the one before it.
// It is weighted if any of them is.
func Union(gs ...*graph.Graph) *graph.Graph {
	var n, m int
	for _, g := range gs {
		n += g.NumVertices()
		m += g.NumEdges()
	}
	s := newEdgeList(n, m)
	weighted := slices.ContainsFunc(gs, (*graph.Graph).Weighted)
	if weighted {
		s.weights = make([]float64, 0, m)
	}
	first := 0 // the number that g's vertex 0 gets
	for _, g := range gs {
		for e, w := range g.Edges() {
			s.join(first+int(e.U), first+int(e.V))
			if weighted {
				s.weights = append(s.weights, w)
			}
		}
		first += g.NumVertices()
	}
	return s.build()
}

// lattice joins each point to the next one along each coordinate.
func lattice(sides []int) *edgeList {
	n := product(sides...)
	s := newEdgeList(n, n*len(sides))
	stride := n
	for _, side := range sides {
		stride /= max(side, 1)
		for v := range n {
			coordinate := v / stride % side
			if coordinate < side-1 {
				s.join(v, v+stride)
			}
		}
	}
	return s
}

// circulant joins each of n vertices on a circle to the next reach of them.
func circulant(n, reach int) *edgeList {
	s := newEdgeList(n, n*reach)
	for v := range n {
		for step := 1; step <= reach; step++ {
			s.join(v, (v+step)%n)
		}
	}
	return s
}
