package ordering_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/width"
)

func byDegree(g *graph.Graph) func(u, v graph.Vertex) int {
	return func(u, v graph.Vertex) int { return cmp.Or(g.Degree(u)-g.Degree(v), int(u-v)) }
}

// naiveRCM is the paper's Algorithm 1 on root's component.
func naiveRCM(g *graph.Graph, root graph.Vertex) []graph.Vertex {
	queue, queued := []graph.Vertex{root}, map[graph.Vertex]bool{root: true}
	for i := 0; i < len(queue); i++ {
		for _, u := range slices.SortedFunc(slices.Values(g.Neighbors(queue[i])), byDegree(g)) {
			if !queued[u] {
				queue, queued[u] = append(queue, u), true
			}
		}
	}
	slices.Reverse(queue)
	return queue
}

// naivePeripheral is George and Liu's search, keeping the narrowest ordering.
func naivePeripheral(g *graph.Graph, root graph.Vertex) []graph.Vertex {
	best := naiveRCM(g, root)
	bandwidth := func(order []graph.Vertex) int { return naiveMeasures(g.Subgraph(order)).Bandwidth }
	for depth := -1; ; {
		d := graphtest.Distances(g, root)
		if order := naiveRCM(g, root); bandwidth(order) < bandwidth(best) {
			best = order
		}
		if slices.Max(d) <= depth {
			return best
		}
		depth = slices.Max(d)
		farthest := slices.DeleteFunc(slices.Clone(best), func(v graph.Vertex) bool { return d[v] < depth })
		root = slices.MinFunc(farthest, byDegree(g))
	}
}

func checkRCM(w *ordering.Workspace, g *graph.Graph) error {
	parts := graphtest.Components(g)
	root := graph.Vertex(g.NumVertices() / 2)
	var lightest, peripheral, rooted graph.Permutation
	for _, part := range parts {
		start := slices.MinFunc(part, byDegree(g))
		block := naivePeripheral(g, start)
		lightest, peripheral = append(lightest, naiveRCM(g, start)...), append(peripheral, block...)
		if slices.Contains(part, root) {
			block = naiveRCM(g, root)
		}
		rooted = append(rooted, block...)
	}
	switch {
	case !slices.Equal(w.RCM(nil, g, ordering.MinDegree), lightest):
		return fmt.Errorf("MinDegree gave %v, want %v", w.RCM(nil, g, ordering.MinDegree), lightest)
	case !slices.Equal(ordering.RCM(g), peripheral):
		return fmt.Errorf("RCM gave %v, want %v", ordering.RCM(g), peripheral)
	case len(parts) > 0 && !slices.Equal(w.RCMFrom(nil, g, root), rooted):
		return fmt.Errorf("RCMFrom gave %v, want %v", w.RCMFrom(nil, g, root), rooted)
	}
	for _, p := range []graph.Partition{
		ordering.LRCM(g), ordering.Components(g), ordering.Blocks(g, peripheral),
		w.Components(graph.Partition{}, g), w.LRCM(graph.Partition{}, g, ordering.MinDegree),
	} {
		if !slices.EqualFunc(parts, graphtest.SortedParts(p), slices.Equal) {
			return fmt.Errorf("components differ: %s", gocmp.Diff(parts, graphtest.SortedParts(p)))
		}
	}
	return nil
}

func TestRCMMatchesNaive(t *testing.T) {
	var w ordering.Workspace
	graphtest.Each(t, 6, 150, func(g *graph.Graph) error { return checkRCM(&w, g) })

	// Degrees above 255 and families above 24 take other paths through the sort.
	dense := gen.GNP(400, 0.66, 1)
	mixed := gen.Union(gen.Path(3), dense, gen.Star(700), dense)
	for _, g := range []*graph.Graph{gen.HeavyTailed(3000, 30000, 1), mixed} {
		g, _ = gen.Shuffle(g, 1)
		if err := checkRCM(&w, g); err != nil {
			t.Errorf("%v: %.200s", g, err)
		}
	}
}

func TestPaperExamples(t *testing.T) {
	// Example 3.1 is the path 1-4-3-2.
	g := graphtest.Paper(4, "1-4 2-3 3-4")
	if p := ordering.RCM(g); !slices.Equal(p, graph.Permutation{1, 2, 3, 0}) || !g.Permute(p).Equal(gen.Path(4)) {
		t.Errorf("example 3.1: %v", p)
	}
	g = graphtest.Paper(4, "1-3 2-4")
	order := ordering.RCM(g)
	sums := ordering.RowSums(g, order)
	if !g.Permute(order).Equal(graphtest.Paper(4, "1-2 3-4")) || !slices.Equal(sums, []int32{1, 0, 1, 0}) {
		t.Errorf("example 4.1: %v", order)
	}
	p := ordering.LRCM(graphtest.Paper(13, "1-4 2-5 3-6 5-13 7-8 7-9 7-10 8-11 9-12 10-12"))
	want := [][]graph.Vertex{{0, 3}, {1, 4, 12}, {2, 5}, {6, 7, 8, 9, 10, 11}}
	if !slices.Equal(p.Cuts, []int32{2, 5, 7, 13}) || !gocmp.Equal(graphtest.SortedParts(p), want) {
		t.Errorf("example 5.1: %v", p)
	}
}

