package width

import (
	"sync"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/lanes"
)

// rootsPerStep is how many roots a cluster must have for each step of its radius to be compact.
// With fewer, as on a long thin graph, most of a puller's lanes would idle.
const rootsPerStep = 16

// A clusterer deals out every vertex of some components once, in groups that lie close together.
// It is safe for concurrent use.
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

// next returns the 512 undealt vertices nearest to a seed, or all that its component has left.
// The search may pass through dealt ones, and so costs at most one walk, a small part of the sweep
// that follows.
func (c *clusterer) next() cluster {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.dealt[c.seeds[0]] {
		c.seeds = c.seeds[1:]
	}
	c.balls++
	c.ball[c.seeds[0]] = c.balls
	queue := append(c.queue, c.seeds[0])
	roots := make([]graph.Vertex, 0, lanes.MaskLanes)
	distance, radius := 0, 0
	layerEnd := 1
	for head := 0; head < len(queue) && len(roots) < cap(roots); head++ {
		if head == layerEnd {
			distance++
			layerEnd = len(queue)
		}
		v := queue[head]
		if !c.dealt[v] {
			c.dealt[v] = true
			roots = append(roots, v)
			radius = distance
		}
		for _, u := range c.g.Neighbors(v) {
			if c.ball[u] != c.balls {
				c.ball[u] = c.balls
				queue = append(queue, u)
			}
		}
	}
	return cluster{roots: roots, compact: len(roots) > max(wordLanes, rootsPerStep*radius)}
}
