package band

import (
	"math"
	"slices"

	"github.com/strata/strata/internal/anneal"
)

// coordinateRange is the length of the line in fixed point. It leaves room for momentum and jitter.
const coordinateRange = 1 << 27

// project alternates between two projections, with momentum: onto the coordinates under which no
// edge is longer than a target, and by sorting back onto the orders. The first is the mean of the
// greatest such coordinates below the present ones and the least above, which are McShane's and
// Whitney's envelopes of a Lipschitz function. Each takes one pass in order, and carries the strain
// of a long edge across the whole graph.
func (a *attempt) project(steps int, firstReach float64) {
	longest := a.measureSpans()
	a.keepIfNarrower(longest)
	if steps == 0 || a.over() {
		return
	}
	p := newProjection(a)
	for step := 0; step < steps && !a.over(); step++ {
		progress := float64(step) / float64(steps)
		p.lengths.count(a.spans, longest)
		typical := p.lengths.exceededBy(geometric(firstOutliers, lastOutliers, progress))
		typical = max(typical, minTypical*float64(a.best.bandwidth))
		target := typical * (1 - geometric(firstReach, lastReach, progress))
		momentum := firstMomentum + (lastMomentum-firstMomentum)*progress
		p.extrapolate(float32(momentum), float32(firstJitter*typical*(1-progress)))

		slope := int32(float64(p.scale) * target)
		p.lowerEnvelope(slope)
		p.upperEnvelope(slope)
		for v := range a.X {
			a.X[v] = float32(p.below[v]) + float32(p.above[v])
		}
		a.Sort()
		longest = a.measureSpans()
		a.keepIfNarrower(longest)
		a.budget.Spend(2 * len(a.Columns))
	}
}

func geometric(first, last, progress float64) float64 { return first * math.Pow(last/first, progress) }

// A projection holds what project keeps from step to step.
type projection struct {
	*attempt
	scale    float32 // coordinates to a position
	below    []int32
	above    []int32
	previous []int32 // the positions a step ago
	noise    anneal.Noise
	lengths  histogram // of the spans
}

func newProjection(a *attempt) *projection {
	return &projection{
		attempt:  a,
		scale:    coordinateRange / float32(a.Total),
		below:    make([]int32, a.Len()),
		above:    make([]int32, a.Len()),
		previous: slices.Clone(a.Position),
		noise:    anneal.NewNoise(a.rng),
	}
}

// extrapolate starts both envelopes where the vertices are heading.
func (p *projection) extrapolate(momentum, jitter float32) {
	positions, below, above, previous := p.Position, p.below, p.above, p.previous
	for lo := 0; lo < len(positions); lo += anneal.Block {
		for i, r := range p.noise.Next(min(anneal.Block, len(positions)-lo)) {
			v := lo + i
			position := positions[v]
			speed := float32(position - previous[v])
			wish := int32(p.scale * (float32(position) + momentum*speed + jitter*r))
			below[v] = wish
			above[v] = wish
			previous[v] = position
		}
	}
}

// lowerEnvelope lowers each vertex to within slope of its neighbours.
func (p *projection) lowerEnvelope(slope int32) {
	offsets, columns, envelope := p.Offsets, p.Columns, p.below
	for i, v := range p.Order {
		p.PrefetchAfter(p.Order, i)
		least := envelope[v] - slope
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			least = min(least, envelope[u])
		}
		envelope[v] = least + slope
	}
}

// upperEnvelope raises each vertex to within slope of its neighbours.
func (p *projection) upperEnvelope(slope int32) {
	offsets, columns, envelope := p.Offsets, p.Columns, p.above
	for i, v := range slices.Backward(p.Order) {
		p.PrefetchBefore(p.Order, i)
		most := envelope[v] + slope
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			most = max(most, envelope[u])
		}
		envelope[v] = most - slope
	}
}
