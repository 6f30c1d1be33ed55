// Package fiedler finds the second eigenvalue of a connected graph's Laplacian, and its vector.
//
// Where the sparse Cholesky factor is cheap, as for trees and plane meshes, it runs Lanczos's
// method on the inverse (Ericsson and Ruhe, "The spectral transformation Lanczos method"). If the
// lowest eigenvalues are crowded it moves a shift up to them, and the factor's inertia shows that
// none was passed.
//
// Elsewhere it runs Davidson's method, restarted as in Stathopoulos, "Nearly optimal
// preconditioned methods for Hermitian eigenproblems under limited memory". The diagonal is
// preconditioner enough for a well-knit network. An approximate factor takes over once the vector
// proves smooth, as it does on a solid mesh.
//
// The invariant is that every vector sums to zero, so that each estimate is an upper bound. Both
// methods seek the largest eigenvalue of the inverse, which keeps its digits however small the
// Laplacian's is. They stop when the relative residual is within the tolerance: that bounds the
// distance to an eigenvalue with no guess about the gap to the next.
package fiedler

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/ldl"
)

// ErrNoConvergence is returned when an iteration breaks down or runs out of steps.
var ErrNoConvergence = errors.New("the Fiedler vector did not converge")

const (
	// The exact factor is used if it takes at most this many operations for each vertex and edge,
	// which last about as long as Davidson's method does.
	exactWorkPerEntry = 15_000

	// Rounding keeps a residual from falling far below tightestResidual; the value's error is then
	// about its square. Above loosestResidual a vector may still be passing a higher eigenvalue.
	tightestResidual = 1e-10
	loosestResidual  = 1e-4

	// A start vector can be near an eigenspace of many dimensions, as a star has, by chance alone.
	// So before minSteps steps only a residual of negligibleResidual counts.
	minSteps           = 5
	negligibleResidual = 1e-12

	// ProgressUnits is the total of the meter.
	ProgressUnits = 100

	verticesPerCheck = 1 << 12
)

// Options are the settings of [Solve].
type Options struct {
	Tolerance float64
	Seed      uint64
	Workers   int
	Meter     *pool.Meter
}

// A Pair is an eigenvalue and its vector.
type Pair struct {
	Value  float64
	Vector []float64
}

// A problem is a graph made ready, with what both methods need.
type problem struct {
	g         *coarsen.Graph
	tolerance float64 // of the residual
	rng       *rand.Rand
	workers   int
	meter     *pool.Meter
	reported  int64
}

// Solve returns the pair for a connected graph of two vertices or more, with a unit vector. It
// works in the given order of the vertices, which should keep neighbours close. The value is +Inf
// if it overflows. Solve fails with the context's error or ErrNoConvergence.
func Solve(ctx context.Context, g *graph.Graph, order graph.Permutation, opts Options) (Pair, error) {
	return solveWithin(ctx, g, order, opts, exactWorkPerEntry*float64(g.NumVertices()+g.NumEdges()))
}

func solveWithin(
	ctx context.Context, g *graph.Graph, order graph.Permutation, opts Options, exactWork float64,
) (Pair, error) {
	local, err := renumber(ctx, g, order)
	if err != nil {
		return Pair{}, err
	}
	exponent, err := normalizeWeights(ctx, local)
	if err != nil {
		return Pair{}, err
	}
	p := &problem{
		g:         local,
		tolerance: min(max(opts.Tolerance, tightestResidual), loosestResidual),
		rng:       rand.New(rand.NewPCG(opts.Seed, 0)),
		workers:   opts.Workers,
		meter:     opts.Meter,
	}
	pair, err := p.shiftInvert(ctx, exactWork)
	if errors.Is(err, ldl.ErrCostly) {
		pair, err = p.precondition(ctx)
	}
	if err != nil {
		return Pair{}, err
	}
	vector := scatter(pair.Vector, order)
	center(vector)
	floats.Scale(1/math.Sqrt(floats.Dot(vector, vector)), vector)
	return Pair{Value: math.Ldexp(pair.Value, exponent), Vector: vector}, nil
}

// renumber returns a copy of g whose vertex i is order[i]. Its rows are not sorted.
func renumber(ctx context.Context, g *graph.Graph, order graph.Permutation) (*coarsen.Graph, error) {
	position := order.Inverse()
	h := &coarsen.Graph{Offsets: make([]int64, len(order)+1), Columns: make([]graph.Vertex, 2*g.NumEdges())}
	if g.Weighted() {
		h.Weights = make([]float64, len(h.Columns))
	}
	for i, v := range order {
		if i%verticesPerCheck == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		start, neighbors := h.Offsets[i], g.Neighbors(v)
		row := h.Columns[start:][:len(neighbors)]
		for k, u := range neighbors {
			row[k] = position[u]
		}
		if h.Weights != nil {
			copy(h.Weights[start:], g.Weights(v))
		}
		h.Offsets[i+1] = start + int64(len(row))
	}
	return h, nil
}

// converged reports whether the relative residual after some steps is small enough, and shows the
// share of its digits that is won as progress.
func (p *problem) converged(residual float64, steps int) bool {
	won := min(math.Log(residual)/math.Log(p.tolerance), 1)
	if done := int64(won * (ProgressUnits - 2)); won > 0 && done > p.reported {
		p.meter.Add(done - p.reported)
		p.reported = done
	}
	if steps < minSteps {
		return residual <= negligibleResidual
	}
	return residual <= p.tolerance
}

// randomVector returns a start for an iteration.
func (p *problem) randomVector() []float64 {
	x := make([]float64, p.g.Len())
	for i := range x {
		x[i] = p.rng.Float64() - 0.5
	}
	center(x)
	return x
}

// center makes x sum to zero.
func center(x []float64) {
	sum := 0.0
	for _, entry := range x {
		sum += entry
	}
	floats.AddConst(-sum/float64(len(x)), x)
}

// scatter returns the vector that has x[i] at order[i].
func scatter(x []float64, order graph.Permutation) []float64 {
	y := make([]float64, len(order))
	for i, v := range order {
		y[v] = x[i]
	}
	return y
}
