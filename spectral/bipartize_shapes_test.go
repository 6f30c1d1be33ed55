package spectral_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/spectral"
)

func withEdges(g *graph.Graph, edges ...graph.Edge) *graph.Graph {
	for e := range g.Edges() {
		edges = append(edges, e)
	}
	return graphtest.Must(graph.FromEdges(g.NumVertices(), edges))
}

func withRandomEdges(g *graph.Graph, count int, rng *rand.Rand) *graph.Graph {
	n := int32(g.NumVertices())
	edges := make([]graph.Edge, count)
	for i := range edges {
		edges[i] = graph.Edge{U: rng.Int32N(n), V: rng.Int32N(n)}
	}
	return withEdges(g, edges...)
}

// withWeights gives the i-th edge of g a weight.
func withWeights(g *graph.Graph, weight func(i int, e graph.Edge) float64) *graph.Graph {
	var edges []graph.Edge
	var weights []float64
	for e := range g.Edges() {
		weights = append(weights, weight(len(edges), e))
		edges = append(edges, e)
	}
	return graphtest.Must(graph.FromWeightedEdges(g.NumVertices(), edges, weights))
}

// everyNth returns weights of 1, but for each n-th.
func everyNth(n int, weight float64) func(int, graph.Edge) float64 {
	return func(i int, _ graph.Edge) float64 {
		if i%n == 0 {
			return weight
		}
		return 1
	}
}

// bipartize returns a split that has passed checkResult.
func bipartize(t *testing.T, g *graph.Graph, opts spectral.Options) spectral.Bipartition {
	t.Helper()
	b, err := spectral.Bipartize(t.Context(), g, opts)
	if err := errors.Join(err, checkResult(g, opts, b)); err != nil {
		t.Fatal(err)
	}
	return b
}

func TestBipartizeWhereSingleMovesFail(t *testing.T) {
	random := gen.GNP(2000, 0.005, 1)
	small, large := gen.CompleteBipartite(60, 20), gen.CompleteBipartite(100, 50)
	pendant := graphtest.Paper(4, "1-2 1-3 2-3 3-4")
	for name, c := range map[string]struct {
		g      *graph.Graph
		n1     int
		most   float64
		proven bool
	}{
		"a strip with one stray edge": {
			g: withEdges(gen.Grid(2000, 10), graph.Edge{U: 10005, V: 10016}), most: 1, proven: true,
		},
		"a block to turn and an edge to break": {
			g: gen.Union(small, small, gen.Path(2)), n1: 82, most: 1, proven: true,
		},
		"a joined block to turn": {
			g: withEdges(gen.Union(large, large), graph.Edge{U: 0, V: 299}), n1: 150, most: 1, proven: true,
		},
		"a heavy pendant edge": {
			g:    withWeights(pendant, func(i int, _ graph.Edge) float64 { return []float64{3, 2, 1, 1e17}[i] }),
			most: 1, proven: true,
		},
		"rising weights": {
			g:    withWeights(gen.Cycle(20001), func(i int, _ graph.Edge) float64 { return float64(i + 1) }),
			most: 1, proven: true,
		},
		"one heavy edge":   {g: withWeights(random, everyNth(1e6, 1e10)), most: 2646},
		"many heavy edges": {g: withWeights(random, everyNth(20, 1e20)), most: 2830},
	} {
		b := bipartize(t, c.g, spectral.Options{N1: c.n1})
		if b.Frustration > c.most || c.proven && b.LowerBound != b.Frustration {
			t.Errorf("%s: got %v with the bound %v, want at most %v", name, b.Frustration, b.LowerBound, c.most)
		}
	}
}

func TestBipartizeFrustratesNoMoreThanTheStrayEdges(t *testing.T) {
	for name, clean := range map[string]*graph.Graph{
		"ladder": gen.Grid(1000, 2),
		"strip":  gen.Grid(400, 6),
		"square": gen.Grid(50, 50),
		"bar":    gen.Grid(150, 4, 4),
		"tree":   gen.Tree(2000, 3),
		"hubs":   gen.CompleteBipartite(2000, 3),
		"sparse": gen.Planted(gen.PlantedOptions{N1: 1500, N2: 1000, Across: 0.002}),
		"pieces": gen.Union(slices.Repeat([]*graph.Graph{gen.Grid(30, 5)}, 15)...),
	} {
		rng := rand.New(rand.NewPCG(1, 1))
		clean, _ = gen.Shuffle(clean, 1)
		v1 := spectral.RedBlack(clean).Part(0)
		plain := withRandomEdges(clean, 60, rng)
		wide := withWeights(plain, func(int, graph.Edge) float64 { return math.Ldexp(1, rng.IntN(30)) })
		for _, g := range []*graph.Graph{plain, wide} {
			_, strays := spectral.Frustration(g, v1)
			for _, n1 := range []int{0, max(len(v1), g.NumVertices()-len(v1))} {
				if b := bipartize(t, g, spectral.Options{N1: n1}); b.Frustration > strays {
					t.Errorf("%s with N1 = %d: got %v, want at most %v", name, n1, b.Frustration, strays)
				}
			}
		}
	}
}

