package reconstruct

import (
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
)

// A search looks for one vertex's neighbours among those that came before it.
//
// It has two stages. Until the first neighbour is found, it asks about candidates at which the
// answers so far point. That edge places the vertex in the known subgraph, where the answers to
// earlier searches rule out most of the rest. Of those left it asks about the farthest first,
// because a long distance rules out the most.
type search struct {
	v          graph.Vertex
	candidates []candidate
	shortlist  int     // how many of the last candidates have the top priority; 0 if not known
	answers    []query // those that can rule out candidates
	aims       int     // how many answers have set priorities
}

// A candidate is a vertex that might be a neighbour.
type candidate struct {
	v        graph.Vertex
	priority int32
}

const (
	// pivotDraws is how many candidates a pivot is compared with. More of them save queries
	// and cost time.
	pivotDraws = 8

	// maxAims is how many answers may point the way to the first neighbour. Each takes a longer
	// walk than ruling out does, and in a small world they point nearly everywhere.
	maxAims = 6
)

// setCandidates replaces the candidates.
func (s *search) setCandidates(vertices []graph.Vertex) {
	s.candidates = scratch.Resize(s.candidates, len(vertices))
	for i, v := range vertices {
		s.candidates[i] = candidate{v: v}
	}
	s.shortlist = len(vertices)
}

// isAiming reports whether answers are still used to point the way to the first neighbour.
func (s *search) isAiming(known *knownSubgraph) bool {
	return known.degree(s.v) == 0 && s.aims < maxAims
}

// ruleOut drops the candidates that lie too near the other end of an answer. While the search is
// aiming, it also puts off those that seem to lie too far from it.
func (s *search) ruleOut(q query, known *knownSubgraph) {
	if len(s.candidates) == 0 {
		return
	}
	switch {
	case s.isAiming(known):
		s.aims++
		s.shortlist = 0
		known.walk(q.v, q.d)
		for i, c := range s.candidates {
			if known.distance(c.v) == far {
				s.candidates[i].priority--
			}
		}
	case q.d > 2:
		known.walk(q.v, q.d-2)
	default:
		return
	}
	kept := s.candidates[:0]
	firstListed := len(s.candidates) - s.shortlist
	for i, c := range s.candidates {
		if known.distance(c.v) > q.d-2 {
			kept = append(kept, c)
		} else if i >= firstListed {
			s.shortlist--
		}
	}
	s.candidates = kept
}

// useEarlierAnswers drops the candidates that the answers to other searches rule out, given the
// edges that this one has found, and gives priority to the farthest.
func (s *search) useEarlierAnswers(known *knownSubgraph) {
	if len(s.candidates) == 0 || known.degree(s.v) == 0 {
		return
	}
	var radius int32
	for _, c := range s.candidates {
		radius = max(radius, known.reachOfAnswers(c.v))
	}
	known.walk(s.v, radius)
	s.candidates = slices.DeleteFunc(s.candidates, func(c candidate) bool { return known.forbidsEdgeTo(c.v) })
	for i, c := range s.candidates {
		s.candidates[i].priority = known.distance(c.v)
	}
	s.shortlist = 0
}

// takePivot removes and returns the candidate to ask about next, the best of a few random ones of
// top priority. That is the one with the most known edges, since more lies near it; but while the
// search closes in on its first neighbour, the one with the fewest, which is likeliest to lack one.
func (s *search) takePivot(known *knownSubgraph, rng *rand.Rand) graph.Vertex {
	if s.shortlist == 0 {
		s.drawUpShortlist()
	}
	merit := known.degree
	if s.isAiming(known) && len(s.answers) > 0 {
		merit = func(v graph.Vertex) int { return -known.degree(v) }
	}
	last := len(s.candidates) - 1
	best := last - rng.IntN(s.shortlist)
	for range pivotDraws {
		other := last - rng.IntN(s.shortlist)
		if merit(s.candidates[other].v) > merit(s.candidates[best].v) {
			best = other
		}
	}
	pivot := s.candidates[best].v
	s.candidates[best] = s.candidates[last]
	s.candidates = s.candidates[:last]
	s.shortlist--
	return pivot
}

// drawUpShortlist moves the candidates of top priority to the end.
func (s *search) drawUpShortlist() {
	top := s.candidates[0].priority
	for _, c := range s.candidates {
		top = max(top, c.priority)
	}
	start := len(s.candidates)
	for i, c := range slices.Backward(s.candidates) {
		if c.priority == top {
			start--
			s.candidates[i], s.candidates[start] = s.candidates[start], c
		}
	}
	s.shortlist = len(s.candidates) - start
}
