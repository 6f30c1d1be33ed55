// Package width measures a graph by the sizes of its breadth-first layers, after
// Eppstein, Goodrich and Liu, "Bandwidth vs BFS Width in Matrix Reordering, Graph
// Reconstruction, and Graph Drawing".
//
// The width from a root is the size of its largest layer. A graph's BFS width is
// the largest width from any root, and its minimum BFS width the smallest. Unlike
// bandwidth, both can be computed exactly, and they bound it: Cuthill-McKee from a
// root of width w has a bandwidth between w and 2w−1.
//
// [Layers] and [From] walk from one root, [Measure] from all, and [Sample] from a
// few when the graph is too large for that. Weights are ignored. A root that is
// out of range panics.
package width

import (
	"fmt"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
)

// Layers returns root's component cut into layers: part i holds the vertices at
// distance i from root, in breadth-first order.
//
// It takes O(n+m) time and panics if root is out of range.
func Layers(g *graph.Graph, root graph.Vertex) graph.Partition {
	return new(Workspace).Layers(graph.Partition{}, g, root)
}

// From returns the BFS width from root: the size of its largest layer.
//
// It takes O(n+m) time and panics if root is out of range.
func From(g *graph.Graph, root graph.Vertex) int { return new(Workspace).From(g, root) }

// A Workspace holds scratch memory, so that repeated walks allocate nothing and
// cost only the size of the root's component. The zero value is ready to use, on
// any graphs, by one goroutine at a time.
type Workspace struct{ walker walk.Walker }

// Layers is like the function [Layers]. It reuses dst's slices if they are large
// enough.
func (w *Workspace) Layers(dst graph.Partition, g *graph.Graph, root graph.Vertex) graph.Partition {
	return walk.Copy(dst, w.layers(g, root))
}

// From is like the function [From].
func (w *Workspace) From(g *graph.Graph, root graph.Vertex) int {
	var widest, before int32
	for _, cut := range w.layers(g, root).Cuts {
		widest = max(widest, cut-before)
		before = cut
	}
	return int(widest)
}

func (w *Workspace) layers(g *graph.Graph, root graph.Vertex) graph.Partition {
	if root < 0 || int(root) >= g.NumVertices() {
		panic(fmt.Sprintf("width: root %d is not one of %d vertices", root, g.NumVertices()))
	}
	w.walker.Reset(g)
	layers := w.walker.Layers(root)
	w.walker.Release()
	return layers
}
