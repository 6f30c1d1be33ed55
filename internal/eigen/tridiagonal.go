package eigen

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// ErrNoConvergence means that a Lanczos matrix could not be factorised.
var ErrNoConvergence = errors.New("no convergence on a Lanczos matrix")

// A tridiagonal is the matrix T that Lanczos's recurrence builds from one vector.
type tridiagonal struct {
	alpha, beta []float64 // on the diagonal and beside it; the last beta leads out of T
	length      float64   // of the first vector
	largest     float64   // the largest entry
	exhausted   bool      // the Krylov space has no more dimensions
}

// extend adds a row, unless the space is exhausted. The recurrence's own matrix has entries of
// up to 1, which sets the round-off until T has larger ones.
func (t *tridiagonal) extend(alpha, beta float64) {
	if t.exhausted {
		return
	}
	t.alpha = append(t.alpha, alpha)
	t.beta = append(t.beta, beta)
	t.largest = max(t.largest, math.Abs(alpha), beta)
	t.exhausted = beta <= roundOff*max(t.largest, 1)
}

// A gaussRule is the spectrum of a tridiagonal matrix. The eigenvalues are the rule's nodes, and the
// squares of the eigenvectors' first entries its weights.
type gaussRule struct {
	nodes   []float64
	vectors *mat.Dense
}

func (t *tridiagonal) rule() (gaussRule, error) {
	dense := mat.NewSymDense(len(t.alpha), nil)
	for i, alpha := range t.alpha {
		dense.SetSym(i, i, alpha)
		if i > 0 {
			dense.SetSym(i-1, i, t.beta[i-1])
		}
	}
	var small mat.EigenSym
	if !small.Factorize(dense, true) {
		return gaussRule{}, ErrNoConvergence
	}
	r := gaussRule{nodes: small.RawValues(), vectors: new(mat.Dense)}
	small.VectorsTo(r.vectors)
	return r, nil
}

// extreme returns the node at which e^(factor T) is largest.
func (r gaussRule) extreme(factor float64) float64 {
	if factor < 0 {
		return slices.Min(r.nodes)
	}
	return slices.Max(r.nodes)
}

// logForm returns the logarithm of the first entry of e^(factor T).
func (r gaussRule) logForm(factor float64) float64 {
	terms := make([]float64, len(r.nodes))
	for j, node := range r.nodes {
		terms[j] = 2*math.Log(math.Abs(r.vectors.At(0, j))) + factor*node
	}
	return floats.LogSumExp(terms)
}

// firstColumn returns a multiple of the first column of e^(factor T) that does not overflow.
func (r gaussRule) firstColumn(factor float64) []float64 {
	extreme := r.extreme(factor)
	parts := make([]float64, len(r.nodes))
	for j, node := range r.nodes {
		parts[j] = r.vectors.At(0, j) * math.Exp(factor*(node-extreme))
	}
	var column mat.VecDense
	column.MulVec(r.vectors, mat.NewVecDense(len(parts), parts))
	return column.RawVector().Data
}
