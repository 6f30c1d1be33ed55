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
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/ordering"
)

// A search is MinimizeBandwidth or MinimizeProfile, with its cost and the plain ordering that it starts from.
type search struct {
	name     string
	run      func(context.Context, *graph.Graph, ordering.SearchOptions) (graph.Permutation, int64, error)
	measure  func(*graph.Graph, graph.Permutation) int64
	baseline func(*graph.Graph) graph.Permutation
}

var searches = []search{
	{
		name: "bandwidth",
		run: func(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, int64, error) {
			r, err := ordering.MinimizeBandwidth(ctx, g, opts)
			return r.Order, int64(r.Bandwidth), err
		},
		measure:  func(g *graph.Graph, p graph.Permutation) int64 { return int64(ordering.Bandwidth(g, p)) },
		baseline: ordering.RCM,
	},
	{
		name: "profile",
		run: func(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, int64, error) {
			r, err := ordering.MinimizeProfile(ctx, g, opts)
			return r.Order, r.Profile, err
		},
		measure:  ordering.Profile,
		baseline: ordering.Sloan,
	},
}

// An outcome is what a search found on a work clock, and the work that it took.
type outcome struct {
	order graph.Permutation
	cost  int64
	work  time.Duration
	err   error
}

// never is a caller's patience that no search outlasts.
const never = 1000 * time.Hour

// onWorkClock runs s, cancels it after so much work, and checks that it knows its cost.
func (s search) onWorkClock(t *testing.T, g *graph.Graph, opts ordering.SearchOptions, patience time.Duration) outcome {
	t.Helper()
	ctx, clock := budget.WithWorkClock(t.Context())
	ctx, cancel := budget.Within(ctx, patience)
	defer cancel()
	order, cost, err := s.run(ctx, g, opts)
	if actual := s.measure(g, order); actual != cost {
		t.Errorf("%s of %v: %d, reported as %d", s.name, g, actual, cost)
	}
	return outcome{order: order, cost: cost, work: clock.Elapsed(), err: err}
}

func TestMoreTimeImprovesEachSearch(t *testing.T) {
	g := gen.Regular(3000, 3, 1)
	for _, s := range searches {
		untimed := s.onWorkClock(t, g, ordering.SearchOptions{Workers: 1}, never)
		limit := 10 * untimed.work
		timed := s.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: limit}, never)
		if timed.err != nil || timed.cost >= untimed.cost {
			t.Errorf("%s: %d untimed and %d in ten times as long: %v", s.name, untimed.cost, timed.cost, timed.err)
		}
		if timed.work < limit || timed.work > limit+limit/100 {
			t.Errorf("%s: took %v of %v", s.name, timed.work, limit)
		}
	}
}

// Given just the untimed call's time, a timed one has none to change its order.
func TestATimedSearchStartsAsTheUntimedOne(t *testing.T) {
	const clockReadings = 10 // each takes a unit of work
	for _, g := range []*graph.Graph{
		zoo.NearestNeighbors(300, 8, 2, 1),
		zoo.SmallComponents(10, 30, 0.25, 1),
		zoo.Bordered(gen.Mesh(10, 30), 2, 0.3, 1),
	} {
		for _, s := range searches {
			untimed := s.onWorkClock(t, g, ordering.SearchOptions{}, never)
			for _, workers := range []int{1, 5} {
				opts := ordering.SearchOptions{Workers: workers, TimeLimit: untimed.work + clockReadings}
				timed := s.onWorkClock(t, g, opts, never)
				if timed.err != nil || !slices.Equal(timed.order, untimed.order) {
					t.Errorf("%s of %v, %d workers: %d, and %d untimed: %v",
						s.name, g, workers, timed.cost, untimed.cost, timed.err)
				}
			}
		}
	}
}

func TestACancelledSearchStopsWithinAFewPasses(t *testing.T) {
	for _, g := range []*graph.Graph{
		gen.GNP(200, 0.9, 1),
		gen.HeavyTailed(3000, 9000, 1),
		zoo.Bordered(gen.Mesh(30, 50), 5, 0.2, 1),
	} {
		passes := time.Duration(8 * (g.NumVertices() + g.NumEdges()))
		for _, s := range searches {
			for patience := time.Duration(1000); patience < 2e7; patience *= 3 {
				got := s.onWorkClock(t, g, ordering.SearchOptions{Workers: 1, TimeLimit: time.Second / 5}, patience)
				if !errors.Is(got.err, context.Canceled) || got.work > patience+passes {
					t.Errorf("%s of %v: cancelled at %v and ended at %v: %v", s.name, g, patience, got.work, got.err)
				}
			}
		}
	}
}

func TestProgressCanCancelASearch(t *testing.T) {
	g := gen.HeavyTailed(3000, 9000, 1)
	for _, s := range searches {
		ctx, cancel := context.WithCancel(t.Context())
		opts := ordering.SearchOptions{TimeLimit: time.Hour, Progress: func(_, _ int64) { cancel() }}
		order, cost, err := s.run(ctx, g, opts)
		cancel()
		if !errors.Is(err, context.Canceled) || cost != s.measure(g, order) {
			t.Errorf("%s: %d: %v", s.name, cost, err)
		}
	}
}

func TestTheShortestLimitStillGivesTheBaseline(t *testing.T) {
	g := gen.HeavyTailed(3000, 9000, 1)
	for _, s := range searches {
		baseline := s.measure(g, s.baseline(g))
		for limit := time.Duration(1); limit < 1e7; limit *= 5 {
			got := s.onWorkClock(t, g, ordering.SearchOptions{TimeLimit: limit}, never)
			if got.err != nil || got.cost > baseline {
				t.Errorf("%s in %v: %d, want at most %d: %v", s.name, limit, got.cost, baseline, got.err)
			}
		}
	}
}

// Shuffling hides the numbering that a shape's source would give it. The searches must do about as well
// as that, and no worse than the plain orderings.
func TestOrderingsOnTheZoo(t *testing.T) {
	for name, source := range zoo.All(300, 1) {
		g, _ := gen.Shuffle(source, 1)
		var faults []error
		atMost := func(what string, got, baseline, percent int64) {
			if 100*got > percent*baseline {
				faults = append(faults, fmt.Errorf("%s: %d, want at most %d%% of %d", what, got, percent, baseline))
			}
		}
		for _, s := range searches {
			got := s.onWorkClock(t, g, ordering.SearchOptions{}, never)
			faults = append(faults, got.err)
			atMost(s.name+" beside the plain ordering", got.cost, s.measure(g, s.baseline(g)), 100)
			atMost(s.name+" beside the source", got.cost, s.measure(source, nil), 105)
		}
		atMost("Sloan beside RCM", ordering.Profile(g, ordering.Sloan(g)), ordering.Profile(g, ordering.RCM(g)), 105)
		atMost("AMD beside exact degrees", ordering.Fill(g, ordering.AMD(g)), minimumDegreeFill(g), 105)
		if err := errors.Join(faults...); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
