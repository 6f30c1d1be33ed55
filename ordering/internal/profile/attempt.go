package profile

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering/internal/linear"
)

const (
	coarsest = 40 // vertices; a smaller level has lost the graph's shape

	// The outline of an order is settled on the coarse levels, where trying again is cheap. So the
	// first level with this many times fewer vertices than the finest is solved several times over.
	outlineShrinkage = 12
	outlines         = 4

	// maxStageShare is the most that a refined level may cost, of the next. Around hubs, coarsening
	// merges few edges, and every level would otherwise cost as much as the finest.
	maxStageShare = 0.62

	smoothings = 3 // of the positions that a level inherits

	firstTemperature = 4   // in squared mean sizes
	coolingShare     = 0.8 // of the sweeps; the rest are greedy

	// workPerVertex is the most slots that a sweep may read for each vertex and edge, on average. It
	// keeps the time linear where the front grows with the graph.
	workPerVertex = 45
)

// A haste is how many vertices of the front Sloan's algorithm gives to keep up with its guide, for
// each front's worth of vertices that it lags. No one value suits every graph.
var hastes = [...]float64{2, 0.6}

// An attempt is one run at ordering a connected graph.
type attempt struct {
	ctx    context.Context
	rng    *rand.Rand
	sweeps int // for each level
}

// A solution is an order of a level with its profile.
type solution struct {
	order   []graph.Vertex
	profile int64
}

// none is worse than any solution.
func none() solution { return solution{profile: math.MaxInt64} }

func better(a, b solution) solution {
	if b.profile < a.profile {
		return b
	}
	return a
}

// solve orders l afresh, or returns none if ctx ends first.
func (a attempt) solve(l *linear.Level) solution {
	outline := linear.Coarsen(a.ctx, l, max(l.Len()/outlineShrinkage, 4*coarsest), a.rng)
	best := none()
	tries := outlines
	if outlines*outline.Size() > l.Size() {
		tries = 1
	}
	for range tries {
		top := linear.Coarsen(a.ctx, outline, coarsest, a.rng)
		best = better(best, a.descend(top, outline, a.start(top)))
	}
	return a.descend(outline, l, best)
}

// start orders l from between two far vertices.
func (a attempt) start(l *linear.Level) solution {
	if a.ctx.Err() != nil {
		return none()
	}
	guide := linear.Arrange(l)
	guide.SpanFarVertices(a.rng)
	guide.Smooth(1)
	guide.Sort()
	e := newExchanger(l)
	e.load(guide.Order)
	guide.Inherit(guide)
	return a.anneal(l, a.follow(guide, e.profile()))
}

// descend hands a solution down from one level to a finer one, and refines it on the way.
func (a attempt) descend(from, to *linear.Level, s solution) solution {
	for _, l := range stages(from, to) {
		if a.ctx.Err() != nil || s.order == nil {
			return none()
		}
		coarse := linear.Arrange(from)
		copy(coarse.Order, s.order)
		coarse.Place()
		guide := linear.Arrange(l)
		guide.Inherit(coarse)
		guide.Smooth(smoothings)
		s = a.anneal(l, a.follow(guide, s.profile))
		from = l
	}
	return s
}

// stages returns the levels below from, down to and including to, that are worth refining.
func stages(from, to *linear.Level) (levels []*linear.Level) {
	var all []*linear.Level
	for l := from; l != to; l = l.Finer {
		all = append(all, l.Finer)
	}
	most := math.Inf(1)
	for _, l := range slices.Backward(all) {
		if l.Size() <= most {
			levels = append(levels, l)
			most = maxStageShare * l.Size()
		}
	}
	slices.Reverse(levels)
	return levels
}

// follow returns the best order that Sloan's algorithm gives when guided by X, as Hu and Scott do
// ("A multilevel algorithm for wavefront reduction"). It needs an estimate of the profile.
func (a attempt) follow(guide *linear.Arrangement, estimate int64) solution {
	const maxPriority, maxWeight = 1 << 29, 64
	total := float64(guide.Total)
	weight := max(min(maxPriority/guide.Total, maxWeight), 1)
	meanSize := total / float64(guide.Len())
	meanFront := max(float64(estimate)/total, 1)

	numberer := NewNumberer(guide.Offsets, guide.Columns)
	best := none()
	for _, haste := range hastes {
		if a.ctx.Err() != nil {
			break
		}
		slope := min(float64(weight)*haste*meanSize/meanFront, maxPriority/total)
		start, highest := graph.Vertex(0), int64(math.MinInt64)
		for v := range graph.Vertex(guide.Len()) {
			growth := int64(guide.Sizes[v])
			for _, u := range guide.Neighbors(v) {
				growth += int64(guide.Sizes[u])
			}
			priority := -int64(slope*float64(guide.X[v])) - int64(weight)*growth
			numberer.Prepare(v, guide.Sizes[v], priority)
			if priority > highest {
				start, highest = v, priority
			}
		}
		order := make([]graph.Vertex, guide.Len())
		profile := numberer.Number(order, start, int32(weight), best.profile)
		best = better(best, solution{order: order, profile: profile})
	}
	return best
}

// anneal improves s in place by exchanges, at a temperature that falls to 0.
func (a attempt) anneal(l *linear.Level, s solution) solution {
	const workPerCheck = 1 << 20
	if s.order == nil {
		return s
	}
	e := newExchanger(l)
	e.load(s.order)
	profile := e.profile()
	s.profile = profile
	meanSize := float64(l.Total) / float64(l.Len())
	budget := workPerVertex * float64(a.sweeps) * l.Size()
	over := func() bool { return float64(e.work) > budget || a.ctx.Err() != nil }
	nextCheck := int64(workPerCheck)
	for sweep := 0; sweep < a.sweeps && !over(); sweep++ {
		progress := max(float64(sweep)/float64(a.sweeps), float64(e.work)/budget)
		e.noise.heat(firstTemperature*meanSize*meanSize*(1-progress/coolingShare), a.rng)
		for v := range graph.Vertex(l.Len()) {
			profile -= e.move(v)
			if e.work >= nextCheck {
				if over() {
					break
				}
				nextCheck = e.work + workPerCheck
			}
		}
		if profile < s.profile {
			s.profile = profile
			e.store(s.order)
		}
	}
	return s
}
