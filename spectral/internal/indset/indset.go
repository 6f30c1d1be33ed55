// Package indset finds a large independent set, vertices with no edge among them, and a size that
// no such set exceeds.
//
// Exact reductions come first: folding of degree two, twins, unconfined vertices and the crowns of
// the linear programme (as gathered by Akiba and Iwata, "Branch-and-reduce exponential/FPT
// algorithms in practice"), and then branch and bound on small components. They finish most real
// networks and every bipartite graph. The kernel that is left is bounded by covers with cliques and
// with cycles.
//
// The kernel's first set comes from the least degrees, from reducing and peeling (Chang, Li and
// Zhang, "Computing a near-maximum independent set in linear time by reducing-peeling") and from
// both ends of its lowest eigenvector. Annealing improves that, and after each round the vertices
// on which the runs agree are fixed and the rest are reduced again. Where the cliques nearly meet
// the set, the task is one of satisfiability, a vertex in every clique, and both clause learning
// and clause weighting are tried on it.
//
// At every step, the size of the graph's largest set is the reducer's gain plus that of what is
// left. Every set on the way is independent, and runs are merged cluster by cluster, so the best
// never shrinks.
package indset

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
)

// Steps is the most units that [Find] and [Bound] add to their meter without a time limit.
const Steps = 3

// Options tunes [Find] and [Bound].
type Options struct {
	Enough    int // a size at which Find stops; 0 means none
	Seed      uint64
	TimeLimit time.Duration // if positive, the work lasts until the context's deadline
	Workers   int
	Meter     *pool.Meter
}

// Each use of random numbers has a stream of its own. Those of the runs follow.
const (
	modeStream = iota
	coverStream
	firstRunStream
)

func (opts Options) rng(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(opts.Seed, uint64(stream)))
}

// after returns when a share of the time that is left will have passed, or zero without a time limit.
func (opts Options) after(ctx context.Context, share float64) time.Time {
	if opts.TimeLimit <= 0 {
		return time.Time{}
	}
	deadline, _ := ctx.Deadline()
	return time.Now().Add(time.Duration(share * float64(time.Until(deadline))))
}

// Find returns a maximal independent set of g, ascending. If ctx ends, that is its best so far.
func Find(ctx context.Context, g *graph.Graph, opts Options) []graph.Vertex {
	r := reduce(ctx, fromGraph(g), opts.after(ctx, reducingShare))
	opts.Meter.Add(1)
	wanted := r.left
	if opts.Enough > 0 {
		wanted = opts.Enough - r.gained
	}
	var best *independentSet
	if r.hasKernel() && wanted > 0 {
		s := newSearch(ctx, r, wanted, opts)
		opts.Meter.Add(1)
		s.improve(ctx, mostlySearching)
		best = s.best
	}
	set := r.lifted(best)
	if r.left > 0 {
		set.complete()
	}
	return set.members()
}

// Bound returns a size that no independent set of g exceeds, also if ctx ends.
func Bound(ctx context.Context, g *graph.Graph, opts Options) int {
	r := reduce(ctx, fromGraph(g), opts.after(ctx, boundReducingShare))
	opts.Meter.Add(1)
	if !r.hasKernel() {
		return r.gained + r.left
	}
	if opts.TimeLimit <= 0 {
		b := newBounds(r, opts)
		b.coverKernel(ctx, time.Time{})
		b.coverWhole(ctx, r)
		opts.Meter.Add(1)
		if b.learn(ctx) == nil {
			b.regroup(ctx, b.fixedRegroups(), 0)
		}
		return r.gained + b.total()
	}
	// A good set prunes the branch and bound, and shows when the bound cannot fall further.
	s := newSearch(ctx, r, r.left, opts)
	s.improve(ctx, mostlyProving)
	return r.gained + s.bounds.total()
}
