package main

import (
	"context"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/ordering"
)

// A method is a value of -by.
type method struct {
	name     string
	searches bool
	order    orderFunc
}

type orderFunc func(context.Context, *graph.Graph, ordering.SearchOptions) (graph.Permutation, error)

// The first method is the default.
var methods = []method{
	{name: "rcm", order: direct(ordering.RCM)},
	{name: "sloan", order: direct(ordering.Sloan)},
	{name: "amd", order: direct(ordering.AMD)},
	{name: "bandwidth", searches: true, order: leastBandwidth},
	{name: "profile", searches: true, order: leastProfile},
	{name: "fill", searches: true, order: leastFill},
}

func direct(order func(*graph.Graph) graph.Permutation) orderFunc {
	return func(_ context.Context, g *graph.Graph, _ ordering.SearchOptions) (graph.Permutation, error) {
		return order(g), nil
	}
}

func leastBandwidth(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, error) {
	r, err := ordering.MinimizeBandwidth(ctx, g, opts)
	return r.Order, err
}

func leastProfile(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, error) {
	r, err := ordering.MinimizeProfile(ctx, g, opts)
	return r.Order, err
}

func leastFill(ctx context.Context, g *graph.Graph, opts ordering.SearchOptions) (graph.Permutation, error) {
	r, err := ordering.MinimizeFill(ctx, g, opts)
	return r.Order, err
}

func methodNamed(name string) (method, bool) {
	for _, m := range methods {
		if strings.EqualFold(m.name, name) {
			return m, true
		}
	}
	return method{}, false
}

func methodNames() string {
	names := make([]string, len(methods))
	for i, m := range methods {
		names[i] = m.name
	}
	return strings.Join(names, ", ")
}
