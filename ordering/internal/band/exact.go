package band

import (
	"math/bits"
	"slices"

	"github.com/strata/strata/graph"
)

const (
	tiny        = 10      // a component this small goes straight to the exact search
	maxProof    = 64      // and one this small gets it after the attempts
	proofRounds = 3       // of its first rounds
	maxNodes    = 110_000 // where it gives up: above the number of prefixes of eight vertices
)

// prove narrows best until no narrower order of the connected graph g exists or matters, and
// reports whether it got that far before giving up.
func (s *search) prove(g *graph.Graph, best *layout) bool {
	p := prover{nodes: maxNodes}
	for v := range g.Vertices() {
		for _, u := range g.Neighbors(v) {
			p.rows[v] |= 1 << u
		}
	}
	for best.bandwidth > s.lower {
		p.limit = best.bandwidth - 1
		switch {
		case p.extend(0, 1<<g.NumVertices()-1):
			best.order = slices.Clone(p.order[:g.NumVertices()])
			best.bandwidth = longestEdge(g, best.order, best.order.Inverse())
		case p.nodes < 0:
			return false
		default:
			s.lower = best.bandwidth
		}
	}
	return true
}

// A prover looks for an order within a bandwidth by branch and bound, with vertex sets as bits.
type prover struct {
	rows  [maxProof]uint64
	order [maxProof]graph.Vertex
	limit int
	nodes int
}

// extend reports whether the first placed vertices of p.order can be followed by those left.
func (p *prover) extend(placed int, left uint64) bool {
	p.nodes--
	if left == 0 || p.nodes < 0 {
		return left == 0
	}
	// The neighbours left of the first i+1 vertices must all come by position i+limit. If
	// they only just fit, the next vertex must be one of them.
	var due uint64
	choices := left
	for i := max(placed-p.limit-1, 0); i < placed; i++ {
		due |= p.rows[p.order[i]] & left
		room := i + p.limit + 1 - placed
		switch {
		case bits.OnesCount64(due) > room:
			return false
		case bits.OnesCount64(due) == room && due != 0:
			choices &= due
		}
	}
	for ; choices != 0; choices &= choices - 1 {
		v := bits.TrailingZeros64(choices)
		p.order[placed] = graph.Vertex(v)
		if p.extend(placed+1, left&^(1<<v)) {
			return true
		}
	}
	return false
}
