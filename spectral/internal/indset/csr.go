package indset

import "github.com/strata/strata/graph"

// none stands for no vertex.
const none graph.Vertex = -1

// A csr is a simple graph in compressed rows. Unlike a [graph.Graph]'s, they are not sorted.
type csr struct {
	offsets []int64
	columns []graph.Vertex
}

func fromGraph(g *graph.Graph) csr {
	offsets, columns, _ := g.CSR()
	return csr{offsets: offsets, columns: columns}
}

func (g *csr) order() int { return max(len(g.offsets)-1, 0) }

// size is the work of one pass over the graph.
func (g *csr) size() int64 { return int64(g.order()) + int64(len(g.columns)) }

func (g *csr) neighbors(v graph.Vertex) []graph.Vertex { return g.columns[g.offsets[v]:g.offsets[v+1]] }

func (g *csr) degree(v graph.Vertex) int { return int(g.offsets[v+1] - g.offsets[v]) }

// A span is the vertices from lo to hi−1.
type span struct{ lo, hi graph.Vertex }

func (s span) len() int { return int(s.hi - s.lo) }

// A kernel is what reductions have left of a graph. It is numbered breadth first, so that each
// component is a span and neighbours lie close in memory.
type kernel struct {
	csr
	names      []graph.Vertex // each vertex's number in the reducer
	components []span
	bipartite  bool
}

// newKernel returns the graph that is left, or nil if the context ends first.
func (r *reducer) newKernel() *kernel {
	if r.work.stopped {
		return nil
	}
	k := &kernel{names: make([]graph.Vertex, 0, r.left), bipartite: true}
	if r.left == 0 {
		return k
	}
	arcs := 0
	for v, degree := range r.degree {
		if r.state[v] == undecided {
			arcs += int(degree)
		}
	}
	k.offsets = make([]int64, 1, r.left+1)
	k.columns = make([]graph.Vertex, 0, arcs)

	number := make([]graph.Vertex, len(r.state)) // plus one
	for root := range graph.Vertex(len(r.state)) {
		if r.state[root] == undecided && number[root] == 0 {
			k.addComponent(r, root, number)
		}
		if r.work.stopped {
			return nil
		}
	}
	return k
}

// addComponent numbers the vertices that root reaches, and copies their rows.
func (k *kernel) addComponent(r *reducer, root graph.Vertex, number []graph.Vertex) {
	first := graph.Vertex(len(k.names))
	k.names = append(k.names, root)
	number[root] = first + 1
	layer := span{lo: first, hi: first + 1}
	for v := first; int(v) < len(k.names) && !r.work.stopped; v++ {
		if v == layer.hi {
			layer = span{lo: v, hi: graph.Vertex(len(k.names))}
		}
		for _, name := range r.neighbors(k.names[v]) {
			if number[name] == 0 {
				k.names = append(k.names, name)
				number[name] = graph.Vertex(len(k.names))
			}
			u := number[name] - 1
			k.columns = append(k.columns, u)
			if k.bipartite && layer.lo <= u && u < layer.hi {
				k.bipartite = false
			}
		}
		k.offsets = append(k.offsets, int64(len(k.columns)))
	}
	k.components = append(k.components, span{lo: first, hi: graph.Vertex(len(k.names))})
}

// sortByKey returns n vertices by rising key, from 0 to keys−1, by counting. It returns nil if the
// context ends.
func sortByKey(n, keys int, key func(graph.Vertex) int, work *budget) []graph.Vertex {
	next := make([]int32, keys+1)
	for v := range graph.Vertex(n) {
		next[key(v)+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	order := make([]graph.Vertex, n)
	for v := range graph.Vertex(n) {
		work.spend(1)
		if work.stopped {
			return nil
		}
		k := key(v)
		order[next[k]] = v
		next[k]++
	}
	return order
}
