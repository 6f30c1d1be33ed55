package reconstruct_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/reconstruct"
)

type method func(context.Context, int, reconstruct.Oracle, reconstruct.Options) (reconstruct.Result, error)

var methods = map[string]method{"Layered": reconstruct.Layered, "Adaptive": reconstruct.Adaptive}

// A strict oracle refuses to be asked about a pair twice.
type strict struct {
	reconstruct.Oracle
	mu    sync.Mutex
	asked map[graph.Edge]bool
}

func newStrict(g *graph.Graph) *strict {
	return &strict{Oracle: reconstruct.GraphOracle(g), asked: map[graph.Edge]bool{}}
}

func (s *strict) Distance(ctx context.Context, u, v graph.Vertex) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	e := graph.Edge{U: min(u, v), V: max(u, v)}
	if s.asked[e] || u == v {
		return 0, fmt.Errorf("asked about %v again", e)
	}
	d, err := s.Oracle.Distance(ctx, u, v)
	if err == nil {
		s.asked[e] = true
	}
	return d, err
}

// layeredQueries is the count that Layered's documentation gives, for root 0.
func layeredQueries(g *graph.Graph) (count int64) {
	left := g.NumVertices()
	for _, part := range graphtest.Components(g) {
		count += int64(left - 1)
		left -= len(part)
		sizes := append(graphtest.LayerSizes(g, part[0]), 0)
		for i := 1; i < len(sizes)-1; i++ {
			count += int64(sizes[i]*(sizes[i]-1)/2 + sizes[i]*sizes[i+1])
		}
	}
	return count
}

