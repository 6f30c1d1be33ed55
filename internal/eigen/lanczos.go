package eigen

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// ErrNoConvergence means that a Lanczos matrix could not be factorised.
var ErrNoConvergence = errors.New("no convergence on a Lanczos matrix")

// Forms holds the logarithms of xᵀe^−A x and xᵀe^A x, and a bound on their error.
type Forms struct {
	Logs  [2]float64
	Slack float64
}

const (
	firstCheck = 8     // steps before the rule is first evaluated; it then grows by half each time
	maxLanczos = 400   // steps after which the slack is accepted, however large
	settled    = 1e-7  // the change between checks at which the rule has converged
	breakdown  = 1e-13 // the length at which the Krylov space is exhausted
)

// ExpForms runs Lanczos's recurrence from x, which it overwrites, until Gauss's rule for
// the two forms settles. The matrix A is scale times a. It fails with [ErrNoConvergence] or
// the context's error.
func ExpForms(ctx context.Context, a Operator, scale float64, x []float64) (Forms, error) {
	length := Orthonormalize(x, nil)
	previous := make([]float64, len(x))
	next := make([]float64, len(x))
	var alpha, beta []float64
	var f Forms
	for check := firstCheck; ; {
		a(next, x)
		if k := len(beta); k > 0 {
			floats.AddScaled(next, -beta[k-1], previous)
		}
		alpha = append(alpha, floats.Dot(next, x))
		beta = append(beta, Orthonormalize(next, [][]float64{x}))
		previous, x, next = x, next, previous
		if err := ctx.Err(); err != nil {
			return Forms{}, err
		}
		exhausted := beta[len(beta)-1] < breakdown
		if len(alpha) < check && !exhausted {
			continue
		}

		logs, err := gaussRule(alpha, beta, scale)
		if err != nil {
			return Forms{}, err
		}
		f = Forms{Logs: logs, Slack: floats.Distance(f.Logs[:], logs[:], 1)}
		if exhausted {
			f.Slack = 0
		}
		converged := check > firstCheck && f.Slack < settled
		if exhausted || converged || len(alpha) >= maxLanczos {
			floats.AddConst(2*math.Log(length), f.Logs[:])
			return f, nil
		}
		check += check / 2
	}
}

// gaussRule returns the logarithms of the first entries of e^−T and e^T, where T is scale
// times the tridiagonal matrix with alpha on its diagonal and beta beside it.
func gaussRule(alpha, beta []float64, scale float64) (logs [2]float64, err error) {
	t := mat.NewSymDense(len(alpha), nil)
	for i := range alpha {
		t.SetSym(i, i, alpha[i])
		if i > 0 {
			t.SetSym(i-1, i, beta[i-1])
		}
	}
	var small mat.EigenSym
	if !small.Factorize(t, true) {
		return logs, ErrNoConvergence
	}
	terms := make([]float64, len(alpha))
	for side, factor := range []float64{-scale, scale} {
		for j, node := range small.RawValues() {
			terms[j] = 2*math.Log(math.Abs(small.RawQ().At(0, j))) + factor*node
		}
		logs[side] = floats.LogSumExp(terms)
	}
	return logs, nil
}
