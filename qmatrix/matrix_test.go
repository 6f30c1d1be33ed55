package qmatrix_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/qmatrix"
)

func figure1() *graph.Graph { return graphtest.Paper(8, "1-2 1-3 2-3 3-5 4-1 4-2 4-3 4-6 4-7 4-8") }

// census counts, by size, the components among the vertices and edges that are kept.
func census(g *graph.Graph, vertex func(graph.Vertex) bool, edge func(graph.Edge) bool) map[int]int {
	var edges []graph.Edge
	for e := range g.Edges() {
		kept := edge == nil || edge(e)
		if kept && vertex(e.U) && vertex(e.V) {
			edges = append(edges, e)
		}
	}
	counts := map[int]int{}
	for _, part := range graphtest.Components(graphtest.Must(graph.FromEdges(g.NumVertices(), edges))) {
		if vertex(part[0]) {
			counts[len(part)]++
		}
	}
	return counts
}

func TestEquations4And6(t *testing.T) {
	q := qmatrix.New(figure1())
	want := [7][8]int{{}, {4}, {4}, {4, 1}, {3, 0, 0, 1}, {3, 0, 0, 1}, {7: 1}}
	var got [7][8]int
	for i := range got {
		for j := range got[i] {
			got[i][j] = q.At(i, j+1)
		}
	}
	if rows, cols := q.Dims(); rows != 7 || cols != 8 || got != want {
		t.Errorf("Q is %d×%d: %v", rows, cols, got)
	}
	compact := []qmatrix.Entry{
		{Degree: 1, Size: 1, Count: 4},
		{Degree: 3, Size: 1, Count: 4},
		{Degree: 3, Size: 2, Count: 1},
		{Degree: 4, Size: 1, Count: 3},
		{Degree: 4, Size: 4, Count: 1},
		{Degree: 6, Size: 8, Count: 1},
	}
	if diff := cmp.Diff(compact, slices.Collect(q.Entries())); diff != "" {
		t.Error(diff)
	}
	if h := q.Graph(); graphtest.Format(h) != "n=8: 1-5 2-5 2-6 3-5 3-7 4-8" || h.Weight(2, 4) != 3 {
		t.Errorf("Q* as a graph is %s", graphtest.Format(h))
	}
}

func TestNewMatchesDefinition(t *testing.T) {
	graphtest.Each(t, 6, 80, func(g *graph.Graph) error {
		q := qmatrix.New(g)
		rows, _ := q.Dims()
		distribution := make([]int, min(g.NumVertices(), g.MaxDegree()+1))
		for v := range g.Vertices() {
			distribution[g.Degree(v)]++
		}
		var entries []qmatrix.Entry
		for d := -1; d <= rows; d++ {
			counts := census(g, func(v graph.Vertex) bool { return g.Degree(v) <= d }, nil)
			var components, vertices, largest int
			for size := range g.NumVertices() + 2 {
				count := counts[size]
				if count > 0 {
					components += count
					vertices += size * count
					largest = size
				}
				if d == rows {
					count = 0
				} else if count > 0 && distribution[d] > 0 {
					entries = append(entries, qmatrix.Entry{Degree: d, Size: size, Count: count})
				}
				if q.At(d, size) != count {
					return fmt.Errorf("Q[%d, %d] = %d, want %d", d, size, q.At(d, size), count)
				}
			}
			if q.Components(d) != components || q.Vertices(d) != vertices || q.LargestComponent(d) != largest {
				return fmt.Errorf("the measures of G_%d are not %d, %d and %d", d, components, vertices, largest)
			}
		}
		if got := slices.Collect(q.Entries()); !slices.Equal(got, entries) {
			return fmt.Errorf("entries %v, want %v", got, entries)
		}
		if got := q.DegreeDistribution(); !slices.Equal(got, distribution) {
			return fmt.Errorf("degrees %v, want %v", got, distribution)
		}
		if q.NumEdges() != g.NumEdges() {
			return fmt.Errorf("%d edges", q.NumEdges())
		}
		if shuffled, _ := gen.Shuffle(g, 1); qmatrix.Distinguishes(g, shuffled) {
			return errors.New("the matrix depends on the numbering")
		}
		return nil
	})
}

