// Package band searches for an ordering of least bandwidth.
//
// The search always works on the widest component. An attempt lays that out between two far
// vertices, pulls long edges in by the centroid method of Lim, Rodrigues and Xiao ("Heuristics
// for matrix bandwidth reduction"), squeezes the layout under a target with an augmented
// Lagrangian, and anneals away the last long edges by swaps. A small component also gets branch
// and bound, after Del Corso and Manzini ("Finding exact solutions to the bandwidth minimization
// problem"), whose failure to do better raises the lower bound.
//
// At every moment each component's block holds the narrowest order met so far, and no ordering
// of the graph is narrower than the lower bound. So the search may be stopped anywhere.
package band

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/heap"
	"github.com/strata/strata/internal/pool"
)

// Options tunes [Minimize].
type Options struct {
	Seed      uint64
	TimeLimit time.Duration // if positive, the search goes on until its context ends
	Workers   int
	Meter     *pool.Meter // counts vertices

	// Bound returns a lower bound from elsewhere. It is called once, unless the degrees
	// already prove the first order best.
	Bound func() int
}

// Result is the bandwidth of an ordering, and one that no ordering beats.
type Result struct{ Bandwidth, LowerBound int }

// Minimize reorders each of blocks, which are g's components, in place. No block ends wider
// than it began, or than it is in g's own numbering.
func Minimize(ctx context.Context, g *graph.Graph, blocks graph.Partition, opts Options) Result {
	s := search{Options: opts, g: g, lower: (g.MaxDegree() + 1) / 2}
	open := s.openComponents(blocks)
	if open.Len() == 0 {
		return Result{Bandwidth: s.lower, LowerBound: s.lower}
	}
	s.lower = max(s.lower, opts.Bound())
	for ctx.Err() == nil && s.deservesRound(open.Peek()) {
		c := open.Pop()
		s.improve(ctx, c)
		open.Push(c)
		opts.Meter.Add(int64(len(c.order)))
	}
	return Result{Bandwidth: max(s.lower, open.Peek().bandwidth), LowerBound: s.lower}
}

type search struct {
	Options
	g     *graph.Graph
	lower int
}

type component struct {
	order     []graph.Vertex // the best so far, as a view of the result
	bandwidth int
	number    int
	rounds    int
}

func widerFirst(a, b *component) bool {
	return cmp.Or(b.bandwidth-a.bandwidth, a.number-b.number) < 0
}

// deservesRound reports whether to go on with c, the widest component.
func (s *search) deservesRound(c *component) bool {
	if c.bandwidth <= s.lower {
		return false
	}
	return s.TimeLimit > 0 || c.rounds == 0
}

// openComponents gives each block the better of its order and its own numbering, and returns
// those that are above the lower bound, widest first.
func (s *search) openComponents(blocks graph.Partition) *heap.Of[*component] {
	own := ascending(blocks)
	givenPosition := graph.Permutation(blocks.Order).Inverse()
	ownPosition := graph.Permutation(own.Order).Inverse()
	open := &heap.Of[*component]{Less: widerFirst}
	for i := range blocks.Len() {
		bandwidth := longestEdge(s.g, own.Part(i), givenPosition)
		ownBandwidth := longestEdge(s.g, own.Part(i), ownPosition)
		if ownBandwidth < bandwidth {
			bandwidth = ownBandwidth
			copy(blocks.Part(i), own.Part(i))
		}
		if bandwidth > s.lower {
			open.Push(&component{order: blocks.Part(i), bandwidth: bandwidth, number: i})
		}
	}
	return open
}

// ascending returns a copy of blocks with each block sorted.
func ascending(blocks graph.Partition) graph.Partition {
	order := make([]graph.Vertex, len(blocks.Order))
	next := append([]int32{0}, blocks.Cuts...)
	for v, block := range blocks.Membership(len(order)) {
		order[next[block]] = graph.Vertex(v)
		next[block]++
	}
	return graph.Partition{Order: order, Cuts: blocks.Cuts}
}

// longestEdge returns the bandwidth of the component that holds vs.
func longestEdge(g *graph.Graph, vs []graph.Vertex, position []int32) int {
	var longest int32
	for _, v := range vs {
		for _, u := range g.Neighbors(v) {
			longest = max(longest, position[v]-position[u])
		}
	}
	return int(longest)
}

// improve gives c a round: attempts, an exact search, or both.
func (s *search) improve(ctx context.Context, c *component) {
	c.rounds++
	// In the copy, the best order is the identity, which also keeps neighbours close in memory.
	h := s.g.Subgraph(c.order)
	best := layout{order: graph.Identity(len(c.order)), bandwidth: c.bandwidth}
	proven := len(c.order) <= tiny && s.prove(h, &best)
	if !proven {
		best = s.bestAttempt(ctx, h, c, best)
		if len(c.order) <= maxProof && c.rounds <= proofRounds {
			s.prove(h, &best)
		}
	}
	for i, v := range best.order {
		best.order[i] = c.order[v]
	}
	copy(c.order, best.order)
	c.bandwidth = best.bandwidth
}

// bestAttempt runs a round of attempts on h, the copy of c, and returns the first of the
// narrowest results, or best if that is narrower still.
func (s *search) bestAttempt(ctx context.Context, h *graph.Graph, c *component, best layout) layout {
	effort := effortOfRound(s.g, c.rounds)
	results := make([]layout, pool.Replicas(s.TimeLimit, s.Workers))
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// Attempts that ctx cuts off before they start stay empty.
	_ = pool.Run(ctx, s.Workers, len(results), func(_, job int) error {
		serial := c.rounds*len(results) + job
		rng := rand.New(rand.NewPCG(s.Seed, uint64(c.number)<<32+uint64(serial)))
		fresh := c.rounds == 1 || serial%3 != 0 // a third go on from the best
		results[job] = newAttempt(ctx, h, s.lower, rng).run(effort, fresh)
		if s.TimeLimit > 0 && results[job].bandwidth <= s.lower {
			stop() // which of the optima comes first is a matter of timing
		}
		return nil
	})
	for _, r := range slices.Backward(results) {
		if r.order != nil && r.bandwidth <= best.bandwidth {
			best = r
		}
	}
	return best
}

// Effort is counted in passes over a component's vertices and edges.
const (
	minEffort  = 20
	fullEffort = 4000 // beyond this, more attempts do about as well as longer ones
	baseWork   = 4e6  // effort times size, in the first round
)

// effortOfRound triples the effort from round to round up to the full one, and then creeps on.
func effortOfRound(g *graph.Graph, round int) float64 {
	effort := min(max(baseWork/size(g), minEffort), fullEffort/4)
	for range round - 1 {
		effort = max(min(3*effort, fullEffort), 1.1*effort)
	}
	return effort
}

func size(g *graph.Graph) float64 { return float64(g.NumVertices()) + float64(g.NumEdges()) }
