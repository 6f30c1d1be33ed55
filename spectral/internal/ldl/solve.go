package ldl

import (
	"context"
	"slices"

	"github.com/strata/strata/internal/lanes"
)

// supernodesPerRun is how many supernodes a solve passes between looks at the context.
const supernodesPerRun = 1 << 12

// Solve overwrites x with the solution of the factored system that has x as its right-hand side.
// Without a shift x must sum to zero, and the solution is the one whose last entry is 0. Solve
// fails only with the context's error.
func (f *Factor) Solve(ctx context.Context, x []float64) error {
	for run := range slices.Chunk(f.supernodes, supernodesPerRun) {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.forward(run, x)
	}
	for end := len(f.supernodes); end > 0; end -= supernodesPerRun {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.backward(f.supernodes[max(end-supernodesPerRun, 0):end], x)
	}
	return nil
}

// forward applies the inverses of some supernodes' columns of L.
func (f *Factor) forward(supernodes []supernode, x []float64) {
	for index := range supernodes {
		s := &supernodes[index]
		rows, panel := f.rowsBelow(s), f.values[s.values:]
		switch s.width {
		case 1:
			own, multipliers := x[s.first], panel[1:][:len(rows)]
			for r, i := range rows {
				x[i] += multipliers[r] * own
			}
		case 2:
			x0 := x[s.first]
			x1 := x[s.first+1] + panel[1]*x0
			x[s.first+1] = x1
			left, right := panel[2:][:len(rows)], panel[4+len(rows):][:len(rows)]
			for r, i := range rows {
				x[i] += left[r]*x0 + right[r]*x1
			}
		default:
			f.forwardWide(s, x)
		}
	}
}

func (f *Factor) forwardWide(s *supernode, x []float64) {
	rows, panel, stride := f.rowsBelow(s), f.values[s.values:], s.height()
	own := x[s.first:][:s.width]
	for k, value := range own {
		multipliers := panel[k*stride:][:len(own)]
		for i := k + 1; i < len(own); i++ {
			own[i] += multipliers[i] * value
		}
	}
	products := f.dense[:lanes.WholeStrips(len(rows))]
	lanes.MulVec(products, panel[len(own):], stride, own)
	scatterAdd(x, rows, products)
}

// backward applies the inverses of some supernodes' rows of DLᵀ.
func (f *Factor) backward(supernodes []supernode, x []float64) {
	for index := len(supernodes) - 1; index >= 0; index-- {
		s := &supernodes[index]
		rows, panel := f.rowsBelow(s), f.values[s.values:]
		switch s.width {
		case 1:
			own, multipliers := x[s.first]*f.inverse[s.first], panel[1:][:len(rows)]
			for r, i := range rows {
				own += multipliers[r] * x[i]
			}
			x[s.first] = own
		case 2:
			x0, x1 := x[s.first]*f.inverse[s.first], x[s.first+1]*f.inverse[s.first+1]
			left, right := panel[2:][:len(rows)], panel[4+len(rows):][:len(rows)]
			for r, i := range rows {
				x0 += left[r] * x[i]
				x1 += right[r] * x[i]
			}
			x[s.first], x[s.first+1] = x0+panel[1]*x1, x1
		default:
			f.backwardWide(s, x)
		}
	}
}

func (f *Factor) backwardWide(s *supernode, x []float64) {
	rows, panel, stride := f.rowsBelow(s), f.values[s.values:], s.height()
	own, inverse := x[s.first:][:s.width], f.inverse[s.first:][:s.width]
	known := f.dense[:lanes.WholeStrips(len(rows))]
	*(*[lanes.StripRows]float64)(f.dense[len(rows):]) = [lanes.StripRows]float64{}
	for r, i := range rows {
		known[r] = x[i]
	}
	sums := f.sums[:len(own)]
	lanes.MulTransVec(sums, panel[len(own):], stride, known)
	for k := len(own) - 1; k >= 0; k-- {
		multipliers := panel[k*stride:][:len(own)]
		sum := own[k]*inverse[k] + sums[k]
		for i := len(own) - 1; i > k; i-- {
			sum += multipliers[i] * own[i]
		}
		own[k] = sum
	}
}
