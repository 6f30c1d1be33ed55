package profile

import (
	"math"

	"github.com/strata/strata/graph"
)

// A tournament is a priority queue of vertices whose priorities only rise. Each vertex has a fixed
// leaf, and each node above holds the greatest key among its children. Unlike in a heap nothing ever
// moves, so raising a priority mostly touches one leaf and looks at one node.
type tournament struct {
	levels [][]key // the leaves first; each level is a whole number of groups, and the last is one
}

// A group is the children of a node. It fills a cache line.
const (
	groupBits = 3
	groupSize = 1 << groupBits
)

// A key is greater for a higher priority, and then for a lower name. It is negative until its vertex
// is first raised, and so takes no part.
type key int64

const (
	vertexBits = 31

	waiting key = math.MinInt64 // the bit that keeps a vertex out
	removed key = 0
)

func newTournament(n int) tournament {
	var t tournament
	for {
		groups := (n + groupSize - 1) / groupSize
		t.levels = append(t.levels, make([]key, max(groups, 1)*groupSize))
		if groups <= 1 {
			return t
		}
		n = groups
	}
}

// prepare gives v a name and a priority. It is not in the queue until it is raised.
func (t *tournament) prepare(v, name graph.Vertex, priority int32) {
	t.levels[0][v] = waiting | (key(priority)-math.MinInt32)<<vertexBits | key(math.MaxInt32-name)
}

// empty removes all vertices, in time proportional to the number that are queued.
func (t *tournament) empty() { t.emptyGroup(len(t.levels)-1, 0) }

func (t *tournament) emptyGroup(level, group int) {
	for node := group * groupSize; node < (group+1)*groupSize; node++ {
		if t.levels[level][node] <= removed {
			continue
		}
		t.levels[level][node] = removed
		if level > 0 {
			t.emptyGroup(level-1, node)
		}
	}
}

// raise adds to the priorities of those of vs that have not been removed, and queues the new ones.
func (t *tournament) raise(amount int32, vs ...graph.Vertex) {
	leaves, above := t.levels[0], t.levels[1:]
	step := key(amount) << vertexBits
	// The leaves come first, in a loop without branches, so that their cache misses overlap.
	for _, v := range vs {
		old := leaves[v]
		unlessRemoved := (old | -old) >> 63
		leaves[v] = (old&^waiting + step) & unlessRemoved
	}
	for _, v := range vs {
		raised := leaves[v]
		for _, level := range above {
			v >>= groupBits
			if level[v] >= raised {
				break
			}
			level[v] = raised
		}
	}
}

// best returns the name of the vertex with the greatest key. The queue must not be empty.
func (t *tournament) best() graph.Vertex {
	winner := greatest(t.levels[len(t.levels)-1], 0)
	return graph.Vertex(^winner & math.MaxInt32)
}

// remove takes v out of the queue until it is prepared again.
func (t *tournament) remove(v graph.Vertex) {
	below := t.levels[0]
	below[v] = removed
	node := int(v)
	for _, level := range t.levels[1:] {
		node >>= groupBits
		level[node] = greatest(below, node)
		below = level
	}
}

func greatest(level []key, group int) key {
	k := (*[groupSize]key)(level[group*groupSize:])
	return max(max(max(k[0], k[1]), max(k[2], k[3])), max(max(k[4], k[5]), max(k[6], k[7])))
}
