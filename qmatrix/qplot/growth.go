package qplot

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
)

// Growth is the paper's Figure 13: the size of the largest component of G_degree against the
// degree, for a graph and for each of its rewired copies. Degree 0 is drawn at ½.
type Growth struct {
	Original, Copies draw.LineStyle

	ensemble *qmatrix.Ensemble
}

// NewGrowth returns the curves of e, which need not have any copies.
func NewGrowth(e *qmatrix.Ensemble) *Growth {
	return &Growth{
		Original: draw.LineStyle{Color: look.Vermilion, Width: 1.8},
		Copies:   draw.LineStyle{Color: look.SkyBlue, Width: 0.5},
		ensemble: e,
	}
}

// SaveGrowth saves the Figure of NewGrowth(e) to a PNG, SVG or PDF file.
func SaveGrowth(name string, e *qmatrix.Ensemble) error { return NewGrowth(e).Figure().Save(name) }

// Figure returns a plot of g with a legend.
func (g *Growth) Figure() graphplot.Figure {
	p := look.New("degree", "largest component")
	p.Add(g)
	look.Log(&p.X, &p.Y)
	if len(g.ensemble.Copies) > 0 {
		p.Legend.Top = true
		p.Legend.Left = true
		p.Legend.XOffs = 8
		p.Legend.Padding = 3
		p.Legend.Add("graph", &plotter.Line{LineStyle: g.Original})
		p.Legend.Add("rewired", &plotter.Line{LineStyle: g.Copies})
	}
	return graphplot.Figure{Plot: p, Width: 320, Height: 220}
}

// DataRange implements [plot.DataRanger].
func (g *Growth) DataRange() (xmin, xmax, ymin, ymax float64) {
	limits := LimitsOf(append([]*qmatrix.Matrix{g.ensemble.Original}, g.ensemble.Copies...)...)
	return look.Zero, float64(limits.Degree), 1, float64(limits.Size)
}

// Plot implements [plot.Plotter].
func (g *Growth) Plot(c draw.Canvas, p *plot.Plot) {
	for _, q := range g.ensemble.Copies {
		drawGrowth(c, p, g.Copies, q)
	}
	drawGrowth(c, p, g.Original, g.ensemble.Original)
}

// drawGrowth draws one matrix's curve as a staircase.
func drawGrowth(c draw.Canvas, p *plot.Plot, style draw.LineStyle, q *qmatrix.Matrix) {
	x, y := p.Transforms(&c)
	var steps []vg.Point
	levelTo := func(end vg.Length) {
		if len(steps) > 0 {
			steps = append(steps, vg.Point{X: end, Y: steps[len(steps)-1].Y})
		}
	}
	for degree, size := range q.Growth() {
		at := vg.Point{X: x(onAxis(degree)), Y: y(float64(size))}
		levelTo(at.X)
		steps = append(steps, at)
	}
	if len(steps) == 0 {
		return
	}
	levelTo(c.Max.X) // the last size holds for all higher degrees
	c.StrokeLines(style, c.ClipLinesXY(steps)...)
}
