package reconstruct

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
)

// Adaptive reconstructs a graph of n vertices exactly, with far fewer queries than
// [Layered]: typically 5 to 25 a vertex, and never more than Layered's plus n.
//
// It adds the vertices layer by layer, and rules out most of the pairs that Layered
// asks about. If v is at distance k from w, it is not adjacent to anything that is
// known to lie within k−2 of w. Where that rules out little, as in a small world, it
// also measures every vertex from a few landmarks: two vertices are adjacent only if
// no landmark's distances to them differ by more than 1 (Mathieu and Zhou).
//
// To keep Concurrency queries in flight it must ask some before the answers that
// would have made them needless, so the count depends on Concurrency as well as on
// Seed. Its own work is about O(B) a query for BFS width B, and its memory O(n+m).
// It panics if n is negative or the root is out of range.
func Adaptive(ctx context.Context, n int, o Oracle, opts Options) (Result, error) {
	a := &adaptive{
		reconstruction: newReconstruction(n, o, opts),
		known:          newKnownSubgraph(n),
		rng:            rand.New(rand.NewPCG(opts.Seed, 0)),
	}
	return a.run(ctx, a.findEdges)
}

// adaptive is the state of one call of [Adaptive].
type adaptive struct {
	*reconstruction
	known     *knownSubgraph
	landmarks landmarks
	rng       *rand.Rand
	batch     []query
}

// A search looks for one vertex's neighbours among those that came before it.
type search struct {
	v          graph.Vertex
	candidates []graph.Vertex
	answers    []query // those that can rule out candidates
}

// fewPairs is a number of candidates that pruning can do little to cut.
const (
	// fewPairs is a number of candidates that pruning can do little to cut.
	fewPairs = 8

	// pivotDraws is how many candidates a pivot is compared with. More of them save queries
	// and cost time.
	pivotDraws = 8

	// maxRound bounds the memory of a round, whatever the Concurrency.
	maxRound = 1 << 20
)

// findEdges adds the vertices of a component, in groups that keep the workers busy.
func (a *adaptive) findEdges(ctx context.Context, layers graph.Partition) error {
	order := layers.Order
	a.landmarks.reset(len(order))
	a.known.addVertex(a.root)
	searches := make([]search, min(2*a.roundSize()-1, len(order)))
	for lo := 1; lo < len(order); {
		hi := a.groupEnd(layers, lo, len(searches))
		first := a.firstCandidate(layers, lo)
		a.known.setWindow(max(minWindow, windowLayers*(a.layerEnd(layers, lo)-first)))
		if err := a.addLandmarks(ctx, order[first:lo], order[lo:]); err != nil {
			return err
		}
		if err := a.addGroup(ctx, searches[:hi-lo], layers, lo); err != nil {
			return err
		}
		lo = hi
	}
	return nil
}

// layerEnd returns where the layer that holds position i ends.
func (a *adaptive) layerEnd(layers graph.Partition, i int) int {
	return int(layers.Cuts[a.layer[layers.Order[i]]])
}

// groupEnd returns the end of a group of at most size vertices that starts at lo. A group
// stays within its layer, unless layers are too narrow to keep the workers busy.
func (a *adaptive) groupEnd(layers graph.Partition, lo, size int) int {
	limit := min(lo+size, len(layers.Order))
	hi := min(a.layerEnd(layers, lo), limit)
	for hi < limit && hi-a.firstCandidate(layers, hi) <= fewPairs {
		hi++
	}
	return hi
}

// roundSize is the number of queries in a round.
func (a *adaptive) roundSize() int { return min(a.workers(), maxRound) }

// addGroup finds the edges from each vertex of the group that starts at lo to the
// vertices before the group, and then those within it, when the first can help to
// rule them out.
func (a *adaptive) addGroup(ctx context.Context, searches []search, layers graph.Partition, lo int) error {
	order := layers.Order
	group := order[lo:][:len(searches)]
	for i, v := range group {
		a.known.addVertex(v)
		if a.layer[v] == 1 {
			a.known.addEdge(v, a.root)
		}
		s := &searches[i]
		s.v = v
		s.answers = s.answers[:0]
		first := min(a.firstCandidate(layers, lo+i), lo)
		s.candidates = a.landmarks.filter(s.candidates[:0], v, order[first:lo], a.known)
	}
	if err := a.resolve(ctx, searches); err != nil {
		return err
	}

	for i := range searches {
		s := &searches[i]
		first := max(a.firstCandidate(layers, lo+i), lo)
		s.candidates = a.landmarks.filter(s.candidates[:0], s.v, order[first:lo+i], a.known)
		for _, q := range s.answers {
			s.candidates = a.known.outside(s.candidates, q.v, q.d-2)
		}
	}
	if err := a.resolve(ctx, searches); err != nil {
		return err
	}
	a.landmarks.searches += len(group)
	return a.finish(group)
}

// resolve asks, in rounds, until no search has a candidate left.
func (a *adaptive) resolve(ctx context.Context, searches []search) error {
	owners := make([]*search, 0, len(searches))
	for {
		owners = a.planRound(owners[:0], searches)
		if len(a.batch) == 0 {
			return nil
		}
		if err := a.askPairs(ctx, a.batch); err != nil {
			return err
		}
		for i, q := range a.batch {
			a.learn(owners[i], q)
		}
	}
}

// planRound fills the batch, and appends the search of each query to owners. Every search
// asks once, and again while that leaves workers idle.
func (a *adaptive) planRound(owners []*search, searches []search) []*search {
	a.batch = a.batch[:0]
	for more := true; more; {
		more = false
		for i := range searches {
			s := &searches[i]
			if len(s.candidates) > 0 && len(a.batch) < a.roundSize() {
				a.batch = append(a.batch, query{u: s.v, v: a.takePivot(s)})
				owners = append(owners, s)
				more = true
			}
		}
	}
	return owners
}

// learn takes in an answer to s: an edge, or a distance that rules out candidates.
func (a *adaptive) learn(s *search, q query) {
	switch {
	case q.d == 1:
		a.known.addEdge(q.u, q.v)
	case q.d > 2:
		before := len(s.candidates)
		s.candidates = a.known.outside(s.candidates, q.v, q.d-2)
		s.answers = append(s.answers, q)
		a.landmarks.observe(q, before, len(s.candidates))
	}
}

// takePivot removes and returns the candidate to ask about next: of a few random ones,
// that with the most known edges, since more lies near it.
func (a *adaptive) takePivot(s *search) graph.Vertex {
	i := a.rng.IntN(len(s.candidates))
	for range pivotDraws {
		j := a.rng.IntN(len(s.candidates))
		if a.known.degree(s.candidates[j]) > a.known.degree(s.candidates[i]) {
			i = j
		}
	}
	w := s.candidates[i]
	s.candidates = slices.Delete(s.candidates, i, i+1)
	return w
}
