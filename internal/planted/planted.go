// Package planted holds the experiment of Tables 1 to 3 in "A spectral method for
// bipartizing a network and detecting a large anti-community", for the tests and the
// example that repeat it.
package planted

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

// Runs is how many graphs the paper averages over.
const Runs = 10

// Indices are the paper's E_B, E_A and E_N for one method.
type Indices struct{ EB, EA, EN float64 }

// A Case is a block of one of the tables, with the paper's figures.
type Case struct {
	Table           int
	Model           gen.PlantedOptions
	Told, Estimated Indices // with n₁ given, and without
	RedBlackEN      float64
}

// Cases returns the nine cases.
func Cases() []Case {
	model := func(n1 int, across, within float64) gen.PlantedOptions {
		return gen.PlantedOptions{N1: n1, N2: n1 / 2, Across: across, Within: within}
	}
	return []Case{
		{
			Table:      1,
			Model:      model(256, 1e-2, 1e-4),
			Told:       Indices{EB: 5.46e-4, EA: 2.80e-1, EN: 1.45e-1},
			Estimated:  Indices{EB: 6.74e-4, EA: 2.79e-1, EN: 1.58e-1},
			RedBlackEN: 2.76e-1,
		},
		{
			Table:      1,
			Model:      model(512, 1e-2, 1e-4),
			Told:       Indices{EB: 1.13e-4, EA: 4.84e-2, EN: 3.36e-2},
			Estimated:  Indices{EB: 1.50e-4, EA: 6.27e-2, EN: 5.96e-2},
			RedBlackEN: 2.97e-1,
		},
		{
			Table:      1,
			Model:      model(1024, 1e-2, 1e-4),
			Told:       Indices{EB: 9.92e-5, EA: 1.06e-1, EN: 3.62e-2},
			Estimated:  Indices{EB: 2.11e-4, EA: 1.80e-1, EN: 1.15e-1},
			RedBlackEN: 2.75e-1,
		},
		{
			Table:      2,
			Model:      model(256, 1e-2, 1e-5),
			Told:       Indices{EB: 6.68e-4, EA: 2.70e-1, EN: 1.23e-1},
			Estimated:  Indices{EB: 8.79e-4, EA: 2.68e-1, EN: 1.49e-1},
			RedBlackEN: 2.58e-1,
		},
		{
			Table:      2,
			Model:      model(512, 1e-2, 1e-5),
			Told:       Indices{EB: 3.05e-5, EA: 3.88e-2, EN: 1.87e-2},
			Estimated:  Indices{EB: 1.91e-5, EA: 2.38e-2, EN: 1.93e-2},
			RedBlackEN: 3.16e-1,
		},
		{
			Table:      2,
			Model:      model(1024, 1e-2, 1e-5),
			Told:       Indices{EB: 1.91e-7, EA: 1.73e-4, EN: 9.77e-5},
			Estimated:  Indices{EB: 1.03e-5, EA: 9.49e-3, EN: 9.47e-3},
			RedBlackEN: 3.25e-1,
		},
		{
			Table:      3,
			Model:      model(256, 1e-1, 1e-4),
			Told:       Indices{EB: 0, EA: 2.43e-2, EN: 0},
			Estimated:  Indices{EB: 5.83e-4, EA: 4.24e-2, EN: 2.58e-2},
			RedBlackEN: 3.18e-1,
		},
		{
			Table:      3,
			Model:      model(512, 1e-1, 1e-4),
			Told:       Indices{EB: 0, EA: 8.02e-3, EN: 0},
			Estimated:  Indices{EB: 8.19e-4, EA: 5.19e-2, EN: 4.47e-2},
			RedBlackEN: 3.31e-1,
		},
		{
			Table:      3,
			Model:      model(1024, 1e-1, 1e-4),
			Told:       Indices{EB: 0, EA: 2.33e-3, EN: 0},
			Estimated:  Indices{EB: 1.04e-3, EA: 9.04e-2, EN: 8.71e-2},
			RedBlackEN: 3.28e-1,
		},
	}
}

// A Trial is a planted graph with and without its noise, under one random numbering.
type Trial struct {
	Noisy, Clean *graph.Graph
	V1           []graph.Vertex
}

// Draw returns the model's trial with the given seed.
func Draw(model gen.PlantedOptions, seed uint64) Trial {
	model.Seed = seed
	noisy, p := gen.Shuffle(gen.Planted(model), seed)
	model.Within = 0
	clean := gen.Planted(model).Permute(p)
	return Trial{Noisy: noisy, Clean: clean, V1: p.Inverse()[:model.N1]}
}
