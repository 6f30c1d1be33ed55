package spectral

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral/internal/fiedler"
)

// FiedlerOptions are the settings of [Fiedler].
type FiedlerOptions struct {
	// Tolerance is the error allowed in the value, relative to it; 0 means 1e-6. The vector's error
	// is about Tolerance over the relative gap to the next eigenvalue. If the next eigenvalue is
	// within a few Tolerances, a rare Seed finds that one.
	//
	// A Tolerance above 1e-4 counts as 1e-4, since a looser test could stop at a higher
	// eigenvalue. One below 1e-10 counts as 1e-10, since rounding allows no more. A larger
	// Tolerance saves some of the last steps. It does not shrink the factor, which takes most
	// of the memory, nor the time to compute that.
	Tolerance float64

	// Seed chooses the start, and so the vector where the eigenvalue is repeated.
	Seed uint64

	// Workers is the most goroutines to use; 0 means GOMAXPROCS. It does not change the result.
	Workers int

	// Progress, if set, is told the share of the digits that is won.
	Progress func(done, total int64)
}

const defaultFiedlerTolerance = 1e-6

// Fiedler returns the weighted Laplacian's second eigenvalue, which is g's algebraic connectivity,
// and a unit eigenvector that sums to zero and whose first nonzero entry is positive. The vector's
// signs cut g where it is thin, and its order lays g out along its length. The weights may differ
// by any factor.
//
// A disconnected graph gives 0, with a vector that is constant on each component: positive on that
// of vertex 0, and negative on the rest.
//
// A tree or a plane mesh costs one sparse Cholesky factorisation and about a dozen solves. A graph
// whose factor would be large takes nearly linear memory instead, and from tens to hundreds of
// steps of nearly linear time: the more, the closer the next eigenvalues are. Where they are so
// close that thousands of steps do not tell them apart, a larger factor is tried.
//
// Fewer than two vertices, or a Tolerance that is negative or NaN, is [ErrInvalid]. A residual that
// stays above the Tolerance, or a value that overflows, is [ErrFactorization]. If ctx ends, Fiedler
// returns only its error.
func Fiedler(ctx context.Context, g *graph.Graph, opts FiedlerOptions) (value float64, vector []float64, err error) {
	n := g.NumVertices()
	switch {
	case n < 2:
		return 0, nil, fmt.Errorf("spectral: %w: a Fiedler vector needs two vertices, not %d", ErrInvalid, n)
	case !(opts.Tolerance >= 0):
		return 0, nil, fmt.Errorf("spectral: %w: Tolerance is %v; use a positive one, or 0", ErrInvalid, opts.Tolerance)
	case opts.Tolerance == 0:
		opts.Tolerance = defaultFiedlerTolerance
	}
	meter := pool.NewMeter(opts.Progress, fiedler.ProgressUnits)
	pair, err := fiedler.Solve(ctx, g, fiedler.Options{
		Tolerance: opts.Tolerance,
		Seed:      opts.Seed,
		Workers:   opts.Workers,
		Meter:     meter,
	})
	switch {
	case errors.Is(err, fiedler.ErrNoConvergence):
		return 0, nil, fmt.Errorf("spectral: %w: %w; try another Seed, or a Tolerance of up to 1e-4", ErrFactorization, err)
	case err != nil:
		return 0, nil, err
	case math.IsInf(pair.Value, 0):
		return 0, nil, fmt.Errorf("spectral: %w: the Fiedler value overflows; scale the weights down", ErrFactorization)
	}
	if first := slices.IndexFunc(pair.Vector, func(x float64) bool { return x != 0 }); pair.Vector[first] < 0 {
		floats.Scale(-1, pair.Vector)
	}
	meter.Finish()
	return pair.Value, pair.Vector, nil
}
