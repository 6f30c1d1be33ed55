package dissect

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/scratch"
)

// A level is a connected part without its halo, or a coarser copy of that.
type level struct {
	adjacency.Graph
	sizes  []int32
	masses []int64
	total  load
	group  []graph.Vertex // each vertex's in the next coarser level
}

// A load is what some vertices of a level stand for.
type load struct {
	size int64 // the rows of the matrix
	mass int64 // the fill that they have ahead of them, roughly: their size and their share of the halo
}

func (l *level) load(v graph.Vertex) load { return load{size: int64(l.sizes[v]), mass: l.masses[v]} }

// A bisector finds separators.
type bisector struct {
	levels  []*level // the first is the part
	pairs   coarsen.Pairs
	refiner refiner
	order   []graph.Vertex

	best, current, spare separator
}

// level returns the memory for level i, of which there is some for all finer ones.
func (b *bisector) level(i int) *level {
	if i == len(b.levels) {
		b.levels = append(b.levels, new(level))
	}
	return b.levels[i]
}

// bisect returns the best of some multilevel separators of the first level and of one from a sweep.
// It returns nil if there is none, as in a clique, or if the budget's context ends.
func (b *bisector) bisect(work *budget.Budget, rng *rand.Rand, tries int) *separator {
	part := b.levels[0]
	// Parts are numbered breadth first, so the last vertex lies at an end.
	b.best.sweepFrom(work, part, graph.Vertex(part.Len()-1))
	b.refiner.refine(work, part, &b.best)
	for range tries {
		if !b.multilevel(work, rng) {
			return nil
		}
		if b.current.cost() < b.best.cost() {
			b.best, b.current = b.current, b.best
		}
	}
	if work.Stopped() || math.IsInf(b.best.cost(), 1) {
		return nil
	}
	return &b.best
}

// multilevel coarsens the part, grows a separator on the coarsest level, and refines it on each
// finer one to make it the current. It reports false if the budget's context ends first.
func (b *bisector) multilevel(work *budget.Budget, rng *rand.Rand) bool {
	top := 0
	room := maxLevelEntries * int64(len(b.levels[0].Columns))
	for ; b.levels[top].Len() > coarsestSize && room > 0; top++ {
		if !b.coarsen(work, rng, b.level(top+1), b.levels[top]) {
			return false
		}
		room -= int64(len(b.levels[top+1].Columns))
	}

	coarsest := b.levels[top]
	for i := range seeds {
		b.refiner.grow(work, coarsest, &b.spare, rng.Int32N(int32(coarsest.Len())))
		if i == 0 || b.spare.cost() < b.current.cost() {
			b.current, b.spare = b.spare, b.current
		}
	}
	b.refiner.refine(work, coarsest, &b.current)

	for _, l := range slices.Backward(b.levels[:top]) {
		b.spare.project(l, &b.current)
		b.current, b.spare = b.spare, b.current
		b.refiner.refine(work, l, &b.current)
	}
	return true
}

// coarsen makes the level above fine, and reports false if the budget's context ends first.
func (b *bisector) coarsen(work *budget.Budget, rng *rand.Rand, coarse, fine *level) bool {
	// Going round from a random vertex varies the pairs, and still keeps to the cache.
	n := fine.Len()
	b.order = scratch.Resize(b.order, n)
	v := rng.Int32N(int32(n))
	for i := range b.order {
		b.order[i] = v
		v++
		if int(v) == n {
			v = 0
		}
	}
	fine.group = scratch.Resize(fine.group, n)
	if !b.pairs.Match(work, fine.group, &fine.Graph, fine.sizes, b.order) {
		return false
	}
	if !b.pairs.Contract(work, &coarse.Graph, &fine.Graph, fine.group) {
		return false
	}
	coarse.sizes = scratch.Resize(coarse.sizes, coarse.Len())
	coarse.masses = scratch.Resize(coarse.masses, coarse.Len())
	clear(coarse.sizes)
	clear(coarse.masses)
	for v, group := range fine.group {
		coarse.sizes[group] += fine.sizes[v]
		coarse.masses[group] += fine.masses[v]
	}
	coarse.total = fine.total
	return true
}
