package ordering_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"testing"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/ordering"
)

func checkResult(g *graph.Graph, r ordering.SearchResult) error {
	actual := ordering.Bandwidth(g, r.Order)
	simple := min(ordering.Bandwidth(g, nil), ordering.Bandwidth(g, ordering.RCM(g)))
	switch {
	case len(r.Order) != g.NumVertices() || r.Bandwidth != actual:
		return fmt.Errorf("bandwidth %d for an order of bandwidth %d", r.Bandwidth, actual)
	case r.Bandwidth < r.LowerBound || r.Bandwidth > simple:
		return fmt.Errorf("bandwidth %d is outside %d..%d", r.Bandwidth, r.LowerBound, simple)
	}
	return nil
}

func TestSearchMatchesBruteForce(t *testing.T) {
	check := func(g *graph.Graph) error {
		limit := time.Duration(g.NumEdges()%2) * time.Hour
		r, err := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{TimeLimit: limit})
		if want := graphtest.Bandwidth(g); err != nil || r.Bandwidth != want || r.LowerBound != want {
			return fmt.Errorf("got %+v, want %d: %w", r, want, err)
		}
		return checkResult(g, r)
	}
	graphtest.Each(t, 6, 9, check)
	for seed := range uint64(300) {
		if g := gen.GNP(8, float64(2+seed%7)/10, seed); check(g) != nil {
			t.Fatalf("%s: %v", graphtest.Format(g), check(g))
		}
	}
}

func TestSearchIsSoundAndRepeatable(t *testing.T) {
	graphtest.Each(t, 0, 90, func(g *graph.Graph) error {
		one, err := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{Workers: 1})
		three, _ := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{Workers: 3})
		if err != nil || !reflect.DeepEqual(one, three) {
			return fmt.Errorf("the order depends on Workers: %w", err)
		}
		return checkResult(g, one)
	})
}

func TestSearchFindsHiddenBands(t *testing.T) {
	tree, _ := gen.LevelTree(2, 5)
	bands := gen.Union(gen.Band(200, 5, 0.6, 1), gen.Band(100, 4, 0.6, 2))
	for want, g := range map[int]*graph.Graph{2: tree, 5: bands, 13: gen.Mesh(12, 30)} {
		g, _ = gen.Shuffle(g, 1)
		r, err := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{})
		if err != nil || r.Bandwidth > want || r.LowerBound > want {
			t.Errorf("%v: bandwidth %d and bound %d, want at most %d: %v", g, r.Bandwidth, r.LowerBound, want, err)
		}
	}
}

func TestSearchEndsWithItsContextOrLimit(t *testing.T) {
	g := gen.HeavyTailed(3000, 9000, 1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts := ordering.SearchOptions{TimeLimit: time.Hour, Progress: func(_, _ int64) { cancel() }}
	r, err := ordering.MinimizeBandwidth(ctx, g, opts)
	if !errors.Is(err, context.Canceled) || checkResult(g, r) != nil {
		t.Errorf("cancelled: %v, %v", err, checkResult(g, r))
	}
	for limit := time.Microsecond; limit < 50*time.Millisecond; limit *= 2 {
		r, err := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{TimeLimit: limit})
		if err != nil || checkResult(g, r) != nil {
			t.Errorf("limited to %v: %v, %v", limit, err, checkResult(g, r))
		}
	}
}

func TestSearchOnHarwellBoeing(t *testing.T) {
	var gaps, count float64
	graphtest.EachFile(t, "bandwidth/", "best_known", func(t *testing.T, g *graph.Graph, want map[string]int64) {
		r, err := ordering.MinimizeBandwidth(t.Context(), g, ordering.SearchOptions{})
		if err := errors.Join(err, checkResult(g, r)); err != nil || int64(r.LowerBound) > want["best_known"] {
			t.Errorf("lower bound %d: %v", r.LowerBound, err)
		}
		gaps += float64(r.Bandwidth)/float64(want["best_known"]) - 1
		count++
	})
	if gaps/count > 0.10 {
		t.Errorf("the mean gap is %.3f", gaps/count)
	}
}
