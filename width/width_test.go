package width_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/width"
)

func measure(t testing.TB, g *graph.Graph) width.Summary {
	t.Helper()
	s, err := width.Measure(t.Context(), g, width.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func naiveSummary(g *graph.Graph) (s width.Summary) {
	first := make([]int, g.NumVertices()) // the bound if the vertex comes first
	for v := range g.Vertices() {
		sizes, reached := graphtest.LayerSizes(g, v), 0
		for r := 1; r < len(sizes); r++ {
			reached += sizes[r]
			first[v] = max(first[v], (reached+r-1)/r)
			s.BandwidthLower = max(s.BandwidthLower, (reached+2*r-1)/(2*r))
		}
		s.Widths, s.Diameter = append(s.Widths, int32(slices.Max(sizes))), max(s.Diameter, len(sizes)-1)
		if int(s.Widths[v]) > s.Max {
			s.Max, s.MaxRoot = int(s.Widths[v]), v
		}
	}
	for _, part := range graphtest.Components(g) {
		root := slices.MinFunc(part, func(u, v graph.Vertex) int { return int(s.Widths[u] - s.Widths[v]) })
		w := int(s.Widths[root])
		if w > s.Min || w == s.Min && root < s.MinRoot {
			s.Min, s.MinRoot = w, root
		}
		sparsest := slices.MinFunc(part, func(u, v graph.Vertex) int { return first[u] - first[v] })
		s.BandwidthLower = max(s.BandwidthLower, first[sparsest])
		s.BandwidthUpper = max(s.BandwidthUpper, min(2*w-1, len(part)-1))
	}
	return s
}

func TestLayersMatchNaive(t *testing.T) {
	var w width.Workspace
	var layers graph.Partition
	graphtest.Each(t, 5, 100, func(g *graph.Graph) error {
		for v := range g.Vertices() {
			layers = w.Layers(layers, g, v)
			got := layers.Membership(g.NumVertices())
			same := slices.EqualFunc(got, graphtest.Distances(g, v), func(a int32, b int) bool { return int(a) == b })
			if !same || width.From(g, v) != slices.Max(graphtest.LayerSizes(g, v)) {
				return fmt.Errorf("from %d: layers %v, width %d", v, layers, width.From(g, v))
			}
		}
		return nil
	})
}

func TestMeasureMatchesNaive(t *testing.T) {
	check := func(g *graph.Graph) error {
		got, err := width.Measure(t.Context(), g, width.Options{Workers: 1 + g.NumEdges()%3})
		if want := naiveSummary(g); err != nil || !reflect.DeepEqual(got, want) {
			return fmt.Errorf("got %+v, want %+v: %w", got, want, err)
		}
		if g.NumVertices() <= 6 {
			if b := graphtest.Bandwidth(g); b < got.BandwidthLower || b > got.BandwidthUpper {
				return fmt.Errorf("the bandwidth %d is outside %+v", b, got)
			}
		}
		return nil
	}
	graphtest.Each(t, 6, 200, check)
	// These have layers above 255, several clusters, and clusters both compact and not.
	thin, _ := gen.Shuffle(gen.Union(gen.Caterpillar(300, 1), gen.Mesh(4, 140), gen.Mesh(20, 30)), 1)
	for _, g := range []*graph.Graph{gen.Union(gen.Star(600), gen.HeavyTailed(700, 2000, 1)), thin} {
		if err := check(g); err != nil {
			t.Errorf("%v: %.300s", g, err)
		}
	}
}

func TestSampleBoundsMeasure(t *testing.T) {
	graphtest.Each(t, 5, 200, func(g *graph.Graph) error {
		s := measure(t, g)
		for _, roots := range []int{1, 70, 1000} {
			b, err := width.Sample(t.Context(), g, width.SampleOptions{Roots: roots})
			exact := width.Bounds{
				Roots: g.NumVertices(), MaxAtLeast: s.Max, MinAtMost: s.Min, MaxRoot: s.MaxRoot, MinRoot: s.MinRoot,
				DiameterAtLeast: s.Diameter, BandwidthLower: s.BandwidthLower, BandwidthUpper: s.BandwidthUpper,
			}
			if err != nil || roots >= g.NumVertices() && b != exact ||
				b.MaxAtLeast > s.Max || b.MinAtMost < s.Min || b.DiameterAtLeast > s.Diameter ||
				b.BandwidthLower > s.BandwidthLower || b.BandwidthUpper < s.BandwidthUpper {
				return fmt.Errorf("%d roots gave %+v against %+v: %w", roots, b, exact, err)
			}
		}
		return nil
	})
}

// A wide mesh is walked from one root at a time, and Measure never does that.
func TestSampleOfEveryRootOfAMeshIsExact(t *testing.T) {
	g := gen.Union(gen.Mesh(25, 30), gen.Path(3), gen.Path(1))
	s := measure(t, g)
	b, err := width.Sample(t.Context(), g, width.SampleOptions{Roots: g.NumVertices()})
	got := []int{b.MaxAtLeast, b.MinAtMost, b.DiameterAtLeast, b.BandwidthLower}
	want := []int{s.Max, s.Min, s.Diameter, s.BandwidthLower}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v: %v", got, want, err)
	}
}

func TestPublicGraphs(t *testing.T) {
	graphtest.EachFile(t, "", "bfs_width", func(t *testing.T, g *graph.Graph, want map[string]int64) {
		s := measure(t, g)
		if int64(s.Max) != want["bfs_width"] || int64(s.Min) != want["min_bfs_width"] {
			t.Errorf("widths %d and %d, want %d and %d", s.Max, s.Min, want["bfs_width"], want["min_bfs_width"])
		}
		if best, known := want["best_known"]; known && int64(s.BandwidthLower) > best {
			t.Errorf("the lower bound %d is above the known bandwidth %d", s.BandwidthLower, best)
		}
	})
}

func TestTheorem22(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		legs := rapid.SliceOfN(rapid.IntRange(0, 5), 3, 30).Draw(rt, "legs")
		var b graph.Builder[[2]int]
		for i, count := range legs {
			b.AddEdge([2]int{max(i-1, 0)}, [2]int{i})
			for leg := range count {
				b.AddEdge([2]int{i}, [2]int{i, 1 + leg})
			}
		}
		g := graphtest.Must(b.Build())
		if w := measure(t, g).Max; w > 2*(g.MaxDegree()-1) {
			rt.Fatalf("width %d with largest degree %d", w, g.MaxDegree())
		}
	})
}

