package maxcut

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/internal/unionfind"
)

const (
	// coarseShare is the most that a level keeps of the vertices of the one below.
	coarseShare = 0.4

	// unanimousShare is the same where only edges on which all splits agree are contracted.
	unanimousShare = 0.7

	// A large model is coarsened faster, to largeShare. If its coarse level still has more than
	// maxLargeWork of its work, as an expander's does, that level only descends. So all large
	// levels together cost little more than the first.
	largeShare   = 0.2
	maxLargeWork = 0.5
)

// A chain is one line of search, with its own random numbers.
type chain struct {
	rng     *rand.Rand
	sweeps  int64 // of a run on a coarse level
	workers int   // that a large model's sweep may use; 0 means 1
	scales  int   // heavier ones that have been contracted
}

// improve lowers the cost of spins, if it can, by reducing m and solving the tiny components of
// the kernel exactly. It gives the others to search, with the work of the whole kernel.
func improve(ctx context.Context, m *model, spins []spin, search func(a *annealer, best []spin, total int64)) {
	r := reduction{kernel: m}
	if m.work() < largeModel {
		r.extend(ctx, coarseRemovalWork)
	} else {
		r.extend(ctx, quickRemovalWork)
	}
	if ctx.Err() != nil {
		return
	}
	kernel := r.restrict(spins)
	components := r.kernel.components()
	number := make([]graph.Vertex, len(kernel))
	for i := 0; i < components.Len() && ctx.Err() == nil; i++ {
		members := components.Part(i)
		if r.kernel.satisfied(members, kernel) {
			continue
		}
		part := r.kernel.component(members, number)
		best := gather(kernel, members)
		if part.Len() <= maxTiny {
			part.solveExactly(best, 0, math.MaxInt64)
		} else if a := newAnnealer(ctx, part); a != nil {
			search(a, best, r.kernel.work())
		}
		scatter(kernel, members, best)
	}
	copy(spins, r.expand(kernel))
}

// round anneals a fresh population and recombines it with best, which never gets worse. It
// returns the least cost before the recombination, or 0 if ctx ends sooner.
func (c chain) round(ctx context.Context, a *annealer, best []spin, limit allowance) float64 {
	old := a.cost(best)
	p := c.anneal(ctx, a, limit)
	if p == nil {
		return 0
	}
	costs := a.costs(ctx, p)
	if ctx.Err() != nil {
		if spins := p.lane(0); a.cost(spins) < old {
			copy(best, spins)
		}
		return 0
	}
	order := byCost(&costs)
	p.rearrange(order)
	fresh, median := costs[order[0]], costs[order[len(order)/2]]
	champion := p.lane(0)
	if old <= median { // a poor split would only break up the clusters
		p.pushFront(best)
	}
	if fresh < old {
		copy(best, champion)
	}
	if a.recombinationPays(p) {
		c.recombine(ctx, a.model, p, best)
	}
	return min(old, fresh)
}

// cross improves best with another split. Where they differ they fall into clusters, each of
// which can be taken from either.
func (c chain) cross(ctx context.Context, m *model, best, other []spin) {
	p := make(population, len(best))
	for v := range p {
		p[v] = uint32(other[v] >> 1) // in every lane; the mirror image is the same split
	}
	p.pushFront(best)
	c.recombine(ctx, m, p, best)
}

// recombine improves best by moving whole clusters, within which the splits of p agree.
func (c chain) recombine(ctx context.Context, m *model, p population, best []spin) {
	clusters, ok := m.agreement(ctx, p, best)
	if !ok {
		return
	}
	g, err := coarsen.Contract(ctx, &m.Graph, clusters.Grouping)
	if err != nil {
		return
	}
	coarse := &model{Graph: g}
	spins := clusters.restrict(best)
	if coarse.work() >= largeModel && float64(coarse.work()) > maxLargeWork*float64(m.work()) {
		coarse.descend(ctx, spins)
	} else {
		improve(ctx, coarse, spins, func(a *annealer, best []spin, total int64) {
			// A tiny level may decide where the walls of a huge one lie, and a long run on it costs
			// no more than a sweep of the level below.
			upper := c
			upper.sweeps = passes(m.work(), total, c.sweeps, maxLongSweeps)
			upper.round(ctx, a, best, allowance{work: upper.sweeps * a.work()})
		})
	}
	copy(best, clusters.expand(spins))
	m.descend(ctx, best)
}

// agreement contracts the edges whose ends are alike, or unlike, in all of the first lanes. It
// takes as many lanes as still leave a much smaller model, and at least two.
func (m *model) agreement(ctx context.Context, p population, best []spin) (_ contraction, ok bool) {
	sets := unionfind.New(m.Len())
	left := float64(m.Len())
	join := func(e graph.Edge) {
		if unite(sets, e) {
			left--
		}
	}
	var byLanes [lanes.Replicas][]graph.Edge // by how many of the first lanes agree on them
	for v := range m.vertices() {
		if interrupted(ctx, v) {
			return contraction{}, false
		}
		for _, u := range m.neighbors(v) {
			if u > v {
				break
			}
			unlike := p[u] ^ p[v]
			agreeing := bits.TrailingZeros32(unlike ^ -(unlike & 1))
			if agreeing == lanes.Replicas {
				join(graph.Edge{U: u, V: v})
			} else if agreeing >= 2 {
				byLanes[agreeing] = append(byLanes[agreeing], graph.Edge{U: u, V: v})
			}
		}
	}
	enough, enoughLater := unanimousShare*float64(m.Len()), coarseShare*float64(m.Len())
	if m.work() >= largeModel {
		enough, enoughLater = largeShare*float64(m.Len()), largeShare*float64(m.Len())
	}
	for agreeing := lanes.Replicas - 1; agreeing >= 2 && left > enough; agreeing-- {
		if ctx.Err() != nil {
			return contraction{}, false
		}
		for _, e := range byLanes[agreeing] {
			join(e)
		}
		enough = enoughLater
	}
	if left > unanimousShare*float64(m.Len()) {
		return contraction{}, false
	}
	return tie(groupsOf(sets), best), true
}

// unite puts the ends of e in one set, and reports whether they were in two.
func unite(sets unionfind.Sets, e graph.Edge) bool {
	a, b := sets.Find(e.U), sets.Find(e.V)
	if a != b {
		sets.Link(a, b)
	}
	return a != b
}

func groupsOf(sets unionfind.Sets) coarsen.Grouping {
	leader := make([]graph.Vertex, len(sets))
	for v := range leader {
		leader[v] = sets.Find(graph.Vertex(v))
	}
	return coarsen.ByLeader(leader)
}

// tie returns the contraction that keeps the vertices of each group as they lie in spins.
func tie(groups coarsen.Grouping, spins []spin) contraction {
	c := contraction{Grouping: groups, roots: make([]graph.Vertex, groups.Len)}
	for v, group := range c.Group {
		c.roots[group] = graph.Vertex(v)
	}
	c.Signs = make([]spin, len(spins))
	for v, group := range c.Group {
		c.Signs[v] = spins[v] * spins[c.roots[group]]
	}
	return c
}
