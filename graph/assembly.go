package graph

// An assembly builds a Graph in place, without comparing or hashing edges.
//
// Each row has a lower half, the neighbours below its vertex, and an upper
// half. The edges are counted and then scattered, in any order, into the lower
// halves. Reading those row by row and writing each entry to its mirror image
// fills the upper halves in sorted order, and doing the same back again sorts
// the lower halves. Repeats then lie side by side.
type assembly struct {
	Graph
	next []int64 // the first free slot of each row
}

func newAssembly(n int) assembly { return assembly{Graph: Graph{offsets: make([]int64, n+1)}} }

// count announces an edge.
func (a *assembly) count(u, v Vertex) {
	if u != v {
		a.offsets[u+1]++
		a.offsets[v+1]++
	}
}

// allocate makes room for the edges that were counted.
func (a *assembly) allocate(weighted bool) {
	n := a.NumVertices()
	a.next = make([]int64, n)
	for v := range n {
		a.next[v] = a.offsets[v]
		a.maxDegree = max(a.maxDegree, int(a.offsets[v+1]))
		a.offsets[v+1] += a.offsets[v]
	}
	a.columns = make([]Vertex, a.offsets[n])
	if weighted {
		a.weights = make([]float64, a.offsets[n])
	}
}

// place stores an edge that is not a loop and returns the index for its weight.
func (a *assembly) place(u, v Vertex) int64 { return a.push(max(u, v), min(u, v)) }

func (a *assembly) push(row, column Vertex) int64 {
	at := a.next[row]
	a.next[row]++
	a.columns[at] = column
	return at
}

// mirror appends v to the row of each vertex in columns[lo:hi], and reports
// whether two successive ones were the same.
func (a *assembly) mirror(v Vertex, lo, hi int64) (repeats bool) {
	last := v
	for i, u := range a.columns[lo:hi] {
		at := a.push(u, v)
		if a.weights != nil {
			a.weights[at] = a.weights[lo+int64(i)]
		}
		if u == last {
			repeats = true
		}
		last = u
	}
	return repeats
}

// finish returns the graph of the edges that were placed.
func (a *assembly) finish() *Graph {
	n := Vertex(a.NumVertices())
	for v := range n {
		a.mirror(v, a.offsets[v], a.next[v])
	}
	copy(a.next, a.offsets)
	repeats := false
	for v := range n {
		if a.mirror(v, a.next[v], a.offsets[v+1]) {
			repeats = true
		}
	}
	if repeats {
		a.mergeRepeats()
	}
	g := a.Graph
	return &g
}

// mergeRepeats keeps the heaviest of each run of equal columns.
func (a *assembly) mergeRepeats() {
	var kept, lo int64
	a.maxDegree = 0
	for v := range a.NumVertices() {
		hi, last := a.offsets[v+1], Vertex(-1)
		for i := lo; i < hi; i++ {
			u := a.columns[i]
			if u != last {
				a.columns[kept] = u
				last = u
				if a.weights != nil {
					a.weights[kept] = a.weights[i]
				}
				kept++
			} else if a.weights != nil {
				a.weights[kept-1] = max(a.weights[kept-1], a.weights[i])
			}
		}
		a.offsets[v+1] = kept
		lo = hi
		a.maxDegree = max(a.maxDegree, int(kept-a.offsets[v]))
	}
	a.columns = shrink(a.columns, kept)
	if a.weights != nil {
		a.weights = shrink(a.weights, kept)
	}
}

// shrink returns s[:n], copied if that frees an eighth of it or more.
func shrink[T Vertex | float64](s []T, n int64) []T {
	if n > int64(len(s)-len(s)/8) {
		return s[:n:n]
	}
	return append(make([]T, 0, n), s[:n]...)
}
