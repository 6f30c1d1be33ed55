package band

import (
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/ordering/internal/linear"
)

// A layout is an order with its bandwidth.
type layout struct {
	order     graph.Permutation
	bandwidth int
}

func (l layout) meets(bandwidth int) bool { return l.order != nil && l.bandwidth <= bandwidth }

// narrower returns b if it has an order and is no wider than a. Taking ties lets the search drift.
func narrower(a, b layout) layout {
	if b.meets(a.bandwidth) {
		return b
	}
	return a
}

// An attempt narrows one level, in stages, and keeps the best order that it meets.
type attempt struct {
	*linear.Arrangement
	budget *budget.Budget
	rng    *rand.Rand
	goal   int // a bandwidth that is good enough
	best   layout
	spans  []int32 // see measureSpans
}

func newAttempt(b *budget.Budget, l *linear.Level, goal int, rng *rand.Rand) *attempt {
	b.Spend(len(l.Columns)) // for the first measuring
	return &attempt{
		Arrangement: linear.Arrange(l),
		budget:      b,
		rng:         rng,
		goal:        goal,
		best:        layout{order: graph.Identity(l.Len()), bandwidth: l.Total},
		spans:       make([]int32, l.Len()),
	}
}

func (a *attempt) over() bool { return a.best.bandwidth <= a.goal || a.budget.Stopped() }

// keepIfNarrower keeps the current order, of the given bandwidth, if it is the best.
func (a *attempt) keepIfNarrower(bandwidth int32) {
	if int(bandwidth) < a.best.bandwidth {
		a.best.bandwidth = int(bandwidth)
		copy(a.best.order, a.Order)
	}
}

func (a *attempt) restoreBest() {
	copy(a.Order, a.best.order)
	a.Place()
}

// measureSpans stores the length of each vertex's longest edge back, and returns the longest of all.
func (a *attempt) measureSpans() (longest int32) {
	offsets, columns, position := a.Offsets, a.Columns, a.Position
	for v, own := range position {
		first := own
		for _, u := range columns[offsets[v]:offsets[v+1]] {
			first = min(first, position[u])
		}
		a.spans[v] = own - first
	}
	return slices.Max(a.spans)
}
