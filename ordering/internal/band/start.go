package band

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
)

// startBetweenFarVertices orders the vertices by the difference of their distances from two that
// lie far apart. Its fronts run straight across a mesh, where those of one walk run diagonally.
func (a *attempt) startBetweenFarVertices() {
	const smoothings = 2
	n := len(a.x)
	var w walk.Walker
	layersFrom := func(root graph.Vertex) graph.Partition {
		w.Reset(a.g)
		return w.Layers(root)
	}
	root := graph.Vertex(a.rng.IntN(n))
	if a.rng.IntN(2) == 0 {
		root = layersFrom(root).Order[n-1]
	}
	clear(a.x)
	for _, sign := range []float32{1, -1} {
		layers := layersFrom(root)
		for distance := range layers.Len() {
			for _, v := range layers.Part(distance) {
				a.x[v] += sign * float32(distance)
			}
		}
		// Mostly one of the very farthest, and at worst one from halfway.
		fromEnd := int(math.Pow(a.rng.Float64(), 4) * float64(n) / 2)
		root = layers.Order[n-1-fromEnd]
	}
	for i := 0; i < smoothings && !a.over(); i++ {
		a.smooth()
	}
	a.sort()
}

// smooth averages each vertex's x with its neighbours', which orders the vertices of one front.
func (a *attempt) smooth() {
	before := slices.Clone(a.x)
	for v := range a.g.Vertices() {
		for _, u := range a.g.Neighbors(v) {
			a.x[v] += before[u]
		}
		a.x[v] /= float32(a.g.Degree(v) + 1)
	}
}
