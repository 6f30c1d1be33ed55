// Package profile searches for an ordering of least profile.
//
// An attempt coarsens a component and orders the coarsest level. On each finer one, Sloan's
// algorithm follows the order of the level above, which does the work of Kumfert and Pothen's
// Fiedler vector ("Two improved algorithms for envelope and wavefront reduction") at less cost.
// Hager's exchanges then anneal the result; on a coarse level they move whole regions.
//
// At every moment each component's block holds the best order met so far, so the search may be
// stopped anywhere. A block whose profile equals its number of edges is optimal and is left alone.
package profile

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/ordering/internal/linear"
)

// Options tunes [Minimize].
type Options struct {
	Seed      uint64
	TimeLimit time.Duration // if positive, the search goes on until its context ends
	Workers   int
	Meter     *pool.Meter // counts vertices
}

const (
	firstSweeps = 12
	maxSweeps   = 200 // beyond this, more attempts do about as well as longer ones

	resumeInterval = 3 // one attempt in this many goes on from the best order
)

// Minimize reorders each of blocks, which are g's components, in place, and returns the profile.
// No block ends worse than it began, or than it is in g's own numbering.
func Minimize(ctx context.Context, g *graph.Graph, blocks graph.Partition, opts Options) (profile int64) {
	var open []*component
	for i, cost := range linear.PreferOwnNumbering(g, blocks, measure) {
		profile += cost
		block := blocks.Part(i)
		least := countEdges(g, block)
		if cost > least {
			open = append(open, &component{block: block, number: i, profile: cost, least: least})
		}
	}
	// The largest go first, so that the workers finish together.
	slices.SortStableFunc(open, func(a, b *component) int { return len(b.block) - len(a.block) })
	s := search{Options: opts, g: g, replicas: pool.Replicas(opts.TimeLimit, opts.Workers)}
	anneal.Rounds(ctx, opts.TimeLimit > 0, firstSweeps, maxSweeps, func(round, sweeps int) bool {
		profile -= s.round(ctx, open, round, sweeps)
		open = slices.DeleteFunc(open, func(c *component) bool { return c.profile == c.least })
		return len(open) > 0
	})
	return profile
}

// measure returns the profile of the component that holds vs.
func measure(g *graph.Graph, vs []graph.Vertex, position []int32) (profile int64) {
	for _, v := range vs {
		first := position[v]
		for _, u := range g.Neighbors(v) {
			first = min(first, position[u])
		}
		profile += int64(position[v] - first)
	}
	return profile
}

func countEdges(g *graph.Graph, component []graph.Vertex) int64 {
	var ends int64
	for _, v := range component {
		ends += int64(g.Degree(v))
	}
	return ends / 2
}

type search struct {
	Options
	g        *graph.Graph
	replicas int
}

type component struct {
	block          []graph.Vertex // the best order so far, as a view of the result
	number         int
	profile, least int64
}

// round gives each component an attempt for each replica, and returns by how much the profile fell.
func (s search) round(ctx context.Context, open []*component, round, sweeps int) (gain int64) {
	// In a component's level, its best order is the identity, which keeps neighbours close in memory.
	levels := make([]func() *linear.Level, len(open))
	for i, c := range open {
		levels[i] = sync.OnceValue(func() *linear.Level {
			h := s.g.Subgraph(c.block)
			return linear.Compress(ctx, h, linear.Finest(h))
		})
	}
	results := make([]solution, len(open)*s.replicas)
	// Attempts that ctx cuts off before they start stay empty.
	_ = pool.Run(ctx, s.Workers, len(results), func(_, job int) error {
		i, replica := job/s.replicas, job%s.replicas
		serial := round*s.replicas + replica
		rng := rand.New(rand.NewPCG(s.Seed, uint64(open[i].number)<<32+uint64(serial)))
		results[job] = attempt{ctx: ctx, rng: rng, sweeps: sweeps}.run(levels[i](), serial)
		if replica == 0 {
			s.Meter.Add(int64(len(open[i].block)))
		}
		return nil
	})
	for i, c := range open {
		gain += c.adopt(results[i*s.replicas:][:s.replicas])
	}
	return gain
}

// adopt takes the first of the best results if it beats c's order, and returns the gain.
func (c *component) adopt(results []solution) (gain int64) {
	best := solution{profile: c.profile}
	for _, r := range results {
		if r.order != nil {
			best = better(best, r)
		}
	}
	gain = c.profile - best.profile
	if gain > 0 {
		c.profile = best.profile
		linear.Reorder(c.block, best.order)
	}
	return gain
}

// run returns an order of the finest level, which is l or has its twins merged in l.
func (a attempt) run(l *linear.Level, serial int) solution {
	var s solution
	if serial%resumeInterval == 1 {
		s = a.anneal(l, solution{order: graph.Identity(l.Len())})
	} else {
		s = a.solve(l)
	}
	if s.order != nil && l.Finer != nil {
		s.order = l.Expand(s.order)
	}
	return s
}
