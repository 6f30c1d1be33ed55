package amd

import (
	"cmp"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
)

// postorder returns the vertices once all are eliminated. In the assembly tree an element's
// parent is the one that absorbed it, and any order with children first has the same fill. Here
// each subtree is a run, the trees come by their lowest vertices, and the dense rows follow.
func (q *quotient) postorder(dst graph.Permutation) graph.Permutation {
	nodes := q.nodes
	subtree := q.weight // by element, the vertices in its subtree; all 0 by now
	for _, p := range q.pivots {
		subtree[p.element] += p.vertices
		if parent := nodes[p.element].parent; parent != none {
			subtree[parent] += subtree[p.element]
		}
	}
	owner := q.owners(subtree)
	end := q.placeTrees(owner, subtree)

	// From the roots down, an element takes the end of its run, and leaves the rest to its children.
	order := scratch.Resize(dst, int(q.free))
	for _, p := range slices.Backward(q.pivots) {
		e := p.element
		if parent := nodes[e].parent; parent != none {
			end[e] = end[parent]
			end[parent] -= subtree[e]
		}
		end[e] -= p.vertices
		order[end[e]] = e
		nodes[e].next = end[e] + 1
	}
	for v, e := range owner {
		if e != none && int(e) != v {
			order[nodes[e].next] = graph.Vertex(v)
			nodes[e].next++
		}
	}

	slices.SortStableFunc(q.dense, func(u, v graph.Vertex) int { return cmp.Compare(nodes[u].length, nodes[v].length) })
	copy(order[len(order)-len(q.dense):], q.dense)
	return order
}

// owners returns the element with which each vertex was eliminated, or none for a dense row.
func (q *quotient) owners(subtree []int32) []int32 {
	nodes, owner := q.nodes, q.first[:q.free]
	for v := range q.free {
		e := v
		for e != none && subtree[e] == 0 {
			e = nodes[e].parent
		}
		for u := v; u != e; {
			above := nodes[u].parent
			nodes[u].parent = e
			u = above
		}
		owner[v] = e
	}
	return owner
}

// placeTrees returns, at each root, where its tree ends in the order.
func (q *quotient) placeTrees(owner, subtree []int32) []int32 {
	n := len(q.nodes)
	root := q.stored[:n]
	for _, p := range slices.Backward(q.pivots) {
		root[p.element] = p.element
		if parent := q.nodes[p.element].parent; parent != none {
			root[p.element] = root[parent]
		}
	}
	end := q.cliques[:n]
	clear(end)
	var placed int32
	for _, e := range owner {
		if e != none && end[root[e]] == 0 {
			placed += subtree[root[e]]
			end[root[e]] = placed
		}
	}
	return end
}
