package gonumgraph

import (
	"fmt"
	"math"
	"slices"
	"strings"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/digraph6"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
)

// Options tunes a conversion to a Graph.
type Options struct {
	Weighted bool // keep the weights; otherwise every edge or nonzero is a plain edge
}

// FromGraph copies any gonum graph, directed or not, and returns each vertex's node
// id. The ids ascend, so [slices.BinarySearch] finds an id's vertex.
//
// With Weighted, weights come from src if it is a [gonum.Weighted], and otherwise
// are 1. An edge of weight zero is left out, and one that is negative or not finite
// gives an error that wraps [graph.ErrInvalid].
//
// A [graph6.Graph] or [digraph6.Graph] may be a line as it stands in a file, with its
// header and line end. One that is malformed, which gonum takes for an empty graph,
// gives such an error too.
//
// It takes O((n+m) log n) time beside src's own methods. Those of graph6 and digraph6
// read the whole text at every step, and suit only small graphs.
func FromGraph(src gonum.Graph, opts Options) (g *graph.Graph, ids []int64, err error) {
	src, err = checked(src)
	if err != nil {
		return nil, nil, err
	}
	for nodes := src.Nodes(); nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	weighted, hasWeights := src.(gonum.Weighted)
	list := edgeList{Options: opts}
	for u, from := range ids {
		for nodes := src.From(from); nodes.Next(); {
			to := nodes.Node().ID()
			v, ok := slices.BinarySearch(ids, to)
			if !ok {
				return nil, nil, fmt.Errorf("gonumgraph: %w: node %d has the neighbour %d, which is not a node",
					graph.ErrInvalid, from, to)
			}
			w := 1.0
			if opts.Weighted && hasWeights && u != v {
				w, _ = weighted.Weight(from, to)
			}
			if !list.add(u, v, w) {
				return nil, nil, fmt.Errorf("gonumgraph: %w: the edge from node %d to %d has weight %v",
					graph.ErrInvalid, from, to, w)
			}
		}
	}
	g, err = list.build(len(ids))
	if err != nil {
		return nil, nil, err
	}
	return g, ids, nil
}

// checked returns src, or the bare encoding if src is a text.
func checked(src gonum.Graph) (gonum.Graph, error) {
	switch text := src.(type) {
	case graph6.Graph:
		return bareEncoding(text, "graph6", graph6.IsValid)
	case *graph6.Graph:
		return checked(*text)
	case digraph6.Graph:
		return bareEncoding(text, "digraph6", digraph6.IsValid)
	case *digraph6.Graph:
		return checked(*text)
	}
	return src, nil
}

// An encoding is a graph that is its own text.
type encoding interface {
	~string
	gonum.Graph
}

// bareEncoding strips a line of what a file puts around it, and fails unless the rest is valid.
func bareEncoding[E encoding](line E, format string, valid func(E) bool) (gonum.Graph, error) {
	bare := E(strings.TrimPrefix(strings.TrimSpace(string(line)), ">>"+format+"<<"))
	if !valid(bare) {
		return nil, fmt.Errorf("gonumgraph: %w: %.40q is not one graph in %s", graph.ErrInvalid, string(line), format)
	}
	return bare, nil
}

// FromMatrix returns the graph of a matrix. A square one has an edge wherever A or
// Aᵀ is not zero, and a rectangular one is a bipartite graph, rows first.
//
// With Weighted, an edge's weight is the larger of |aᵢⱼ| and |aⱼᵢ|, and an entry
// that is not finite gives an error that wraps [graph.ErrInvalid].
//
// It reads every entry, or only the nonzeros if a is a [mat.NonZeroDoer].
func FromMatrix(a mat.Matrix, opts Options) (g *graph.Graph, err error) {
	rows, cols := a.Dims()
	first := rows // the vertex of column 0
	if rows == cols {
		first = 0
	}
	list := edgeList{Options: opts}
	entry := func(i, j int, x float64) {
		if x == 0 || err != nil {
			return
		}
		if !list.add(i, first+j, math.Abs(x)) {
			err = fmt.Errorf("gonumgraph: %w: entry %d, %d is %v", graph.ErrInvalid, i, j, x)
		}
	}
	if sparse, ok := a.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(entry)
	} else {
		for i := range rows {
			for j := range cols {
				entry(i, j, a.At(i, j))
			}
		}
	}
	if err != nil {
		return nil, err
	}
	return list.build(first + cols)
}

// An edgeList collects the edges of a conversion.
type edgeList struct {
	Options
	edges   []graph.Edge
	weights []float64
}

// add adds an edge, unless its weight is zero, and reports whether the weight is acceptable.
func (l *edgeList) add(u, v int, w float64) bool {
	if l.Weighted {
		if w == 0 {
			return true
		}
		if w < 0 || math.IsNaN(w) || math.IsInf(w, 0) {
			return false
		}
		l.weights = append(l.weights, w)
	}
	l.edges = append(l.edges, graph.Edge{U: graph.Vertex(u), V: graph.Vertex(v)})
	return true
}

func (l *edgeList) build(n int) (*graph.Graph, error) {
	if l.Weighted {
		return graph.FromWeightedEdges(n, l.edges, l.weights)
	}
	return graph.FromEdges(n, l.edges)
}
