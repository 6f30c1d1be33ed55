package indset

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A state says what has become of a vertex.
type state uint8

const (
	undecided state = iota
	taken           // into the set
	dropped         // out of the set, unless a fold puts it back
)

// A reducer holds a graph from which vertices are removed and in which they are merged. Any
// independent set of what is left lifts to one of the first graph with gained more vertices.
type reducer struct {
	rows   []row
	arena  []graph.Vertex // the rows, with entries for removed vertices until they are tidied
	degree []int32        // among the undecided vertices
	state  []state
	left   int // how many are undecided

	gained int
	folds  []fold

	lowDegree worklist // vertices of degree two at most
	changed   worklist // others whose neighbourhood has changed
	work      *budget.Budget
	credit    int64 // the work that the test for unconfined vertices may still take in vain

	// Scratch. Counts is all zero between the uses.
	counts     []uint8
	list, held []graph.Vertex
	fetched    graph.Vertex // keeps the compiler from dropping the reads of prefetch
}

// A row is where a vertex's neighbours lie in the arena.
type row struct {
	start        int64
	length, room int32
}

// A fold has merged two vertices that are not adjacent. A set that has the kept one gets the absorbed
// one too, and any other gets the third instead.
type fold struct{ kept, absorbed, instead graph.Vertex }

// A worklist is a stack of vertices without repeats.
type worklist struct {
	stack  []graph.Vertex
	listed []bool
}

func (w *worklist) push(v graph.Vertex) {
	if !w.listed[v] {
		w.listed[v] = true
		w.stack = append(w.stack, v)
	}
}

func (w *worklist) pop() graph.Vertex {
	v := w.stack[len(w.stack)-1]
	w.stack = w.stack[:len(w.stack)-1]
	w.listed[v] = false
	return v
}

func (w *worklist) empty() bool { return len(w.stack) == 0 }

// newReducer copies g. If the context ends meanwhile, the result is good only for lift.
func newReducer(ctx context.Context, g adjacency.Graph, work int64) *reducer {
	n := g.Len()
	r := &reducer{
		rows:      make([]row, n),
		arena:     make([]graph.Vertex, len(g.Columns), len(g.Columns)+len(g.Columns)/arenaSlack),
		degree:    make([]int32, n),
		state:     make([]state, n),
		left:      n,
		lowDegree: worklist{listed: make([]bool, n)},
		changed:   worklist{listed: make([]bool, n)},
		work:      budget.New(ctx, work),
		credit:    firstCredit,
		counts:    make([]uint8, n),
	}
	for v := range graph.Vertex(n) {
		if r.work.Stopped() {
			break
		}
		degree := int32(copy(r.arena[g.Offsets[v]:], g.Neighbors(v)))
		r.work.Spend(1 + int(degree))
		r.rows[v] = row{start: g.Offsets[v], length: degree, room: degree}
		r.degree[v] = degree
		if degree <= 2 {
			r.lowDegree.push(v)
		}
	}
	return r
}

// neighbors returns the undecided neighbours of v. They are good until v's row next changes.
func (r *reducer) neighbors(v graph.Vertex) []graph.Vertex {
	row := &r.rows[v]
	entries := r.arena[row.start:][:row.length]
	r.work.Spend(1 + len(entries))
	if row.length == r.degree[v] {
		return entries
	}
	kept := entries[:0]
	for _, u := range entries {
		if r.state[u] == undecided {
			kept = append(kept, u)
		}
	}
	row.length = int32(len(kept))
	return kept
}

// prefetch reads both ends of some rows, so that their cache misses overlap.
func (r *reducer) prefetch(vs []graph.Vertex) {
	for _, v := range vs {
		if row := &r.rows[v]; row.length > 0 {
			r.fetched += r.arena[row.start] + r.arena[row.start+int64(row.length)-1]
		}
	}
}

// adjacent searches the shorter of two rows.
func (r *reducer) adjacent(u, v graph.Vertex) bool {
	if r.degree[u] > r.degree[v] {
		u, v = v, u
	}
	return slices.Contains(r.neighbors(u), v)
}

