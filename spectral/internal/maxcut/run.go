package maxcut

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/internal/pool"
)

const (
	// A long run stops this many times to replace its worst splits by copies of its best.
	selections = 40
	replaced   = 4

	// minSelectionSweeps keeps a selection, which costs several sweeps, a small part of a run.
	minSelectionSweeps = 100

	// quenchSweeps at zero temperature end a run.
	quenchSweeps = 2
)

// anneal cools a population from random splits. If ctx ends it returns what it has, which is
// nil before the first sweep.
func (c chain) anneal(ctx context.Context, a *annealer, limit allowance) population {
	p := make(population, a.Len())
	for v := range p {
		p[v] = c.rng.Uint32()
	}
	// A short run is there to find clusters, and has done so once most edges have frozen.
	short := 0 < limit.work && limit.work <= c.sweeps*a.work()
	s := c.newSweeper(a, p)
	selected, sinceSelection := 0, 0
	for done := int64(0); ; done++ {
		if ctx.Err() != nil && done <= 1 {
			return nil
		}
		progress := limit.used(done * a.work())
		frozen := short && a.work() >= largeModel && a.mostlyFrozen(p)
		if progress >= 1 || frozen || ctx.Err() != nil {
			break
		}
		s.sweep(ctx, 1+(a.cold-1)*progress)
		sinceSelection++
		if due := int(progress * selections); due > selected && sinceSelection >= minSelectionSweeps {
			a.selectBest(ctx, p)
			s.share()
			selected, sinceSelection = due, 0
		}
	}
	for range quenchSweeps {
		s.sweep(ctx, 0)
	}
	return p
}

// selectBest replaces the worst splits by copies of the best.
func (m *model) selectBest(ctx context.Context, p population) {
	costs := m.costs(ctx, p)
	order := byCost(&costs)
	copy(order[len(order)-replaced:], order[:replaced])
	p.rearrange(order)
}

// frozenShare of the edges having frozen leaves little for annealing to do.
const frozenShare = 0.7

// mostlyFrozen reports whether all splits agree on most of a sample of the edges.
func (m *model) mostlyFrozen(p population) bool { return m.sampledShare(p.unanimous) > frozenShare }

// sampledShare estimates the share of the edges that pass a test.
func (m *model) sampledShare(test func(u, v graph.Vertex) bool) float64 {
	sampled, passed := 0.0, 0.0
	for v := 0; v < m.Len(); v += m.Len()/samples + 1 {
		if neighbors := m.neighbors(graph.Vertex(v)); len(neighbors) > 0 {
			sampled++
			if test(graph.Vertex(v), neighbors[v%len(neighbors)]) {
				passed++
			}
		}
	}
	return passed / max(sampled, 1)
}

const (
	// largeModel is the work from which a model outgrows the cache, so that rebuilding it is slow.
	largeModel = 1 << 20

	// From teamModel work on, a sweep has this many teams, each of which takes a stretch of the rows
	// in each of this many phases. Two stretches of a phase do not see each other's moves, which acts
	// like heat, so more phases make a truer sweep, and fewer a quicker one.
	teamModel = 1 << 22
	teams     = 2
	phases    = 32
)

// A sweeper sweeps a population. Each team has a copy of it to work on, and they exchange their
// stretches between phases, so that the result does not depend on the number of workers.
type sweeper struct {
	*annealer
	workers int
	copies  []population // the first is the population itself
	states  []uint64     // of each team's noise
}

func (c chain) newSweeper(a *annealer, p population) sweeper {
	s := sweeper{annealer: a, workers: max(c.workers, 1), copies: []population{p}, states: []uint64{c.rng.Uint64()}}
	if a.work() >= teamModel && a.Len() >= teams*phases*a.window() {
		for range teams - 1 {
			s.copies = append(s.copies, slices.Clone(p))
			s.states = append(s.states, c.rng.Uint64())
		}
	}
	return s
}

// share gives every team the population, after a change to it from outside.
func (s sweeper) share() {
	for _, other := range s.copies[1:] {
		copy(other, s.copies[0])
	}
}

// sweep visits every vertex once, at the given share of its first temperature.
func (s sweeper) sweep(ctx context.Context, temperature float64) {
	cooling := uint16(temperature * math.MaxUint16)
	if len(s.copies) == 1 {
		s.sweepRows(ctx, 0, s.rows, cooling)
		return
	}
	for phase := range phases {
		_ = pool.Run(ctx, s.workers, teams, func(_, team int) error { // the only error is the context's
			lo, hi := s.stretch(team, phase)
			s.sweepRows(ctx, team, s.rows[lo:hi], cooling)
			return nil
		})
		for team, source := range s.copies {
			lo, hi := s.stretch(team, phase)
			for other := 1; other < teams; other++ {
				copy(s.copies[(team+other)%teams][lo:hi], source[lo:hi])
			}
		}
	}
}

// stretch returns a range of whole windows, whose rows are those of the same range of vertices.
// The stretches of a phase lie far apart, so that in a well numbered graph no edge joins them.
func (s sweeper) stretch(team, phase int) (lo, hi int) {
	n, window := int64(s.Len()), int64(s.window())
	windows := (n-1)/window + 1
	start := func(part int) int { return int(min(windows*int64(part)/(teams*phases)*window, n)) }
	part := team*phases + phase
	return start(part), start(part + 1)
}

func (s sweeper) sweepRows(ctx context.Context, team int, rows []lanes.SpinRow, cooling uint16) {
	for block := range slices.Chunk(rows, verticesPerCheck) {
		if ctx.Err() != nil {
			return
		}
		s.states[team] = lanes.Metropolis(&s.system, block, s.copies[team], cooling, s.states[team])
	}
}
