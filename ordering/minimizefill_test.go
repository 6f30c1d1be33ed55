package ordering_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/ordering"
)

var fillSearch = search{
	name: "fill",
	run: func(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, int64, error) {
		r, err := ordering.MinimizeFill(ctx, g, opts)
		return r.Order, r.Fill, err
	},
	measure:  ordering.Fill,
	baseline: ordering.AMD,
}

func amdFill(g *graph.Graph) int64 { return ordering.Fill(g, ordering.AMD(g)) }

func TestMinimizeFillIsNeverAboveAMD(t *testing.T) {
	graphtest.Each(t, 4, 300, func(g *graph.Graph) error {
		for _, limit := range []time.Duration{0, 50_000} {
			got := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: limit}, never)
			if want := amdFill(g); got.err != nil || got.cost > want {
				return fmt.Errorf("fill %d in %v, and %d by AMD: %w", got.cost, limit, want, got.err)
			}
		}
		return nil
	})
}

// The figures are the fill after METIS_NodeND 5.1.0, with its defaults.
func TestMinimizeFillIsBelowMETIS(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		peer int64
	}{
		"cube":       {g: gen.Grid(20, 20, 20), peer: 597_532},
		"mesh":       {g: gen.Mesh(100, 100), peer: 279_764},
		"neighbours": {g: zoo.NearestNeighbors(8000, 12, 3, 1), peer: 798_199},
	} {
		got := fillSearch.onWorkClock(t, c.g, ordering.SearchOptions{}, never)
		if 100*got.cost > 98*c.peer {
			t.Errorf("%s: fill %d, want at most 98%% of %d", name, got.cost, c.peer)
		}
	}
}

func TestMinimizeFillOnTheZoo(t *testing.T) {
	for name, source := range zoo.All(1300, 1) {
		g, _ := gen.Shuffle(source, 1)
		alone := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, Seed: 3}, never)
		if want := amdFill(g); alone.err != nil || alone.cost > want {
			t.Errorf("%s: fill %d, and %d by AMD: %v", name, alone.cost, want, alone.err)
		}
		together := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 5, Seed: 3}, never)
		if !slices.Equal(alone.order, together.order) {
			t.Errorf("%s: fill %d with one worker and %d with five", name, alone.cost, together.cost)
		}
	}
}

func TestMinimizeFillStopsOnChordalGraphs(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"path":    gen.Path(20_000),
		"hubs":    gen.Caterpillar(30, 300),
		"fan":     gen.Fan(5000),
		"band":    gen.Band(500, 25, 1, 1),
		"cliques": gen.Union(gen.Complete(300), gen.Complete(40), gen.Path(1)),
	} {
		g, _ = gen.Shuffle(g, 1)
		const limit = 50 * time.Millisecond
		got := fillSearch.onWorkClock(t, g, ordering.SearchOptions{TimeLimit: limit}, never)
		if got.cost != int64(g.NumEdges()) || got.work > limit/2 {
			t.Errorf("%s: fill %d from %d edges, after %v", name, got.cost, g.NumEdges(), got.work)
		}
	}
}

// Dissecting these would take several times the work, and gain nothing.
func TestMinimizeFillDoesNotDissectThinOrFullMatrices(t *testing.T) {
	for _, g := range []*graph.Graph{gen.Cycle(5000), gen.Mesh(1000, 5), gen.GNP(600, 0.2, 1)} {
		ctx, clock := budget.WithWorkClock(t.Context())
		amd.OrderUntil(ctx, adjacency.Pattern(g))
		plain := clock.Elapsed() + time.Duration(g.NumVertices()+2*g.NumEdges())
		if got := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1}, never); got.work > 4*plain {
			t.Errorf("%v: %v, and %v for AMD", g, got.work, plain)
		}
	}
}

func TestMinimizeFillUsesItsTimeAndItsSeed(t *testing.T) {
	g := zoo.NearestNeighbors(2000, 8, 3, 1)
	untimed := fillSearch.onWorkClock(t, g, ordering.SearchOptions{}, never)
	if other := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Seed: 1}, never); slices.Equal(other.order, untimed.order) {
		t.Error("two seeds gave one order")
	}
	for _, workers := range []int{1, 5} {
		timed := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: workers, TimeLimit: untimed.work + 10}, never)
		if timed.err != nil || !slices.Equal(timed.order, untimed.order) {
			t.Errorf("%d workers: %d in the untimed call's time, want %d: %v", workers, timed.cost, untimed.cost, timed.err)
		}
	}
	limit := 10 * untimed.work
	timed := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: limit}, never)
	if timed.err != nil || timed.cost >= untimed.cost {
		t.Errorf("%d untimed and %d in ten times as long: %v", untimed.cost, timed.cost, timed.err)
	}
	if timed.work < limit || timed.work > limit+limit/100 {
		t.Errorf("took %v of %v", timed.work, limit)
	}
}

func TestMinimizeFillKeepsWhatAShortLimitAllows(t *testing.T) {
	g := gen.Grid(18, 18, 18)
	plain := amdFill(g)
	untimed := fillSearch.onWorkClock(t, g, ordering.SearchOptions{}, never)
	for limit := untimed.work * 3 / 4; limit > 0; limit /= 4 {
		got := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: limit}, never)
		want := plain
		if limit > untimed.work/2 {
			want = (plain + untimed.cost) / 2
		}
		if got.err != nil || got.cost > want {
			t.Errorf("%d in %v of %v, want at most %d: %v", got.cost, limit, untimed.work, want, got.err)
		}
	}
}

func TestACancelledMinimizeFillStopsWithinAFewPasses(t *testing.T) {
	for _, g := range []*graph.Graph{
		gen.GNP(300, 0.3, 1),
		gen.HeavyTailed(3000, 9000, 1),
		zoo.Bordered(gen.Mesh(30, 50), 5, 0.4, 1),
	} {
		passes := time.Duration(4 * (g.NumVertices() + g.NumEdges()))
		for patience := time.Duration(1); patience < 5e6; patience *= 3 {
			got := fillSearch.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: time.Second}, patience)
			if !errors.Is(got.err, context.Canceled) || got.work > patience+passes {
				t.Errorf("%v: cancelled at %v and ended at %v: %v", g, patience, got.work, got.err)
			}
		}
	}
}

func TestMinimizeFillReportsProgressThroughout(t *testing.T) {
	g := gen.Union(gen.Grid(15, 15, 15), gen.Path(100))
	var last, longestStep int64
	progress := func(done, _ int64) {
		longestStep = max(longestStep, done-last)
		last = done
	}
	fillSearch.onWorkClock(t, g, ordering.SearchOptions{Progress: progress}, never)
	if n := int64(g.NumVertices()); last != n || longestStep > n/10 {
		t.Errorf("progress ended at %d of %d, with a step of %d", last, n, longestStep)
	}
}
