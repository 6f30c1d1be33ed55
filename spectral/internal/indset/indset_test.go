package indset

import (
	"fmt"
	"math/bits"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/pool"
)

// largest tries every set of g's vertices.
func largest(g *graph.Graph) int {
	most := 0
	for set := range uint(1) << g.NumVertices() {
		independent := true
		for e := range g.Edges() {
			if set>>e.U&(set>>e.V)&1 == 1 {
				independent = false
				break
			}
		}
		if independent {
			most = max(most, bits.OnesCount(set))
		}
	}
	return most
}

func TestDominationLosesNothing(t *testing.T) {
	graphtest.Each(t, 5, 12, func(g *graph.Graph) error {
		taken, undecided := dropDominating(t.Context(), g)
		if got, want := len(taken)+largest(g.Subgraph(undecided)), largest(g); got != want {
			return fmt.Errorf("%d vertices through the kernel %v, want %d", got, undecided, want)
		}
		return nil
	})
}

func TestFindReturnsAMaximalIndependentSet(t *testing.T) {
	graphtest.Each(t, 3, 40, func(g *graph.Graph) error {
		s := newIndependentSet(g)
		for _, v := range Find(t.Context(), g, Options{Meter: pool.NewMeter(nil, Steps)}) {
			s.toggle(v)
		}
		for v, in := range s.in {
			if in != (s.blockers[v] == 0) {
				return fmt.Errorf("vertex %d has %d neighbours in the set; a member: %v", v, s.blockers[v], in)
			}
		}
		return nil
	})
}
