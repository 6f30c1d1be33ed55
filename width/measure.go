package width

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/internal/walk"
)

// Options tunes [Measure].
type Options struct {
	Workers  int                     // 0 means GOMAXPROCS
	Progress func(done, total int64) // in roots; one call at a time
}

// Summary is what the walks from every vertex show.
type Summary struct {
	Widths           []int32      // From, for every vertex
	Max, Min         int          // BFS width; minimum BFS width (of the worst component)
	MaxRoot, MinRoot graph.Vertex // the lowest roots that give them
	Diameter         int          // the largest among the components

	// BandwidthLower is a bandwidth that no ordering beats. If N vertices lie
	// within distance r of some root, the bandwidth is at least (N−1)/2r, and
	// for the root that an ordering puts first, at least (N−1)/r.
	BandwidthLower int

	// BandwidthUpper is a bandwidth that Cuthill-McKee from each component's
	// best root does not exceed: the largest, over the components, of twice the
	// minimum BFS width less one or the size less one, whichever is smaller.
	BandwidthUpper int
}

// Measure walks from every vertex of g. The result is all zero for no vertices.
//
// It takes O(n(n+m)) time, cut by walking from 512 nearby roots at once, and up to
// 200n bytes for each worker. It fails only with the context's error.
func Measure(ctx context.Context, g *graph.Graph, opts Options) (Summary, error) {
	n := g.NumVertices()
	if err := ctx.Err(); err != nil || n == 0 {
		return Summary{}, err
	}
	components := new(walk.Walker).Components(g)
	profiles := make([]profile, n)
	meter := pool.NewMeter(opts.Progress, int64(n))
	small, large := make([]graph.Vertex, 0, n), make([]graph.Vertex, 0, n)
	count := 0
	for c := range components.Len() {
		part := components.Part(c)
		switch {
		case isPathOrCycle(g, part):
			profilePathOrCycle(g, part, profiles)
		case len(part) <= wordLanes:
			small = append(small, part...)
		default:
			large = append(large, part...)
			count += batches(len(part), lanes.MaskLanes)
		}
	}
	clusters := newClusterer(g, large)
	work := sweeps{g: g, workers: opts.Workers, meter: meter, profiles: profiles}
	if err := work.run(ctx, count, func(int) cluster { return clusters.next() }); err != nil {
		return Summary{}, err
	}
	if err := work.runScattered(ctx, small); err != nil {
		return Summary{}, err
	}
	meter.Finish()
	s := summarize(components, profiles)
	s.Widths = make([]int32, n)
	for v, p := range profiles {
		s.Widths[v] = p.width
	}
	return s, nil
}

func isPathOrCycle(g *graph.Graph, component []graph.Vertex) bool {
	return !slices.ContainsFunc(component, func(v graph.Vertex) bool { return g.Degree(v) > 2 })
}

// profilePathOrCycle stores the profiles of such a component, which is in breadth-first order.
// Its walks share nothing, but its layers are known without any.
func profilePathOrCycle(g *graph.Graph, component []graph.Vertex, profiles []profile) {
	size := int32(len(component))
	v := component[size-1] // an end, if there is one
	previous := v
	cycle := g.Degree(v) == 2
	for i := range size {
		eccentricity := max(i, size-1-i)
		if cycle {
			eccentricity = size / 2
		}
		degree := int32(g.Degree(v))
		profiles[v] = profile{width: max(degree, 1), eccentricity: eccentricity, density: degree}
		for _, u := range g.Neighbors(v) {
			if u != previous {
				previous, v = v, u
				break
			}
		}
	}
}

// A record is the largest value so far, with the lowest root that gives it.
type record struct {
	value int
	root  graph.Vertex
}

func (r *record) offer(value int, root graph.Vertex) {
	tie := value == r.value && root < r.root
	if value > r.value || tie {
		*r = record{value: value, root: root}
	}
}

// summarize needs a profile in every component. A width of 0 means none.
func summarize(components graph.Partition, profiles []profile) Summary {
	var s Summary
	var widest, worstNarrowest record
	for c := range components.Len() {
		part := components.Part(c)
		negatedNarrowest := record{value: math.MinInt32}
		sparsest := len(part)
		for _, v := range part {
			p := profiles[v]
			// A vertex without a profile might be the sparse end of the
			// best ordering, so its 0 rightly voids this bound.
			sparsest = min(sparsest, int(p.density))
			if p.width == 0 {
				continue
			}
			widest.offer(int(p.width), v)
			negatedNarrowest.offer(-int(p.width), v)
			s.Diameter = max(s.Diameter, int(p.eccentricity))
			s.BandwidthLower = max(s.BandwidthLower, int(p.density-p.density/2))
		}
		narrowest := -negatedNarrowest.value
		worstNarrowest.offer(narrowest, negatedNarrowest.root)
		s.BandwidthLower = max(s.BandwidthLower, sparsest)
		s.BandwidthUpper = max(s.BandwidthUpper, min(2*narrowest, len(part))-1)
	}
	s.Max, s.MaxRoot = widest.value, widest.root
	s.Min, s.MinRoot = worstNarrowest.value, worstNarrowest.root
	return s
}
