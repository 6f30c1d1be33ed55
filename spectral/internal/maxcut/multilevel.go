package maxcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
)

// A vCycle moves blocks of every size towards a given size of V1. It contracts satisfied edges
// level by level, and refines each level on the way back. A coarse split need not have the size:
// it pays a fine for each vertex by which it misses, about what a finer level pays to mend that.
type vCycle struct {
	rng  *rand.Rand
	fine float64
}

const (
	// maxLevelShare of the vertices may remain for a level to be worth making.
	maxLevelShare = 0.95

	// A large level must shed edges as well. An expander does not, and has no blocks to find.
	maxWorkShare = 0.8

	// Below this work, a level is worth making however little it sheds.
	smallLevel = 1 << 16
)

// run improves spins on one level and those above it, and returns the new surplus. Sizes counts
// the input's vertices in each of m's.
func (c vCycle) run(ctx context.Context, m *model, spins []spin, masses, sizes []int32, surplus int) int {
	if next, coarse := c.coarsen(ctx, m, spins, sizes); coarse != nil {
		signed := make([]int32, len(masses))
		for v, mass := range masses {
			signed[v] = mass * int32(next.Signs[v])
		}
		upper := next.restrict(spins)
		groups := next.Grouping
		surplus = c.run(ctx, coarse, upper, coarsen.Sum(groups, signed), coarsen.Sum(groups, sizes), surplus)
		copy(spins, next.expand(upper))
	}
	if ctx.Err() != nil {
		return surplus
	}
	b := newBalancer(m, spins, masses, surplus)
	b.tabuSearch(ctx, c.rng, c.fine)
	b.refine(ctx, c.fine)
	return b.surplus
}

// coarsen returns the next level, or nil if there is none.
func (c vCycle) coarsen(ctx context.Context, m *model, spins []spin, sizes []int32) (contraction, *model) {
	// In these weights the satisfied edges are the positive ones.
	gauged := coarsen.Graph{Offsets: m.Offsets, Columns: m.Columns, Weights: make([]float64, len(m.Columns))}
	for v := range m.vertices() {
		if interrupted(ctx, v) {
			return contraction{}, nil
		}
		for i, hi := m.Row(v); i < hi; i++ {
			gauged.Weights[i] = -m.Weight(i) * float64(spins[v]*spins[m.Columns[i]])
		}
	}
	order := graph.Identity(m.Len())
	for window := range slices.Chunk(order, sortWindow) {
		c.rng.Shuffle(len(window), func(i, j int) { window[i], window[j] = window[j], window[i] })
	}
	groups, err := coarsen.Match(ctx, &gauged, sizes, order)
	if err != nil || groups.Len == m.Len() {
		return contraction{}, nil
	}
	if float64(groups.Len) > maxLevelShare*float64(m.Len()) && m.work() > smallLevel {
		return contraction{}, nil
	}
	next := tie(groups, spins)
	g, err := coarsen.Contract(ctx, &m.Graph, next.Grouping)
	if err != nil {
		return contraction{}, nil
	}
	coarse := &model{Graph: g}
	if m.work() >= largeModel && float64(coarse.work()) > maxWorkShare*float64(m.work()) {
		return contraction{}, nil
	}
	return next, coarse
}

const (
	// A tabu search looks at every vertex in each step. It takes tabuSteps for each vertex, or as
	// many as tabuWork pays for.
	tabuSteps = 8
	tabuWork  = 1 << 17

	// A vertex that has moved stays for at least minTenure steps, and up to tenureShare of all.
	minTenure   = 2
	tenureShare = 4
)

// tabuSearch always makes the best move that is not forbidden, and ends at the best split seen.
// It weighs each vertex's mass, so it can trade blocks of very different sizes.
func (b *balancer) tabuSearch(ctx context.Context, rng *rand.Rand, fine float64) {
	n := b.Len()
	freeAt := make([]int, n)
	least := b.objective(fine)
	var since []graph.Vertex // the moves since the best split
	for step := 0; step < min(tabuSteps*n, tabuWork/n) && ctx.Err() == nil; step++ {
		best, after := graph.Vertex(-1), math.Inf(1)
		for v := range b.vertices() {
			if b.degree(v) == 0 && b.outflow(v) == 0 {
				continue
			}
			if x := b.objectiveAfter(v, fine); x < after && (freeAt[v] <= step || x < least) {
				best, after = v, x
			}
		}
		if best < 0 {
			continue
		}
		b.move(best)
		freeAt[best] = step + minTenure + rng.IntN(n/tenureShare+minTenure)
		since = append(since, best)
		if after < least {
			least, since = after, since[:0]
		}
	}
	b.undo(since)
}

const (
	maxRefinements = 4   // passes
	maxUphill      = 200 // moves without a gain, after which a pass gives up
)

// refine makes passes of Fiduccia and Mattheyses's method while they gain.
func (b *balancer) refine(ctx context.Context, fine float64) {
	for range maxRefinements {
		before := b.objective(fine)
		b.refineOnce(ctx, fine)
		if b.objective(fine) >= before {
			return
		}
	}
}

// refineOnce moves each vertex at most once, and ends at the best split seen. It chooses between
// the cheapest move that shrinks V1 and the cheapest that does not.
func (b *balancer) refineOnce(ctx context.Context, fine float64) {
	queues := [2]*moveQueue{b.newQueue(), b.newQueue()}
	enter := func(v graph.Vertex) {
		if b.outflow(v) > 0 {
			queues[0].enter(v)
		} else {
			queues[1].enter(v)
		}
	}
	for v := range b.vertices() {
		if interrupted(ctx, v) {
			return
		}
		// A vertex without edges would always be cheapest, and matters only if it mends the size.
		if b.degree(v) > 0 || abs(b.surplus-b.outflow(v)) < abs(b.surplus) || abs(b.outflow(v)) == 1 {
			enter(v)
		}
	}
	moved := make([]bool, b.Len())
	eligible := func(v graph.Vertex) bool { return !moved[v] }
	least := b.objective(fine)
	var since []graph.Vertex
	for len(since) < maxUphill && ctx.Err() == nil {
		best, after := graph.Vertex(-1), math.Inf(1)
		for _, queue := range queues {
			if v, ok := queue.cheapest(eligible); ok && b.objectiveAfter(v, fine) < after {
				best, after = v, b.objectiveAfter(v, fine)
			}
		}
		if best < 0 {
			break
		}
		b.move(best)
		moved[best] = true
		for _, u := range b.neighbors(best) {
			if !moved[u] {
				enter(u)
			}
		}
		since = append(since, best)
		if after < least {
			least, since = after, since[:0]
		}
	}
	b.undo(since)
}

func abs(x int) int { return max(x, -x) }
