package qmatrix

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
	"github.com/strata/strata/internal/walk"
)

// A Link is an edge under the caller's own keys, with the degrees that its ends
// have in the whole simple graph. A Link from a vertex to itself only says that the
// vertex exists, which is how an isolated one is given.
type Link[K comparable] struct {
	U, V             K
	DegreeU, DegreeV int
}

// possible reports whether the degrees suit the link: a vertex has only one, and the ends
// of an edge have at least 1.
func (l Link[K]) possible() bool {
	if l.U == l.V {
		return l.DegreeU == l.DegreeV
	}
	return l.DegreeU > 0 && l.DegreeV > 0
}

// spareEdges is how many edges beyond two for each vertex a Forest holds before it reduces
// them. It spares a small forest from sorting at almost every link.
const spareEdges = 64

// A Forest reduces edges to what the Q-matrix needs of them, so that a graph can be
// spread over many machines. However the links are split among forests and those
// are merged, the result is the same as [New]'s.
//
// An edge arrives in G_d at the larger of its ends' degrees, so a minimum spanning
// forest under that key has the same components at every degree. A Forest keeps
// only that: its memory grows with the vertices that it has seen, not the edges.
//
// The zero value is ready to use. A Forest is not safe for concurrent use.
type Forest[K comparable] struct {
	vertices map[K]graph.Vertex
	keys     []K
	degrees  []int32
	edges    []graph.Edge
}

// Add adds a link, in amortised O(log n) time. Adding one twice does no harm. It
// fails, and changes nothing, if a degree is impossible or differs from one that was
// given for the same vertex.
func (f *Forest[K]) Add(l Link[K]) error {
	if err := cmp.Or(f.check(l.U, l.DegreeU), f.check(l.V, l.DegreeV)); err != nil {
		return err
	}
	if !l.possible() {
		return invalid("a link from %v to %v cannot have the degrees %d and %d", l.U, l.V, l.DegreeU, l.DegreeV)
	}
	f.edges = append(f.edges, graph.Edge{U: f.vertex(l.U, l.DegreeU), V: f.vertex(l.V, l.DegreeV)})
	if len(f.edges) > 2*len(f.keys)+spareEdges {
		f.reduce()
	}
	return nil
}

// check fails unless the vertex with that key can have that degree.
func (f *Forest[K]) check(key K, degree int) error {
	if degree < 0 || degree >= math.MaxInt32 {
		return invalid("vertex %v has the degree %d", key, degree)
	}
	if v, ok := f.vertices[key]; ok && int(f.degrees[v]) != degree {
		return invalid("vertex %v has the degrees %d and %d", key, f.degrees[v], degree)
	}
	return nil
}

// vertex returns the number of a key, and gives it one if it is new.
func (f *Forest[K]) vertex(key K, degree int) graph.Vertex {
	if v, ok := f.vertices[key]; ok {
		return v
	}
	if f.vertices == nil {
		f.vertices = make(map[K]graph.Vertex)
	}
	v := graph.Vertex(len(f.keys))
	f.vertices[key] = v
	f.keys = append(f.keys, key)
	f.degrees = append(f.degrees, int32(degree))
	return v
}

// reduce keeps only a minimum spanning forest, by Kruskal's algorithm.
func (f *Forest[K]) reduce() {
	key := func(e graph.Edge) int32 { return max(f.degrees[e.U], f.degrees[e.V]) }
	slices.SortFunc(f.edges, func(a, b graph.Edge) int { return cmp.Compare(key(a), key(b)) })
	sets := unionfind.New(len(f.keys))
	kept := f.edges[:0]
	for _, e := range f.edges {
		if a, b := sets.Find(e.U), sets.Find(e.V); a != b {
			sets.Link(a, b)
			kept = append(kept, e)
		}
	}
	f.edges = kept
}

// Links returns links that stand for all that were added, at most one for each
// vertex. They are what one machine sends to the next. It takes O(n log n) time.
func (f *Forest[K]) Links() []Link[K] {
	f.reduce()
	links := make([]Link[K], 0, len(f.keys))
	linked := make([]bool, len(f.keys))
	link := func(u, v graph.Vertex) {
		links = append(links, Link[K]{
			U:       f.keys[u],
			V:       f.keys[v],
			DegreeU: int(f.degrees[u]),
			DegreeV: int(f.degrees[v]),
		})
		linked[u], linked[v] = true, true
	}
	for _, e := range f.edges {
		link(e.U, e.V)
	}
	for v := range graph.Vertex(len(f.keys)) {
		if !linked[v] {
			link(v, v)
		}
	}
	return links
}

// Merge adds other's Links to f. It fails, and changes nothing, if they disagree on
// a degree.
func (f *Forest[K]) Merge(other *Forest[K]) error {
	for v, key := range other.keys {
		if err := f.check(key, int(other.degrees[v])); err != nil {
			return err
		}
	}
	for _, l := range other.Links() {
		if err := f.Add(l); err != nil {
			return err
		}
	}
	return nil
}

// Matrix returns the Q-matrix, once every link of the graph has been added. It takes
// O(n log n) time, and fails if the degrees show that some are missing. They cannot
// show every loss: a cycle of eight without two opposite links passes for two cycles
// of four.
func (f *Forest[K]) Matrix() (*Matrix, error) {
	n := len(f.keys)
	if n == 0 {
		return new(Matrix), nil
	}
	f.reduce()
	spanning, err := graph.FromEdges(n, f.edges)
	if err != nil {
		return nil, err
	}
	if err := f.checkComplete(spanning); err != nil {
		return nil, err
	}
	q := byDegree(spanning, f.degrees, int(slices.Max(f.degrees)))
	if err := q.check(); err != nil {
		return nil, fmt.Errorf("%w, so some links are missing", err)
	}
	return q, nil
}

// checkComplete fails if the edges that the degrees call for, beyond those of the spanning
// forest, cannot lie within its trees.
func (f *Forest[K]) checkComplete(spanning *graph.Graph) error {
	lacks := func(v graph.Vertex) int32 { return f.degrees[v] - int32(spanning.Degree(v)) }
	trees := new(walk.Walker).Components(spanning)
	var degrees, lacking []int32
	var classes []degreeClass
	fit := func(degrees []int32) bool {
		slices.Sort(degrees)
		classes = appendClasses(classes[:0], degrees)
		return graphical(classes)
	}
	for i := range trees.Len() {
		tree := trees.Part(i)
		degrees, lacking = degrees[:0], lacking[:0]
		for _, v := range tree {
			degrees = append(degrees, f.degrees[v])
			if lacks(v) != 0 {
				lacking = append(lacking, lacks(v))
			}
		}
		for _, v := range tree {
			partners := int32(len(lacking) - 1) // that lack an edge too, and have none to v
			for _, u := range spanning.Neighbors(v) {
				if lacks(u) != 0 {
					partners--
				}
			}
			if lacks(v) < 0 || lacks(v) > max(partners, 0) {
				return invalid("the links do not fit the degree %d of vertex %v", f.degrees[v], f.keys[v])
			}
		}
		complete := len(lacking) == 0 || fit(lacking) && fit(degrees)
		if !complete {
			const format = "no graph has the degrees of the %d vertices linked with %v, so some links are missing"
			return invalid(format, len(tree), f.keys[tree[0]])
		}
	}
	return nil
}
