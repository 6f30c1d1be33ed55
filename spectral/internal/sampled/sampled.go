// Package sampled factors a graph's Laplacian approximately, to precondition it, after Gao, Kyng
// and Spielman, "Robust and practical solution of Laplacian equations by approximate elimination".
//
// Eliminating a vertex joins its neighbours in a clique. Here a random tree on them stands for
// that clique, and equals it in expectation: from the lightest edge up, each neighbour is joined
// to one with a heavier edge, drawn in proportion to the weights. Vertices go in sweeps, each of
// which takes an independent set of low degree, in the order of their numbers.
//
// The invariant is that what is left is a connected graph with fewer edges than before. So the
// factor has about m log n entries at most, whatever the exact one would have, and is exact on
// paths and cycles. No weight is ever subtracted from another.
package sampled

import (
	"context"
	"slices"

	"github.com/strata/strata/graph"
)

// A Factor is LDLᵀ. Its columns are kept in batches, which grow without copying the whole.
type Factor struct {
	batches []batch
	ground  graph.Vertex // the one that was not eliminated
}

// A batch is a run of columns, which a solve passes without a look at the context.
type batch struct {
	columns     []column
	rows        []graph.Vertex
	multipliers []float64 // the entries of −L; a column's sum to 1
}

type column struct {
	vertex  graph.Vertex
	length  int32
	inverse float64 // of the pivot
}

// Solve overwrites x, which must sum to zero, with a solution of the factored system that has x as
// its right-hand side. It fails only with the context's error.
func (f *Factor) Solve(ctx context.Context, x []float64) error {
	for _, b := range f.batches {
		if err := ctx.Err(); err != nil {
			return err
		}
		b.forward(x)
	}
	x[f.ground] = 0
	for _, b := range slices.Backward(f.batches) {
		if err := ctx.Err(); err != nil {
			return err
		}
		b.backward(x)
	}
	return nil
}

func (b *batch) forward(x []float64) {
	start := 0
	for _, c := range b.columns {
		end := start + int(c.length)
		own, multipliers := x[c.vertex], b.multipliers[start:end]
		for r, u := range b.rows[start:end] {
			x[u] += multipliers[r] * own
		}
		start = end
	}
}

func (b *batch) backward(x []float64) {
	end := len(b.rows)
	for _, c := range slices.Backward(b.columns) {
		start := end - int(c.length)
		own, multipliers := x[c.vertex]*c.inverse, b.multipliers[start:end]
		for r, u := range b.rows[start:end] {
			own += multipliers[r] * x[u]
		}
		x[c.vertex] = own
		end = start
	}
}
