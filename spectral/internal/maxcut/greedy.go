package maxcut

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
)

// A greedyPacking follows a split, and prefers obstacles of which that frustrates no more than their
// demand. It takes cliques first, since they ask more of each edge than cycles do. Then it closes each
// frustrated edge that is left into a cycle, by a path of satisfied edges, short ones first. Each
// obstacle gets as much flow as it will carry. If that reaches the split's cost, the split is the best.
type greedyPacking struct {
	packing
	model *model
	spins []spin
	left  *residual

	// lenient says that satisfied edges are scarce, so that it pays to keep cycles short, and to spend
	// frustrated edges on triangles and on cliques that the split does not halve.
	lenient bool
	cliques *cliqueFinder // nil once they are packed
	turn    int           // the roots that have had theirs
	covered int64         // edges that cliques have filled
	slots   []int
	clique  []graph.Vertex

	// A pass tries each frustrated edge that is open, with the same reach.
	unopened         []graph.Vertex // those whose frustrated edges are still in the residual
	open, unfinished []openEdge
	reach            int64
	tried, filled    int // in this pass
	paths            pathFinder
}

// An openEdge is frustrated, and has room.
type openEdge struct {
	u, v graph.Vertex
	room float64
}

// newGreedyPacking keeps a copy of spins. The rows of m must be ascending.
func newGreedyPacking(m *model, spins []spin, lenient bool) *greedyPacking {
	return &greedyPacking{
		model:    m,
		spins:    slices.Clone(spins),
		left:     newResidual(m),
		lenient:  lenient,
		cliques:  newCliqueFinder(m),
		paths:    newPathFinder(m.Len()),
		reach:    firstReach,
		unopened: m.sweepingOrder(),
	}
}

// sweepingOrder returns the vertices in an order that sweeps across m. Cycles that are packed along such
// a front leave no gaps between them. A very large model has been renumbered, if that was needed.
func (m *model) sweepingOrder() []graph.Vertex {
	if m.work() > 2*largeModel {
		return graph.Identity(m.Len())
	}
	_, walk := m.color()
	return walk
}

func (p *greedyPacking) finished() bool { return len(p.unopened) == 0 && len(p.open) == 0 }

// pack goes on until it has finished or the budget is spent.
func (p *greedyPacking) pack(work *budget.Budget) {
	if p.cliques != nil {
		p.packCliques(work)
	}
	p.openFrustratedEdges(work)
	for len(p.open) > 0 && !work.Spent() {
		p.tryNext(work)
		isFutile := p.filled*maxTriesPerFill < p.tried
		if len(p.open) == 0 || isFutile && p.tried >= minTries {
			p.nextPass()
		}
	}
}

func (p *greedyPacking) nextPass() {
	growth := int64(quickReachGrowth)
	if p.lenient {
		growth = slowReachGrowth
	}
	p.open, p.unfinished = append(p.unfinished, p.open...), nil
	p.reach = min(p.reach*growth, maxReach)
	p.tried, p.filled = 0, 0
}

// sampleCliques packs the large cliques around some vertices, and reports whether they repaid the work.
func (p *greedyPacking) sampleCliques(work *budget.Budget) bool {
	start, roots := work.Work(), p.cliques.roots
	for i := len(roots) - cliqueStride/2; i >= 0; i -= cliqueStride {
		p.packCliquesAround(roots[i], largeClique, work)
	}
	return work.Work()-start <= maxWorkPerCliqueEdge*p.covered
}

// packCliques shares out the edges around each vertex in turn among large cliques, and then, if it is
// lenient, among triangles. It leaves a large model alone if large cliques are rare there.
func (p *greedyPacking) packCliques(work *budget.Budget) {
	roots := p.cliques.roots
	turns := len(roots)
	if p.lenient {
		turns *= 2
	}
	if p.turn == 0 && p.model.work() > maxUnsampled && !p.sampleCliques(work) {
		p.turn = turns
	}
	for ; p.turn < turns && !work.Spent(); p.turn++ {
		least := largeClique
		if p.turn >= len(roots) {
			least = triangle
		}
		p.packCliquesAround(roots[p.turn%len(roots)], least, work)
	}
	if p.turn == turns {
		p.cliques = nil
	}
}

// packCliquesAround takes cliques of at least some size, for as long as it finds them.
func (p *greedyPacking) packCliquesAround(root graph.Vertex, least int, work *budget.Budget) {
	if p.left.degree(root) < least-1 || work.Spent() {
		return
	}
	for h := range p.cliques.around(root, p.left.hasRoom, work) {
		across := h.across(p.spins)
		for {
			p.slots = h.growHalved(p.slots, across, p.lenient, work)
			size := len(p.slots) - 1 + len(p.slots)%2
			if size >= least {
				p.fillClique(h, p.slots[:size])
				work.Spend(entriesPerCliqueEdge * size * (size - 1) / 2)
			} else if len(p.slots) > 1 {
				h.tried |= 1 << p.slots[1]
			} else {
				break
			}
		}
	}
}

// fillClique fills the tightest edge of a clique, and takes those that are then full out of its neighbourhood.
func (p *greedyPacking) fillClique(h *neighborhood, slots []int) {
	clique := h.clique(p.clique, slots)
	p.clique = clique.vertices
	flow := math.Inf(1)
	for u, v := range clique.edges() {
		flow = min(flow, p.left.roomOf(u, v))
	}
	for u, v := range clique.edges() {
		if isFull := p.left.load(u, v, flow); isFull {
			h.remove(u, v)
			p.covered++
		}
	}
	p.add(clique, flow)
}

// openFrustratedEdges moves them out of the residual, which is then all satisfied.
func (p *greedyPacking) openFrustratedEdges(work *budget.Budget) {
	m := p.model
	for ; len(p.unopened) > 0 && !work.Spent(); p.unopened = p.unopened[1:] {
		v := p.unopened[0]
		for i, hi := m.Row(v); i < hi; i++ {
			if !m.frustrates(p.spins, v, i) || !p.left.hasRoom(i) {
				continue
			}
			if u := m.Columns[i]; u < v {
				p.open = append(p.open, openEdge{u: u, v: v, room: p.left.roomAt(i)})
			}
			p.left.strike(v, i)
		}
		work.Spend(m.Degree(v))
	}
}

// tryNext sends flow through the next open edge, until that is full or no path is within reach.
func (p *greedyPacking) tryNext(work *budget.Budget) {
	e := p.open[0]
	p.open = p.open[1:]
	p.tried++
	for limit := work.Work() + p.reach; e.room > 0; {
		switch p.paths.find(p.left, e.u, e.v, work, limit) {
		case found:
			e.room -= p.fillCycle(p.paths.path, e.room)
			work.Spend(entriesPerSearchedRow * len(p.paths.path))
		case cutOff:
			e.room = 0
		case tooCostly:
			p.unfinished = append(p.unfinished, e)
			return
		}
	}
	p.filled++
}

// fillCycle fills the tightest edge of a path, or the edge of the given room that closes it.
func (p *greedyPacking) fillCycle(path []graph.Vertex, room float64) (flow float64) {
	flow = room
	for i, v := range path[1:] {
		flow = min(flow, p.left.roomOf(path[i], v))
	}
	for i, v := range path[1:] {
		p.left.load(path[i], v, flow)
	}
	p.add(obstacle{vertices: path}, flow)
	return flow
}
