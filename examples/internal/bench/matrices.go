package main

import (
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

// largeMatrices yields the graphs on which the linear-time functions are compared.
func (b *bench) largeMatrices() iter.Seq2[string, *graph.Graph] {
	return func(yield func(string, *graph.Graph) bool) {
		_ = yield("Delaunay", b.delaunay()) &&
			yield("grid", gen.Grid(100, 100, 100)) &&
			yield("stencil", stencil(40, 3)) &&
			yield("blocks", blocks(1<<9, 128, 4)) &&
			yield("heavy-tailed", preferentialAttachment(500_000, 8))
	}
}

// delaunay returns SciPy's triangulation of random points, whose numbering is therefore random.
func (b *bench) delaunay() *graph.Graph {
	name := filepath.Join(b.dir, "triangles")
	b.python("delaunay", name)
	data := must(os.ReadFile(name))
	corners := make([]graph.Vertex, len(data)/4)
	must(binary.Decode(data, binary.LittleEndian, corners))
	edges := make([]graph.Edge, 0, len(corners))
	for triangle := range slices.Chunk(corners, 3) {
		for i, u := range triangle {
			edges = append(edges, graph.Edge{U: u, V: triangle[(i+1)%3]})
		}
	}
	return must(graph.FromEdges(int(slices.Max(corners))+1, edges))
}

// stencil returns the graph of a solid finite-element matrix: each unknown of a cube of nodes is
// joined to all those of its own node and of the 26 around it.
func stencil(side, unknowns int32) *graph.Graph {
	nodes := side * side * side
	inside := func(x int32) bool { return 0 <= x && x < side }
	var edges []graph.Edge
	for node := range nodes {
		for step := range int32(27) {
			x := node%side + step%3 - 1
			y := node/side%side + step/3%3 - 1
			z := node/side/side + step/9 - 1
			other := x + side*(y+side*z)
			if !inside(x) || !inside(y) || !inside(z) || other < node {
				continue
			}
			for pair := range unknowns * unknowns {
				edges = append(edges, graph.Edge{U: node*unknowns + pair/unknowns, V: other*unknowns + pair%unknowns})
			}
		}
	}
	return must(graph.FromEdges(int(nodes*unknowns), edges))
}

// preferentialAttachment returns a shuffled graph of Barabási and Albert's model.
func preferentialAttachment(n graph.Vertex, edgesEach int) *graph.Graph {
	rng := rand.New(rand.NewPCG(1, 1))
	edges := []graph.Edge{{U: 0, V: 1}}
	for v := graph.Vertex(2); v < n; v++ {
		earlier := len(edges)
		for range edgesEach {
			e := edges[rng.IntN(earlier)]
			ends := [2]graph.Vertex{e.U, e.V}
			edges = append(edges, graph.Edge{U: v, V: ends[rng.IntN(2)]})
		}
	}
	return shuffled(must(graph.FromEdges(int(n), edges)))
}

// solverArrays returns g's matrix as a solver holds it: with a diagonal and ascending rows.
func solverArrays[T int32 | int](g *graph.Graph) (offsets, columns []T) {
	offsets = make([]T, g.NumVertices()+1)
	columns = make([]T, 0, g.NumVertices()+2*g.NumEdges())
	for v := range g.Vertices() {
		for _, u := range g.Neighbors(v) {
			columns = append(columns, T(u))
		}
		columns = append(columns, T(v))
		slices.Sort(columns[offsets[v]:])
		offsets[v+1] = T(len(columns))
	}
	return offsets, columns
}
