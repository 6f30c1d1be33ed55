package reconstruct

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// A ball is a breadth-first walk that stops early and costs only what it visits.
type ball struct {
	g        *graph.Graph
	distance []int32 // far, outside the ball
	through  []bool  // some shortest path from the centre passes the waypoint
	queue    []graph.Vertex
}

const far = math.MaxInt32

// Past a waypoint, a ball grows to beyondFactor times its size, or to minBeyond vertices if
// that is more. A longer path rules out more pairs with its query, and takes longer to find.
const (
	beyondFactor = 4
	minBeyond    = 2048
)

func newBall(g *graph.Graph) *ball {
	n := g.NumVertices()
	return &ball{g: g, distance: slices.Repeat([]int32{far}, n), through: make([]bool, n)}
}

// start shrinks the ball to a new centre.
func (b *ball) start(center graph.Vertex) {
	for _, v := range b.queue {
		b.distance[v] = far
		b.through[v] = false
	}
	b.queue = append(b.queue[:0], center)
	b.distance[center] = 0
}

// grow adds the layer after the one that starts at head, and returns where it starts.
func (b *ball) grow(head int) int {
	end := len(b.queue)
	for _, v := range b.queue[head:] {
		d := b.distance[v] + 1
		through := b.through[v]
		for _, u := range b.g.Neighbors(v) {
			if b.distance[u] == far {
				b.distance[u] = d
				b.queue = append(b.queue, u)
			}
			if through && b.distance[u] == d {
				b.through[u] = true
			}
		}
	}
	return end
}

// within walks to the given radius.
func (b *ball) within(center graph.Vertex, radius int32) {
	b.start(center)
	for head := 0; radius > 0 && head < len(b.queue); radius-- {
		head = b.grow(head)
	}
}

// beyond returns a far vertex to which a shortest path from center passes through
// waypoint. It looks only a few times as far as it took to find the waypoint.
func (b *ball) beyond(center, waypoint graph.Vertex) graph.Vertex {
	b.start(center)
	head := 0
	for b.distance[waypoint] == far {
		head = b.grow(head)
	}
	b.through[waypoint] = true
	limit := max(beyondFactor*len(b.queue), minBeyond)
	for len(b.queue) < limit {
		head = b.grow(head)
		i := slices.IndexFunc(b.queue[head:], func(v graph.Vertex) bool { return b.through[v] })
		if i < 0 {
			break
		}
		waypoint = b.queue[head+i]
	}
	return waypoint
}
