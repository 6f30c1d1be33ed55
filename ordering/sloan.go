package ordering

import (
	"context"
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/ordering/internal/linear"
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
// Dense rows, such as the border of a block-diagonal matrix, hide the distances in
// the rest. So a component in which some degrees are far above the mean is also
// ordered with those rows set aside, at up to four thresholds, each of which takes
// about as long again. Ties then follow the order that was found first. A component of
// millions of edges skips a threshold that leaves its breadth-first layers as wide.
//
// It takes O((n+m) log n) time.
func Sloan(g *graph.Graph) graph.Permutation {
	blocks, _ := sloanBlocks(context.Background(), g)
	return blocks.Order
}

// sloanBlocks returns the components, each in Sloan's order, or in the best so far if ctx ends. For
// each whose order has dense rows set aside, it also returns the degree above which they were.
func sloanBlocks(ctx context.Context, g *graph.Graph) (blocks graph.Partition, denseAbove map[int]int) {
	b := budget.New(ctx, budget.Unlimited)
	blocks, profiles := numberComponents(b, g)
	denseAbove = make(map[int]int)
	var walker walk.Walker
	for i, best := range profiles {
		part := blocks.Part(i)
		if b.Stopped() || best == profile.CountEdges(g, part) {
			continue
		}
		degrees := profile.DenseDegrees(g, part, best, &walker)
		if degree := setAsideDenseRows(b, g, part, best, degrees); degree > 0 {
			denseAbove[i] = degree
		}
	}
	return blocks, denseAbove
}

// setAsideDenseRows reorders part, a component whose profile is best, if setting aside the rows above
// one of the degrees makes that smaller. It returns that degree, or 0.
func setAsideDenseRows(b *budget.Budget, g *graph.Graph, part []graph.Vertex, best int64, degrees []int) (denseAbove int) {
	if len(degrees) == 0 {
		return 0
	}
	h := g.Subgraph(part)
	var bestOrder graph.Permutation
	for _, degree := range degrees {
		if b.Stopped() {
			break
		}
		order := profile.SetAside(h, degree, func(rest *graph.Graph) graph.Permutation {
			blocks, _ := numberComponents(b, rest)
			return blocks.Order
		})
		cost := Profile(h, order)
		if cost < best {
			best, bestOrder, denseAbove = cost, order, degree
		}
	}
	linear.Reorder(part, bestOrder)
	return denseAbove
}

// numberComponents returns the components, each in the best order that Sloan's algorithm gives, and
// their profiles.
func numberComponents(b *budget.Budget, g *graph.Graph) (blocks graph.Partition, profiles []int64) {
	blocks = Components(g)
	b.Spend(g.NumVertices())
	s := sloan{
		g:        g,
		budget:   b,
		numberer: profile.NewNumberer(adjacency.Pattern(g), blocks.Order, b),
		trial:    make([]graph.Vertex, g.NumVertices()),
	}
	profiles = make([]int64, blocks.Len())
	for i := range profiles {
		profiles[i] = s.component(blocks.Part(i))
	}
	return blocks, profiles
}

// frontWeights are what one more vertex in the front costs, in steps of distance.
// The first is Sloan's choice, and the second Reid and Scott's alternative.
var frontWeights = [...]int32{2, 16}

type sloan struct {
	g        *graph.Graph
	budget   *budget.Budget
	walkers  [2]walk.Walker
	numberer *profile.Numberer
	trial    []graph.Vertex
}

// component reorders part, which is in breadth-first order, and returns its profile. That is
// math.MaxInt64 if the budget's context ends before the first order is complete.
func (s *sloan) component(part []graph.Vertex) int64 {
	least := profile.CountEdges(s.g, part)
	if len(part) <= 2 {
		return least
	}
	ends := s.ends(part[len(part)-1])
	best := int64(math.MaxInt64)
	trial := s.trial[:len(part)]
	for _, weight := range frontWeights {
		for i, goal := range ends {
			if best == least || s.budget.Stopped() {
				return best
			}
			start := ends[1-i].Order[0]
			s.aim(goal, weight)
			cost := s.numberer.Number(trial, start, weight, best)
			if cost < best {
				best = cost
				copy(part, trial)
			}
		}
	}
	return best
}

// ends returns the layers from two vertices that are far apart, unless the budget's context ends.
func (s *sloan) ends(root graph.Vertex) (ends [2]graph.Partition) {
	for i := 0; i < maxWalks && !s.budget.Stopped(); i++ {
		w := &s.walkers[i%2]
		w.Reset(s.g)
		layers := w.Layers(root)
		s.budget.Spend(len(layers.Order))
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
			s.numberer.Prepare(v, int64(distance)-int64(weight)*int64(s.g.Degree(v)+1))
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