func TestLemmas42To44(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Draw(t, 201)
		p := ordering.LRCM(g)
		for i, sum := range ordering.RowSums(g, p.Order) {
			if root := slices.Contains(p.Cuts, int32(i+1)); (sum == 0) != root {
				t.Fatalf("row %d sums to %d; it is a root: %v", i, sum, root)
			}
		}
		if blocks := ordering.Blocks(g, p.Order); !slices.Equal(blocks.Cuts, p.Cuts) {
			t.Fatalf("the blocks end at %v, the components at %v", blocks.Cuts, p.Cuts)
		}
	})
}

func TestReversalKeepsBandwidthAndShrinksProfile(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Draw(t, 201)
		cm, rcm := ordering.CuthillMcKee(g), ordering.RCM(g)
		if ordering.Bandwidth(g, cm) != ordering.Bandwidth(g, rcm) || ordering.Profile(g, rcm) > ordering.Profile(g, cm) {
			t.Fatalf("CM is %v and RCM %v", cm, rcm)
		}
	})
}

func TestTheorem51(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := gen.Union(graphtest.Draw(t, 200), gen.Path(2))
		g = g.Subgraph(ordering.Components(g).Largest())
		root := rapid.Int32Range(0, int32(g.NumVertices()-1)).Draw(t, "root")
		w, b := width.From(g, root), ordering.Bandwidth(g, new(ordering.Workspace).RCMFrom(nil, g, root))
		if b < w || b > 2*w-1 {
			t.Fatalf("bandwidth %d from a root of width %d", b, w)
		}
	})
}

func TestExtremeShapes(t *testing.T) {
	const n = 1_000_001
	for want, g := range map[int]*graph.Graph{0: gen.GNP(n, 0, 0), 1: gen.Path(n), n - 2: gen.Star(n)} {
		if got := ordering.Bandwidth(g, ordering.RCM(g)); got != want {
			t.Errorf("%v: bandwidth %d, want %d", g, got, want)
		}
	}
}

func TestAllocations(t *testing.T) {
	for _, g := range []*graph.Graph{gen.Mesh(50, 50), gen.HeavyTailed(5000, 6000, 1), gen.GNP(600, 0.5, 1)} {
		var w ordering.Workspace
		var p graph.Permutation
		var parts graph.Partition
		if got := testing.AllocsPerRun(3, func() {
			p = w.RCMFrom(w.RCM(p, g, ordering.Peripheral), g, 7)
			parts = w.Components(w.LRCM(parts, g, ordering.MinDegree), g)
		}); got != 0 {
			t.Errorf("%v: a warm Workspace made %v allocations", g, got)
		}
		if got := testing.AllocsPerRun(3, func() { ordering.LRCM(g) }); got > 12 {
			t.Errorf("%v: LRCM made %v allocations", g, got)
		}
	}
}

func TestCallersBugsPanic(t *testing.T) {
	g := gen.Path(2)
	for _, f := range []func(){
		func() { ordering.Bandwidth(g, graph.Permutation{0}) },
		func() { ordering.Profile(g, graph.Permutation{1, 1}) },
		func() { ordering.Blocks(g, graph.Permutation{0, 2}) },
		func() { new(ordering.Workspace).RCMFrom(nil, g, 2) },
		func() { new(ordering.Workspace).RCM(nil, g, 7) },
	} {
		graphtest.Panics(t, "ordering", f)
	}
}

// A geometricMean accumulates ratios.
type geometricMean struct{ logs, count float64 }

func (m *geometricMean) add(got, want int64) {
	m.logs, m.count = m.logs+math.Log(float64(got)/float64(want)), m.count+1
}

func (m *geometricMean) atMost(t *testing.T, most float64) {
	t.Helper()
	if got := math.Exp(m.logs / m.count); got > most {
		t.Errorf("the geometric mean is %.3f, want at most %v", got, most)
	} else {
		t.Logf("the geometric mean is %.3f", got)
	}
}

func TestRCMOnMeshes(t *testing.T) {
	var ratio geometricMean
	graphtest.EachFile(t, "meshes/", "scipy_rcm_bandwidth", func(_ *testing.T, g *graph.Graph, want map[string]int64) {
		ratio.add(int64(ordering.Bandwidth(g, ordering.RCM(g))), want["scipy_rcm_bandwidth"])
	})
	ratio.atMost(t, 0.85)
}
