// Package etree finds the shape of a sparse Cholesky factor without forming it.
//
// A column's parent in the elimination tree is the row of its first entry below the diagonal
// (Liu, "The role of elimination trees in sparse factorization"). Row i of the factor is the
// union of the tree's paths from i's earlier neighbours up to i. Taken in postorder, each path
// is new only below its lowest common ancestor with the one before. So a mark at each end of
// the new part, summed over subtrees, counts the entries of every column (Gilbert, Ng and
// Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky
// factorization").
//
// Both steps compress paths, and take O(n + m log n) time at worst and nearly linear time in
// practice, however large the factor is.
package etree

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/unionfind"
)

// None is the parent of a root.
const None = -1

// A Pattern is the graph of a symmetric matrix, and an order in which to eliminate it.
type Pattern struct {
	adjacency.Graph
	Order    graph.Permutation // the vertex at each position
	Position []int32           // its inverse
}

// A rowReader reads the rows of a pattern in some order, a batch at a time. The positions of a whole
// batch are looked up in one loop without branches, so that their cache misses overlap.
type rowReader struct {
	*Pattern
	vertices  []graph.Vertex // those that have not been looked up
	positions []int32        // of the batch's neighbours, row after row
	ends      []int          // of its rows there
	read      int            // how many of them have been handed out
}

func (a *Pattern) readRows(vertices []graph.Vertex) rowReader {
	return rowReader{Pattern: a, vertices: vertices, ends: make([]int, 0, adjacency.FetchAhead+1)}
}

// next returns the positions of the next vertex's neighbours, which the caller may overwrite.
func (r *rowReader) next() []int32 {
	if r.read+1 >= len(r.ends) {
		r.lookUpBatch()
	}
	r.read++
	return r.positions[r.ends[r.read-1]:r.ends[r.read]]
}

func (r *rowReader) lookUpBatch() {
	batch := r.vertices[:min(len(r.vertices), adjacency.FetchAhead)]
	r.vertices = r.vertices[len(batch):]
	r.Prefetch(r.vertices[:min(len(r.vertices), adjacency.FetchAhead)])
	entries := 0
	for _, v := range batch {
		entries += r.Degree(v)
	}
	r.positions = slices.Grow(r.positions[:0], entries)
	r.ends = append(r.ends[:0], 0)
	r.read = 0
	for _, v := range batch {
		r.positions = append(r.positions, r.Neighbors(v)...)
		r.ends = append(r.ends, len(r.positions))
	}
	positions, position := r.positions, r.Position
	for k, u := range positions {
		positions[k] = position[u]
	}
}

// before keeps the positions that are less than i.
func before(positions []int32, i int32) []int32 {
	kept := 0
	for _, j := range positions {
		positions[kept] = j
		kept += int(uint32(j-i) >> 31)
	}
	return positions[:kept]
}

// after keeps the positions that are greater than j.
func after(positions []int32, j int32) []int32 {
	kept := 0
	for _, i := range positions {
		positions[kept] = i
		kept += int(uint32(j-i) >> 31)
	}
	return positions[:kept]
}

// Parents returns the elimination tree, by position.
func Parents(a *Pattern) []int32 {
	n := len(a.Order)
	parent := slices.Repeat([]int32{None}, n)

	// The subtrees so far are disjoint sets, in which most columns lie one step from their set's name,
	// however deep the tree is.
	subtrees := unionfind.New(n)
	top := graph.Identity(n) // by a set's name, the root of its subtree

	rows := a.readRows(a.Order)
	for i := range int32(n) {
		own := i
		for _, j := range before(rows.next(), i) {
			other := subtrees.Find(j)
			if other == own {
				continue
			}
			parent[top[other]] = i
			own = subtrees.Link(other, own)
			top[own] = i
		}
	}
	return parent
}

// ColumnCounts returns how many entries each column of the factor has below the diagonal.
func ColumnCounts(a *Pattern, parent []int32) []int32 {
	n := len(parent)
	order, descendants := postorder(parent)
	vertices := make([]graph.Vertex, n)
	for step, j := range order {
		vertices[step] = a.Order[j]
	}
	rows := a.readRows(vertices)

	counts := make([]int32, n)
	lastVisit := slices.Repeat([]int32{None}, n) // by row, the step at which a neighbour was last visited
	finished := forest(graph.Identity(n))
	for step, j := range order {
		firstBelow := int32(step) - descendants[j]
		for _, i := range after(rows.next(), j) {
			previous := lastVisit[i]
			lastVisit[i] = int32(step)
			if previous >= firstBelow {
				continue // the path from a descendant has covered this one
			}
			end := i
			if previous != None {
				end = finished.root(order[previous])
			}
			counts[j]++
			counts[end]--
		}
		if parent[j] != None {
			finished[j] = parent[j]
			counts[parent[j]] += counts[j]
		}
	}
	return counts
}

// A forest links each column to another of its set, and the one that names the set to itself.
type forest []int32

func (f forest) root(j int32) int32 {
	for f[j] != j {
		f[j] = f[f[j]]
		j = f[j]
	}
	return j
}

// postorder lists the columns so that each subtree is a run that ends with its root, and counts each
// column's descendants. A parent is above its children, so two sweeps do it, without a stack.
func postorder(parent []int32) (order, descendants []int32) {
	descendants = make([]int32, len(parent))
	for j, above := range parent {
		if above != None {
			descendants[above] += descendants[j] + 1
		}
	}
	order = make([]int32, len(parent))
	free := make([]int32, len(parent)) // once a column is placed, where the room for its children ends
	freeForRoots := int32(len(parent))
	for j, above := range slices.Backward(parent) {
		end := &freeForRoots
		if above != None {
			end = &free[above]
		}
		place := *end - 1
		order[place] = int32(j)
		*end = place - descendants[j]
		free[j] = place
	}
	return order, descendants
}
