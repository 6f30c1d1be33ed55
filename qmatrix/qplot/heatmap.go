package qplot

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
)

// HeatMap is the portrait seen from above: degree across, component size upwards, and the
// number of components as a colour, with a key on the right. Degree 0 is drawn at ½, so that
// both axes can be logarithmic.
type HeatMap struct {
	Limits Limits
	Color  func(t float64) color.Color // for a count, from 0 to 1 along the key
	Text   text.Style                  // of the key

	q *qmatrix.Matrix
}

// NewHeatMap returns a heat map of q with limits that fit it.
func NewHeatMap(q *qmatrix.Matrix) *HeatMap {
	return &HeatMap{Limits: LimitsOf(q), Color: look.Viridis, Text: look.Text(9), q: q}
}

// SaveHeatMap saves the Figure of NewHeatMap(q) to a PNG, SVG or PDF file.
func SaveHeatMap(name string, q *qmatrix.Matrix) error { return NewHeatMap(q).Figure().Save(name) }

// Figure returns a plot of h.
func (h *HeatMap) Figure() graphplot.Figure {
	p := look.New("degree", "component size")
	p.Add(h)
	look.Log(&p.X, &p.Y)
	return graphplot.Figure{Plot: p, Width: 300, Height: 250}
}

// extent returns the stretch of an axis that a whole number takes up.
func extent(x int) (lo, hi float64) {
	const border = look.Zero * math.Sqrt2 // between 0 and 1
	if x == 0 {
		return border / 2, border
	}
	return max(float64(x)-0.5, border), float64(x) + 0.5
}

// DataRange implements [plot.DataRanger].
func (h *HeatMap) DataRange() (xmin, xmax, ymin, ymax float64) {
	xmin, ymin = extent(0)
	_, xmax = extent(h.Limits.usable().Degree)
	_, ymax = extent(h.Limits.usable().Size)
	return xmin, xmax, ymin, ymax
}

// GlyphBoxes implements [plot.GlyphBoxer], to leave room for the key.
func (h *HeatMap) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	em := h.Text.Font.Size
	key := vg.Rectangle{Max: vg.Point{X: 7.5 * em, Y: em / 2}}
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: key}}
}

// Plot implements [plot.Plotter].
func (h *HeatMap) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	limits := h.Limits.usable()
	entries := limits.entries(h.q)

	// Of the cells that fall together, the largest count is drawn.
	slices.SortStableFunc(entries, func(a, b qmatrix.Entry) int { return b.Count - a.Count })
	entries = dropHidden(entries, func(e qmatrix.Entry) vg.Point {
		return vg.Point{X: x(onAxis(e.Degree)), Y: y(float64(e.Size))}
	})
	for _, e := range slices.Backward(entries) {
		x0, x1 := cellSpan(x, e.Degree)
		y0, y1 := cellSpan(y, e.Size)
		shade := h.Color(fraction(float64(e.Count), 1, limits.Count))
		look.Fill(c, shade, x0, y0, x1, y1)
	}

	em := h.Text.Font.Size
	key := c
	key.Min.X = c.Max.X + 1.2*em
	key.Max.X = c.Max.X + 2.2*em
	look.Key(key, h.Color, 1, float64(limits.Count), h.Text, "number of components")
}

// cellSpan returns where the cell of the whole number k starts and ends on the canvas.
func cellSpan(transform func(float64) vg.Length, k int) (lo, hi vg.Length) {
	const (
		leastSize = 1.6 // far along an axis, cells would be finer than print
		overlap   = 0.2 // hides the seams between cells
	)
	from, to := extent(k)
	lo, hi = transform(from), transform(to)
	grow := max(leastSize-(hi-lo), overlap) / 2
	return lo - grow, hi + grow
}
