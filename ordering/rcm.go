package ordering

import (
	"fmt"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
	"github.com/strata/strata/internal/walk"
)

// Start is the rule that picks each component's root.
type Start int

// The rules for picking a root.
const (
	Peripheral Start = iota // George and Liu's search, keeping the narrowest ordering that it meets
	MinDegree               // a vertex of least degree: one walk, as in SciPy
)

// CuthillMcKee returns the Cuthill-McKee ordering of g: each component breadth
// first from a [Peripheral] root, with a vertex's new neighbours by rising degree.
//
// It takes O(n+m) time.
func CuthillMcKee(g *graph.Graph) graph.Permutation {
	p := LRCM(g)
	for i := range p.Len() {
		slices.Reverse(p.Part(i))
	}
	return p.Order
}

// RCM returns the reverse Cuthill-McKee ordering of g: [CuthillMcKee] with each
// component reversed within its own block. The bandwidth is the same and the
// profile is never larger.
//
// It takes O(n+m) time.
func RCM(g *graph.Graph) graph.Permutation { return new(Workspace).RCM(nil, g, Peripheral) }

// LRCM returns the connected components of g, each in RCM order. Its Order is
// RCM(g), and its Cuts follow the zeros of [RowSums].
//
// It takes O(n+m) time.
func LRCM(g *graph.Graph) graph.Partition {
	return new(Workspace).LRCM(graph.Partition{}, g, Peripheral)
}

// Components returns the same parts as [LRCM], each in the cheapest order: breadth
// first from its lowest vertex.
//
// It takes O(n+m) time.
func Components(g *graph.Graph) graph.Partition {
	p := new(walk.Walker).Components(g)
	p.Cuts = slices.Clone(p.Cuts) // the walker's have room for n
	return p
}

// A Workspace holds scratch memory, so that repeated calls allocate nothing once
// it has met graphs as large. The zero value is ready to use, on any graphs, by
// one goroutine at a time. Its methods reuse dst if it is large enough; it may be
// nil or zero. A result shares no memory with the Workspace.
type Workspace struct {
	walker walk.Walker
	cm     cuthillMcKee
	roots  []key  // the vertices that the first component left, by degree
	spans  []span // by each component's lowest vertex, its place in cm.order
	cuts   []int32
}

type span struct{ lo, hi int32 }

// RCM is like the function [RCM], with a choice of roots. It panics if start is
// not one of the named rules.
func (w *Workspace) RCM(dst graph.Permutation, g *graph.Graph, start Start) graph.Permutation {
	return w.reverseCuthillMcKee(dst, g, start, -1)
}

// RCMFrom orders the whole graph: the root's component from that root, which
// comes last in its block, and the others by [Peripheral]. It panics if root is
// out of range.
func (w *Workspace) RCMFrom(dst graph.Permutation, g *graph.Graph, root graph.Vertex) graph.Permutation {
	if root < 0 || int(root) >= g.NumVertices() {
		panic(fmt.Sprintf("ordering: root %d is not one of %d vertices", root, g.NumVertices()))
	}
	return w.reverseCuthillMcKee(dst, g, Peripheral, root)
}

// LRCM is like the function [LRCM], with a choice of roots. It panics if start is
// not one of the named rules.
func (w *Workspace) LRCM(dst graph.Partition, g *graph.Graph, start Start) graph.Partition {
	order := w.RCM(dst.Order, g, start)
	return graph.Partition{Order: order, Cuts: scratch.Copy(dst.Cuts, w.cuts)}
}

// Components is like the function [Components].
func (w *Workspace) Components(dst graph.Partition, g *graph.Graph) graph.Partition {
	dst = walk.Copy(dst, w.walker.Components(g))
	w.walker.Release()
	return dst
}

// reverseCuthillMcKee returns the ordering and leaves its cuts in w. A negative
// root means none.
//
// Trying the vertices by rising degree starts each component at a vertex of least
// degree without a walk to find the component first. The blocks are put in the
// order of their lowest vertex afterwards.
func (w *Workspace) reverseCuthillMcKee(
	dst graph.Permutation, g *graph.Graph, start Start, root graph.Vertex,
) graph.Permutation {
	if start != Peripheral && start != MinDegree {
		panic(fmt.Sprintf("ordering: unknown Start %d", start))
	}
	n := g.NumVertices()
	cm := &w.cm
	dst = scratch.Resize(dst, n)
	opening := cm.reset(g)
	defer cm.release()

	var first []graph.Vertex
	if root >= 0 && g.Degree(root) > 0 {
		first = cm.component(root, MinDegree)
	} else if opening >= 0 {
		first = cm.component(opening, start)
	}
	if len(first) == n && n > 0 {
		w.cuts = append(w.cuts[:0], int32(n))
		return appendReversed(dst[:0], first)
	}

	w.spans = scratch.Resize(w.spans, n)
	clear(w.spans)
	w.record(first)
	w.roots = cm.unseenByDegree(w.roots)
	for _, k := range w.roots {
		if v := k.vertex(); cm.seen[v] == 0 {
			w.record(cm.component(v, start))
		}
	}
	dst = dst[:0]
	w.cuts = scratch.Resize(w.cuts, n)[:0]
	for v, s := range w.spans {
		switch {
		case s.hi > 0:
			dst = appendReversed(dst, cm.order[s.lo:s.hi])
		case cm.seen[v] == 0: // an isolated vertex
			dst = append(dst, graph.Vertex(v))
		default:
			continue
		}
		w.cuts = append(w.cuts, int32(len(dst)))
	}
	return dst
}

// record notes the component that was ordered last.
func (w *Workspace) record(component []graph.Vertex) {
	if len(component) > 0 {
		w.spans[slices.Min(component)] = span{lo: int32(w.cm.placed - len(component)), hi: int32(w.cm.placed)}
	}
}

func appendReversed(dst, vs []graph.Vertex) []graph.Vertex {
	block := dst[len(dst):][:len(vs)]
	for i, v := range vs {
		block[len(vs)-1-i] = v
	}
	return dst[:len(dst)+len(vs)]
}
