package maxcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/heap"
	"github.com/strata/strata/spectral/internal/rank"
)

// A balancer moves the vertices of a level, and keeps count of how far V1 is from its size.
type balancer struct {
	*model
	spins   []spin
	fields  []float64 // each vertex's sum of coupling times spin
	masses  []int32   // what V1 gains when a vertex joins it; nil if all are 1
	surplus int       // the size of V1 less the one wanted
	added   float64   // to the cost by the moves so far
}

// newBalancer works on spins in place.
func newBalancer(m *model, spins []spin, masses []int32, surplus int) *balancer {
	b := &balancer{model: m, spins: spins, fields: make([]float64, m.Len()), masses: masses, surplus: surplus}
	for v := range m.vertices() {
		b.fields[v] = -float64(spins[v]) * m.margin(v, spins)
	}
	return b
}

// surplusOf returns how many more than n1 vertices are in V1.
func surplusOf(spins []spin, n1 int) int {
	surplus := -n1
	for _, s := range spins {
		surplus += int(s+1) / 2
	}
	return surplus
}

// price returns what moving v adds to the cost.
func (b *balancer) price(v graph.Vertex) float64 { return -float64(b.spins[v]) * b.fields[v] }

// outflow returns what moving v takes from V1.
func (b *balancer) outflow(v graph.Vertex) int {
	if b.masses == nil {
		return int(b.spins[v])
	}
	return int(b.spins[v]) * int(b.masses[v])
}

func (b *balancer) move(v graph.Vertex) {
	b.added += b.price(v)
	b.surplus -= b.outflow(v)
	b.spins[v] = -b.spins[v]
	fields, change := b.fields, 2*float64(b.spins[v])
	if b.Weights == nil {
		for _, u := range b.neighbors(v) {
			fields[u] += change
		}
		return
	}
	couplings := b.Weights[b.Offsets[v]:b.Offsets[v+1]]
	for i, u := range b.neighbors(v) {
		fields[u] += change * couplings[i]
	}
}

// undo takes back the given moves.
func (b *balancer) undo(moves []graph.Vertex) {
	for _, v := range slices.Backward(moves) {
		b.move(v)
	}
}

// objective is the added cost, with a fine for each vertex by which V1 misses its size.
func (b *balancer) objective(fine float64) float64 {
	return b.added + fine*math.Abs(float64(b.surplus))
}

// objectiveAfter is the objective once v has moved.
func (b *balancer) objectiveAfter(v graph.Vertex, fine float64) float64 {
	return b.added + b.price(v) + fine*math.Abs(float64(b.surplus-b.outflow(v)))
}

// A moveQueue gives the cheapest move first. A vertex is entered again whenever its price
// changes, and its older entries are passed over.
type moveQueue struct {
	*balancer
	entries heap.Of[rank.Entry]
}

func (b *balancer) newQueue() *moveQueue {
	less := func(a, b rank.Entry) bool { return a.Key < b.Key || a.Key == b.Key && a.Vertex < b.Vertex }
	return &moveQueue{balancer: b, entries: heap.Of[rank.Entry]{Less: less}}
}

func (q *moveQueue) enter(v graph.Vertex) { q.entries.Push(rank.Entry{Key: q.price(v), Vertex: v}) }

// cheapest returns the cheapest vertex that is still eligible, and leaves it in the queue.
func (q *moveQueue) cheapest(eligible func(graph.Vertex) bool) (v graph.Vertex, ok bool) {
	for ; q.entries.Len() > 0; q.entries.Pop() {
		if e := q.entries.Peek(); eligible(e.Vertex) && e.Key == q.price(e.Vertex) {
			return e.Vertex, true
		}
	}
	return 0, false
}

// resize moves the vertices that mind it least until V1 has its size, or any vertices once
// ctx has ended. After that only the spins are of use. Every mass must be 1.
func (b *balancer) resize(ctx context.Context) {
	if b.surplus == 0 {
		return
	}
	from := spin(1)
	if b.surplus < 0 {
		from = -1
	}
	eligible := func(v graph.Vertex) bool { return b.spins[v] == from }
	queue := b.newQueue()
	for v := range b.vertices() {
		if eligible(v) {
			queue.enter(v)
		}
	}
	for b.surplus != 0 && ctx.Err() == nil {
		v, _ := queue.cheapest(eligible)
		b.move(v)
		for _, u := range b.neighbors(v) {
			if eligible(u) {
				queue.enter(u)
			}
		}
	}
	forceSize(b.spins, b.surplus)
}

// forceSize moves the lowest vertices of the side that has too many.
func forceSize(spins []spin, surplus int) {
	for v := 0; surplus != 0; v++ {
		if (spins[v] > 0) == (surplus > 0) {
			surplus -= int(spins[v])
			spins[v] = -spins[v]
		}
	}
}

// anneal sweeps while the temperature falls from hot to cold. A penalty draws V1 towards its
// size. The penalty's centre is shifted against the error after each sweep, so that a soft one
// is enough. Every mass must be 1.
func (b *balancer) anneal(ctx context.Context, rng *rand.Rand, hot, cold float64, a allowance) {
	noise := anneal.NewNoise(rng)
	n := b.Len()
	shift := 0.0
	for sweep := int64(0); ; sweep++ {
		progress := a.used(sweep * b.work())
		if progress >= 1 {
			return
		}
		temperature := hot + (cold-hot)*progress
		stiffness := temperature / math.Sqrt(float64(n))
		shift += stiffness * float64(b.surplus) / 2
		for lo := 0; lo < n; lo += anneal.Block {
			if ctx.Err() != nil {
				return
			}
			thresholds := noise.Next(min(anneal.Block, n-lo))
			spins, fields := b.spins[lo:][:len(thresholds)], b.fields[lo:][:len(thresholds)]
			bias := shift + stiffness*float64(b.surplus)
			for i, x := range thresholds {
				if -float64(spins[i])*(fields[i]+bias) < temperature*float64(x) {
					b.move(graph.Vertex(lo + i))
					bias = shift + stiffness*float64(b.surplus)
				}
			}
		}
	}
}
