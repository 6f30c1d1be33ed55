// Package gonumgraph connects Strata's graphs with gonum's graph and mat packages.
//
// [NewView], [Adjacency] and [Laplacian] show a Graph to gonum without copying it.
// [FromGraph] and [FromMatrix] copy the other way, which also brings in every format
// that gonum decodes, such as DOT and graph6. [Indices] gives an ordering in the
// form that mat takes.
package gonumgraph

import (
	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/strata/strata/graph"
)

// A View shows a Graph as a gonum graph whose node ids are the vertex numbers. An
// unweighted edge has weight 1. Its methods cost as much as the Graph's, and take
// any id: one that is out of range is simply not in the graph.
//
// It is undirected. For an algorithm that takes only directed graphs, such as
// PageRank, see the example.
type View struct{ g *graph.Graph }

var _ gonum.WeightedUndirected = View{}

// NewView returns a view of g, in constant time.
func NewView(g *graph.Graph) View { return View{g: g} }

func (v View) has(id int64) bool { return id >= 0 && id < int64(v.g.NumVertices()) }

// Node returns the node with the given id, or nil.
func (v View) Node(id int64) gonum.Node {
	if !v.has(id) {
		return nil
	}
	return simple.Node(id)
}

// Nodes returns all nodes, ascending.
func (v View) Nodes() gonum.Nodes { return newNodes(nil, v.g.NumVertices()) }

// From returns the neighbours of a node, ascending.
func (v View) From(id int64) gonum.Nodes {
	if !v.has(id) {
		return gonum.Empty
	}
	row := v.g.Neighbors(graph.Vertex(id))
	return newNodes(row, len(row))
}

// Weight returns the weight of the edge between two nodes and true, 0 and true if
// they are the same, and otherwise 0 and false.
func (v View) Weight(xid, yid int64) (w float64, ok bool) {
	if v.has(xid) && v.has(yid) {
		w = v.g.Weight(graph.Vertex(xid), graph.Vertex(yid))
	}
	return w, w > 0 || xid == yid
}

// HasEdgeBetween reports whether two nodes are adjacent.
func (v View) HasEdgeBetween(xid, yid int64) bool {
	w, _ := v.Weight(xid, yid)
	return w > 0
}

// WeightedEdge returns the edge from one node to another, or nil.
func (v View) WeightedEdge(uid, vid int64) gonum.WeightedEdge {
	if w, _ := v.Weight(uid, vid); w > 0 {
		return simple.WeightedEdge{F: simple.Node(uid), T: simple.Node(vid), W: w}
	}
	return nil
}

// WeightedEdgeBetween is the same as WeightedEdge.
func (v View) WeightedEdgeBetween(xid, yid int64) gonum.WeightedEdge { return v.WeightedEdge(xid, yid) }

// Edge is the same as WeightedEdge.
func (v View) Edge(uid, vid int64) gonum.Edge { return v.WeightedEdge(uid, vid) }

// EdgeBetween is the same as WeightedEdge.
func (v View) EdgeBetween(xid, yid int64) gonum.Edge { return v.WeightedEdge(xid, yid) }

// Edges returns each edge once. It takes O(n+m) time and memory.
func (v View) Edges() gonum.Edges {
	edges := make([]gonum.Edge, 0, v.g.NumEdges())
	for all := v.WeightedEdges(); all.Next(); {
		edges = append(edges, all.WeightedEdge())
	}
	if len(edges) == 0 {
		return gonum.Empty
	}
	return iterator.NewOrderedEdges(edges)
}

// WeightedEdges is like Edges, as gonum's spanning trees need it.
func (v View) WeightedEdges() gonum.WeightedEdges {
	edges := make([]gonum.WeightedEdge, 0, v.g.NumEdges())
	for e, w := range v.g.Edges() {
		edges = append(edges, simple.WeightedEdge{F: simple.Node(e.U), T: simple.Node(e.V), W: w})
	}
	if len(edges) == 0 {
		return gonum.Empty
	}
	return iterator.NewOrderedWeightedEdges(edges)
}

// nodes iterates over a list of vertices or, if that is nil, over 0..count−1.
type nodes struct {
	list  []graph.Vertex
	at    int // −1 before the first call of Next, and count after the last
	count int
}

func newNodes(list []graph.Vertex, count int) gonum.Nodes {
	if count == 0 {
		return gonum.Empty
	}
	return &nodes{list: list, at: -1, count: count}
}

func (n *nodes) Len() int { return max(n.count-1-n.at, 0) }
func (n *nodes) Reset()   { n.at = -1 }

func (n *nodes) Next() bool {
	n.at = min(n.at+1, n.count)
	return n.at < n.count
}

func (n *nodes) Node() gonum.Node {
	switch {
	case n.at < 0 || n.at == n.count:
		return nil
	case n.list == nil:
		return simple.Node(n.at)
	}
	return simple.Node(n.list[n.at])
}
