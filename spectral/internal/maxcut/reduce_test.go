package maxcut

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
)

func TestReductionsLoseNothing(t *testing.T) {
	eachModel(t, 12, func(m *model, rng *rand.Rand) error {
		r := reduce(t.Context(), m, nil)
		offset := leastCost(m, 0) - leastCost(r.kernel, 0)
		for spins := range allSplits(r.kernel.Len()) {
			if got, want := naiveCost(m, r.expand(spins)), naiveCost(r.kernel, spins)+offset; got != want {
				return fmt.Errorf("the expansion of %v costs %v, want %v", spins, got, want)
			}
		}
		spins := someSplit(m.Len(), rng)
		if naiveCost(m, r.expand(r.restrict(spins))) > naiveCost(m, spins) {
			return fmt.Errorf("restricting %v adds to its cost", spins)
		}
		return nil
	})
}

func TestReductionsFinishThinGraphs(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"tree":   gen.Tree(5000, 3),
		"cycle":  graphtest.Weigh(gen.Cycle(5001), 1),
		"clique": gen.Complete(4),
		"strip":  gen.Mesh(15, 2),
	} {
		if r := reduce(t.Context(), plainModel(g), nil); len(r.kernel.Columns) > 0 {
			t.Errorf("%s: %d vertices are left", name, r.kernel.Len())
		}
	}
}

func TestRenumberingBringsNeighborsNear(t *testing.T) {
	g, _ := gen.Shuffle(graphtest.Weigh(gen.Cycle(1<<18), 1), 1)
	m := plainModel(g)
	_, walk := m.color()
	r := reduction{kernel: m}
	r.localize(t.Context(), walk)
	for v := range r.kernel.vertices() {
		if row := r.kernel.Neighbors(v); row[0] < v-2 || row[1] > v+2 || row[0] >= row[1] {
			t.Fatalf("%d has the neighbours %v", v, row)
		}
	}
	spins := someSplit(m.Len(), rand.New(rand.NewPCG(1, 1)))
	want := naiveCost(m, spins)
	if got := naiveCost(r.kernel, r.restrict(spins)); got != want {
		t.Errorf("the renumbered split costs %v, want %v", got, want)
	}
	if got := naiveCost(m, r.expand(r.restrict(spins))); got != want {
		t.Errorf("the restored split costs %v, want %v", got, want)
	}
}
