// Package dissect orders a sparse symmetric matrix for little fill.
//
// Nested dissection (George, "Nested dissection of a regular finite element mesh") numbers a small
// separator last, so that no entry ever joins the pieces that it leaves, and goes on with each piece.
// Here it works on a kernel, without simplicial vertices and twins (kernel.go). A separator is found on
// coarsened copies of a part and refined on the way back (Karypis and Kumar, "A fast and high quality
// multilevel scheme for partitioning irregular graphs"; bisect.go and refine.go). Small parts are
// ordered greedily, by approximate minimum fill. So are larger ones for as long as that keeps up with
// dissection, and each part keeps the better order (nested.go). Given time, the subtrees of the
// elimination tree are then ordered again and again, from the largest down (improve.go).
//
// The invariant is that a part is connected and comes before its halo, the vertices next to it. The
// entries of its columns then depend on its own order alone, and that order changes no other column.
// So parts can be ordered side by side, and two orders of one are compared by the fill that they cause.
package dissect

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/etree"
)

// Options tunes [Minimize].
type Options struct {
	Seed    uint64
	Workers int
}

// A Result is an order with its fill.
type Result struct {
	Order graph.Permutation
	Fill  int64
}

// Minimize returns the better of AMD's order of g and its own. The context is that of a search whose
// steps are vertices. What makes an order whole, which is AMD and the greedy order of the parts that
// there was no time to divide, stops only with the caller's context.
func Minimize(ctx, caller context.Context, g *graph.Graph, opts Options) Result {
	s := &search{ctx: ctx, caller: caller, g: g, seed: opts.Seed, team: newTeam(budget.TimedRuns(opts.Workers))}
	var plain Result
	// AMD has to give some order even if both contexts have ended.
	always := context.WithoutCancel(ctx)
	s.team.each(always, g.NumVertices(), 2, func(job int) {
		if job == 0 {
			s.team.step(always, func(*worker) {
				plain = factorOf(g, amd.OrderUntil(caller, adjacency.Pattern(g))).Result
			})
		} else {
			s.orderKernel()
		}
	})
	if s.factor == nil {
		return plain
	}
	best := better(plain, s.factor.Result)
	s.improve()
	return better(best, s.factor.Result)
}

// better returns a, unless b has less fill.
func better(a, b Result) Result {
	if b.Fill < a.Fill {
		return b
	}
	return a
}

type search struct {
	ctx, caller context.Context

	g    *graph.Graph
	seed uint64
	team team

	kernel *kernel
	order  []graph.Vertex // of the kernel
	factor *factor        // of g in that order; nil until every component has one
}

// orderKernel is the fixed part.
func (s *search) orderKernel() {
	s.team.step(s.ctx, func(w *worker) { s.kernel = reduce(w.work, s.g) })
	if s.kernel == nil || s.ctx.Err() != nil {
		return
	}
	budget.Step(s.ctx, int64(s.g.NumVertices()-s.kernel.sparse()))
	s.order = graph.Identity(s.kernel.Len())
	components := graph.Partition{Order: s.order, Cuts: s.kernel.cuts}
	fills := slices.Repeat([]int64{unfinished}, components.Len())
	s.team.each(s.caller, len(s.order), components.Len(), func(i int) {
		part := components.Part(i)
		d := s.newDissection(part)
		d.finish = s.caller
		fills[i] = d.orderComponent(part, newRand(s.seed, i))
	})
	if !slices.Contains(fills, unfinished) {
		s.measure()
	}
}

func (s *search) newDissection(part []graph.Vertex) *dissection {
	return &dissection{
		ctx:      s.ctx,
		finish:   s.ctx,
		team:     s.team,
		kernel:   s.kernel,
		size:     len(part),
		rule:     amd.LeastRootFill,
		leafSize: fixedLeafSize,
	}
}

// measure brings the factor up to date with the order, unless that would keep the caller waiting.
func (s *search) measure() {
	if s.caller.Err() == nil || s.g.NumEdges() <= promptEdges {
		s.factor = factorOf(s.g, s.kernel.expand(s.order))
	}
}

// A factor is the shape of the Cholesky factor in some order. It names columns by position.
type factor struct {
	Result
	parents []int32 // in the elimination tree
	counts  []int32 // of the entries below the diagonal
}

func factorOf(g *graph.Graph, order graph.Permutation) *factor {
	pattern := &etree.Pattern{Graph: adjacency.Pattern(g), Order: order, Position: order.Inverse()}
	f := &factor{Result: Result{Order: order}, parents: etree.Parents(pattern)}
	f.counts = etree.ColumnCounts(pattern, f.parents)
	for _, count := range f.counts {
		f.Fill += int64(count)
	}
	return f
}