// notify lists a vertex whose neighbourhood has changed.
func (r *reducer) notify(v graph.Vertex) {
	switch degree := r.degree[v]; {
	case degree <= 2:
		r.lowDegree.push(v)
	case degree <= maxListedDegree:
		r.changed.push(v)
	}
}

// drop removes v from the graph.
func (r *reducer) drop(v graph.Vertex) {
	for _, u := range r.neighbors(v) {
		r.degree[u]--
		r.notify(u)
	}
	r.state[v] = dropped
	r.left--
}

// take puts v in the set, and drops its neighbours.
func (r *reducer) take(v graph.Vertex) {
	for _, u := range r.neighbors(v) {
		r.drop(u)
	}
	r.state[v] = taken
	r.left--
	r.gained++
}

// fold removes two vertices, of which the set will get one.
func (r *reducer) fold(f fold) {
	r.inherit(f.kept, f.absorbed)
	r.drop(f.absorbed)
	r.drop(f.instead)
	r.folds = append(r.folds, f)
	r.gained++
}

// inherit joins heir to every neighbour of v, which must not be adjacent to it.
func (r *reducer) inherit(heir, v graph.Vertex) {
	r.held = append(r.held[:0], r.neighbors(v)...)
	searching := 0
	for _, u := range r.held {
		searching += int(r.degree[u])
	}
	// Marking the row of a hub for each small vertex that it absorbs would take quadratic time.
	if searching < int(r.degree[heir]) {
		r.held = slices.DeleteFunc(r.held, func(u graph.Vertex) bool { return r.adjacent(u, heir) })
	} else {
		known := r.neighbors(heir)
		r.setCounts(known, 1)
		r.held = slices.DeleteFunc(r.held, func(u graph.Vertex) bool { return r.counts[u] > 0 })
		r.setCounts(known, 0)
	}
	r.prefetch(r.held)
	for _, u := range r.held {
		r.redirect(u, v, heir)
		r.addArc(heir, u)
	}
}

// redirect gives u an arc to heir, in place of that to v if its row is short enough to search. The
// degree counts both until v is dropped.
func (r *reducer) redirect(u, v, heir graph.Vertex) {
	row := r.rows[u]
	if row.length > maxSearchedRow {
		r.addArc(u, heir)
		return
	}
	entries := r.arena[row.start:][:row.length]
	entries[slices.Index(entries, v)] = heir
	r.degree[u]++
	r.work.Spend(len(entries))
}

func (r *reducer) setCounts(vs []graph.Vertex, count uint8) {
	for _, v := range vs {
		r.counts[v] = count
	}
}

// addArc appends u to the row of v. A row that is still nearly full once it is tidied moves to
// the end of the arena, with room to grow.
func (r *reducer) addArc(v, u graph.Vertex) {
	row := &r.rows[v]
	if row.length == row.room {
		entries := r.neighbors(v)
		if free := row.room - row.length; free <= row.length/8 {
			row.start = int64(len(r.arena))
			row.room = int32(min(2*int64(row.length)+2, int64(len(r.rows))))
			if len(r.arena)+int(row.room) > cap(r.arena) {
				r.arena = slices.Grow(r.arena, len(r.arena)/2) // append would copy it more often
			}
			r.arena = append(r.arena, entries...)
			r.arena = append(r.arena, make([]graph.Vertex, row.room-row.length)...)
		}
	}
	r.arena[row.start+int64(row.length)] = u
	row.length++
	r.degree[v]++
}

// lift returns the set of the first graph that has the given undecided vertices.
func (r *reducer) lift(chosen []graph.Vertex) []bool {
	in := make([]bool, len(r.state))
	for v, s := range r.state {
		in[v] = s == taken
	}
	for _, v := range chosen {
		in[v] = true
	}
	for _, f := range slices.Backward(r.folds) {
		if in[f.kept] {
			in[f.absorbed] = true
		} else {
			in[f.instead] = true
		}
	}
	return in
}
