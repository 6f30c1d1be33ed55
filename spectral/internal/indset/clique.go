package indset

import (
	"cmp"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A cliqueGrower picks a large clique among a vertex's neighbours.
type cliqueGrower struct {
	g      adjacency.Graph
	work   *budget.Budget
	links  []int32 // for a candidate, 1 plus some of its neighbours; otherwise 0
	clique []graph.Vertex
}

// grow returns a clique of v and some of the candidates, which are its neighbours. It takes first
// those with the most neighbours among them. The next call overwrites the result.
func (c *cliqueGrower) grow(v graph.Vertex, candidates []graph.Vertex) []graph.Vertex {
	c.rank(candidates)

	// From here on, links counts a candidate's neighbours in the clique.
	c.clique = append(c.clique[:0], v)
	c.setLinks(candidates, 1)
	for _, u := range candidates {
		if int(c.links[u]) < len(c.clique) || c.work.Stopped() {
			continue
		}
		c.clique = append(c.clique, u)
		c.work.Spend(c.g.Degree(u))
		for _, w := range c.g.Neighbors(u) {
			c.links[w] += min(c.links[w], 1)
		}
	}
	c.setLinks(candidates, 0)
	return c.clique
}

// rank sorts the candidates by their neighbours among them, and then by rising degree.
func (c *cliqueGrower) rank(candidates []graph.Vertex) {
	c.g.Prefetch(candidates)
	c.setLinks(candidates, 1)
	for _, u := range candidates {
		if c.g.Degree(u)/maxScanned > len(candidates) || c.work.Spent() {
			continue
		}
		c.work.Spend(c.g.Degree(u))
		links := int32(1)
		for _, w := range c.g.Neighbors(u) {
			links += min(c.links[w], 1)
		}
		c.links[u] = links
	}
	slices.SortFunc(candidates, func(a, b graph.Vertex) int {
		if c.links[a] != c.links[b] {
			return int(c.links[b] - c.links[a])
		}
		return cmp.Or(c.g.Degree(a)-c.g.Degree(b), int(a-b))
	})
}

func (c *cliqueGrower) setLinks(vs []graph.Vertex, links int32) {
	for _, v := range vs {
		c.links[v] = links
	}
}
