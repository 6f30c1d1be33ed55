package reconstruct

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
)

// The rules for adding landmarks.
const (
	// maxLandmarks keeps the distances at O(n) memory.
	maxLandmarks = 32

	// A sample is judged once it has this many searches or wasted queries. A larger one is
	// surer, but wastes more before the landmark comes.
	sampleSearches = 32
	sampleWasted   = 1024

	// The share of wasted queries that the first landmark is expected to save, and the least
	// that any is, so that a bad draw does not end the use of landmarks.
	firstShare = 0.4
	leastShare = 0.02
)

// unmeasured stands for a distance from a landmark that was not asked for.
const unmeasured = -2

// landmarks are vertices whose distance is known to all that can still get an edge.
//
// One costs a query for each of those, so one is added only when it is likely to
// save more: when the latest searches made many queries that ruled out little, and
// the last landmark would have made a fair share of such queries needless.
type landmarks struct {
	vertices  []graph.Vertex
	distances [][]int32 // by landmark, then vertex

	wasted   []query // a sample of the queries that ruled out little
	searches int     // the number of searches that the sample is from
	share    float64 // of wasted queries that a landmark is expected to save

	// credit is how many more queries may be asked without passing Layered's
	// count for the component plus its size.
	credit int64
}

// reset prepares for a component of the given size.
func (l *landmarks) reset(size int) {
	*l = landmarks{distances: l.distances, wasted: l.wasted[:0], share: firstShare, credit: int64(size)}
}

// withinOne reports whether two distances from a landmark differ by at most 1, as those of
// adjacent vertices do.
func withinOne(a, b int32) bool { return uint32(a-b+1) <= 2 }

// observe notes an answer that took a search from before to after candidates. It was wasted
// unless it ruled out more than a quarter of them.
func (l *landmarks) observe(q query, before, after int) {
	ruledOut := before - after
	l.credit += int64(ruledOut)
	if 4*ruledOut <= before {
		l.wasted = append(l.wasted, q)
	}
}

// filter appends to dst those of earlier that could be adjacent to v. A pair with a
// landmark in it has been asked about, so it is only entered in known.
func (l *landmarks) filter(
	dst []graph.Vertex, v graph.Vertex, earlier []graph.Vertex, known *knownSubgraph,
) []graph.Vertex {
	dst = append(dst, earlier...)
	for _, row := range l.distances[:len(l.vertices)] {
		kept, d := 0, row[v]
		for _, u := range dst {
			dst[kept] = u // written in any case, which spares a branch
			if withinOne(row[u], d) {
				kept++
			}
		}
		dst = dst[:kept]
	}
	// The pairs ruled out are ones that Layered asks about. Those with a landmark
	// were paid for from the credit, and so count as well.
	l.credit += int64(len(earlier) - len(dst))
	if len(l.vertices) == 0 {
		return dst
	}
	isLandmark := slices.Contains(l.vertices, v)
	return slices.DeleteFunc(dst, func(u graph.Vertex) bool {
		asked := isLandmark || slices.Contains(l.vertices, u)
		if asked { // and passed that landmark's own test, so its distance is 1
			known.addEdge(u, v)
		}
		return asked
	})
}

// addLandmarks picks landmarks among the vertices to come, for as long as they pay.
func (a *adaptive) addLandmarks(ctx context.Context, earlier, coming []graph.Vertex) error {
	l := &a.landmarks
	if l.searches < sampleSearches && len(l.wasted) < sampleWasted {
		return nil
	}
	cost := int64(len(earlier) + len(coming))
	for len(l.vertices) < maxLandmarks && l.credit >= cost {
		saving := l.share * float64(len(l.wasted)) / float64(l.searches) * float64(len(coming))
		w := coming[a.rng.IntN(len(coming))]
		if saving < float64(cost) || slices.Contains(l.vertices, w) {
			break
		}
		row, err := a.measureFrom(ctx, w, slices.Concat(earlier, coming))
		if err != nil {
			return err
		}
		l.vertices = append(l.vertices, w)
		l.credit -= cost
		l.updateShare(row)
	}
	l.wasted = l.wasted[:0]
	l.searches = 0
	return nil
}

// updateShare drops the wasted queries that a new landmark with these distances would have
// saved, and averages their share into the expected one.
func (l *landmarks) updateShare(row []int32) {
	// Wasted queries from before these layers say nothing of this landmark.
	l.wasted = slices.DeleteFunc(l.wasted, func(q query) bool {
		return row[q.u] == unmeasured || row[q.v] == unmeasured
	})
	before := len(l.wasted)
	l.wasted = slices.DeleteFunc(l.wasted, func(q query) bool { return !withinOne(row[q.u], row[q.v]) })
	saved := float64(before-len(l.wasted)) / float64(before+1)
	l.share = max((l.share+saved)/2, leastShare)
}

// measureFrom returns the distances from a vertex that has had no search yet.
func (a *adaptive) measureFrom(ctx context.Context, w graph.Vertex, vertices []graph.Vertex) ([]int32, error) {
	l := &a.landmarks
	if len(l.distances) == len(l.vertices) {
		l.distances = append(l.distances, slices.Repeat([]int32{unmeasured}, a.n))
	}
	row := l.distances[len(l.vertices)]
	var queries []query
	for _, v := range vertices {
		if i := slices.Index(l.vertices, v); i >= 0 {
			row[v] = l.distances[i][w]
			continue
		}
		row[v] = 0
		if v != w {
			queries = append(queries, query{u: w, v: v})
		}
	}
	err := a.askPairs(ctx, queries)
	for _, q := range queries {
		row[q.v] = q.d
	}
	return row, err
}