func TestPublicGraphs(t *testing.T) {
	graphtest.EachFile(t, "", "q_entries", func(t *testing.T, g *graph.Graph, want map[string]int64) {
		q := qmatrix.New(g)
		var sum int64
		for e := range q.Entries() {
			sum += int64(e.Degree+1) * int64(e.Size) * int64(e.Size) * int64(e.Count)
		}
		if int64(q.NumEntries()) != want["q_entries"] || sum != want["q_checksum"] {
			t.Errorf("%d entries with checksum %d, want %d and %d",
				q.NumEntries(), sum, want["q_entries"], want["q_checksum"])
		}
	})
}

func TestDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := qmatrix.New(graphtest.Draw(t, 40))
		b := qmatrix.New(graphtest.Draw(t, 40))
		c := qmatrix.New(graphtest.Draw(t, 40))
		var full, compact int64
		difference := map[[2]int]int{}
		for e := range a.Entries() {
			difference[[2]int{e.Degree, e.Size}] += e.Count
		}
		for e := range b.Entries() {
			difference[[2]int{e.Degree, e.Size}] -= e.Count
		}
		for d := range 41 {
			for size := range 41 {
				full += int64(math.Abs(float64(a.At(d, size) - b.At(d, size))))
				compact += int64(math.Abs(float64(difference[[2]int{d, size}])))
			}
		}
		if got := qmatrix.Distance(a, b); got != full {
			t.Fatalf("Distance is %d, want %d", got, full)
		}
		if got := qmatrix.CompactDistance(a, b); got != compact {
			t.Fatalf("CompactDistance is %d, want %d", got, compact)
		}
		for _, d := range []func(a, b *qmatrix.Matrix) int64{qmatrix.Distance, qmatrix.CompactDistance} {
			if d(a, a) != 0 || d(a, b) != d(b, a) || d(a, c) > d(a, b)+d(b, c) {
				t.Fatal("equations 13 to 15 do not hold")
			}
		}
	})
}

func TestDistanceWithHugeDegree(t *testing.T) {
	const leaves = 1_000_000
	if got := qmatrix.Distance(qmatrix.New(gen.Star(leaves+1)), new(qmatrix.Matrix)); got != leaves*(leaves-1)+1 {
		t.Errorf("got %d", got)
	}
}

func TestDesarguesEqualsDodecahedron(t *testing.T) {
	petersen := func(step graph.Vertex) *graph.Graph {
		var edges []graph.Edge
		for i := range graph.Vertex(10) {
			outer := graph.Edge{U: i, V: (i + 1) % 10}
			spoke := graph.Edge{U: i, V: 10 + i}
			inner := graph.Edge{U: 10 + i, V: 10 + (i+step)%10}
			edges = append(edges, outer, spoke, inner)
		}
		return graphtest.Must(graph.FromEdges(20, edges))
	}
	if qmatrix.Distinguishes(petersen(2), petersen(3)) || qmatrix.New(petersen(3)).At(3, 20) != 1 {
		t.Error("the two cubic graphs differ")
	}
	if !qmatrix.Distinguishes(gen.Cycle(6), gen.Union(gen.Cycle(3), gen.Cycle(3))) {
		t.Error("a hexagon passes for two triangles")
	}
}

