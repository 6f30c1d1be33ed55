package fiedler

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral/internal/sampled"
)

const (
	// A vector is smooth if xᵀLx is below smoothQuotient times xᵀDx, for the diagonal D. The steps
	// that the diagonal needs grow as the root of that ratio's inverse, and from here on they cost
	// more than an approximate factor and its slower steps.
	smoothQuotient = 0.02

	// The diagonal is not tried if a weight is more than maxContrast times some vertex's degree.
	maxContrast = 1e3

	// These bound the steps with each preconditioner.
	diagonalSteps = 5_000
	factorSteps   = 20_000

	// powerSteps applications of the approximate factor make a start for Davidson's method, and an
	// estimate of the eigenvalue that is right to a small factor.
	powerSteps = 3

	// An edge of more than rigidWeight times the eigenvalue counts for only that much. Its ends
	// differ by rounding alone, and its whole weight would let that drown the eigenvalue.
	rigidWeight = 1e20

	// roundingNoise bounds the relative error in a vector's entries.
	roundingNoise = 1e-15
)

// precondition finds the pair by Davidson's method.
func (p *problem) precondition(ctx context.Context) (Pair, error) {
	d := newDavidson(p)
	start := p.randomVector()
	degrees := p.degrees()
	if p.g.Weights == nil || slices.Max(p.g.Weights) <= maxContrast*slices.Min(degrees) {
		if err := d.withDiagonal(ctx, start, degrees); !errors.Is(err, ErrNoConvergence) {
			return d.pair(), err
		}
		copy(start, d.pair().Vector)
	}
	err := d.withFactor(ctx, start)
	return d.pair(), err
}

// degrees returns the Laplacian's diagonal.
func (p *problem) degrees() []float64 {
	degrees := make([]float64, p.g.Len())
	for v := range degrees {
		for i, end := p.g.Row(graph.Vertex(v)); i < end; i++ {
			degrees[v] += p.g.Weight(i)
		}
	}
	return degrees
}

// withDiagonal iterates until it converges, or else until an approximate factor would do better.
func (d *davidson) withDiagonal(ctx context.Context, start, degrees []float64) error {
	// Dividing keeps a random start from being all at the hubs, as the Laplacian measures it.
	floats.Div(start, degrees)
	return d.iterate(ctx, start, diagonalSteps, func(correction []float64) (float64, error) {
		var squares, diagonalForm float64
		for v, x := range d.pair().Vector {
			r := d.residual[v]
			squares += r * r
			diagonalForm += degrees[v] * x * x
			correction[v] = r / degrees[v]
		}
		if smoothQuotient*diagonalForm > 1 {
			return 0, ErrNoConvergence
		}
		// With xᵀLx = 1, the length of value·x is the root of the value.
		return math.Sqrt(squares / d.value), nil
	})
}

// withFactor iterates with an approximate factor until it converges.
func (d *davidson) withFactor(ctx context.Context, start []float64) error {
	factor, err := sampled.New(ctx, d.g, d.rng)
	if err != nil {
		return err
	}
	var rough float64
	for range powerSteps {
		if err := factor.Solve(ctx, start); err != nil {
			return err
		}
		center(start)
		rough = 1 / math.Sqrt(floats.Dot(start, start))
		floats.Scale(rough, start)
	}
	for i, w := range d.g.Weights {
		d.g.Weights[i] = min(w, rigidWeight*rough)
	}
	degrees := d.degrees()

	return d.iterate(ctx, start, factorSteps, func(correction []float64) (float64, error) {
		copy(correction, d.residual)
		if err := factor.Solve(ctx, correction); err != nil {
			return 0, err
		}
		var squares, diagonalForm float64
		for v, x := range d.pair().Vector {
			squares += d.residual[v] * correction[v]
			diagonalForm += degrees[v] * x * x
		}
		if squares <= roundingNoise*roundingNoise*diagonalForm {
			return 0, nil
		}
		return math.Sqrt(squares), nil
	})
}
