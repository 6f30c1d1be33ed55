package gonumgraph

import (
	"fmt"
	"math"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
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
// It takes O((n+m) log n) time.
func FromGraph(src gonum.Graph, opts Options) (g *graph.Graph, ids []int64, err error) {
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
