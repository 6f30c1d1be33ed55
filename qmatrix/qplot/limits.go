// Package qplot draws Q-matrices with gonum/plot: the [Portrait] of R. Pozo's paper, the
// same as a thumbnail, a flat [HeatMap], and the [Growth] of the giant component against
// the null model.
//
// Each is a plotter, with fields for its style, that can be added to any plot. Its Figure
// method gives a finished plot, and a Save function writes that to a PNG, SVG or PDF file
// in one call. All axes are logarithmic, with degree 0 one step below degree 1. Drawing
// takes time about proportional to the nonzeros.
package qplot

import (
	"image"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
)

// Limits are the upper ends of the axes. Entries beyond them are left out.
type Limits struct{ Degree, Size, Count int }

// LimitsOf returns round limits that hold all the matrices. Figures that share them can be
// compared by eye.
func LimitsOf(qs ...*qmatrix.Matrix) Limits {
	var l Limits
	for _, q := range qs {
		for e := range q.Entries() {
			l.Degree = max(l.Degree, e.Degree)
			l.Size = max(l.Size, e.Size)
			l.Count = max(l.Count, e.Count)
		}
	}
	return Limits{Degree: roundUp(l.Degree), Size: roundUp(l.Size), Count: roundUp(l.Count)}
}

// roundUp returns the first of 10, 20, 50, 100, … that is at least x.
func roundUp(x int) int {
	round := 10.0
	for i := 0; round < float64(x); i++ {
		round *= [...]float64{2, 2.5, 2}[i%3]
	}
	return int(min(round, math.MaxInt32))
}

// entries returns those of q that lie within the limits.
func (l Limits) entries(q *qmatrix.Matrix) []qmatrix.Entry {
	var held []qmatrix.Entry
	for e := range q.Entries() {
		if e.Degree <= l.Degree && e.Size <= l.Size && e.Count <= l.Count {
			held = append(held, e)
		}
	}
	return held
}

// usable returns l with room on every axis.
func (l Limits) usable() Limits {
	return Limits{Degree: max(l.Degree, 2), Size: max(l.Size, 2), Count: max(l.Count, 2)}
}

// onAxis returns the coordinate of a degree.
func onAxis(degree int) float64 { return max(float64(degree), look.Zero) }

// fraction returns how far x lies along a logarithmic axis.
func fraction(x, lo float64, hi int) float64 { return math.Log(x/lo) / math.Log(float64(hi)/lo) }

// dropHidden keeps, in place, only the first of the marks that fall in each unit square.
func dropHidden[T any](marks []T, place func(T) vg.Point) []T {
	taken := make(map[image.Point]bool)
	return slices.DeleteFunc(marks, func(mark T) bool {
		at := place(mark)
		square := image.Point{X: int(at.X), Y: int(at.Y)}
		hidden := taken[square]
		taken[square] = true
		return hidden
	})
}
