package band

import (
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
)

// An annealer swaps away the excess of edges over a limit, one below the best bandwidth. Each
// edge's excess has a weight that grows while the edge stays too long, so that a stubborn one is
// in the end passed on to its neighbours.
type annealer struct {
	*attempt
	offsets []int64
	columns []graph.Vertex
	weights []float32 // beside columns, the same from both ends
	limit   int32

	long     []int32        // each vertex's edges above the limit
	critical []graph.Vertex // the vertices that have any
	slot     []int32        // a critical vertex's index there
}

// One random word makes a move: 8 bits for the focus, and two fractions of this many.
const fractionBits = 28

// below scales a random fraction to a number below n.
func below(n int, fraction uint64) int32 { return int32(fraction * uint64(n) >> fractionBits) }

// anneal swaps vertices for about the given number of edge visits, and for longer while it
// keeps narrowing the order.
func (a *attempt) anneal(work int64) {
	n := len(a.Order)
	s := annealer{attempt: a, long: make([]int32, n), slot: make([]int32, n)}
	s.offsets, s.columns = a.Offsets, a.Columns
	s.weights = slices.Repeat([]float32{1}, len(s.columns))
	s.tighten()

	noise := anneal.NewNoise(a.rng)
	b := a.budget
	end, reserve := b.Work()+work, maxBonus*work
	over := func() bool { return b.Work() >= end || a.over() }
	for !over() {
		moves := s.movesInRound()
		for done := 0; done < moves; done += anneal.Block {
			for _, threshold := range noise.Next(min(anneal.Block, moves-done)) {
				b.Spend(s.move(temperature * threshold))
				if len(s.critical) == 0 {
					s.tighten()
					bonus := min((work-(end-b.Work()))/2, reserve)
					reserve -= bonus
					end += bonus
					b.Spend(len(s.columns))
				}
				if over() {
					return
				}
			}
		}
		b.Spend(s.reweigh())
	}
}

// tighten keeps the current order, which has no edge above the limit, and lowers the limit.
func (s *annealer) tighten() {
	longest := s.measureSpans()
	s.keepIfNarrower(longest)
	s.limit = longest - 1
	for v, span := range s.spans {
		if span <= s.limit {
			continue
		}
		for _, u := range s.row(graph.Vertex(v)) {
			if s.Position[v]-s.Position[u] > s.limit {
				s.count(u, 1)
				s.count(graph.Vertex(v), 1)
			}
		}
	}
}

func (s *annealer) tooFar(i, j int32) bool { return max(i-j, j-i) > s.limit }

func (s *annealer) row(v graph.Vertex) []graph.Vertex { return s.columns[s.offsets[v]:s.offsets[v+1]] }

// count records a change in the number of v's long edges.
func (s *annealer) count(v graph.Vertex, change int32) {
	if s.long[v] == 0 {
		s.slot[v] = int32(len(s.critical))
		s.critical = append(s.critical, v)
	}
	s.long[v] += change
	if s.long[v] == 0 {
		last := s.critical[len(s.critical)-1]
		s.critical[s.slot[v]] = last
		s.slot[last] = s.slot[v]
		s.critical = s.critical[:len(s.critical)-1]
	}
}

// cost returns the weighted excess of v's edges.
func (s *annealer) cost(v graph.Vertex) (sum float32) {
	lo, hi := s.offsets[v], s.offsets[v+1]
	position, limit := s.Position, s.limit
	at := position[v]
	weights := s.weights[lo:hi]
	for i, u := range s.columns[lo:hi] {
		d := position[u] - at
		if uint32(d+limit) > uint32(2*limit) {
			sum += weights[i] * float32(max(d, -d)-limit)
		}
	}
	return sum
}

// movesInRound returns a third of the number of vertices that lie within the limit of a critical one.
func (s *annealer) movesInRound() int {
	near := min(2*int64(s.limit)*int64(len(s.critical)), int64(s.Len()))
	return int(near/3 + 1)
}

// draw returns a critical vertex or, if not focused, any.
func (s *annealer) draw(focused bool, fraction uint64) graph.Vertex {
	if focused {
		return s.critical[below(len(s.critical), fraction)]
	}
	return below(s.Len(), fraction)
}

// move draws a vertex v and swaps it with one from about the stretch where v's edges would be
// short enough, unless that costs more than the tolerance. It returns the work done.
func (s *annealer) move(tolerance float32) (work int) {
	random := s.rng.Uint64()
	which := random >> (64 - fractionBits)
	where := random >> 8 & (1<<fractionBits - 1)
	position := s.Position
	v := s.draw(uint8(random) < focus, which)

	row := s.row(v)
	lowest, highest := position[row[0]], position[row[0]]
	for _, u := range row[1:] {
		lowest = min(lowest, position[u])
		highest = max(highest, position[u])
	}
	from := position[v]
	first, last := highest-s.limit, lowest+s.limit
	lo := max(min(first, last, from)-1, 0)
	hi := min(max(first, last, from)+1, int32(len(position)-1))
	to := lo + below(int(hi-lo+1), where)
	u := s.Order[to]
	work = moveOverhead + len(row) + len(s.row(u))
	if u == v {
		return work
	}

	var before float32
	if s.long[v] > 0 {
		before += s.cost(v)
	}
	if s.long[u] > 0 {
		before += s.cost(u)
	}
	position[v], position[u] = to, from
	after := s.cost(u)
	mayHaveLongEdges := to < first || to > last || s.long[v] > 0
	if after <= before+tolerance && mayHaveLongEdges {
		after += s.cost(v)
	}
	if after > before+tolerance {
		position[v], position[u] = from, to
		return work
	}
	s.Order[to], s.Order[from] = v, u
	if before > 0 || after > 0 {
		s.recount(v, from, u)
		s.recount(u, to, v)
	}
	return work
}

// recount updates the counts for v's edges, other than any to its partner, which keeps its length.
func (s *annealer) recount(v graph.Vertex, from int32, partner graph.Vertex) {
	for _, u := range s.row(v) {
		was := s.tooFar(s.Position[u], from)
		is := s.tooFar(s.Position[u], s.Position[v])
		if was == is || u == partner {
			continue
		}
		change := int32(1)
		if was {
			change = -1
		}
		s.count(u, change)
		s.count(v, change)
	}
}

// reweigh makes the long edges heavier, and returns the work.
func (s *annealer) reweigh() (work int) {
	for _, v := range s.critical {
		for i := s.offsets[v]; i < s.offsets[v+1]; i++ {
			if s.tooFar(s.Position[v], s.Position[s.columns[i]]) {
				s.weights[i] += weightGain
			}
		}
		work += len(s.row(v))
	}
	return work
}
