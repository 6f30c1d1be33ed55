package reconstruct

import "github.com/strata/strata/graph"

// A knownSubgraph is the part of the graph that has been found. Its distances are upper
// bounds on the true ones.
//
// Vertices are stored in the order of their arrival, their rank. That keeps a walk through
// the latest layers in cache, and lets it ignore all but those.
type knownSubgraph struct {
	rank      []int32   // by vertex
	neighbors [][]int32 // by rank, of ranks
	oldest    int32     // walks ignore lower ranks
	seen      []uint32  // by rank: the last walk that reached it
	walks     uint32
	queue     []int32
}

// A walk sees a window of the latest windowLayers pairs of layers, or minWindow vertices if
// that is more. Older ones would slow it, and seldom shorten a path between new vertices.
const (
	minWindow    = 4096
	windowLayers = 4
)

func newKnownSubgraph(n int) *knownSubgraph {
	return &knownSubgraph{
		rank:      make([]int32, n),
		neighbors: make([][]int32, 0, n),
		seen:      make([]uint32, n),
		queue:     make([]int32, n+1),
	}
}

func (k *knownSubgraph) addVertex(v graph.Vertex) {
	k.rank[v] = int32(len(k.neighbors))
	k.neighbors = append(k.neighbors, nil)
}

func (k *knownSubgraph) addEdge(u, v graph.Vertex) {
	i, j := k.rank[u], k.rank[v]
	k.neighbors[i] = append(k.neighbors[i], j)
	k.neighbors[j] = append(k.neighbors[j], i)
}

func (k *knownSubgraph) degree(v graph.Vertex) int { return len(k.neighbors[k.rank[v]]) }

// setWindow limits walks to the given number of the latest vertices, and those to come.
func (k *knownSubgraph) setWindow(vertices int) {
	k.oldest = int32(max(len(k.neighbors)-vertices, 0))
}

// outside removes from vs, in place, the vertices within radius of center.
func (k *knownSubgraph) outside(vs []graph.Vertex, center graph.Vertex, radius int32) []graph.Vertex {
	if radius <= 0 || len(vs) == 0 {
		return vs
	}
	walk := k.markBall(center, radius)
	kept := vs[:0]
	for _, v := range vs {
		if k.seen[k.rank[v]] != walk {
			kept = append(kept, v)
		}
	}
	return kept
}

// markBall walks to the given radius, and returns the mark that it has left in seen.
func (k *knownSubgraph) markBall(center graph.Vertex, radius int32) uint32 {
	k.walks++
	if k.walks == 0 { // the counter has wrapped
		clear(k.seen)
		k.walks++
	}
	seen, walk := k.seen, k.walks
	queue := append(k.queue[:0], k.rank[center])
	seen[queue[0]] = walk
	for head := 0; radius > 0 && head < len(queue); radius-- {
		for end := len(queue); head < end; head++ {
			for _, j := range k.neighbors[queue[head]] {
				if j >= k.oldest && seen[j] != walk {
					seen[j] = walk
					queue = append(queue, j)
				}
			}
		}
	}
	return walk
}
