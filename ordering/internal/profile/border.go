package profile

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/walk"
)

// DenseDegrees returns the degrees, falling, above which the rows of a component may be worth setting
// aside, given its profile so far. Each lies halfway, in ratio, between the mean degree and the
// highest that the one before has left. So there are at most four, and none if the degrees are alike.
func DenseDegrees(g *graph.Graph, component []graph.Vertex, profile int64, w *walk.Walker) (degrees []int) {
	edges := CountEdges(g, component)
	meanDegree := 2 * float64(edges) / float64(len(component))
	meanFront := profile / int64(len(component))
	_, highest := splitAt(g, component, math.MaxInt)
	for float64(highest) > minDenseRatio*meanDegree {
		degree := int(math.Sqrt(meanDegree * float64(highest)))
		var border int64
		border, highest = splitAt(g, component, degree)
		if border > meanFront {
			break // rows that reach across the whole order are all in the front at once
		}
		degrees = append(degrees, degree)
	}
	if len(degrees) == 0 || edges < minScreenedEdges {
		return degrees
	}
	return screen(g, component, degrees, w)
}

// screen keeps the degrees whose rows seem to hide a shape. Rows that hide none, like the hubs of a
// random network, leave the layers as wide as they were. A rest that is nearly a forest has a small
// profile however wide its layers are.
func screen(g *graph.Graph, component []graph.Vertex, degrees []int, w *walk.Walker) []int {
	most := maxLayerCost * float64(layerCost(g, component, math.MaxInt, w))
	return slices.DeleteFunc(degrees, func(degree int) bool {
		return !leavesNearlyAForest(g, component, degree) && float64(layerCost(g, component, degree, w)) > most
	})
}

// leavesNearlyAForest reports whether the rows of up to denseAbove neighbours have few edges among them.
func leavesNearlyAForest(g *graph.Graph, component []graph.Vertex, denseAbove int) bool {
	edges := CountEdges(g, component)
	for _, v := range component {
		if g.Degree(v) > denseAbove {
			edges -= int64(g.Degree(v))
		}
	}
	return float64(edges) <= maxForestEdges*float64(len(component))
}

// splitAt returns how many of vs are above the given degree, and the highest degree of the others.
func splitAt(g *graph.Graph, vs []graph.Vertex, degree int) (above int64, highest int) {
	for _, v := range vs {
		if g.Degree(v) > degree {
			above++
		} else {
			highest = max(highest, g.Degree(v))
		}
	}
	return above, highest
}

// layerCost estimates the profile of a component whose rows of more than denseAbove neighbours
// are set aside, by one walk. Each vertex of the rest is in the front along with its breadth-first
// layer and the border.
func layerCost(g *graph.Graph, component []graph.Vertex, denseAbove int, w *walk.Walker) (cost int64) {
	w.Reset(g)
	for _, v := range component {
		if g.Degree(v) > denseAbove {
			w.Exclude(v)
			cost += int64(len(component))
		}
	}
	for _, root := range component {
		if w.Seen(root) {
			continue
		}
		layers := w.Layers(root)
		for distance := range layers.Len() {
			width := int64(len(layers.Part(distance)))
			cost += width * width
		}
	}
	return cost
}

// SetAside orders g around its border, the rows of more than denseAbove neighbours. Those bring all
// vertices within a few steps of each other, and so hide the shape of the rest. The function arrange
// orders the rest, and each row of the border then follows the last of its neighbours there.
func SetAside(g *graph.Graph, denseAbove int, arrange func(rest *graph.Graph) graph.Permutation) graph.Permutation {
	var rest, border []graph.Vertex
	for v := range g.Vertices() {
		if g.Degree(v) > denseAbove {
			border = append(border, v)
		} else {
			rest = append(rest, v)
		}
	}
	place := make([]int32, g.NumVertices())
	for i, v := range arrange(g.Subgraph(rest)) {
		place[rest[v]] = int32(i)
	}
	for _, v := range border {
		for _, u := range g.Neighbors(v) {
			if g.Degree(u) <= denseAbove {
				place[v] = max(place[v], place[u])
			}
		}
	}
	order := make(graph.Permutation, len(place))
	adjacency.SortBy(order, slices.Concat(rest, border), place, make([]int32, len(place)))
	return order
}
