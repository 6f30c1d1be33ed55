package eigen

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Options says for how long [Lowest] looks.
type Options struct {
	Iterations int     // the most steps
	Tolerance  float64 // of the residual, relative to the eigenvalue, but no less than round-off
}

// A frame holds the three vectors that a step combines, or their products with the matrix.
type frame [3][]float64

// The places in a frame.
const (
	iterate = iota
	residual
	lastStep
)

// Lowest approaches the lowest eigenvalue of a, and its unit eigenvector, from x, which it
// overwrites and returns. It stops at the tolerance, after the iterations, or when ctx
// ends, with the best that it has. It takes five more vectors of memory.
func Lowest(ctx context.Context, a Operator, x []float64, opts Options) (value float64, vector []float64) {
	n := len(x)
	basis := frame{x, make([]float64, n), make([]float64, n)}
	image := frame{make([]float64, n), make([]float64, n), make([]float64, n)}
	Orthonormalize(x, nil)
	a(image[iterate], x)
	value = floats.Dot(x, image[iterate])

	size := 2 // there is no last step yet
	known := [][]float64{x}
	matrixNorm := norm(image[iterate]) // from below
	for i := 0; i < opts.Iterations && ctx.Err() == nil; i++ {
		floats.AddScaledTo(basis[residual], image[iterate], -value, x)
		enough := max(opts.Tolerance*math.Abs(value), roundOff*matrixNorm)
		if Orthonormalize(basis[residual], known) <= enough {
			break
		}
		a(image[residual], basis[residual])
		matrixNorm = max(matrixNorm, norm(image[residual]))
		if ctx.Err() != nil {
			break // the product may be unfinished
		}
		lowest, c, ok := rayleighRitz(basis[:size], image[:size])
		if !ok || c[residual] == 0 && c[lastStep] == 0 {
			break
		}
		basis.rotate(c)
		image.rotate(c)
		value = lowest
		if size == 2 {
			size = 3
			known = append(known, basis[lastStep])
		}
	}
	return value, x
}

// rayleighRitz returns the least Rayleigh quotient in the span of an orthonormal basis,
// and the coefficients of the vector that has it.
func rayleighRitz(basis, image [][]float64) (value float64, c [3]float64, ok bool) {
	projected := mat.NewSymDense(len(basis), nil)
	for i := range basis {
		for j := range i + 1 {
			projected.SetSym(i, j, floats.Dot(basis[i], image[j]))
		}
	}
	var small mat.EigenSym
	if !small.Factorize(projected, true) {
		return 0, c, false
	}
	for i := range basis {
		c[i] = small.RawQ().At(i, 0)
	}
	return small.RawValues()[0], c, true
}

// rotate makes the combination c the iterate. The last step becomes the unit vector, in
// the plane of the old and new iterates, that is orthogonal to the new one.
func (f frame) rotate(c [3]float64) {
	kept := c[iterate]
	moved := math.Hypot(c[residual], c[lastStep])
	ofResidual, ofLastStep := c[residual]/moved, c[lastStep]/moved
	x := f[iterate]
	r, p := f[residual][:len(x)], f[lastStep][:len(x)]
	for i, old := range x {
		step := ofResidual*r[i] + ofLastStep*p[i]
		x[i] = kept*old + moved*step
		p[i] = kept*step - moved*old
	}
}
