// Package maxcut splits a graph into two sides with little weight inside them.
//
// Vertices of degree three or less are eliminated by the series and star-triangle rules,
// which lose nothing. The signs of the lowest eigenvector of D^−½ A D^−½ split the kernel
// that is left (Trevisan, "Max cut and the smallest eigenvalue"), and simulated annealing
// improves on them. Runs are merged cluster by cluster, so the best split never worsens.
package maxcut

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/eigen"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/parity"
	"github.com/strata/strata/spectral/internal/rank"
)

// Steps is how many units [Split] adds to its meter, at most, without a time limit.
const Steps = 4

// Options tunes [Split].
type Options struct {
	N1        int // the size of V1; 0 means any
	Seed      uint64
	TimeLimit time.Duration // if positive, the search lasts until limited's deadline
	Workers   int
	Meter     *pool.Meter
}

// Split returns each vertex's side and, unless ctx has ended, the vertices from the most
// to the least certain. The search ends with limited, which is derived from ctx.
func Split(ctx, limited context.Context, g *graph.Graph, opts Options) ([]parity.Spin, []graph.Vertex) {
	s := splitter{Options: opts, g: g, Coloring: parity.Color(g)}
	whole := newModel(g)
	if opts.N1 == 0 {
		s.split(limited)
		s.settleTies(ctx, whole)
	} else {
		s.splitToSize(limited, whole)
	}
	if ctx.Err() != nil {
		return s.Sides, nil
	}
	doubt := func(v int) float64 { return float64(s.Sides[v]) * rowSum(whole, v, s.Sides) }
	return s.Sides, rank.By(g.NumVertices(), doubt)
}

type splitter struct {
	Options
	parity.Coloring // the best split so far
	g               *graph.Graph
}

// A piece is a component that is not bipartite, with the best split of its kernel.
type piece struct {
	reduction
	members []graph.Vertex
	best    []spin
}

const maxSweeps = 20_000

// sweepsFor returns the length of an annealing run when there is no time limit.
func sweepsFor(work int64) int { return int(min(max(2e7/max(work, 1), 30), 1000)) }

func (s *splitter) rng(stream int) *rand.Rand { return rand.New(rand.NewPCG(s.Seed, uint64(stream))) }

// split finds sides of any size, and reports whether they are proven best.
func (s *splitter) split(ctx context.Context) (proven bool) {
	var open []*piece
	var work int64
	for i := 0; i < s.Components.Len() && ctx.Err() == nil; i++ {
		if _, found := s.Conflict(s.g, s.Components.Part(i)); !found {
			continue
		}
		if p := s.newPiece(ctx, i); p.kernel.size() > maxExact {
			open, work = append(open, p), work+p.kernel.work()
		} else {
			s.adopt(p)
		}
	}
	s.Meter.Add(1)
	count := pool.Replicas(s.TimeLimit, s.Workers)
	anneal.Rounds(ctx, s.TimeLimit > 0, sweepsFor(work), maxSweeps, func(round, sweeps int) bool {
		runs := make([][]spin, count*len(open))
		_ = pool.Run(ctx, s.Workers, len(runs), func(_, job int) error { // runs that ctx cuts off stay nil
			p := open[job/count]
			hot, cold := p.kernel.temperatures()
			if round == 0 && job%count == 0 {
				hot = cold + 0.6*(hot-cold) // cool enough to keep the start's shape
			}
			a := newAnnealer(p.kernel, p.best)
			a.cool(ctx, s.rng(-1-round*len(runs)-job), hot, cold, sweeps, 0)
			if s.Meter.Add(0); ctx.Err() == nil {
				runs[job] = a.spins
			}
			return nil
		})
		for job, run := range runs {
			if p := open[job/count]; run != nil {
				p.kernel.merge(p.best, run)
			}
		}
		s.Meter.Add(1)
		open = slices.DeleteFunc(open, func(p *piece) bool {
			solved := p.kernel.satisfiedBy(p.best)
			if solved {
				s.adopt(p)
			}
			return solved
		})
		return len(open) > 0
	})
	for _, p := range open {
		s.adopt(p)
	}
	s.Orient()
	return len(open) == 0 && ctx.Err() == nil
}

// newPiece reduces component i and splits its kernel: exactly if it is tiny, and
// otherwise by its lowest mode.
func (s *splitter) newPiece(ctx context.Context, i int) *piece {
	p := &piece{members: s.Components.Part(i)}
	h := s.g
	if len(p.members) < h.NumVertices() {
		h = h.Subgraph(p.members)
	}
	if p.reduction = reduce(ctx, newModel(h)); p.kernel.size() <= maxExact {
		p.best = p.kernel.solveExactly(0)
		return p
	}
	// The colouring is the better start where few edges are frustrated, and in a
	// long graph, whose lowest mode converges slowly.
	for _, v := range p.vertices {
		p.best = append(p.best, s.Sides[p.members[v]])
	}
	if ctx.Err() == nil {
		signs := make([]spin, len(p.best))
		matrix := eigen.Sparse{Offsets: p.kernel.offsets, Columns: p.kernel.columns, Values: p.kernel.couplings}
		for v, x := range eigen.LowestMode(ctx, matrix, s.rng(i), s.Workers) {
			if signs[v] = 1; x < 0 {
				signs[v] = -1
			}
		}
		a := newAnnealer(p.kernel, signs)
		if a.descend(ctx); p.kernel.energy(a.spins) < p.kernel.energy(p.best) {
			p.best = a.spins
		}
	}
	return p
}

func (s *splitter) adopt(p *piece) {
	for i, side := range p.expand(p.best) {
		s.Sides[p.members[i]] = side
	}
}

// settleTies gives V1 the vertices that fit both sides equally well, since more of
// all vertices belong there.
func (s *splitter) settleTies(ctx context.Context, whole *model) {
	if ctx.Err() != nil {
		return
	}
	a := newAnnealer(whole, s.Sides)
	for v, side := range a.spins {
		if side < 0 && a.margin(v) <= 0 {
			a.move(v)
		}
	}
	a.descend(ctx)
	s.Sides = a.spins
	s.Orient()
}
