package profile

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/walk"
	"github.com/strata/strata/ordering/internal/linear"
)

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

// A problem is a copy of a component. Its own order is the best so far, which keeps neighbours close
// in memory.
type problem struct {
	g     *graph.Graph
	level *linear.Level // g, with its twins merged if it has many
}

func newProblem(ctx context.Context, g *graph.Graph, component []graph.Vertex) problem {
	h := g.Subgraph(component)
	return problem{g: h, level: linear.Compress(ctx, h, linear.Finest(h))}
}

// expand turns a solution for p.level into one for p.g.
func (p problem) expand(s solution) solution {
	if s.order != nil && p.level.Finer != nil {
		s.order = p.level.Expand(s.order)
	}
	return s
}

// A method is how an attempt goes about it.
type method int

const (
	afresh method = iota
	fromBest
	aroundBorder
)

// A component's attempts take these methods in turn. A border that helps Sloan's algorithm a little
// may only be a network's hubs, so the whole is solved afresh as well.
var (
	plainMethods  = [...]method{afresh, fromBest, afresh}
	borderMethods = [...]method{aroundBorder, afresh, fromBest}
)

// run makes the attempt with the given number at p, whose border is above a degree unless that is 0.
func (a attempt) run(p problem, denseAbove, serial int) solution {
	methods := plainMethods
	if denseAbove > 0 {
		methods = borderMethods
	}
	switch methods[serial%len(methods)] {
	case aroundBorder:
		order := SetAside(p.g, denseAbove, a.solvePieces)
		return a.anneal(linear.Finest(p.g), solution{order: order})
	case fromBest:
		return p.expand(a.anneal(p.level, solution{order: graph.Identity(p.level.Len())}))
	default:
		return p.expand(a.solve(p.level))
	}
}

// solvePieces orders each of g's components afresh, or as many as ctx leaves time for.
func (a attempt) solvePieces(g *graph.Graph) graph.Permutation {
	pieces := new(walk.Walker).Components(g)
	for i := 0; i < pieces.Len() && a.ctx.Err() == nil; i++ {
		if piece := pieces.Part(i); len(piece) > 2 {
			p := newProblem(a.ctx, g, piece)
			linear.Reorder(piece, p.expand(a.solve(p.level)).order)
		}
	}
	return pieces.Order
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

	numberer := newLevelNumberer(guide.Level, budget.New(a.ctx, budget.Unlimited))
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
			numberer.Prepare(v, priority)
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
	if s.order == nil {
		return s
	}
	e := newExchanger(l)
	e.load(s.order)
	profile := e.profile()
	s.profile = profile
	meanSize := float64(l.Total) / float64(l.Len())
	b := budget.New(a.ctx, int64(workPerVertex*float64(a.sweeps)*l.Size()))
	for sweep := 0; sweep < a.sweeps && !b.Spent(); sweep++ {
		progress := max(float64(sweep)/float64(a.sweeps), b.Used())
		e.noise.heat(firstTemperature*meanSize*meanSize*(1-progress), a.rng)
		profile -= e.sweep(b)
		if profile < s.profile {
			s.profile = profile
			e.store(s.order)
		}
	}
	return s
}
