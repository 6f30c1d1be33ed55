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
	groups     []graph.Vertex // each vertex's part of twins
}

// reduce returns g's kernel, or nil if the budget's context ends.
func reduce(work *budget.Budget, g *graph.Graph) *kernel {
	simplicial, gone := peel(work, g)
	if work.Stopped() {
		return nil
	}
	grouping := coarsen.Twins(g)
	k := &kernel{simplicial: simplicial, twins: adjacency.GroupBy(grouping.Group, grouping.Len)}

	// The first of its twins stands for each group. They are peeled all or none, since each leaves
	// the next simplicial.
	var sparse, dense []graph.Vertex
	denseAbove := amd.DenseAbove(g.NumVertices())
	for group := range grouping.Len {
		switch v := k.twins.Part(group)[0]; {
		case gone[v]:
		case g.Degree(v) > denseAbove:
			dense = append(dense, v)
		default:
			sparse = append(sparse, v)
		}
	}
	slices.SortStableFunc(dense, func(u, v graph.Vertex) int { return g.Degree(u) - g.Degree(v) })
	originals := k.copyRows(work, g, sparse, dense)
	if work.Stopped() {
		return nil
	}

	k.groups = make([]graph.Vertex, k.Len())
	k.sizes = make([]int32, k.Len())
	for v, original := range originals {
		k.groups[v] = grouping.Group[original]
		k.sizes[v] = int32(len(k.members(graph.Vertex(v))))
	}
	return k
}

// copyRows gives k the subgraph of g on the given vertices, and its cuts. It returns the original of
// each vertex.
func (k *kernel) copyRows(work *budget.Budget, g *graph.Graph, sparse, dense []graph.Vertex) []graph.Vertex {
	const leftOut = unnumbered - 1
	number := slices.Repeat([]graph.Vertex{leftOut}, g.NumVertices())
	entries := 0
	for _, v := range sparse {
		number[v] = unnumbered
		entries += g.Degree(v)
	}
	for i, v := range dense {
		number[v] = graph.Vertex(len(sparse) + i)
		entries += g.Degree(v)
	}
	k.Graph = adjacency.WithRoom(len(sparse)+len(dense), entries, false)

	queue := make([]graph.Vertex, 0, len(sparse)+len(dense))
	reach := func(v graph.Vertex) {
		number[v] = graph.Vertex(len(queue))
		queue = append(queue, v)
	}
	copyQueued := func() {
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
	for _, v := range sparse {
		if number[v] == unnumbered {
			reach(v)
			copyQueued()
			k.cuts = append(k.cuts, int32(len(queue)))
		}
	}
	queue = append(queue, dense...)
	copyQueued()
	return queue
}

// sparse returns how many vertices come before the dense rows.
func (k *kernel) sparse() int {
	if len(k.cuts) == 0 {
		return 0
	}
	return int(k.cuts[len(k.cuts)-1])
}

// members returns the original vertices that v stands for.
func (k *kernel) members(v graph.Vertex) []graph.Vertex { return k.twins.Part(int(k.groups[v])) }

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
