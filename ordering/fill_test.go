package ordering_test

import (
	"fmt"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
)

// naiveFill eliminates the vertices of a dense matrix one by one.
func naiveFill(g *graph.Graph, p graph.Permutation) int64 {
	n := g.NumVertices()
	if p == nil {
		p = graph.Identity(n)
	}
	nonzero := make([][]bool, n)
	for i, u := range p {
		nonzero[i] = make([]bool, n)
		for j, v := range p {
			nonzero[i][j] = g.HasEdge(u, v)
		}
	}
	var count int64
	for k := range n {
		for i := k + 1; i < n; i++ {
			if !nonzero[i][k] {
				continue
			}
			count++
			for j := k + 1; j < i; j++ {
				nonzero[i][j] = nonzero[i][j] || nonzero[j][k]
			}
		}
	}
	return count
}

func TestFillAgreesWithElimination(t *testing.T) {
	graphtest.Each(t, 6, 80, func(g *graph.Graph) error {
		_, shuffle := gen.Shuffle(g, uint64(g.NumEdges()))
		for _, p := range []graph.Permutation{nil, shuffle, ordering.AMD(g)} {
			if got, want := ordering.Fill(g, p), naiveFill(g, p); got != want {
				return fmt.Errorf("Fill of %v is %d, want %d", p, got, want)
			}
		}
		return nil
	})
}

func TestFillOfHugeFactors(t *testing.T) {
	const n = 500_000
	for name, c := range map[string]struct {
		g    *graph.Graph
		want int64
	}{
		"a star, centre first": {g: gen.Star(n), want: n * (n - 1) / 2},
		"a path":               {g: gen.Path(n), want: n - 1},
		"a cycle":              {g: gen.Cycle(n), want: 2*n - 3},
	} {
		if got := ordering.Fill(c.g, nil); got != c.want {
			t.Errorf("%s: %d, want %d", name, got, c.want)
		}
	}
}

func TestFillPanicsOnABadPermutation(t *testing.T) {
	for _, p := range []graph.Permutation{{0, 1}, {0, 1, 1}, {0, 1, 3}} {
		graphtest.Panics(t, "ordering", func() { ordering.Fill(gen.Path(3), p) })
	}
}
