package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestPanelProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func(n int) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		return x
	}
	type kernel func(dst, a []float64, stride int, x []float64)
	onEveryPath(t, func(t *testing.T) {
		for range 200 {
			rows, columns := WholeStrips(rng.IntN(40)), rng.IntN(12)
			stride := rows + rng.IntN(5)
			a := random(stride * columns)
			check := func(name string, fast, twin kernel, x, want []float64) {
				got, portable := random(len(want)), random(len(want))
				fast(got, a, stride, x)
				twin(portable, a, stride, x)
				if !slices.Equal(got, portable) || !floats.EqualApprox(got, want, 1e-12) {
					t.Fatalf("%s of %d×%d: got %v, its twin %v, want %v", name, rows, columns, got, portable, want)
				}
			}
			x, four, y := random(columns), random(4*columns), random(rows)
			ax, aFour, ay := make([]float64, rows), make([]float64, 4*rows), make([]float64, columns)
			for k := range columns {
				for i, entry := range a[k*stride:][:rows] {
					ax[i] += entry * x[k]
					ay[k] += entry * y[i]
					for j := range 4 {
						aFour[j*rows+i] += entry * four[4*k+j]
					}
				}
			}
			check("MulVec", MulVec, mulVecPortable, x, ax)
			check("MulFour", MulFour, mulFourPortable, four, aFour)
			check("MulTransVec", MulTransVec, mulTransVecPortable, y, ay)
		}
	})
}