func TestScoresMatchDefinition(t *testing.T) {
	graphtest.Each(t, 4, 25, func(g *graph.Graph) error {
		g = graphtest.Weigh(g, 1)
		strength := make([]float64, g.NumVertices())
		for e, w := range g.Edges() {
			strength[e.U] += w
			strength[e.V] += w
		}
		sites, _ := qmatrix.ByScore(g, strength)
		bonds, _ := qmatrix.ByEdgeScore(g, func(_ graph.Edge, w float64) float64 { return w })
		if !sites.Equal(qmatrix.ByWeightedDegree(g)) {
			return fmt.Errorf("ByWeightedDegree differs from ByScore(%v)", strength)
		}
		for x := -0.25; x < 30; x += 0.25 {
			light := func(e graph.Edge) bool { return g.Weight(e.U, e.V) <= x }
			for q, want := range map[*qmatrix.ScoreMatrix]map[int]int{
				sites: census(g, func(v graph.Vertex) bool { return strength[v] <= x }, nil),
				bonds: census(g, func(graph.Vertex) bool { return true }, light),
			} {
				if err := checkRow(q, x, want, g.NumVertices()); err != nil {
					return err
				}
			}
		}
		weights := []float64{math.Inf(-1)}
		for _, w := range g.Edges() {
			weights = append(weights, w)
		}
		if g.NumVertices() == 0 {
			weights = nil
		}
		return errors.Join(checkIterators(sites, strength), checkIterators(bonds, weights))
	})
}

// checkRow compares what q says of a threshold with a census of up to n vertices.
func checkRow(q *qmatrix.ScoreMatrix, x float64, want map[int]int, n int) error {
	var components, vertices, largest int
	for size := range n + 2 {
		count := want[size]
		if q.At(x, size) != count {
			return fmt.Errorf("at %v there are %d of size %d, want %d", x, q.At(x, size), size, count)
		}
		components += count
		vertices += size * count
		if count > 0 {
			largest = size
		}
	}
	if q.Components(x) != components || q.Vertices(x) != vertices || q.LargestComponent(x) != largest {
		return fmt.Errorf("the measures at %v are not %d, %d and %d", x, components, vertices, largest)
	}
	return nil
}

// checkIterators compares Entries and Growth with At, at each of the scores.
func checkIterators(q *qmatrix.ScoreMatrix, scores []float64) error {
	var entries []qmatrix.ScoreEntry
	growth := map[float64]int{}
	for _, x := range slices.Compact(slices.Sorted(slices.Values(scores))) {
		growth[x] = q.LargestComponent(x)
		for size := range growth[x] + 1 {
			if count := q.At(x, size); count > 0 {
				entries = append(entries, qmatrix.ScoreEntry{Threshold: x, Size: size, Count: count})
			}
		}
	}
	if got := slices.Collect(q.Entries()); !slices.Equal(got, entries) || q.NumEntries() != len(entries) {
		return fmt.Errorf("%d entries %v, want %v", q.NumEntries(), got, entries)
	}
	if got := maps.Collect(q.Growth()); !maps.Equal(got, growth) {
		return fmt.Errorf("growth %v, want %v", got, growth)
	}
	return nil
}

func TestScoreMatrixMemoryIsLinear(t *testing.T) {
	g := gen.Grid(300, 300)
	rng := rand.New(rand.NewPCG(1, 1))
	scores := make([]float64, g.NumVertices())
	for v := range scores {
		scores[v] = rng.Float64()
	}
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the first only sets pooled memory aside
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	for name, build := range map[string]func() (*qmatrix.ScoreMatrix, error){
		"ByScore": func() (*qmatrix.ScoreMatrix, error) { return qmatrix.ByScore(g, scores) },
		"ByEdgeScore": func() (*qmatrix.ScoreMatrix, error) {
			return qmatrix.ByEdgeScore(g, func(graph.Edge, float64) float64 { return rng.Float64() })
		},
	} {
		before := live()
		q, err := build()
		if err != nil {
			t.Fatal(err)
		}
		if held := (live() - before) / g.NumVertices(); held > 80 {
			t.Errorf("%s holds %d bytes a vertex", name, held)
		}
		runtime.KeepAlive(q)
	}
}

