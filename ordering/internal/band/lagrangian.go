package band

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
)

const (
	overreach = 0.27  // how far below the best bandwidth the target starts
	penalty   = 0.115 // force for each position of excess
	dualStep  = 0.055 // growth of a multiplier for each position of excess, at each step
	memory    = 0.98  // of a multiplier, from step to step
	momentum  = 0.72  // of a wish to move that sorting did not grant
	stiffness = 0.45  // that each pulling edge adds to its ends
)

// squeeze treats a target bandwidth as a constraint on every edge, in the manner of an augmented
// Lagrangian: an edge that stays too long builds up its multiplier, which lets pressure travel
// across the graph. The target starts well below the best bandwidth and rises to just under it.
func (a *attempt) squeeze(steps int) {
	multipliers := make([]float32, len(a.edges))
	noise := anneal.NewNoise(a.rng)
	for v, i := range a.position {
		a.x[v] = float32(i)
	}
	for step := range steps {
		best := float32(a.best.bandwidth)
		target := best - 1 - overreach*best*float32(steps-step)/float32(steps)
		var longest int32
		clear(a.pulls)
		lasted := a.eachEdge(func(first int, edges []graph.Edge) {
			longest = max(longest, a.pullLongEdges(edges, multipliers[first:], target))
		})
		if !lasted {
			return
		}
		a.keepIfNarrower(longest)
		jitter := 0.035 + best/2000
		a.followPulls(noise, jitter)
		a.sort()
	}
}

// pullLongEdges adds the forces of edges to their ends, updates their multipliers, and returns
// the length of the longest.
func (a *attempt) pullLongEdges(edges []graph.Edge, multipliers []float32, target float32) (longest int32) {
	position, pulls := a.position, a.pulls
	multipliers = multipliers[:len(edges)]
	for i, e := range edges {
		d := position[e.V] - position[e.U]
		length := max(d, -d)
		longest = max(longest, length)
		excess := float32(length) - target
		multiplier := multipliers[i]
		if excess <= 0 && multiplier == 0 {
			continue
		}
		multipliers[i] = max(memory*multiplier+dualStep*excess, 0)
		force := multiplier + penalty*excess
		if force > 0 {
			sign := float32(d>>31 | 1)
			pulls[e.U].add(sign*force, stiffness)
			pulls[e.V].add(-sign*force, stiffness)
		}
	}
	return longest
}

// followPulls sets where each vertex wants to be.
func (a *attempt) followPulls(noise anneal.Noise, jitter float32) {
	position, pulls := a.position, a.pulls
	for lo := 0; lo < len(pulls); lo += anneal.Block {
		for i, r := range noise.Next(min(anneal.Block, len(pulls)-lo)) {
			v := lo + i
			at := float32(position[v])
			a.x[v] = at + momentum*(a.x[v]-at) + pulls[v].force/max(pulls[v].stiffness, 1) + jitter*(r-1)
		}
	}
}
