package ordering_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
)

type measures struct {
	Bandwidth, Wavefront int
	Profile              int64
	RMS                  float64
	RowSums, Cuts        []int32
}

// naiveMeasures follows the definitions, under g's own numbering.
func naiveMeasures(g *graph.Graph) measures {
	var m measures
	for i := range g.Vertices() {
		first := i
		sum := int32(g.Degree(i))
		front := 1
		for _, j := range g.Neighbors(i) {
			first = min(first, j)
			if j < i {
				sum--
			}
		}
		for later := i + 1; int(later) < g.NumVertices(); later++ {
			if row := g.Neighbors(later); len(row) > 0 && row[0] <= i {
				front++
			}
		}
		if front == 1 {
			m.Cuts = append(m.Cuts, i+1)
		}
		m.Bandwidth = max(m.Bandwidth, int(i-first))
		m.Profile += int64(i - first)
		m.RowSums = append(m.RowSums, sum)
		m.Wavefront = max(m.Wavefront, front)
		m.RMS += float64(front*front) / float64(g.NumVertices())
	}
	m.RMS = math.Sqrt(m.RMS)
	return m
}

func TestMeasuresMatchNaive(t *testing.T) {
	graphtest.Each(t, 5, 80, func(g *graph.Graph) error {
		_, shuffled := gen.Shuffle(g, 1)
		for _, p := range []graph.Permutation{nil, shuffled} {
			got := measures{
				Bandwidth: ordering.Bandwidth(g, p),
				Profile:   ordering.Profile(g, p),
				RowSums:   ordering.RowSums(g, p),
				Cuts:      ordering.Blocks(g, p).Cuts,
			}
			got.Wavefront, got.RMS = ordering.Wavefront(g, p)
			want := naiveMeasures(g.Permute(p))
			if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
				return fmt.Errorf("under %v: %s", p, diff)
			}
		}
		return nil
	})
}
