package indset

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/graph"
)

// A cliqueCover is a partition of the vertices into cliques. An independent set has one vertex
// of each at most.
type cliqueCover struct {
	graph.Partition
	cliqueOf []int32
}

// Growing a clique reads the row of each neighbour of a vertex. It stops after coverPasses passes'
// worth of work, or after fruitlessPasses on vertices that lie in no triangle, which are at most
// maxFruitlessWork: by then a large graph has shown that it has few.
const (
	coverPasses      = 40
	fruitlessPasses  = 4
	maxFruitlessWork = 2e7
)

// newCliqueCover takes the vertices by rising degree. It first grows cliques of three or more, which
// pairs would break up, and then pairs the rest. It returns nil if the context ends.
func newCliqueCover(ctx context.Context, g csr, due time.Time) *cliqueCover {
	work := newBudget(ctx, passes(g, coverPasses))
	work.due = due
	if work.stopped {
		return nil
	}
	n := g.order()
	order := sortByKey(n, n, g.degree, work)
	c := &cliqueCover{cliqueOf: slices.Repeat([]int32{uncovered}, n)}
	c.Order = make([]graph.Vertex, 0, n)
	c.addLargeCliques(g, order, work)
	c.addPairs(g, order, work)
	if work.stopped {
		return nil
	}
	return c
}

func (c *cliqueCover) addLargeCliques(g csr, order []graph.Vertex, work *budget) {
	grower := cliqueGrower{g: g, work: work, links: make([]int32, g.order())}
	patience := min(passes(g, fruitlessPasses), maxFruitlessWork)
	var candidates []graph.Vertex
	for _, v := range order {
		if work.spent() || patience < 0 {
			return
		}
		if c.cliqueOf[v] != uncovered {
			continue
		}
		before := work.left
		candidates = c.uncoveredNeighbors(candidates[:0], g, v, work)
		if clique := grower.grow(v, candidates); len(clique) >= 3 {
			c.add(clique...)
		} else {
			patience -= before - work.left
		}
	}
}

// addPairs joins each vertex that has no clique to such a neighbour of least degree, if it has one.
func (c *cliqueCover) addPairs(g csr, order []graph.Vertex, work *budget) {
	byDegree := func(a, b graph.Vertex) int { return g.degree(a) - g.degree(b) }
	var candidates []graph.Vertex
	for _, v := range order {
		if work.stopped {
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

func (c *cliqueCover) uncoveredNeighbors(dst []graph.Vertex, g csr, v graph.Vertex, work *budget) []graph.Vertex {
	work.spend(1 + g.degree(v))
	for _, u := range g.neighbors(v) {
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
// cliques, since folding only adds edges. It returns nil if the context ends.
func (c *cliqueCover) restrict(k *kernel, work *budget) *cliqueCover {
	wholeClique := func(v graph.Vertex) int { return int(c.cliqueOf[k.names[v]]) }
	order := sortByKey(k.order(), c.Len(), wholeClique, work)
	if work.stopped {
		return nil
	}
	restricted := &cliqueCover{cliqueOf: make([]int32, k.order())}
	first := 0
	for i, v := range order {
		if i+1 == len(order) || wholeClique(order[i+1]) != wholeClique(v) {
			restricted.add(order[first : i+1]...)
			first = i + 1
		}
	}
	return restricted
}

// regroup is one step of Culberson's iterated greedy. It takes the cliques in a new order, and puts
// each vertex in the first new clique that it fits, which never makes more of them. It changes
// nothing if the context ends.
func (c *cliqueCover) regroup(g csr, rng *rand.Rand, work *budget) {
	cliqueOf := slices.Repeat([]int32{uncovered}, g.order())
	sizes := make([]int32, 0, c.Len())
	links := make([]int32, c.Len())
	for _, old := range c.newOrder(rng) {
		for _, v := range c.Part(old) {
			work.spend(1 + 2*g.degree(v))
			if work.stopped {
				return
			}
			clique := firstFit(g.neighbors(v), cliqueOf, sizes, links)
			if int(clique) == len(sizes) {
				sizes = append(sizes, 0)
			}
			cliqueOf[v] = clique
			sizes[clique]++
		}
	}
	order := sortByKey(g.order(), len(sizes), func(v graph.Vertex) int { return int(cliqueOf[v]) }, work)
	if work.stopped {
		return
	}
	cuts := sizes
	for k := 1; k < len(cuts); k++ {
		cuts[k] += cuts[k-1]
	}
	*c = cliqueCover{Partition: graph.Partition{Order: order, Cuts: cuts}, cliqueOf: cliqueOf}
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
