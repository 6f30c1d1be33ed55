package linear

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/coarsen"
)

// A Level is a connected graph whose vertices each stand for one or more of the finest level's.
type Level struct {
	adjacency.Graph
	Sizes []int32 // how many each stands for
	Total int     // their sum

	Finer *Level         // nil for the finest
	Group []graph.Vertex // for each vertex of Finer, the one here that holds it
}

// Finest returns g as a level, without its weights.
func Finest(g *graph.Graph) *Level { return LevelOf(adjacency.Pattern(g)) }

// LevelOf returns g as the finest level.
func LevelOf(g adjacency.Graph) *Level {
	return &Level{Graph: g, Sizes: slices.Repeat([]int32{1}, g.Len()), Total: g.Len()}
}

// Size returns the work of one pass over l: its vertices and edges.
func (l *Level) Size() float64 { return float64(l.Len()) + float64(len(l.Columns)/2) }

// Compress returns the level above the finest, which g is, that has one vertex for each set of
// twins. If there are few, or ctx ends, it returns the finest itself.
func Compress(ctx context.Context, g *graph.Graph, finest *Level) *Level {
	twins := coarsen.Twins(g)
	if twins.Len < 2 || float64(twins.Len) > (1-minShrinkage)*float64(finest.Len()) {
		return finest
	}
	compressed, err := finest.contract(ctx, twins)
	if err != nil {
		return finest
	}
	return compressed
}

// Coarsen returns the first level above l that has at most the given number of vertices, or the
// last before it that still has an edge or that ctx left time for.
func Coarsen(ctx context.Context, l *Level, most int, rng *rand.Rand) *Level {
	for l.Len() > most {
		pairs, err := coarsen.Match(ctx, &l.Graph, l.Sizes, visitingOrder(l.Len(), rng))
		if err != nil || pairs.Len < 2 {
			break
		}
		coarser, err := l.contract(ctx, pairs)
		if err != nil {
			break
		}
		l = coarser
	}
	return l
}

func (l *Level) contract(ctx context.Context, p coarsen.Grouping) (*Level, error) {
	g, err := coarsen.Contract(ctx, &l.Graph, p)
	return &Level{Graph: g, Sizes: coarsen.Sum(p, l.Sizes), Total: l.Total, Finer: l, Group: p.Group}, err
}

// visitingOrder shuffles the vertices within blocks, which keeps a pass in the cache.
func visitingOrder(n int, rng *rand.Rand) []graph.Vertex {
	order := graph.Identity(n)
	for block := range slices.Chunk(order, blockSize) {
		rng.Shuffle(len(block), func(i, j int) { block[i], block[j] = block[j], block[i] })
	}
	return order
}

// Expand returns the order of l.Finer that lists the members of order's vertices in turn.
func (l *Level) Expand(order []graph.Vertex) []graph.Vertex {
	place := graph.Permutation(order).Inverse()
	keys := make([]int32, len(l.Group))
	for v, group := range l.Group {
		keys[v] = place[group]
	}
	return adjacency.GroupBy(keys, l.Len()).Order
}
