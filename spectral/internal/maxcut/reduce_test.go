package maxcut

import (
	"fmt"
	"math"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/graphtest"
)

func TestReductionLosesNothing(t *testing.T) {
	graphtest.Each(t, 4, 12, func(g *graph.Graph) error {
		m := newModel(graphtest.Weigh(g, 1))
		r := reduction{kernel: m, vertices: graph.Identity(m.size())}
		for range 3 {
			gone, _ := r.kernel.pickStars()
			r.eliminate(gone)
			if got, want := m.energy(r.expand(r.kernel.solveExactly(0))), m.energy(m.solveExactly(0)); math.Abs(got-want) > 1e-5 {
				return fmt.Errorf("energy %v through a kernel of %d, want %v", got, r.kernel.size(), want)
			}
		}
		return nil
	})
}
