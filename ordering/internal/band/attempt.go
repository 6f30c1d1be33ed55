package band

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/strata/strata/graph"
)

// A layout is an order with its bandwidth.
type layout struct {
	order     graph.Permutation
	bandwidth int
}

// An attempt is one run at narrowing a connected graph, in stages from coarse to fine. The
// first move all vertices at once along the real line and then sort them; the last swaps pairs.
type attempt struct {
	ctx  context.Context
	g    *graph.Graph
	rng  *rand.Rand
	goal int // a bandwidth that is good enough
	best layout

	edges           []graph.Edge
	order, position []int32
	x               []float32 // where each vertex wants to be
	pulls           []pull
	keys, buckets   []int32
}

// A pull is the sum of the forces on a vertex, and how stiffly they hold it.
type pull struct{ force, stiffness float32 }

func (p *pull) add(force, stiffness float32) {
	p.force += force
	p.stiffness += stiffness
}

const (
	bucketsPerVertex = 4 // more tell close vertices apart, and cost more to clear
	maxBuckets       = 1 << 24
)

func newAttempt(ctx context.Context, g *graph.Graph, goal int, rng *rand.Rand) *attempt {
	n := g.NumVertices()
	a := &attempt{
		ctx:      ctx,
		g:        g,
		rng:      rng,
		goal:     goal,
		best:     layout{order: graph.Identity(n), bandwidth: n},
		edges:    make([]graph.Edge, 0, g.NumEdges()),
		order:    graph.Identity(n),
		position: graph.Identity(n),
		x:        make([]float32, n),
		pulls:    make([]pull, n),
		keys:     make([]int32, n),
		buckets:  make([]int32, min(bucketsPerVertex*int64(n), maxBuckets)+1),
	}
	for e := range g.Edges() {
		a.edges = append(a.edges, e)
	}
	return a
}

// run returns the best layout that it meets, from fresh starts or else from g's own order.
func (a *attempt) run(effort float64, fresh bool) layout {
	const (
		effortPerStart = 80
		maxStarts      = 6
	)
	// The coarse stages get most of a small effort and a tenth of a full one.
	coarse := min(0.7*effort, 6.4*math.Sqrt(effort))
	if fresh {
		starts := min(1+int(coarse/effortPerStart), maxStarts)
		for range starts {
			if !a.over() {
				a.startBetweenFarVertices()
				a.moveToCentroids(int(coarse/2) / starts)
			}
		}
	} else {
		a.keepIfNarrower(longestOf(a.edges, a.position))
	}
	if fresh || a.rng.IntN(2) == 0 {
		a.restoreBest()
		a.squeeze(int(coarse / 2))
	}
	a.restoreBest()
	if !a.over() {
		a.anneal(int64((effort - coarse) * size(a.g)))
	}
	return a.best
}

func (a *attempt) over() bool { return a.best.bandwidth <= a.goal || a.ctx.Err() != nil }

// keepIfNarrower keeps the current order, of the given bandwidth, if it is the best.
func (a *attempt) keepIfNarrower(bandwidth int32) {
	if int(bandwidth) < a.best.bandwidth {
		a.best.bandwidth = int(bandwidth)
		copy(a.best.order, a.order)
	}
}

func (a *attempt) restoreBest() {
	copy(a.order, a.best.order)
	for i, v := range a.order {
		a.position[v] = int32(i)
	}
}

// eachEdge hands the edges to visit in stretches, and reports whether the attempt lasted.
func (a *attempt) eachEdge(visit func(first int, edges []graph.Edge)) bool {
	const stretch = 1 << 16
	for first := 0; first < len(a.edges); first += stretch {
		if a.over() {
			return false
		}
		visit(first, a.edges[first:min(first+stretch, len(a.edges))])
	}
	return true
}

// longestOf returns the length of the longest of edges.
func longestOf(edges []graph.Edge, position []int32) (longest int32) {
	for _, e := range edges {
		d := position[e.V] - position[e.U]
		longest = max(longest, d, -d)
	}
	return longest
}

// sort orders the vertices by x, by counting them into buckets.
func (a *attempt) sort() {
	lo, hi := a.x[0], a.x[0]
	for _, x := range a.x {
		if x < lo {
			lo = x
		} else if x > hi {
			hi = x
		}
	}
	last := int32(len(a.buckets) - 2)
	scale := float32(last) / (hi - lo + 1e-3)
	clear(a.buckets)
	for v, x := range a.x {
		a.keys[v] = min(int32((x-lo)*scale), last)
		a.buckets[a.keys[v]+1]++
	}
	var sum int32
	for k, count := range a.buckets {
		sum += count
		a.buckets[k] = sum
	}
	for _, v := range a.order {
		a.position[v] = a.buckets[a.keys[v]]
		a.buckets[a.keys[v]]++
	}
	for v, i := range a.position {
		a.order[i] = int32(v)
	}
}
