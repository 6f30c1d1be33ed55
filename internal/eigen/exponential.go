package eigen

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// An Exponential stands for e^−A and e^A, where A is a graph's adjacency matrix. Its methods take
// one to [Batch] vectors, and eight more of memory. They fail with [ErrNoConvergence] or the
// context's error, and may be called concurrently.
type Exponential struct {
	g     *graph.Graph
	scale float64 // by which A is divided, so that no product overflows
}

// NewExponential returns g's exponentials.
func NewExponential(g *graph.Graph) Exponential {
	e := Exponential{g: g, scale: 1}
	if _, _, weights := g.CSR(); len(weights) > 0 {
		e.scale = max(slices.Max(weights), 1)
	}
	return e
}

// signs are those of the two exponents, in the order of every pair of results.
func signs() [2]float64 { return [2]float64{-1, 1} }

// Forms holds xᵀe^−A x and xᵀe^A x.
type Forms struct {
	Sides   [2]Form
	Squared float64 // xᵀx
}

// A Form is the logarithm of a quadratic form, with a bound on its error.
type Form struct{ Log, Slack float64 }

const (
	firstCheck = 8    // steps before the rule is first evaluated; they then grow by half each time
	maxLanczos = 400  // steps after which the slack is accepted, however large
	settled    = 1e-7 // the change between checks at which the rule has converged
)

// Forms returns the two forms of each vector.
func (e Exponential) Forms(ctx context.Context, xs [][]float64) ([]Forms, error) {
	q, err := e.integrate(ctx, newLanczos(e.g, e.scale, xs))
	return q.forms, err
}

// A quadrature is the outcome of a batch's recurrences.
type quadrature struct {
	steps int
	rules []gaussRule
	forms []Forms
}

// integrate runs the recurrences until Gauss's rule has settled for all their forms.
func (e Exponential) integrate(ctx context.Context, l *lanczos) (quadrature, error) {
	q := quadrature{rules: make([]gaussRule, len(l.matrices)), forms: make([]Forms, len(l.matrices))}
	for check := firstCheck; ; check += check / 2 {
		for ; q.steps < min(check, maxLanczos); q.steps++ {
			if err := l.step(ctx); err != nil {
				return quadrature{}, err
			}
		}
		done := true
		for i := range l.matrices {
			if err := ctx.Err(); err != nil {
				return quadrature{}, err
			}
			t := &l.matrices[i]
			rule, err := t.rule()
			if err != nil {
				return quadrature{}, err
			}
			q.rules[i] = rule
			q.forms[i].Squared = t.length * t.length
			for side, sign := range signs() {
				hasSettled := q.forms[i].Sides[side].update(t, rule, sign*e.scale)
				done = done && hasSettled
			}
		}
		if done || q.steps == maxLanczos {
			return q, nil
		}
	}
}

// update evaluates the form of e^(factor T) by T's rule, and takes the change for its slack.
func (f *Form) update(t *tridiagonal, rule gaussRule, factor float64) (hasSettled bool) {
	before := f.Log
	*f = Form{Log: 2*math.Log(t.length) + rule.logForm(factor)}
	if t.exhausted {
		return true
	}
	if len(t.alpha) == firstCheck {
		return false
	}
	f.Slack = math.Abs(f.Log - before)

	// The trace is at least the exponential of any node. A form far below that, as the one of
	// e^−A is for the top eigenvector, is noise that never settles and does not matter.
	shareOfTrace := min(math.Exp(f.Log-factor*rule.extreme(factor)), 1)
	return f.Slack*shareOfTrace < settled || f.Slack < roundOff*math.Abs(f.Log)
}

// Filter returns, for each vector x, two near the directions of e^−tA x and e^tA x. They are close
// for t up to 1, and beyond that still lean towards the two ends of the spectrum. It takes twice
// the time of Forms, since it makes the Lanczos vectors again and does not keep them.
func (e Exponential) Filter(ctx context.Context, t float64, xs [][]float64) ([][]float64, error) {
	l := newLanczos(e.g, e.scale, xs)
	q, err := e.integrate(ctx, l)
	if err != nil {
		return nil, err
	}
	var coefficients, sums [2][]quad
	for side, sign := range signs() {
		coefficients[side] = q.firstColumns(sign * min(t*e.scale, math.MaxFloat64))
		sums[side] = make([]quad, len(l.current))
	}
	l.restart(xs)
	for step := range q.steps {
		for side, sum := range sums {
			c := coefficients[side][step]
			for v, x := range l.current {
				sum[v] = sum[v].plus(x.times(c))
			}
		}
		if err := l.step(ctx); err != nil {
			return nil, err
		}
	}
	var filtered [][]float64
	for i := range xs {
		filtered = append(filtered, lane(sums[0], i), lane(sums[1], i))
	}
	return filtered, nil
}

// firstColumns returns each rule's first column, side by side and padded with zeros.
func (q quadrature) firstColumns(factor float64) []quad {
	columns := make([]quad, q.steps)
	for i, rule := range q.rules {
		for step, x := range rule.firstColumn(factor) {
			entries := columns[step].lanes()
			entries[i] = x
			columns[step] = quadOf(entries)
		}
	}
	return columns
}

// lane returns one vector of a batch.
func lane(batch []quad, i int) []float64 {
	x := make([]float64, len(batch))
	for v, entries := range batch {
		x[v] = entries.lanes()[i]
	}
	return x
}
