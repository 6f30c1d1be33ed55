// Package band searches for an ordering of least bandwidth.
//
// The search always works on the widest component. A run coarsens it, and lays the coarsest level
// out between two far vertices. On each finer level, alternating projections pull the long edges in,
// and on the finest an annealer swaps away the last of them. A graph that is only a few bandwidths
// long is not coarsened, and starts from the centroid method of Lim, Rodrigues and Xiao ("Heuristics
// for matrix bandwidth reduction"). A small component also gets branch and bound, whose failure to
// meet the lower bound raises it.
//
// At every moment each component's block holds the narrowest order met so far, and no ordering
// of the graph is narrower than the lower bound. So the search may be stopped anywhere.
package band

import (
	"cmp"
	"context"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/heap"
	"github.com/strata/strata/ordering/internal/linear"
)

// Options tunes [Minimize].
type Options struct {
	Seed    uint64
	Workers int

	// Bound returns a lower bound from elsewhere, in a small part of the given time. It is called with
	// 0 before the fixed part, and with the time left before the timed part, unless the best order
	// is proven by then.
	Bound func(left time.Duration) int
}

// Result is the bandwidth of an ordering, and one that no ordering beats.
type Result struct{ Bandwidth, LowerBound int }

// Minimize reorders each of blocks, which are g's components, in place. No block ends wider
// than it began, or than it is in g's own numbering.
//
// It does a fixed amount of work, and then goes on for as long as ctx's search has time left. Its
// steps are vertices.
func Minimize(ctx context.Context, g *graph.Graph, blocks graph.Partition, opts Options) Result {
	s := search{Options: opts, g: g, lower: degreeBound(g, blocks), proofCredit: firstProofWork}
	s.reserve = firstEffort(g) * size(g)
	open := s.openComponents(blocks)
	if open.Len() == 0 {
		return Result{Bandwidth: s.lower, LowerBound: s.lower}
	}
	s.position = make([]int32, g.NumVertices())
	s.fixedPart(ctx, open)
	s.timedPart(ctx, open)
	return Result{Bandwidth: max(s.lower, open.Peek().bandwidth), LowerBound: s.lower}
}

// fixedPart works on the widest component until that is one which has had its turn.
func (s *search) fixedPart(ctx context.Context, open *heap.Of[*component]) {
	if ctx.Err() != nil {
		return
	}
	s.lower = max(s.lower, s.Bound(0))
	for ctx.Err() == nil && open.Peek().bandwidth > s.lower && open.Peek().rounds == 0 {
		c := open.Pop()
		s.improve(ctx, c)
		s.settle(ctx, c)
		open.Push(c)
		budget.Step(ctx, int64(len(c.order)))
	}
}

// timedPart gives the widest component ever longer rounds, until it meets the bound or the time is up.
func (s *search) timedPart(ctx context.Context, open *heap.Of[*component]) {
	goesOn := func() bool { return open.Peek().bandwidth > s.lower && budget.Left(ctx) > 0 }
	if !goesOn() {
		return
	}
	s.timed, s.settled = true, 0
	s.lower = max(s.lower, s.Bound(budget.Left(ctx)))
	for goesOn() {
		c := open.Pop()
		s.improve(ctx, c)
		open.Push(c)
	}
}

// degreeBound returns what the degrees alone show. A vertex's neighbours lie on its two sides, and
// those of a component's first vertex on one.
func degreeBound(g *graph.Graph, components graph.Partition) int {
	bound := (g.MaxDegree() + 1) / 2
	for i := range components.Len() {
		least := g.MaxDegree()
		for _, v := range components.Part(i) {
			least = min(least, g.Degree(v))
		}
		bound = max(bound, least)
	}
	return bound
}

type search struct {
	Options
	g     *graph.Graph
	lower int
	timed bool // whether the fixed part is over

	position []int32 // scratch, by vertex

	proofCredit int64   // the work that proofs may still take, among all components
	reserve     float64 // likewise for further rounds of the fixed part
	settled     int     // the bandwidth of the widest component that will get no further round
}

type component struct {
	order     []graph.Vertex // the best so far, as a view of the result
	bandwidth int
	number    int

	rounds      int
	size        float64       // its vertices and edges
	effort      float64       // of the last round
	took        time.Duration // likewise
	failedProof int64         // the most work that has left its bandwidth undecided
}

func widerFirst(a, b *component) bool {
	return cmp.Or(b.bandwidth-a.bandwidth, a.number-b.number) < 0
}

// openComponents gives each block the better of its order and its own numbering, and returns
// those that are above the lower bound, widest first.
func (s *search) openComponents(blocks graph.Partition) *heap.Of[*component] {
	open := &heap.Of[*component]{Less: widerFirst}
	for i, bandwidth := range linear.PreferOwnNumbering(s.g, blocks, measure) {
		if int(bandwidth) > s.lower {
			open.Push(&component{order: blocks.Part(i), bandwidth: int(bandwidth), number: i})
		}
	}
	return open
}

// measure returns the bandwidth of the component that holds vs.
func measure(g *graph.Graph, vs []graph.Vertex, position []int32) int64 {
	var longest int32
	for _, v := range vs {
		for _, u := range g.Neighbors(v) {
			longest = max(longest, position[v]-position[u])
		}
	}
	return int64(longest)
}

// improve gives c a round: runs, an exact search, or both.
func (s *search) improve(ctx context.Context, c *component) {
	c.rounds++
	finest := s.copyOf(c)
	c.size = finest.Size()
	best := layout{bandwidth: c.bandwidth}
	if len(c.order) > tiny {
		best = narrower(best, s.bestRun(ctx, finest, c))
	}
	if s.timed {
		s.proofCredit += int64(proofShare * c.effort * c.size)
	}
	if best.bandwidth > s.goal() && ctx.Err() == nil {
		best = narrower(best, s.prove(ctx, c, best.bandwidth))
	}
	if best.order != nil {
		linear.Reorder(c.order, best.order)
		c.bandwidth = best.bandwidth
	}
}

// copyOf returns c as a level whose own order is the best so far, which also keeps neighbours close
// in memory.
func (s *search) copyOf(c *component) *linear.Level {
	for i, v := range c.order {
		s.position[v] = int32(i)
	}
	pattern := adjacency.Pattern(s.g)
	return linear.LevelOf(pattern.Renumber(c.order, s.position))
}

// settle ends the work on c. While c would set the graph's bandwidth, it gets further rounds from the
// reserve, so one unlucky run among thousands does not spoil the result.
func (s *search) settle(ctx context.Context, c *component) {
	for c.bandwidth > s.goal() && ctx.Err() == nil {
		effort := effortGrowth * c.effort
		if effort > maxFirstEffort || effort*c.size > s.reserve {
			break
		}
		s.reserve -= effort * c.size
		s.improve(ctx, c)
	}
	s.settled = max(s.settled, c.bandwidth)
}

// goal returns the bandwidth below which a component no longer matters.
func (s *search) goal() int { return max(s.lower, s.settled) }