// strongCensus counts, by size, the strong components among the vertices that are kept, by
// Warshall's closure.
func strongCensus(n int, arcs map[graph.Edge]bool, kept func(graph.Vertex) bool) map[int]int {
	reach := maps.Clone(arcs)
	for via := range graph.Vertex(n) {
		if !kept(via) {
			continue
		}
		for u := range graph.Vertex(n) {
			for v := range graph.Vertex(n) {
				if reach[graph.Edge{U: u, V: via}] && reach[graph.Edge{U: via, V: v}] {
					reach[graph.Edge{U: u, V: v}] = true
				}
			}
		}
	}
	mutual := func(e graph.Edge) bool { return reach[e] && reach[graph.Edge{U: e.V, V: e.U}] }
	return census(gen.Complete(n), kept, mutual)
}

func TestStrongMatchesDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 14).Draw(t, "n")
		vertex := rapid.Int32Range(0, int32(n-1))
		arcs := make([]graph.Edge, rapid.IntRange(0, 5*n).Draw(t, "m"))
		simple := map[graph.Edge]bool{}
		in, out := make([]int, n), make([]int, n)
		for i := range arcs {
			a := graph.Edge{U: vertex.Draw(t, "u"), V: vertex.Draw(t, "v")}
			arcs[i] = a
			if a.U != a.V && !simple[a] {
				simple[a] = true
				out[a.U]++
				in[a.V]++
			}
		}
		byIn, byOut, err := qmatrix.Strong(n, arcs)
		if err != nil {
			t.Fatal(err)
		}
		for q, degree := range map[*qmatrix.Matrix][]int{byIn: in, byOut: out} {
			if q.NumEdges() != len(simple) {
				t.Fatalf("%d arcs, want %d", q.NumEdges(), len(simple))
			}
			for d := range slices.Max(degree) + 1 {
				counts := strongCensus(n, simple, func(v graph.Vertex) bool { return degree[v] <= d })
				for size := range n + 1 {
					if q.At(d, size) != counts[size] {
						t.Fatalf("Q[%d, %d] = %d, want %d", d, size, q.At(d, size), counts[size])
					}
				}
			}
		}
	})
}

func TestForestMatchesNew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Draw(t, 120)
		forests := make([]qmatrix.Forest[string], rapid.IntRange(1, 6).Draw(t, "shards"))
		add := func(u, v graph.Vertex) {
			link := qmatrix.Link[string]{U: fmt.Sprint(u), V: fmt.Sprint(v), DegreeU: g.Degree(u), DegreeV: g.Degree(v)}
			if err := forests[rapid.IntRange(0, len(forests)-1).Draw(t, "shard")].Add(link); err != nil {
				t.Fatal(err)
			}
		}
		for e := range g.Edges() {
			add(e.U, e.V)
		}
		for v := range g.Vertices() {
			add(v, v)
		}
		for ; len(forests) > 1; forests = forests[1:] {
			if err := forests[rapid.IntRange(1, len(forests)-1).Draw(t, "into")].Merge(&forests[0]); err != nil {
				t.Fatal(err)
			}
		}
		if q, err := forests[0].Matrix(); err != nil || !q.Equal(qmatrix.New(g)) {
			t.Fatalf("got %v, %v", q, err)
		}
		if links := len(forests[0].Links()); links > g.NumVertices() {
			t.Fatalf("%d links for %d vertices", links, g.NumVertices())
		}
	})
}

func TestAllocations(t *testing.T) {
	g := gen.HeavyTailed(50_000, 200_000, 1)
	if got := testing.AllocsPerRun(2, func() { qmatrix.New(g) }); got > 25 {
		t.Errorf("New made %v allocations", got)
	}
	// Once a Forest has seen the vertices, further edges leave nothing behind: all
	// it allocates is a union-find for each reduction.
	var f qmatrix.Forest[int]
	got := testing.AllocsPerRun(1, func() {
		for i := range 100_000 {
			if err := f.Add(qmatrix.Link[int]{U: i % 1000, V: i / 100, DegreeU: 999, DegreeV: 999}); err != nil {
				t.Fatal(err)
			}
		}
	})
	if got > 100 || got < 50 {
		t.Errorf("a Forest made %v allocations, want one for every thousand edges", got)
	}
}
