package reconstruct

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// A ball is a breadth-first walk that goes only as far as it is asked to, and costs only what it
// visits. While its centre stays, it goes on from where it stopped.
type ball struct {
	g        *graph.Graph
	distance []int32        // far, outside the ball
	queue    []graph.Vertex // by distance
	ends     []int          // by distance: where that layer of queue ends

	// The scratch of beyond.
	front, next []graph.Vertex
	inNext      []bool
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
	return &ball{
		g:        g,
		distance: slices.Repeat([]int32{far}, n),
		queue:    make([]graph.Vertex, 0, n),
		inNext:   make([]bool, n),
	}
}

// moveTo gives the ball a centre.
func (b *ball) moveTo(center graph.Vertex) {
	if b.distance[center] == 0 {
		return
	}
	for _, v := range b.queue {
		b.distance[v] = far
	}
	b.distance[center] = 0
	b.queue = append(b.queue[:0], center)
	b.ends = append(b.ends[:0], 1)
}

// grow adds a layer.
func (b *ball) grow() {
	d := int32(len(b.ends))
	head := 0
	if d > 1 {
		head = b.ends[d-2]
	}
	offsets, columns, _ := b.g.CSR()
	distance, queue := b.distance, b.queue
	for _, v := range queue[head:] {
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			if distance[u] == far {
				distance[u] = d
				queue = append(queue, u)
			}
		}
	}
	b.queue = queue
	b.ends = append(b.ends, len(queue))
}

// within returns the vertices within a radius, nearest first.
func (b *ball) within(radius int32) []graph.Vertex {
	for len(b.ends) <= int(radius) {
		b.grow()
	}
	return b.queue[:b.ends[radius]]
}

// reach returns the distance to a vertex of the centre's component.
func (b *ball) reach(v graph.Vertex) int32 {
	for b.distance[v] == far {
		b.grow()
	}
	return b.distance[v]
}

// beyond returns a far vertex to which a shortest path from the centre passes through waypoint,
// with its distance. It looks only a few times as far as it took to find the waypoint.
func (b *ball) beyond(waypoint graph.Vertex) (graph.Vertex, int32) {
	d := b.reach(waypoint)
	limit := max(beyondFactor*len(b.within(d)), minBeyond)
	b.front = append(b.front[:0], waypoint)
	for len(b.within(d)) < limit && b.advance(d) {
		d++
	}
	return b.front[0], d
}

// advance moves the front from distance d to its neighbours at d+1, if it has any.
func (b *ball) advance(d int32) bool {
	b.next = b.next[:0]
	for _, v := range b.front {
		for _, u := range b.g.Neighbors(v) {
			if b.distance[u] > d && !b.inNext[u] {
				b.inNext[u] = true
				b.next = append(b.next, u)
			}
		}
	}
	for _, u := range b.next {
		b.inNext[u] = false
	}
	if len(b.next) == 0 {
		return false
	}
	b.front, b.next = b.next, b.front
	return true
}
