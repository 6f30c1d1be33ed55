package spectral

import (
	"math"
	"slices"

	"github.com/strata/strata/spectral/internal/rank"
)

// A spectrum is the eigenvalues of an adjacency matrix, descending, and perhaps the
// unit eigenvector of each.
type spectrum struct {
	values  []float64
	vectors [][]float64
}

func (s spectrum) sorted() spectrum {
	var t spectrum
	for _, j := range rank.By(len(s.values), func(j int) float64 { return -s.values[j] }) {
		t.values = append(t.values, s.values[j])
		if s.vectors != nil {
			t.vectors = append(t.vectors, s.vectors[j])
		}
	}
	return t
}

// roundOff returns the size below which an eigenvalue, or a difference of two, is noise.
func (s spectrum) roundOff() float64 { return 0x1p-48 * float64(len(s.values)) * s.values[0] }

// cluster returns the end of the run of equal eigenvalues that starts at lo.
func (s spectrum) cluster(lo int) (hi int) {
	hi = lo + 1
	for hi < len(s.values) && s.values[hi-1]-s.values[hi] <= s.roundOff() {
		hi++
	}
	return hi
}

// zeros is the paper's step 1: it returns how many eigenvalues lie below the widest gap
// in size that has a ratio above gap and its upper end above zero.
func (s spectrum) zeros(gap, zero float64) (count int) {
	sizes := make([]float64, len(s.values))
	for i, x := range s.values {
		sizes[i] = max(math.Abs(x), s.roundOff())
	}
	slices.Sort(sizes)
	for i := 1; i < len(sizes); i++ {
		if ratio := sizes[i] / sizes[i-1]; ratio > gap && sizes[i] > zero {
			gap, count = ratio, i
		}
	}
	if sizes[len(sizes)-1] == 0 {
		return len(sizes)
	}
	return count
}
