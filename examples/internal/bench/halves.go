package main

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/internal/dataset"
)

// byHalf holds a figure for each file of a collection. The searches' constants were tuned on the
// first file, the third and so on.
type byHalf []float64

func (h byHalf) tuning() []float64 { return h.everySecond(0) }
func (h byHalf) other() []float64  { return h.everySecond(1) }

// otherMean returns the geometric mean of the half that was kept out of tuning.
func (h byHalf) otherMean() string { return table.Float(table.GeometricMean(h.other())) }

func (h byHalf) everySecond(first int) (figures []float64) {
	for i := first; i < len(h); i += 2 {
		figures = append(figures, h[i])
	}
	return figures
}

func mean(xs []float64) float64 { return stat.Mean(xs, nil) }

// addMeans ends t with the geometric means of the given columns, which follow a name and some
// blank cells.
func addMeans(t *table.Table, blanks int, columns ...byHalf) {
	add := func(name string, cell func(byHalf) string) {
		cells := append([]string{name}, make([]string, blanks)...)
		for _, column := range columns {
			cells = append(cells, cell(column))
		}
		t.Add(cells...)
	}
	add("mean, tuning half", func(h byHalf) string { return table.Float(table.GeometricMean(h.tuning())) })
	add("mean, other half", func(h byHalf) string { return "**" + h.otherMean() + "**" })
	add("range", func(h byHalf) string { return table.Float(slices.Min(h)) + "–" + table.Float(slices.Max(h)) })
}

func recordsByFile(prefix, measure string) map[string]float64 {
	values := make(map[string]float64)
	for _, r := range must(dataset.Records(prefix, measure)) {
		values[r.File] = r.Value
	}
	return values
}
