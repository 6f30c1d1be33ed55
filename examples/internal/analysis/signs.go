package analysis

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
)

// bySign returns the edges that belong across the sides, and those, if any, that belong within one.
func bySign(file *graphio.File) (apart, together *graph.Graph) {
	if file.Negative == nil {
		return file.Graph, nil
	}
	return file.Negative, file.Graph
}

func countSigns(file *graphio.File) *Signs {
	if file.Negative == nil {
		return nil
	}
	return &Signs{Positive: file.Graph.NumEdges(), Negative: file.Negative.NumEdges()}
}

// withoutSigns returns the graph of all the file's edges. It has weights unless all are 1, as they
// are where a file gives only signs.
func withoutSigns(file *graphio.File) *graph.Graph {
	if file.Negative == nil {
		return file.Graph
	}
	count := file.Graph.NumEdges() + file.Negative.NumEdges()
	edges := make([]graph.Edge, 0, count)
	weights := make([]float64, 0, count)
	onlySigns := true
	for _, g := range []*graph.Graph{file.Graph, file.Negative} {
		for e, w := range g.Edges() {
			edges = append(edges, e)
			weights = append(weights, w)
			onlySigns = onlySigns && w == 1
		}
	}
	// Neither call can fail, since these are the edges and weights of graphs on the same vertices.
	var g *graph.Graph
	if onlySigns {
		g, _ = graph.FromEdges(file.Graph.NumVertices(), edges)
	} else {
		g, _ = graph.FromWeightedEdges(file.Graph.NumVertices(), edges, weights)
	}
	return g
}
