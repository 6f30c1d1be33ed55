package band

import (
	"math"
	"math/bits"
	"slices"

	"github.com/strata/strata/internal/scratch"
)

// moveToCentroids moves each vertex towards a weighted centroid of its neighbours. An edge's
// weight grows exponentially with its length, and more steeply at each step, so the whole layout
// is smoothed at first and in the end only the longest edges pull.
func (a *attempt) moveToCentroids(steps int) {
	c := centroids{attempt: a, previous: slices.Clone(a.Position)}
	longest := a.measureSpans()
	for step := 1; step <= steps && !a.over(); step++ {
		steepness := steepest * float64(step) / float64(steps)
		c.weights.set(steepness, longest, int32(a.Total))
		for lo := 0; lo < a.Len(); lo += rowsAtOnce {
			c.pull(lo, min(lo+rowsAtOnce, a.Len()), float32(1+dampingGrowth*steepness))
		}
		longest = slices.Max(a.spans)
		a.keepIfNarrower(longest)
		a.Sort()
		a.budget.Spend(len(a.Columns))
	}
	a.keepIfNarrower(a.measureSpans())
}

// centroids holds what moveToCentroids keeps from step to step.
type centroids struct {
	*attempt
	weights  edgeWeights
	previous []int32 // the positions a step ago
	ends     []int32 // scratch: the positions of some rows' entries
}

// pull sets X for the vertices from lo to hi−1, by the forces on each and how stiffly they hold it.
// It also measures their spans.
func (c *centroids) pull(lo, hi int, damping float32) {
	// Looking the positions up in a loop of its own lets the cache misses overlap.
	offsets, position := c.Offsets, c.Position
	entries := c.Columns[offsets[lo]:offsets[hi]]
	c.ends = scratch.Resize(c.ends, len(entries))
	ends := c.ends
	for i, u := range entries {
		ends[i] = position[u]
	}
	for v := lo; v < hi; v++ {
		own, degree := position[v], offsets[v+1]-offsets[v]
		var span int32
		var force, stiffness float32
		for _, end := range ends[:degree] {
			d := end - own
			span = max(span, -d)
			weight := c.weights.of(d)
			force += weight * float32(d)
			stiffness += weight
		}
		ends = ends[degree:]
		c.spans[v] = span
		c.X[v] = float32(own) + force/(damping*stiffness+inertia) + centroidMomentum*float32(own-c.previous[v])
		c.previous[v] = own
	}
}

// edgeWeights holds a weight for each bin of lengths. There are few enough to stay in the cache.
type edgeWeights struct {
	byBin [weightBins]float32
	shift uint
}

// set makes the weights rise from exp(−steepness) to 1 at the longest length, and stay there for an
// edge that has grown up to the given total since that was measured.
func (w *edgeWeights) set(steepness float64, longest, total int32) {
	w.shift = uint(bits.Len32(uint32(total / weightBins)))
	weight := math.Exp(-steepness)
	growth := math.Exp(steepness / float64(longest>>w.shift+1))
	for bin := range total>>w.shift + 1 {
		w.byBin[bin] = float32(weight)
		weight = min(weight*growth, 1)
	}
}

// of returns the weight of an edge between two positions that differ by d, of either sign.
func (w *edgeWeights) of(d int32) float32 {
	sign := d >> 31
	length := uint32(d ^ sign - sign)
	return w.byBin[length>>(w.shift%32)%weightBins] // the remainders only spare the compiler its checks
}
