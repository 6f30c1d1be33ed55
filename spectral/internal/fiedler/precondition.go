package fiedler

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/spectral/internal/sampled"
)

const (
	// A vector is smooth if xᵀLx is below smoothQuotient times xᵀDx, for the diagonal D. The steps
	// that the diagonal needs grow as the root of that ratio's inverse, and from here on they cost
	// more than an approximate factor and its slower steps.
	smoothQuotient = 0.02

	// The diagonal is not tried if a weight is more than maxContrast times some vertex's degree.
	maxContrast = 1e3

	// powerSteps applications of the approximate factor make a start for Davidson's method, and an
	// estimate of the eigenvalue that is right to a small factor.
	powerSteps = 3

	// An edge of more than rigidWeight times the eigenvalue counts for only that much. Its ends
	// differ by rounding alone, and its whole weight would let that drown the eigenvalue.
	rigidWeight = 1e17

	// roundingNoise bounds the relative error in a vector's entries.
	roundingNoise = 5e-16
)

// errNeedsFactor says that an approximate factor would do better than the diagonal.
var errNeedsFactor = fmt.Errorf("%w with the diagonal", ErrNoConvergence)

// withDiagonal runs Davidson's method with the diagonal, from start or else at random. It returns the
// vector so far, if any, beside ErrNoConvergence or errNeedsFactor.
func (p *problem) withDiagonal(ctx context.Context, start []float64, maxSteps int) (Pair, error) {
	degrees := diagonal(p.g)
	if p.g.Weights != nil && slices.Max(p.g.Weights) > maxContrast*slices.Min(degrees) {
		return Pair{}, errNeedsFactor
	}
	if start == nil {
		// Dividing keeps a random start from being all at the hubs, as the Laplacian measures it.
		start = p.randomVector()
		floats.Div(start, degrees)
	}
	d := newDavidson(p)
	err := d.iterate(ctx, start, maxSteps, func(correction []float64) (float64, error) {
		var squares, diagonalForm float64
		for v, x := range d.pair().Vector {
			r := d.residual[v]
			squares += r * r
			diagonalForm += degrees[v] * x * x
			correction[v] = r / degrees[v]
		}
		if smoothQuotient*diagonalForm > 1 {
			return 0, errNeedsFactor
		}
		// With xᵀLx = 1, the length of value·x is the root of the value.
		return math.Sqrt(squares / d.value), nil
	})
	return d.pair(), err
}

// withFactor runs Davidson's method with an approximate factor, from start or else at random.
func (p *problem) withFactor(ctx context.Context, start []float64, maxSteps int) (Pair, error) {
	factor, err := sampled.New(ctx, p.g, p.rng)
	if err != nil {
		return Pair{}, err
	}
	if start == nil {
		start = p.randomVector()
	}
	var rough float64
	for range powerSteps {
		if err := factor.Solve(ctx, start); err != nil {
			return Pair{}, err
		}
		center(start)
		rough = 1 / math.Sqrt(floats.Dot(start, start))
		floats.Scale(rough, start)
	}
	for i, w := range p.g.Weights {
		p.g.Weights[i] = min(w, rigidWeight*rough)
	}
	degrees := diagonal(p.g)

	d := newDavidson(p)
	err = d.iterate(ctx, start, maxSteps, func(correction []float64) (float64, error) {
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
	return d.pair(), err
}
