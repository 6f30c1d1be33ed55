package indset

import "github.com/strata/strata/graph"

// A recencyList orders the vertices by when they last moved to its front. It is the variable
// move-to-front rule of satisfiability solvers.
type recencyList struct {
	older, newer []graph.Vertex // none at the ends
	stamp        []int64        // rises towards the front
	front        graph.Vertex
	cursor       graph.Vertex // all that are newer have a value
}

// newRecencyList lists n ≥ 1 vertices in their order, with 0 in front.
func newRecencyList(n int) *recencyList {
	l := &recencyList{
		older: make([]graph.Vertex, n),
		newer: make([]graph.Vertex, n),
		stamp: make([]int64, n),
	}
	for v := range graph.Vertex(n) {
		l.older[v] = v + 1
		l.newer[v] = v - 1
		l.stamp[v] = -int64(v)
	}
	l.older[n-1] = none
	return l
}

// moveToFront moves a vertex that has a value.
func (l *recencyList) moveToFront(v graph.Vertex) {
	if v == l.front {
		return
	}
	older, newer := l.older[v], l.newer[v]
	if l.cursor == v {
		l.cursor = newer
	}
	l.older[newer] = older
	if older != none {
		l.newer[older] = newer
	}
	l.older[v] = l.front
	l.newer[v] = none
	l.newer[l.front] = v
	l.stamp[v] = l.stamp[l.front] + 1
	l.front = v
}

// release notes that v has lost its value.
func (l *recencyList) release(v graph.Vertex) {
	if l.stamp[v] > l.stamp[l.cursor] {
		l.cursor = v
	}
}
