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
	"github.com/strata/strata/internal/pool"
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

// Minimize returns the better of AMD's order of g and its own. AMD stops only with the caller's
// context, and all else with ctx, which is that of a search whose steps are vertices.
func Minimize(caller, ctx context.Context, g *graph.Graph, opts Options) Result {
	s := &search{ctx: ctx, g: g, seed: opts.Seed, team: newTeam(budget.TimedRuns(opts.Workers))}
	var plain Result
	own := Result{Fill: unfinished}
	// AMD has to give an order even if both contexts have ended.
	_ = pool.Run(context.WithoutCancel(ctx), cap(s.team), 2, func(_, job int) error {
		if job == 0 {
			s.team.step(caller, func(*worker) {
				plain = factorOf(g, amd.OrderUntil(caller, adjacency.Pattern(g))).Result
			})
		} else if s.orderKernel() {
			s.factor = factorOf(g, s.kernel.expand(s.order))
			own = s.factor.Result
		}
		return nil
	})
	if own.Order != nil {
		s.improve()
		own = s.factor.Result
	}
	if own.Fill < plain.Fill {
		return own
	}
	return plain
}

type search struct {
	ctx  context.Context
	g    *graph.Graph
	seed uint64
	team team

	kernel *kernel
	order  []graph.Vertex // of the kernel
	factor factor         // of g, in that order
}

// orderKernel is the fixed part. It reports whether every component got an order before the context ended.
func (s *search) orderKernel() bool {
	s.team.step(s.ctx, func(w *worker) { s.kernel = reduce(w.work, s.g) })
	if s.kernel == nil {
		return false
	}
	s.order = graph.Identity(s.kernel.Len())
	components := graph.Partition{Order: s.order, Cuts: s.kernel.cuts}
	budget.Step(s.ctx, int64(s.g.NumVertices()-s.kernel.sparse()))
	fills := slices.Repeat([]int64{unfinished}, components.Len())
	_ = pool.Run(s.ctx, cap(s.team), components.Len(), func(_, i int) error {
		part := components.Part(i)
		fills[i] = s.dissection(part, amd.LeastRootFill, haloMass).orderComponent(part, newRand(s.seed, i))
		return nil
	})
	return !slices.Contains(fills, unfinished)
}

func (s *search) dissection(part []graph.Vertex, rule amd.Rule, haloShare float64) *dissection {
	return &dissection{ctx: s.ctx, team: s.team, kernel: s.kernel, size: len(part), rule: rule, haloShare: haloShare}
}

// A factor is the shape of the Cholesky factor in some order. It names columns by position.
type factor struct {
	Result
	parents []int32 // in the elimination tree
	counts  []int32 // of the entries below the diagonal
}

func factorOf(g *graph.Graph, order graph.Permutation) factor {
	pattern := &etree.Pattern{Graph: adjacency.Pattern(g), Order: order, Position: order.Inverse()}
	f := factor{Result: Result{Order: order}, parents: etree.Parents(pattern)}
	f.counts = etree.ColumnCounts(pattern, f.parents)
	for _, count := range f.counts {
		f.Fill += int64(count)
	}
	return f
}
