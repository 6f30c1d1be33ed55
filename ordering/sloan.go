package ordering

import (
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/ordering/internal/profile"
)

// Sloan returns an ordering of g with a small [Profile] and [Wavefront], for
// skyline and frontal solvers. Its bandwidth is usually larger than RCM's.
//
// Sloan's algorithm numbers a component from one end to the other, always taking
// the vertex with the best balance between lying far from the goal and adding
// little to the front. No one balance or direction suits every graph, so each
// component keeps the best of a few.
//
// It takes O((n+m) log n) time.
func Sloan(g *graph.Graph) graph.Permutation { return sloanBlocks(g).Order }

// sloanBlocks returns the components, each in Sloan's order.
func sloanBlocks(g *graph.Graph) graph.Partition {
	offsets, columns, _ := g.CSR()
	s := sloan{g: g, numberer: profile.NewNumberer(offsets, columns), trial: make([]graph.Vertex, g.NumVertices())}
	p := Components(g)
	for i := range p.Len() {
		if part := p.Part(i); len(part) > 2 {
			s.component(part)
		}
	}
	return p
}

// frontWeights are what one more vertex in the front costs, in steps of distance.
// The first is Sloan's choice, and the second Reid and Scott's alternative.
var frontWeights = [...]int32{2, 16}

type sloan struct {
	g        *graph.Graph
	walkers  [2]walk.Walker
	numberer *profile.Numberer
	trial    []graph.Vertex
}

// component reorders part, which is in breadth-first order.
func (s *sloan) component(part []graph.Vertex) {
	ends := s.ends(part[len(part)-1])
	best := int64(math.MaxInt64)
	trial := s.trial[:len(part)]
	for _, weight := range frontWeights {
		for i, goal := range ends {
			start := ends[1-i].Order[0]
			s.aim(goal, weight)
			cost := s.numberer.Number(trial, start, weight, best)
			if cost < best {
				best = cost
				copy(part, trial)
			}
		}
	}
}

// ends returns the layers from two vertices that are far apart.
func (s *sloan) ends(root graph.Vertex) (ends [2]graph.Partition) {
	for i := range maxWalks {
		w := &s.walkers[i%2]
		w.Reset(s.g)
		layers := w.Layers(root)
		ends[i%2] = layers
		if layers.Len() == ends[1-i%2].Len() {
			break
		}
		root = lightest(s.g, layers.Part(layers.Len()-1))
	}
	return ends
}

// aim makes the vertices due in the order of falling distance from the root of goal.
func (s *sloan) aim(goal graph.Partition, weight int32) {
	for distance := range goal.Len() {
		for _, v := range goal.Part(distance) {
			s.numberer.Prepare(v, 1, int64(distance)-int64(weight)*int64(s.g.Degree(v)+1))
		}
	}
}

// lightest returns the lowest vertex of least degree among vs.
func lightest(g *graph.Graph, vs []graph.Vertex) graph.Vertex {
	least := int64(math.MaxInt64)
	for _, v := range vs {
		least = min(least, int64(g.Degree(v))<<32|int64(v))
	}
	return graph.Vertex(least)
}
