package reconstruct

import (
	"slices"

	"github.com/strata/strata/graph"
)

// A knownSubgraph is the part of the graph that has been found, with some of the longer distances
// that have been answered. Its own distances are upper bounds on the true ones.
//
// Vertices are stored in the order of their arrival, their rank. That keeps a walk through
// the latest layers in cache, and lets it ignore all but those.
type knownSubgraph struct {
	rank      []int32    // by vertex
	neighbors [][]int32  // by rank, of ranks
	answers   [][]answer // by rank: the latest, of 3 or more
	oldest    int32      // walks ignore lower ranks
	visits    []visit    // by rank
	walks     uint32
	queue     []int32
}

// An answer is the true distance to the vertex of a rank.
type answer struct{ rank, distance int32 }

// A visit is the last walk that reached a vertex, and how far that was from its centre.
type visit struct {
	walk     uint32
	distance int32
}

// maxAnswers is how many answers a vertex keeps. More of them save queries, and cost time and memory.
const maxAnswers = 16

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
		answers:   make([][]answer, n),
		visits:    make([]visit, n),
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

// addAnswer keeps a distance at both its ends.
func (k *knownSubgraph) addAnswer(q query) {
	keep := func(at, other int32) {
		kept := k.answers[at]
		if len(kept) == maxAnswers {
			kept = slices.Delete(kept, 0, 1)
		}
		k.answers[at] = append(kept, answer{rank: other, distance: q.d})
	}
	i, j := k.rank[q.u], k.rank[q.v]
	keep(i, j)
	keep(j, i)
}

func (k *knownSubgraph) degree(v graph.Vertex) int { return len(k.neighbors[k.rank[v]]) }

// setWindow limits walks to the given number of the latest vertices, and those to come.
func (k *knownSubgraph) setWindow(vertices int) {
	oldest := int32(max(len(k.neighbors)-vertices, 0))
	clear(k.answers[min(k.oldest, oldest):oldest])
	k.oldest = oldest
}

// walk finds the vertices within a radius of center, for the methods below.
func (k *knownSubgraph) walk(center graph.Vertex, radius int32) {
	k.walks++
	if k.walks == 0 { // the counter has wrapped
		clear(k.visits)
		k.walks++
	}
	visits, walk := k.visits, k.walks
	queue := append(k.queue[:0], k.rank[center])
	visits[queue[0]] = visit{walk: walk}
	for d, head := int32(1), 0; d <= radius && head < len(queue); d++ {
		for end := len(queue); head < end; head++ {
			for _, j := range k.neighbors[queue[head]] {
				if j >= k.oldest && visits[j].walk != walk {
					visits[j] = visit{walk: walk, distance: d}
					queue = append(queue, j)
				}
			}
		}
	}
}

// distance returns how far v is from the walk's centre, or far if the walk did not reach it.
func (k *knownSubgraph) distance(v graph.Vertex) int32 { return k.distanceAt(k.rank[v]) }

func (k *knownSubgraph) distanceAt(rank int32) int32 {
	if last := k.visits[rank]; last.walk == k.walks {
		return last.distance
	}
	return far
}

// reachOfAnswers returns how far a walk must go for v's answers to be of use.
func (k *knownSubgraph) reachOfAnswers(v graph.Vertex) (radius int32) {
	for _, a := range k.answers[k.rank[v]] {
		radius = max(radius, a.distance-2)
	}
	return radius
}

// forbidsEdgeTo reports whether an edge from the walk's centre to v would be a short cut between
// the ends of an answer that v or a neighbour keeps.
func (k *knownSubgraph) forbidsEdgeTo(v graph.Vertex) bool {
	contradicts := func(rank, stepsToCenter int32) bool {
		return slices.ContainsFunc(k.answers[rank], func(a answer) bool {
			return k.distanceAt(a.rank) < a.distance-stepsToCenter
		})
	}
	i := k.rank[v]
	return contradicts(i, 1) || slices.ContainsFunc(k.neighbors[i], func(j int32) bool { return contradicts(j, 2) })
}
