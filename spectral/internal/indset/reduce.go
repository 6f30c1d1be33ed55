package indset

import (
	"context"
	"time"

	"github.com/strata/strata/graph"
)

const (
	// The local rules get rulePasses passes' worth of work and the matchings matchingPasses, where a
	// small graph counts as one of leastSize. Few graphs need a third of that; the limits keep the
	// cost linear on the others.
	rulePasses     = 120
	matchingPasses = 100
	leastSize      = 100_000

	// Branch and bound gets exactPasses steps for each vertex of the small components, and at
	// least leastExactWork, which is some milliseconds.
	exactPasses    = 200
	leastExactWork = 500_000

	// The rules are tried again if they removed more than one vertex in worthRepeating.
	worthRepeating = 100
)

// passes returns the work of so many passes over g.
func passes(g csr, count int64) int64 { return count * max(g.size(), leastSize) }

// A reduction is a graph after all that can be decided exactly.
type reduction struct {
	*reducer
	whole       csr     // the graph before
	kernel      *kernel // nil if the context ended
	cycleBounds []int   // by component of the kernel
}

func (r reduction) hasKernel() bool { return r.kernel != nil && r.left > 0 }

// reduce applies the local rules and the crown rule in turn, and then solves small components. After
// a due time that is not zero, it makes do with the rules for low degrees.
func reduce(ctx context.Context, g csr, due time.Time) reduction {
	r := reduction{reducer: newReducer(ctx, g, passes(g, rulePasses)), whole: g}
	matchingWork := newBudget(ctx, passes(g, matchingPasses))
	r.work.due = due
	matchingWork.due = due
	for lastRound := false; ; {
		r.sweepWhileItPays()
		r.kernel = r.newKernel()
		if !r.hasKernel() {
			return r
		}
		if r.kernel.bipartite {
			// A largest matching leaves nothing to do, so it is worth any work.
			matchingWork = newBudget(ctx, unlimited)
			lastRound = false
		}
		m := newMatching(r.kernel.csr, matchingWork)
		before := r.left
		if !lastRound && !matchingWork.overdue {
			r.takeAll(m.crowns())
		}
		if r.left == before {
			r.cycleBounds = m.cycleBounds(r.kernel.components)
			r.solveSmallComponents(ctx, due)
			return r
		}
		lastRound = !r.shrankSince(before) || r.work.spent()
	}
}

func (r *reducer) sweepWhileItPays() {
	for {
		before := r.left
		r.sweep()
		if !r.shrankSince(before) {
			return
		}
	}
}

// shrankSince reports whether enough vertices have gone for another round to be worth its cost.
func (r *reducer) shrankSince(before int) bool {
	return r.left > 0 && before-r.left > before/worthRepeating
}

// lifted returns the set of the whole graph that a set of the kernel, or nil, stands for.
func (r reduction) lifted(s *independentSet) *independentSet {
	var chosen []graph.Vertex
	if s != nil {
		chosen = s.members()
		for i, v := range chosen {
			chosen[i] = r.kernel.names[v]
		}
	}
	return &independentSet{g: r.whole, in: r.lift(chosen), size: r.gained + len(chosen)}
}

// takeAll takes independent vertices of the kernel, which is then out of date.
func (r *reduction) takeAll(vs []graph.Vertex) {
	for _, v := range vs {
		if r.work.stopped {
			return
		}
		r.take(r.kernel.names[v])
	}
}

// solveSmallComponents removes the components that branch and bound can finish with their share
// of the work.
func (r *reduction) solveSmallComponents(ctx context.Context, due time.Time) {
	var smallVertices int64
	for _, c := range r.kernel.components {
		if c.len() <= maxExact {
			smallVertices += int64(c.len())
		}
	}
	if smallVertices == 0 {
		return
	}
	perVertex := max(exactPasses, leastExactWork/smallVertices)
	before := r.left
	ctx, cancel := until(ctx, due)
	defer cancel()
	solver := new(exactSolver)
	unsolved := r.cycleBounds[:0]
	for i, c := range r.kernel.components {
		if c.len() <= maxExact && solver.solve(r.kernel.csr, c, 0, newBudget(ctx, perVertex*int64(c.len()))) {
			r.takeAll(solver.members(c)) // a largest set is maximal, so this drops all the others
		} else {
			unsolved = append(unsolved, r.cycleBounds[i])
		}
	}
	if r.left < before || r.work.stopped {
		r.cycleBounds = unsolved // the components keep their order
		r.kernel = r.newKernel()
	}
}
