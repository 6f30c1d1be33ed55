package spectral

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// align chooses the eigenvectors so that each of the first pairs and its partner from the
// other end agree on V1 and oppose on V2, as far as they can. An eigenvector's sign is
// arbitrary, and so is the basis of a repeated eigenvalue; unaligned, pairs would cancel
// where step 3 adds them. It replaces vectors and changes none in place.
func (s spectrum) align(ctx context.Context, sides []spin, pairs int) error {
	n := len(s.values)
	for _, span := range [2][2]int{{n - pairs, n}, {0, pairs}} {
		for lo, hi := 0, 0; lo < n; lo = hi {
			hi = s.cluster(lo)
			first, end := max(lo, span[0]), min(hi, span[1])
			if first >= end {
				continue
			}
			if hi-lo == 1 {
				s.alignSign(sides, lo)
				continue
			}
			if err := cmp.Or(s.alignBasis(sides, lo, hi, first, end), ctx.Err()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s spectrum) alignSign(sides []spin, j int) {
	x, partner := s.vectors[j], s.vectors[len(sides)-1-j]
	overlap := 0.0
	for v, side := range sides {
		overlap += float64(side) * x[v] * partner[v]
	}
	if overlap < 0 {
		s.vectors[j] = floats.ScaleTo(make([]float64, len(x)), -1, x)
	}
}

// alignBasis turns the eigenspace of vectors[lo:hi] so that vectors[first:end] come as
// near to their partners as they can: the orthogonal Procrustes problem.
func (s spectrum) alignBasis(sides []spin, lo, hi, first, end int) error {
	n, k := len(sides), end-first
	basis := mat.NewDense(hi-lo, n, slices.Concat(s.vectors[lo:hi]...))
	targets := mat.NewDense(k, n, nil)
	for j := first; j < end; j++ {
		for v, x := range s.vectors[n-1-j] {
			targets.Set(j-first, v, float64(sides[v])*x)
		}
	}
	var overlap, u, v, turned, matched mat.Dense
	overlap.Mul(targets, basis.T())
	var svd mat.SVD
	if !svd.Factorize(&overlap, mat.SVDFull) {
		return fmt.Errorf("spectral: %w: no convergence in aligning eigenvectors", ErrFactorization)
	}
	svd.UTo(&u)
	svd.VTo(&v)
	turned.Mul(v.T(), basis)
	matched.Mul(&u, turned.Slice(0, k, 0, n))
	spare := k // the next row of turned that has no partner
	for j := lo; j < hi; j++ {
		if first <= j && j < end {
			s.vectors[j] = matched.RawRowView(j - first)
		} else {
			s.vectors[j] = turned.RawRowView(spare)
			spare++
		}
	}
	return nil
}
