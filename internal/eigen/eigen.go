// Package eigen works on the spectrum of a large sparse symmetric matrix through its
// products with vectors alone.
//
// [Lowest] is LOBPCG with a block of one (Knyazev, "Toward the optimal preconditioned
// eigensolver"): each step minimises the Rayleigh quotient over the iterate, its residual
// and the last step. Those three are kept orthonormal, so the quotient never rises.
//
// [ExpForms] is Gauss quadrature on Lanczos's recurrence (Golub and Meurant, "Matrices,
// moments and quadrature"). It keeps three vectors and does not reorthogonalise them.
//
// No result depends on the number of workers.
package eigen

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/strata/strata/graph"
)

// An Operator stores in dst the product of a symmetric matrix with x.
type Operator func(dst, x []float64)

// rowsPerCheck is how many rows a product takes between looks at its context.
const rowsPerCheck = 4096

// Adjacency returns g's adjacency matrix times factor. Once ctx ends, its products are
// left unfinished.
func Adjacency(ctx context.Context, g *graph.Graph, factor float64) Operator {
	offsets, columns, weights := g.CSR()
	return func(dst, x []float64) {
		for v := range dst {
			if v%rowsPerCheck == 0 && ctx.Err() != nil {
				return
			}
			sum := 0.0
			for i := offsets[v]; i < offsets[v+1]; i++ {
				if weights == nil {
					sum += factor * x[columns[i]]
				} else {
					sum += factor * weights[i] * x[columns[i]]
				}
			}
			dst[v] = sum
		}
	}
}

// Orthonormalize makes x a unit vector orthogonal to the orthonormal basis, and returns
// its length before scaling.
func Orthonormalize(x []float64, basis [][]float64) float64 {
	Project(x, basis)
	length := math.Sqrt(floats.Dot(x, x))
	if length > 0 {
		floats.Scale(1/length, x)
	}
	return length
}

// Project takes from x its parts along the orthonormal basis.
func Project(x []float64, basis [][]float64) {
	for _, b := range basis {
		floats.AddScaled(x, -floats.Dot(x, b), b)
	}
}

// RandomVector returns n entries that are uniform between −½ and ½.
func RandomVector(rng *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = rng.Float64() - 0.5
	}
	return x
}