func TestExactAndFrugal(t *testing.T) {
	check := func(g *graph.Graph) error {
		n := g.NumVertices()
		paper := layeredQueries(g)
		for name, run := range methods {
			o := newStrict(g)
			var done, total int64
			r, err := run(t.Context(), n, o, reconstruct.Options{
				Concurrency: g.NumEdges() % 4,
				Progress:    func(d, t int64) { done, total = d, t },
			})
			switch {
			case err != nil || !r.Graph.Equal(g):
				return fmt.Errorf("%s gave %+v: %w", name, r, err)
			case r.Queries != int64(len(o.asked)):
				return fmt.Errorf("%s counted %d of its %d queries", name, r.Queries, len(o.asked))
			case done != 2*int64(n) || done != total:
				return fmt.Errorf("%s ended at progress %d of %d", name, done, total)
			case name == "Layered" && r.Queries != paper, r.Queries > paper+int64(n):
				return fmt.Errorf("%s asked %d queries against the paper's %d", name, r.Queries, paper)
			}
		}
		return nil
	}
	graphtest.Each(t, 6, 120, check)
	largeEnoughForLandmarks := []*graph.Graph{
		gen.Union(gen.Regular(400, 3, 1), gen.Regular(300, 4, 2)),
		gen.HeavyTailed(500, 1200, 1),
		gen.GNP(200, 0.05, 1),
		gen.Star(150),
	}
	for _, g := range largeEnoughForLandmarks {
		if err := check(g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

func TestGraphOracleMatchesNaive(t *testing.T) {
	g := gen.Union(gen.Path(5000), gen.Path(1)) // more rows than it keeps
	o := reconstruct.GraphOracle(g)
	for u := range graph.Vertex(5000) {
		v := u * 7 % 5000
		if d, err := o.Distance(t.Context(), u, v); err != nil || d != int(max(u-v, v-u)) {
			t.Fatalf("from %d to %d: %d, %v", u, v, d, err)
		}
	}
	if d, _ := o.Distance(t.Context(), 3, 5000); d != reconstruct.Unreachable {
		t.Errorf("across components: %d", d)
	}
	if _, err := o.Distance(t.Context(), 0, 5001); err == nil {
		t.Error("a vertex out of range has a distance")
	}
}

// The limits are for the graphs of docs/experiments.md, in queries a vertex.
func TestQueriesPerVertex(t *testing.T) {
	check := func(t *testing.T, g *graph.Graph, toRebuild, toVerify float64) {
		n := g.NumVertices()
		r, err := reconstruct.Adaptive(t.Context(), n, newStrict(g), reconstruct.Options{})
		if got := float64(r.Queries) / float64(n); err != nil || !r.Graph.Equal(g) || got > toRebuild {
			t.Errorf("Adaptive asks %.2f on %v, want at most %v: %v", got, g, toRebuild, err)
		}
		v, err := reconstruct.Verify(t.Context(), g, newStrict(g), reconstruct.Options{})
		if got := float64(v.Queries) / float64(n); err != nil || v.Difference != nil || got > toVerify {
			t.Errorf("Verify asks %.2f on %v, want at most %v: %v", got, g, toVerify, err)
		}
	}
	levelTree, _ := gen.LevelTree(3, 9)
	check(t, levelTree, 3.5, 1.1)
	check(t, gen.Tree(4000, 3), 14, 7)
	check(t, gen.Regular(3000, 3, 1), 12.3, 2.2)
	for _, c := range []struct {
		file                string
		toRebuild, toVerify float64
	}{
		{file: "networks/USpowerGrid.net", toRebuild: 13, toVerify: 3.8},
		{file: "meshes/3elt.graph", toRebuild: 8, toVerify: 3.2},
		{file: "meshes/uk.graph", toRebuild: 6, toVerify: 1.75},
		{file: "networks/out.subelj_euroroad_euroroad", toRebuild: 7.7, toVerify: 2.4},
		{file: "networks/NDyeast.net", toRebuild: 25, toVerify: 10},
	} {
		t.Run(c.file, func(t *testing.T) {
			check(t, dataset.Largest(graphtest.Load(t, c.file, false)), c.toRebuild, c.toVerify)
		})
	}
}

func TestEndingEarlyKeepsConfirmedEdges(t *testing.T) {
	g := gen.Mesh(8, 8)
	broken := errors.New("probe lost")
	for name, run := range methods {
		for _, want := range []error{reconstruct.ErrMaxQueries, broken, context.Canceled} {
			ctx, cancel := context.WithCancel(t.Context())
			inner := reconstruct.GraphOracle(g)
			var calls, confirmed int
			o := reconstruct.OracleFunc(func(ctx context.Context, u, v graph.Vertex) (int, error) {
				d, _ := inner.Distance(ctx, u, v)
				calls++
				if calls == 200 && errors.Is(want, broken) {
					return 0, broken
				}
				if calls == 200 && errors.Is(want, context.Canceled) {
					cancel()
				}
				if d == 1 {
					confirmed++
				}
				return d, nil
			})
			r, err := run(ctx, 64, o, reconstruct.Options{MaxQueries: 200})
			cancel()
			if !errors.Is(err, want) || errors.Is(err, reconstruct.ErrOracle) != errors.Is(want, broken) {
				t.Errorf("%s: got %v, want %v", name, err, want)
			}
			if r.Queries != 200 || r.Graph.NumEdges() != confirmed {
				t.Errorf("%s: got %+v beside %v, want %d edges", name, r, err, confirmed)
			}
		}
	}
}

func TestInconsistentAnswersNameThePair(t *testing.T) {
	for _, lie := range []reconstruct.InconsistencyError{
		{U: 0, V: 2, Distance: 0}, {U: 0, V: 2, Distance: -2}, {U: 0, V: 2, Distance: 5},
		{U: 0, V: 3, Distance: 4},  // skips layer 3
		{U: 2, V: 1, Distance: -1}, // within a component
		{U: 2, V: 1, Distance: 2},  // leaves 2 without a parent
	} {
		o := reconstruct.OracleFunc(func(_ context.Context, u, v graph.Vertex) (int, error) {
			if u == lie.U && v == lie.V {
				return lie.Distance, nil
			}
			return int(max(u-v, v-u)), nil
		})
		want := lie
		if lie.Distance == 2 {
			want.U, want.V = 0, 2
		}
		for name, run := range methods {
			_, err := run(t.Context(), 5, o, reconstruct.Options{})
			e, ok := errors.AsType[*reconstruct.InconsistencyError](err)
			namesThePair := ok && e.U == want.U && e.V == want.V
			if !namesThePair || !errors.Is(err, reconstruct.ErrInconsistent) {
				t.Errorf("%s, told %+v: %v", name, lie, err)
			}
		}
	}
}

// The clock is synctest's, so this counts rounds of queries and takes no real time.
func TestQueriesOverlap(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for name, run := range methods {
			for _, g := range []*graph.Graph{gen.Grid(20, 20), gen.Path(300), gen.Tree(300, 3)} {
				inner := reconstruct.GraphOracle(g)
				slow := reconstruct.OracleFunc(func(ctx context.Context, u, v graph.Vertex) (int, error) {
					time.Sleep(time.Millisecond)
					return inner.Distance(ctx, u, v)
				})
				rounds := func(concurrency int) int64 {
					start := time.Now()
					r, err := run(t.Context(), g.NumVertices(), slow, reconstruct.Options{Concurrency: concurrency})
					if err != nil || !r.Graph.Equal(g) {
						t.Fatalf("%s gave %+v, %v", name, r, err)
					}
					return time.Since(start).Milliseconds()
				}
				if one, many := rounds(1), rounds(16); 8*many > one {
					t.Errorf("%s on %v: %d rounds alone and %d with 16 in flight", name, g, one, many)
				}
			}
		}
	})
}

func TestCallersBugsPanic(t *testing.T) {
	g := gen.Path(2)
	graphtest.Panics(t, "reconstruct", func() {
		t.Error(reconstruct.Adaptive(t.Context(), 2, nil, reconstruct.Options{}))
	})
	graphtest.Panics(t, "reconstruct", func() {
		t.Error(reconstruct.Verify(t.Context(), g, newStrict(g), reconstruct.Options{Root: 2}))
	})
}

func checkVerify(ctx context.Context, believed, truth *graph.Graph, opts reconstruct.Options) error {
	o := newStrict(truth)
	v, err := reconstruct.Verify(ctx, believed, o, opts)
	if err != nil || (v.Difference == nil) != believed.Equal(truth) || v.Queries != int64(len(o.asked)) {
		return fmt.Errorf("against %s: %+v, %w", graphtest.Format(truth), v, err)
	}
	d := v.Difference
	if d == nil {
		return nil
	}
	wantBelieved := graphtest.Distances(believed, d.U)[d.V]
	wantFound := graphtest.Distances(truth, d.U)[d.V]
	if d.Believed == d.Found || d.Believed != wantBelieved || d.Found != wantFound {
		return fmt.Errorf("against %s: %+v is no difference", graphtest.Format(truth), d)
	}
	return nil
}

func toggled(g *graph.Graph, pair graph.Edge) *graph.Graph {
	var edges []graph.Edge
	for e := range g.Edges() {
		edges = append(edges, e)
	}
	if i := slices.Index(edges, pair); i >= 0 {
		return graphtest.Must(graph.FromEdges(g.NumVertices(), slices.Delete(edges, i, i+1)))
	}
	return graphtest.Must(graph.FromEdges(g.NumVertices(), append(edges, pair)))
}

func TestVerifyFindsEveryChange(t *testing.T) {
	graphtest.Each(t, 5, 18, func(g *graph.Graph) error {
		for v := range g.Vertices() {
			for u := range v + 1 { // a loop changes nothing
				truth := toggled(g, graph.Edge{U: u, V: v})
				if err := checkVerify(t.Context(), g, truth, reconstruct.Options{Root: v / 2}); err != nil {
					return err
				}
			}
		}
		return nil
	})
	rapid.Check(t, func(rt *rapid.T) {
		g := gen.Union(graphtest.Draw(rt, 100), gen.Mesh(5, 6))
		v := rapid.Int32Range(0, int32(g.NumVertices()-1)).Draw(rt, "v")
		u := rapid.Int32Range(0, v).Draw(rt, "u")
		truth := toggled(g, graph.Edge{U: u, V: v})
		if err := checkVerify(t.Context(), g, truth, reconstruct.Options{Concurrency: 3}); err != nil {
			rt.Fatal(err)
		}
	})
}

func TestVerifyIsCheaperThanRebuilding(t *testing.T) {
	g := gen.Mesh(40, 40)
	v, err := reconstruct.Verify(t.Context(), g, newStrict(g), reconstruct.Options{})
	r, _ := reconstruct.Adaptive(t.Context(), g.NumVertices(), newStrict(g), reconstruct.Options{})
	if err != nil || v.Difference != nil || 3*v.Queries > 2*r.Queries {
		t.Errorf("got %+v, %v; rebuilding takes %d", v, err, r.Queries)
	}
}
