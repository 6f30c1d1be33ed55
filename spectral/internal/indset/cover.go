package indset

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A cliqueCover is a partition of the vertices into cliques. An independent set has one vertex
// of each at most.
type cliqueCover struct {
	graph.Partition
	cliqueOf []int32
}

// newCliqueCover takes the vertices by rising degree. It first grows cliques of three or more, which
// pairs would break up, and then pairs the rest. It returns nil if the context ends.
func newCliqueCover(ctx context.Context, g adjacency.Graph) *cliqueCover {
	work := budget.New(ctx, passes(g, coverPasses))
	if work.Stopped() {
		return nil
	}
	n := g.Len()
	degrees := make([]int32, n)
	for v := range graph.Vertex(n) {
		degrees[v] = int32(g.Degree(v))
	}
	order := adjacency.GroupBy(degrees, n).Order
	c := &cliqueCover{cliqueOf: slices.Repeat([]int32{uncovered}, n)}
	c.Order = make([]graph.Vertex, 0, n)
	c.addLargeCliques(g, order, work)
	c.addPairs(g, order, work)
	if work.Stopped() {
		return nil
	}
	return c
}

func (c *cliqueCover) addLargeCliques(g adjacency.Graph, order []graph.Vertex, work *budget.Budget) {
	grower := cliqueGrower{g: g, work: work, links: make([]int32, g.Len())}
	patience := min(passes(g, fruitlessPasses), maxFruitlessWork)
	var candidates []graph.Vertex
	for _, v := range order {
		if work.Spent() || patience < 0 {
			return
		}
		if c.cliqueOf[v] != uncovered {
			continue
		}
		before := work.Work()
		candidates = c.uncoveredNeighbors(candidates[:0], g, v, work)
		if clique := grower.grow(v, candidates); len(clique) >= 3 {
			c.add(clique...)
		} else {
			patience -= work.Work() - before
		}
	}
}

// addPairs joins each vertex that has no clique to such a neighbour of least degree, if it has one.
func (c *cliqueCover) addPairs(g adjacency.Graph, order []graph.Vertex, work *budget.Budget) {
	byDegree := func(a, b graph.Vertex) int { return g.Degree(a) - g.Degree(b) }
	var candidates []graph.Vertex
	for i, v := range order {
		g.PrefetchAfter(order, i)
		if work.Stopped() {
			return
		}
		if c.cliqueOf[v] != uncovered {
			continue
		}
		candidates = c.uncoveredNeighbors(candidates[:0], g, v, work)
		if len(candidates) == 0 {
			c.add(v)
		} else {
			c.add(v, slices.MinFunc(candidates, byDegree))
		}
	}
}

func (c *cliqueCover) uncoveredNeighbors(dst []graph.Vertex, g adjacency.Graph, v graph.Vertex, work *budget.Budget) []graph.Vertex {
	work.Spend(1 + g.Degree(v))
	for _, u := range g.Neighbors(v) {
		if c.cliqueOf[u] == uncovered {
			dst = append(dst, u)
		}
	}
	return dst
}

// uncovered stands for the clique of a vertex that has none yet.
const uncovered = -1

func (c *cliqueCover) add(clique ...graph.Vertex) {
	for _, v := range clique {
		c.cliqueOf[v] = int32(c.Len())
	}
	c.Order = append(c.Order, clique...)
	c.Cuts = append(c.Cuts, int32(len(c.Order)))
}

// restrict returns the cliques that a cover of the whole graph leaves in its kernel. They are still
// cliques, since folding only adds edges.
func (c *cliqueCover) restrict(k *kernel) *cliqueCover {
	wholeClique := make([]int32, k.Len())
	for v, name := range k.names {
		wholeClique[v] = c.cliqueOf[name]
	}
	cliques := adjacency.GroupBy(wholeClique, c.Len())
	restricted := &cliqueCover{cliqueOf: make([]int32, k.Len())}
	for i := range cliques.Len() {
		if clique := cliques.Part(i); len(clique) > 0 {
			restricted.add(clique...)
		}
	}
	return restricted
}

// regroup is one step of Culberson's iterated greedy. It takes the cliques in a new order, and puts
// each vertex in the first new clique that it fits, which never makes more of them. It changes
// nothing if the context ends.
func (c *cliqueCover) regroup(g adjacency.Graph, rng *rand.Rand, work *budget.Budget) {
	cliqueOf := slices.Repeat([]int32{uncovered}, g.Len())
	sizes := make([]int32, 0, c.Len())
	links := make([]int32, c.Len())
	for _, old := range c.newOrder(rng) {
		for _, v := range c.Part(old) {
			work.Spend(1 + 2*g.Degree(v))
			if work.Stopped() {
				return
			}
			clique := firstFit(g.Neighbors(v), cliqueOf, sizes, links)
			if int(clique) == len(sizes) {
				sizes = append(sizes, 0)
			}
			cliqueOf[v] = clique
			sizes[clique]++
		}
	}
	*c = cliqueCover{Partition: adjacency.GroupBy(cliqueOf, len(sizes)), cliqueOf: cliqueOf}
}

// firstFit returns the first clique that lies wholly among the neighbours, or else the number of
// cliques. It counts in links, which it leaves all zero.
func firstFit(neighbors []graph.Vertex, cliqueOf, sizes, links []int32) int32 {
	first := int32(len(sizes))
	for _, u := range neighbors {
		if k := cliqueOf[u]; k != uncovered {
			links[k]++
			if links[k] == sizes[k] {
				first = min(first, k)
			}
		}
	}
	for _, u := range neighbors {
		if k := cliqueOf[u]; k != uncovered {
			links[k] = 0
		}
	}
	return first
}

// newOrder returns the cliques backwards or shuffled.
func (c *cliqueCover) newOrder(rng *rand.Rand) []int {
	if rng.IntN(2) == 0 {
		return rng.Perm(c.Len())
	}
	order := make([]int, c.Len())
	for i := range order {
		order[i] = c.Len() - 1 - i
	}
	return order
}
