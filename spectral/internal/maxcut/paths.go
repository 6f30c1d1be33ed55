package maxcut

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/lanes"
)

// A pathFinder looks for short paths in a residual, breadth-first from both ends.
type pathFinder struct {
	// A vertex that the current search has reached has the mark base + 2·place + end, by its place
	// in the tree of that end. Older marks are below base.
	marks []uint32
	base  uint32
	trees [2]tree
	path  []graph.Vertex

	degrees [adjacency.FetchAhead]int // of the rows that are being read
}

// A tree is the search from one end. Its vertices are the queue as well.
type tree struct {
	vertices []graph.Vertex
	parents  []int32 // places in vertices
	head     int
	scanned  int // entries
}

// An outcome is how a search for a path ended.
type outcome int

const (
	searching outcome = iota
	found
	cutOff    // there is none
	tooCostly // or the budget was spent
)

func newPathFinder(n int) pathFinder { return pathFinder{marks: make([]uint32, n), base: 2} }

// find leaves a path between u and v in f.path, if it finds one before work has counted up to limit.
func (f *pathFinder) find(r *residual, u, v graph.Vertex, work *budget.Budget, limit int64) outcome {
	f.start(u, v)
	for {
		a, b := &f.trees[0], &f.trees[1]
		if a.head == len(a.vertices) || b.head == len(b.vertices) {
			return cutOff
		}
		// The end that will have read less goes on, so that a hub is reached rather than left.
		end := 0
		if b.scanned+r.degree(b.vertices[b.head]) < a.scanned+r.degree(a.vertices[a.head]) {
			end = 1
		}
		result, cost := f.grow(r, end, limit-work.Work())
		work.Spend(cost)
		if result != searching {
			return result
		}
		if work.Spent() {
			return tooCostly
		}
	}
}

func (f *pathFinder) start(u, v graph.Vertex) {
	base := uint64(f.base) + 2*uint64(max(len(f.trees[0].vertices), len(f.trees[1].vertices)))
	if base+2*uint64(len(f.marks)) > math.MaxUint32 {
		clear(f.marks)
		base = 2
	}
	f.base = uint32(base)
	for end, root := range [2]graph.Vertex{u, v} {
		t := &f.trees[end]
		*t = tree{vertices: append(t.vertices[:0], root), parents: append(t.parents[:0], 0)}
		f.marks[root] = f.base + uint32(end)
	}
}

// grow reads some more rows of one tree, at a cost of at most allowed. A large tree reads many
// at once, so that their cache misses overlap.
func (f *pathFinder) grow(r *residual, end int, allowed int64) (_ outcome, cost int) {
	t, marks, base := &f.trees[end], f.marks, f.base
	rows := t.vertices[t.head:min(t.head+min(1+2*t.head, adjacency.FetchAhead), len(t.vertices))]
	lanes.PrefetchRows(r.starts, r.columns, rows)
	for k, from := range rows {
		f.degrees[k] = r.degree(from)
	}
	for k, from := range rows {
		degree := f.degrees[k]
		if k > 0 && degree > t.scanned {
			break
		}
		cost += entriesPerSearchedRow
		if int64(cost+degree) > allowed {
			return tooCostly, cost
		}
		cost += degree
		t.scanned += degree
		vertices, parents := t.vertices, t.parents
		for _, to := range r.neighbors(from) {
			switch mark := marks[to]; {
			case mark < base:
				marks[to] = base + uint32(2*len(vertices)+end)
				vertices = append(vertices, to)
				parents = append(parents, int32(t.head))
			case int(mark&1) != end:
				f.path = t.appendWayBack(f.path[:0], int32(t.head))
				slices.Reverse(f.path)
				f.path = f.trees[1-end].appendWayBack(f.path, int32((mark-base)/2))
				t.vertices = vertices
				return found, cost
			}
		}
		t.vertices, t.parents = vertices, parents
		t.head++
	}
	return searching, cost
}

// appendWayBack appends the vertices from the one in the given place to the root.
func (t *tree) appendWayBack(path []graph.Vertex, place int32) []graph.Vertex {
	for ; place != 0; place = t.parents[place] {
		path = append(path, t.vertices[place])
	}
	return append(path, t.vertices[0])
}