func TestTheorem24(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := gen.Union(graphtest.Draw(rt, 200), gen.Path(2))
		g = g.Subgraph(ordering.Components(g).Largest())
		s := measure(t, g)
		b := ordering.Bandwidth(g, new(ordering.Workspace).RCMFrom(nil, g, s.MinRoot))
		if b > s.BandwidthUpper || b > 2*s.Min-1 {
			rt.Fatalf("bandwidth %d from the best root of %+v", b, s)
		}
	})
}

func TestTheorem27(t *testing.T) {
	for n := 7; n < 100; n++ {
		if s := measure(t, gen.Fan(n)); s.Max != n-1 || s.Min != n-4 {
			t.Errorf("n = %d: widths %d and %d", n, s.Max, s.Min)
		}
	}
}

// Theorems 3.1 and 5.4: bounded bandwidth, yet a width, and so a Cuthill-McKee
// bandwidth, that is a polynomial in log n.
func TestTheorems31And54(t *testing.T) {
	for k := 1; k <= 5; k++ {
		for j := range 11 {
			g, layout := gen.LevelTree(k, j)
			want := 0 // the sum of C(j, t) over t < k
			for subset := range uint(1) << j {
				if bits.OnesCount(subset) < k {
					want++
				}
			}
			narrow, cm := ordering.Bandwidth(g, layout), ordering.Bandwidth(g, new(ordering.Workspace).RCMFrom(nil, g, 0))
			if narrow > k || width.From(g, 0) != want || j > 0 && cm < want || g.NumEdges() != g.NumVertices()-1 {
				t.Errorf("T(%d, %d) is %v: layout %d, width %d, RCM %d, want width %d", k, j, g, narrow, width.From(g, 0), cm, want)
			}
		}
	}
	for k, n := range map[int]int{2: 2047, 3: 3060, 4: 4028} {
		if g, _ := gen.LevelTree(k, 10); g.NumVertices() != n {
			t.Errorf("T(%d, 10) is %v, want %d vertices", k, g, n)
		}
	}
}

func TestTheorem33(t *testing.T) {
	for j := 3; j <= 10; j++ {
		g, _ := gen.LevelTree(2, j)
		if s := measure(t, g); s.Min != 2 || s.Max < j+1 {
			t.Errorf("T(2, %d) has widths %d and %d", j, s.Max, s.Min)
		}
	}
}

func TestMeasureCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s, err := width.Measure(ctx, gen.Mesh(100, 100), width.Options{Progress: func(_, _ int64) { cancel() }})
	if !errors.Is(err, context.Canceled) || s.Widths != nil {
		t.Errorf("got %d widths and %v", len(s.Widths), err)
	}
}

func TestWorkspaceAllocatesNothing(t *testing.T) {
	g := gen.HeavyTailed(2000, 3000, 1)
	var w width.Workspace
	var layers graph.Partition
	if got := testing.AllocsPerRun(3, func() { layers = w.Layers(layers, g, graph.Vertex(w.From(g, 5))) }); got != 0 {
		t.Errorf("%v allocations", got)
	}
	graphtest.Panics(t, "width", func() { w.From(g, -1) })
}

// A large shuffled mesh or path is walked under a better numbering, which must not show.
func TestSampleNamesTheCallersVertices(t *testing.T) {
	for _, g := range []*graph.Graph{gen.Mesh(200, 250), gen.Band(50_000, 3, 1, 1)} {
		g, _ = gen.Shuffle(g, 1)
		b, err := width.Sample(t.Context(), g, width.SampleOptions{Roots: 20})
		if err != nil || width.From(g, b.MaxRoot) != b.MaxAtLeast || width.From(g, b.MinRoot) != b.MinAtMost {
			t.Errorf("%v: the roots of %+v have other widths: %v", g, b, err)
		}
	}
}
