package dissect

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/coarsen"
)

// A kernel is what is left to order after two reductions that lose nothing (Ost, Schulz and Strash,
// "Engineering data reduction for nested dissection"). A simplicial vertex, whose neighbours are all
// adjacent, goes first, since it adds no entry. Twins, which are adjacent and have the same
// neighbours, stay together as one vertex.
//
// Its components are numbered one after another, each breadth first so that neighbours lie close in
// memory. The dense rows follow. They keep that place, and are only ever in a halo.
type kernel struct {
	adjacency.Graph
	sizes      []int32        // how many twins each vertex stands for
	cuts       []int32        // where each component ends
	simplicial []graph.Vertex // of the original graph, in their order of elimination
	twins      graph.Partition
	twinsOf    []graph.Vertex // each vertex's part of twins
}

// reduce returns g's kernel, or nil if the budget's context ends.
func reduce(work *budget.Budget, g *graph.Graph) *kernel {
	simplicial, gone := peel(work, g)
	if work.Stopped() {
		return nil
	}
	grouping := coarsen.Twins(g)
	// Once a vertex is peeled its twins are simplicial too, so a group is gone whole or not at all.
	k := &kernel{simplicial: simplicial, twins: adjacency.GroupBy(grouping.Group, grouping.Len)}
	leader := func(group graph.Vertex) graph.Vertex { return k.twins.Part(int(group))[0] }

	const leftOut = unnumbered - 1
	number := slices.Repeat([]graph.Vertex{leftOut}, g.NumVertices())
	var dense []graph.Vertex
	denseAbove := amd.DenseAbove(g.NumVertices())
	vertices, entries := 0, 0
	for group := range graph.Vertex(grouping.Len) {
		v := leader(group)
		if gone[v] {
			continue
		}
		number[v] = unnumbered
		vertices++
		entries += g.Degree(v)
		if g.Degree(v) > denseAbove {
			dense = append(dense, v)
		}
	}
	slices.SortStableFunc(dense, func(u, v graph.Vertex) int { return g.Degree(u) - g.Degree(v) })
	for i, v := range dense {
		number[v] = graph.Vertex(vertices - len(dense) + i)
	}

	k.Graph = adjacency.WithRoom(vertices, entries, false)
	queue := make([]graph.Vertex, 0, vertices)
	reach := func(v graph.Vertex) {
		number[v] = graph.Vertex(len(queue))
		queue = append(queue, v)
	}
	copyRows := func() {
		for k.Len() < len(queue) && !work.Stopped() {
			row := g.Neighbors(queue[k.Len()])
			for _, u := range row {
				if number[u] == unnumbered {
					reach(u)
				}
				if number[u] != leftOut {
					k.Columns = append(k.Columns, number[u])
				}
			}
			k.EndRow()
			work.Spend(1 + len(row))
		}
	}
	for v := range g.Vertices() {
		if number[v] == unnumbered {
			reach(v)
			copyRows()
			k.cuts = append(k.cuts, int32(len(queue)))
		}
	}
	queue = append(queue, dense...)
	copyRows()
	if work.Stopped() {
		return nil
	}

	k.sizes = make([]int32, vertices)
	k.twinsOf = queue
	for i, v := range queue {
		k.twinsOf[i] = grouping.Group[v]
		k.sizes[i] = int32(len(k.members(graph.Vertex(i))))
	}
	return k
}

// members returns the original vertices that v stands for.
func (k *kernel) members(v graph.Vertex) []graph.Vertex { return k.twins.Part(int(k.twinsOf[v])) }

// expand turns an order of the kernel into one of the original graph.
func (k *kernel) expand(order []graph.Vertex) graph.Permutation {
	p := make(graph.Permutation, 0, len(k.twins.Order))
	p = append(p, k.simplicial...)
	for _, v := range order {
		p = append(p, k.members(v)...)
	}
	return p
}

// peel removes simplicial vertices of low degree for as long as there are any. It returns them in
// order, and as a set.
func peel(work *budget.Budget, g *graph.Graph) (simplicial []graph.Vertex, gone []bool) {
	n := g.NumVertices()
	gone = make([]bool, n)
	degree := make([]int32, n)
	for v := range g.Vertices() {
		degree[v] = int32(g.Degree(v))
	}
	neighbors := make([]graph.Vertex, 0, maxSimplicialDegree)
	var stack []graph.Vertex
	for start := range g.Vertices() {
		stack = append(stack, start)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if gone[v] || degree[v] > maxSimplicialDegree {
				continue
			}
			if work.StoppedAfter(1 + g.Degree(v)) {
				return simplicial, gone
			}
			neighbors = neighbors[:0]
			for _, u := range g.Neighbors(v) {
				if !gone[u] {
					neighbors = append(neighbors, u)
				}
			}
			if !isClique(g, neighbors) {
				continue
			}
			gone[v] = true
			simplicial = append(simplicial, v)
			for _, u := range neighbors {
				degree[u]--
			}
			stack = append(stack, neighbors...)
		}
	}
	return simplicial, gone
}

func isClique(g *graph.Graph, vertices []graph.Vertex) bool {
	for i, u := range vertices {
		for _, v := range slices.Backward(vertices[i+1:]) {
			if !g.HasEdge(u, v) {
				return false
			}
		}
	}
	return true
}

// sparse returns how many vertices come before the dense rows.
func (k *kernel) sparse() int {
	if len(k.cuts) == 0 {
		return 0
	}
	return int(k.cuts[len(k.cuts)-1])
}
