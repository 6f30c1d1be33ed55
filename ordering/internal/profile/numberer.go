package profile

import (
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/ordering/internal/linear"
)

// A Numberer is the core of Sloan's algorithm ("An algorithm for profile and wavefront reduction of
// sparse matrices"). It numbers a component by always taking, from the front and its neighbours,
// the vertex with the best balance between being due and adding little to the front.
type Numberer struct {
	g      adjacency.Graph // the caller's graph, or a copy under the numbering local
	local  []graph.Vertex  // by the caller's vertex; nil if there is no copy
	sizes  []int32         // nil if all are 1
	budget *budget.Budget

	queue    tournament
	outside  []uint8        // 1 until a vertex enters the front, and then 0
	entering []graph.Vertex // scratch
}

// NewNumberer returns a Numberer for g that counts its work in b. The walk lists g's vertices
// breadth first, and changes only the speed.
func NewNumberer(g adjacency.Graph, walk []graph.Vertex, b *budget.Budget) *Numberer {
	local := g.Localizes(walk)
	if local != nil {
		g = g.Renumber(walk, local)
	}
	return &Numberer{g: g, local: local, budget: b, queue: newTournament(g.Len()), outside: make([]uint8, g.Len())}
}

// newLevelNumberer returns a Numberer for a level, whose vertices each stand for several.
func newLevelNumberer(l *linear.Level, b *budget.Budget) *Numberer {
	return &Numberer{g: l.Graph, sizes: l.Sizes, budget: b, queue: newTournament(l.Len()), outside: make([]uint8, l.Len())}
}

func (s *Numberer) localOf(v graph.Vertex) graph.Vertex {
	if s.local == nil {
		return v
	}
	return s.local[v]
}

// Prepare readies v for the next call of Number. Its priority is how due it is, less the weight times
// what it and all its neighbours would add to the front. Ties go to the lower vertex.
func (s *Numberer) Prepare(v graph.Vertex, priority int64) {
	local := s.localOf(v)
	s.queue.prepare(local, v, int32(max(priority, math.MinInt32)))
	s.outside[local] = 1
}

// Number fills order with the component of start, all of which must have been prepared, and returns
// its profile. It gives up, and returns limit, once it reaches that or the budget's context ends.
func (s *Numberer) Number(order []graph.Vertex, start graph.Vertex, weight int32, limit int64) (profile int64) {
	var front int64
	order[0] = start
	for i := range order {
		if i > 0 {
			order[i] = s.queue.best()
		}
		v := s.localOf(order[i])
		s.queue.remove(v)
		for _, u := range s.admit(v) {
			// Numbering u or one of its neighbours now adds that much less to the front.
			size := s.size(u)
			row := s.g.Neighbors(u)
			s.queue.raise(weight*size, u)
			s.queue.raise(weight*size, row...)
			s.budget.Spend(len(row))
			front += int64(size)
		}
		size := int64(s.size(v))
		front -= size
		profile += columnLengths(size, front)
		if profile >= limit || s.budget.Stopped() {
			s.queue.empty()
			return limit
		}
	}
	return profile
}

func (s *Numberer) size(v graph.Vertex) int32 {
	if s.sizes == nil {
		return 1
	}
	return s.sizes[v]
}

// admit puts v and its neighbours in the front, and returns those that are new to it.
func (s *Numberer) admit(v graph.Vertex) []graph.Vertex {
	row, outside := s.g.Neighbors(v), s.outside
	s.entering = slices.Grow(s.entering[:0], len(row)+1)
	entering := s.entering[:len(row)+1]
	entering[0] = v
	count := int(outside[v])
	outside[v] = 0
	for _, u := range row {
		entering[count] = u
		count += int(outside[u])
		outside[u] = 0
	}
	s.g.Prefetch(entering[:count])
	return entering[:count]
}

// columnLengths returns what a set of twins adds to the profile if it leaves the given front.
func columnLengths(size, front int64) int64 { return size*front + size*(size-1)/2 }