// The rest of the graph weighs next to nothing, and must not set the temperature.
func TestBipartizeAnnealsAHeavyRegionAsIfItWereAlone(t *testing.T) {
	const n, region, heavy = 2000, 600, 1e6
	g := gen.GNP(n, 0.01, 1)
	alone := bipartize(t, g.Subgraph(graph.Identity(region)), spectral.Options{}).Frustration
	g = withWeights(g, func(_ int, e graph.Edge) float64 {
		if max(e.U, e.V) < region {
			return heavy
		}
		return 1
	})
	for _, n1 := range []int{0, 1200} {
		if got := bipartize(t, g, spectral.Options{N1: n1}).Frustration / heavy; got > 1.02*alone {
			t.Errorf("with N1 = %d got %v, and alone %v", n1, got, alone)
		}
	}
}

func TestN1SparesHeavyEdges(t *testing.T) {
	g := withWeights(gen.GNP(2000, 0.005, 1), everyNth(20, 1e20))
	if b := bipartize(t, g, spectral.Options{N1: 1600}); b.Frustration > 6000 {
		t.Errorf("got %v", b.Frustration)
	}
}

func TestN1TurnsBlocksThatStrayEdgesJoin(t *testing.T) {
	for seed := range uint64(5) {
		rng := rand.New(rand.NewPCG(seed, 1))
		var blocks []*graph.Graph
		var v1 []graph.Vertex
		var n graph.Vertex
		for range 8 {
			block := gen.CompleteBipartite(20+rng.IntN(60), 5+rng.IntN(15))
			for _, v := range spectral.RedBlack(block).Part(rng.IntN(2)) {
				v1 = append(v1, n+v)
			}
			blocks = append(blocks, block)
			n += graph.Vertex(block.NumVertices())
		}
		g := withRandomEdges(gen.Union(blocks...), 30, rng)
		_, planted := spectral.Frustration(g, v1)
		if b := bipartize(t, g, spectral.Options{N1: max(len(v1), int(n)-len(v1))}); b.Frustration > planted {
			t.Errorf("seed %d: got %v, want at most %v", seed, b.Frustration, planted)
		}
	}
}

func TestBipartizeIgnoresTheUnitOfWeight(t *testing.T) {
	g := graphtest.Weigh(gen.GNP(300, 0.03, 1), 1)
	want := bipartize(t, g, spectral.Options{})
	for _, unit := range []float64{0x1p-1060, 1e-200, 0.1, 1e200, 0x1p1010} {
		var weights []float64
		for _, w := range g.Edges() {
			weights = append(weights, w*unit)
		}
		b := bipartize(t, withWeights(g, func(i int, _ graph.Edge) float64 { return weights[i] }), spectral.Options{})
		if b.Frustration/unit > 1.005*want.Frustration || b.LowerBound/unit < 0.98*want.LowerBound {
			t.Errorf("in units of %v got %v and %v, want %v and %v",
				unit, b.Frustration/unit, b.LowerBound/unit, want.Frustration, want.LowerBound)
		}
	}
}

func TestBipartizeNearsTheRecords(t *testing.T) {
	records, err := dataset.Records("", "frustration")
	if errors.Is(err, dataset.ErrUnset) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range records {
		t.Run(dataset.Short(r.File), func(t *testing.T) {
			var g *graph.Graph
			var opts spectral.Options
			if strings.HasPrefix(r.File, "signed/") {
				var err error
				opts.Together, g, err = dataset.LoadSigned(r.File)
				if err != nil {
					t.Fatal(err)
				}
			} else {
				g = graphtest.Load(t, r.File, false)
			}
			b := bipartize(t, g, opts)
			got := fmt.Sprintf("got %v with the bound %v, and the record is %v", b.Frustration, b.LowerBound, r.Value)
			if b.Frustration > 1.02*r.Value || b.LowerBound > r.Value {
				t.Error(got)
			}
			if r.Proven && (b.Frustration != r.Value || b.LowerBound < 0.99*r.Value) {
				t.Error(got)
			}
		})
	}
}
