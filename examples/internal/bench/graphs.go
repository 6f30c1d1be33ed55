package main

import (
	"iter"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
)

func shuffled(g *graph.Graph) *graph.Graph {
	g, _ = gen.Shuffle(g, 1)
	return g
}

// blocks returns randomly numbered components, each a path with random edges added
// to reach about the given mean degree.
func blocks(count, size int, degree float64) *graph.Graph {
	parts := make([]*graph.Graph, count)
	for i := range parts {
		parts[i] = gen.Band(size, size, (degree-2)/float64(size), uint64(i))
	}
	return shuffled(gen.Union(parts...))
}

// twoSided returns a shuffled planted graph with sides of 2 : 1, a mean degree of 20, and a
// twentieth of its edges inside the sides.
func twoSided(n int) *graph.Graph {
	const degree = 20
	pairs := float64(n) / 9 // the ordered pairs across are 4n of these, and those within 5n
	return shuffled(gen.Planted(gen.PlantedOptions{
		N1:     n - n/3,
		N2:     n / 3,
		Across: 0.95 * degree / (4 * pairs),
		Within: 0.05 * degree / (5 * pairs),
	}))
}

// networks yields the graphs on which the searches for sides are timed.
func networks(yield func(string, *graph.Graph) bool) {
	for _, name := range []string{"NDyeast.net", "geom.net.gz", "YeastS.net", "email-Enron.txt.gz"} {
		if !yield(dataset.Short(name), dataset.Largest(load("networks/"+name))) {
			return
		}
	}
	for _, n := range []int{100_000, 1_000_000} {
		if !yield("planted, "+table.Int(n)+" vertices", twoSided(n)) {
			return
		}
	}
}

// public yields the public graphs whose names start with prefix.
func public(prefix string) iter.Seq2[dataset.Row, *graph.Graph] {
	return func(yield func(dataset.Row, *graph.Graph) bool) {
		for _, row := range must(dataset.Expected(prefix)) {
			if !yield(row, load(row.File)) {
				return
			}
		}
	}
}

func load(name string) *graph.Graph { return must(dataset.Load(name, false)) }
