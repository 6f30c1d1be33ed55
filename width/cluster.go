package width

import (
	"sync"

	"github.com/strata/strata/graph"
)

// A clusterer deals out every vertex once, in groups that lie close together. It
// is safe for concurrent use.
type clusterer struct {
	g     *graph.Graph
	mu    sync.Mutex
	seeds []graph.Vertex // breadth-first, so that each group starts beside the last
	dealt []bool
	ball  []int32 // the last ball that reached each vertex
	balls int32
	queue []graph.Vertex
}

func newClusterer(g *graph.Graph, seeds []graph.Vertex) *clusterer {
	n := g.NumVertices()
	return &clusterer{
		g:     g,
		seeds: seeds,
		dealt: make([]bool, n),
		ball:  make([]int32, n),
		queue: make([]graph.Vertex, 0, n),
	}
}

// next fills roots to its capacity, or with the vertices that are left.
func (c *clusterer) next(roots []graph.Vertex) []graph.Vertex {
	c.mu.Lock()
	defer c.mu.Unlock()
	for ; len(roots) < cap(roots) && len(c.seeds) > 0; c.seeds = c.seeds[1:] {
		if !c.dealt[c.seeds[0]] {
			roots = c.grow(roots, c.seeds[0])
		}
	}
	return roots
}

// grow adds the undealt vertices nearest to seed. It may pass through dealt ones,
// and so costs at most one walk, a small part of the sweep that follows.
func (c *clusterer) grow(roots []graph.Vertex, seed graph.Vertex) []graph.Vertex {
	c.balls++
	c.ball[seed] = c.balls
	c.dealt[seed] = true
	roots = append(roots, seed)
	queue := append(c.queue, seed)
	for head := 0; head < len(queue); head++ {
		for _, u := range c.g.Neighbors(queue[head]) {
			if len(roots) == cap(roots) {
				return roots
			}
			if c.ball[u] == c.balls {
				continue
			}
			c.ball[u] = c.balls
			queue = append(queue, u)
			if !c.dealt[u] {
				c.dealt[u] = true
				roots = append(roots, u)
			}
		}
	}
	return roots
}
