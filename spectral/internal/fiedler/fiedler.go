// Package fiedler finds the second eigenvalue of a graph's Laplacian, and its vector.
//
// Where the sparse Cholesky factor is cheap, as for trees and plane meshes, it runs Lanczos's
// method on the inverse (Ericsson and Ruhe, "The spectral transformation Lanczos method"). If the
// lowest eigenvalues are crowded it moves a shift up to them, and the factor's inertia shows that
// none was passed.
//
// Elsewhere it runs Davidson's method, restarted as in Stathopoulos, "Nearly optimal
// preconditioned methods for Hermitian eigenproblems under limited memory". The diagonal is
// preconditioner enough for a well-knit network. An approximate factor takes over once the vector
// proves smooth, as it does on a solid mesh. A graph that looks like a network gets a trial of
// this method first.
//
// The invariant is that every vector sums to zero, so that each estimate is an upper bound. Both
// methods seek the largest eigenvalue of the inverse, which keeps its digits however small the
// Laplacian's is. They stop when the relative residual is well within the tolerance: that bounds
// the distance to an eigenvalue with no guess about the gap to the next. That it is the lowest
// rests on the random start.
package fiedler

import (
	"context"
	"errors"
	"math"
	"math/bits"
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

	// A graph of minNetwork vertices or more, in at most shallowness·log₂ n layers and with a cycle
	// for every verticesPerCycle, is likely to have a huge factor. Ordering it to find that out would
	// take longer than the trialSteps in which Davidson's method solves most of them.
	minNetwork       = 30_000
	shallowness      = 2
	verticesPerCycle = 8
	trialSteps       = 150

	// These bound the steps with each preconditioner.
	diagonalSteps = 5_000
	factorSteps   = 20_000

	// Rounding keeps a residual from falling far below tightestTolerance; the value's error is then
	// about its square. Above loosestTolerance a vector may still be passing a higher eigenvalue.
	tightestTolerance = 1e-10
	loosestTolerance  = 1e-4

	// A residual must be residualMargin times below the tolerance. If the start has little of the
	// wanted vector, one whose eigenvalue is only just higher can otherwise pass for it.
	residualMargin = 20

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
	tolerance float64
	rng       *rand.Rand
	workers   int
	meter     *pool.Meter
	reported  int64
}

// Solve returns the pair for a graph of two vertices or more, with a unit vector. The value is +Inf
// if it overflows. Solve fails with the context's error or ErrNoConvergence.
func Solve(ctx context.Context, g *graph.Graph, opts Options) (Pair, error) {
	c, err := firstComponent(ctx, g)
	if err != nil {
		return Pair{}, err
	}
	n := g.NumVertices()
	if len(c.order) < n {
		return Pair{Vector: separatingVector(n, c.order)}, nil
	}
	opts.Meter.Add(1)
	return c.solve(ctx, opts, strategy{
		davidsonFirst: looksLikeANetwork(g, c.depth),
		exactWork:     exactWorkPerEntry * float64(n+g.NumEdges()),
	})
}

// looksLikeANetwork reports whether g is large and shallow, and has many cycles that avoid its
// greatest hub. A tree or a wheel is as shallow, but has a small factor.
func looksLikeANetwork(g *graph.Graph, depth int) bool {
	n := g.NumVertices()
	shallow := depth <= shallowness*bits.Len(uint(n))
	return n >= minNetwork && shallow && g.NumEdges()-g.MaxDegree()-n > n/verticesPerCycle
}

// A strategy says which methods to try.
type strategy struct {
	davidsonFirst bool    // whether some steps of Davidson's method come before all else
	exactWork     float64 // the most that the exact factor may take
}

func (c *component) solve(ctx context.Context, opts Options, s strategy) (Pair, error) {
	exponent, err := normalizeWeights(ctx, c.g)
	if err != nil {
		return Pair{}, err
	}
	p := &problem{
		g:         c.g,
		tolerance: min(max(opts.Tolerance, tightestTolerance), loosestTolerance),
		rng:       rand.New(rand.NewPCG(opts.Seed, 0)),
		workers:   opts.Workers,
		meter:     opts.Meter,
	}
	pair, err := p.follow(ctx, s)
	if err != nil {
		return Pair{}, err
	}
	vector := scatter(pair.Vector, c.order)
	center(vector)
	floats.Scale(1/math.Sqrt(floats.Dot(vector, vector)), vector)
	return Pair{Value: math.Ldexp(pair.Value, exponent), Vector: vector}, nil
}

// follow tries each of a strategy's methods until one succeeds.
func (p *problem) follow(ctx context.Context, s strategy) (Pair, error) {
	var reached Pair // by a method that gave up
	var err error
	if s.davidsonFirst {
		reached, err = p.withDiagonal(ctx, nil, trialSteps)
		if errors.Is(err, errNeedsFactor) {
			reached, err = p.withFactor(ctx, reached.Vector, trialSteps)
		}
		if !errors.Is(err, ErrNoConvergence) {
			return reached, err
		}
	}
	if pair, err := p.shiftInvert(ctx, s.exactWork); !errors.Is(err, ldl.ErrCostly) {
		return pair, err
	}
	reached, err = p.withDiagonal(ctx, reached.Vector, diagonalSteps)
	if !errors.Is(err, ErrNoConvergence) {
		return reached, err
	}
	return p.withFactor(ctx, reached.Vector, factorSteps)
}

func (p *problem) maxResidual() float64 { return p.tolerance / residualMargin }

// converged reports whether the relative residual after some steps is small enough, and shows the
// share of its digits that is won as progress.
func (p *problem) converged(residual float64, steps int) bool {
	won := min(math.Log(residual)/math.Log(p.maxResidual()), 1)
	if done := int64(won * (ProgressUnits - 2)); won > 0 && done > p.reported {
		p.meter.Add(done - p.reported)
		p.reported = done
	}
	if steps < minSteps {
		return residual <= negligibleResidual
	}
	return residual <= p.maxResidual()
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
