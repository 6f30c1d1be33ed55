package qplot

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
)

// Portrait is the paper's three-dimensional scatter of Q*. Degree runs along the left wall,
// component size along the right, and the number of components upwards. A network with
// hubs shows a wall of small components, a hill of middling ones, and on the floor the
// hook of its giant component.
//
// It draws its own axes and fills its canvas, so it belongs on a plot whose axes are hidden.
type Portrait struct {
	Limits             Limits
	Azimuth, Elevation float64                     // of the view, in degrees from 0 to 90
	Radius             vg.Length                   // of a point
	Color              func(t float64) color.Color // for a component size, from 0 to 1 along its axis
	Text               text.Style
	Bare               bool // no text, grid or shadows, as in a thumbnail

	q *qmatrix.Matrix
}

// With fewer points than fewPoints, there is room to draw them larger and on stems.
const fewPoints = 400

// NewPortrait returns a portrait of q with limits that fit it.
func NewPortrait(q *qmatrix.Matrix) *Portrait {
	p := &Portrait{
		Limits:    LimitsOf(q),
		Azimuth:   45,
		Elevation: 24,
		Radius:    1.1,
		Color:     look.Viridis,
		Text:      look.Text(9),
		q:         q,
	}
	if q.NumEntries() < fewPoints {
		p.Radius = 2.2
	}
	return p
}

// SavePortrait saves the Figure of NewPortrait(q) to a PNG, SVG or PDF file.
func SavePortrait(name string, q *qmatrix.Matrix) error { return NewPortrait(q).Figure().Save(name) }

// SaveThumbnail is like [SavePortrait] for a small, bare picture.
func SaveThumbnail(name string, q *qmatrix.Matrix) error {
	p := NewPortrait(q)
	p.Bare = true
	p.Radius *= 0.6
	return p.Figure().Save(name)
}

// Figure returns a plot of p, which is small if p is Bare.
func (p *Portrait) Figure() graphplot.Figure {
	f := graphplot.Figure{Plot: look.Bare(), Width: 400, Height: 330}
	f.Plot.Add(p)
	if p.Bare {
		f.Width, f.Height = 112, 104
	}
	return f
}

// Plot implements [plot.Plotter].
func (p *Portrait) Plot(c draw.Canvas, _ *plot.Plot) {
	k := newCamera(p.cubeArea(c), p.Azimuth, p.Elevation)
	floor := k.path(point{}, point{1, 0, 0}, point{1, 1, 0}, point{0, 1, 0})
	leftWall := k.path(point{}, point{1, 0, 0}, point{1, 0, 1}, point{0, 0, 1})
	rightWall := k.path(point{}, point{0, 1, 0}, point{0, 1, 1}, point{0, 0, 1})
	c.FillPolygon(look.Gray(0xf6), floor)
	c.FillPolygon(look.Gray(0xec), leftWall)
	c.FillPolygon(look.Gray(0xf1), rightWall)

	limits := p.Limits.usable()
	var points []point
	for _, e := range limits.entries(p.q) {
		points = append(points, point{
			degreeAxis: fraction(onAxis(e.Degree), look.Zero, limits.Degree),
			sizeAxis:   fraction(float64(e.Size), 1, limits.Size),
			countAxis:  fraction(float64(e.Count), 1, limits.Count),
		})
	}
	if !p.Bare {
		drawAxes(c, k, limits, p.Text)
		p.drawShadows(c, k, points)
	}
	p.scatter(c, k, points, p.Color)
}

// cubeArea returns the part of c that the scales leave for the cube.
func (p *Portrait) cubeArea(c draw.Canvas) draw.Canvas {
	if p.Bare {
		return c
	}
	em := p.Text.Font.Size
	return draw.Crop(c, 5.5*em, -2.5*em, 2*em, -em/2)
}

// drawShadows marks the floor below each point. A few points would seem to float, and get
// stems too.
func (p *Portrait) drawShadows(c draw.Canvas, k camera, points []point) {
	shadows := make([]point, len(points))
	for i, pt := range points {
		shadows[i] = pt.with(countAxis, 0)
	}
	p.scatter(c, k, shadows, func(float64) color.Color { return look.Gray(0xd4) })
	if len(points) >= fewPoints {
		return
	}
	stem := draw.LineStyle{Color: look.Gray(0xb0), Width: 0.4}
	for i, pt := range points {
		c.StrokeLines(stem, k.path(shadows[i], pt))
	}
}

// scatter draws points from the back to the front, leaving out those that another hides.
func (p *Portrait) scatter(c draw.Canvas, k camera, points []point, shade func(float64) color.Color) {
	points = slices.Clone(points)
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(b.nearness(), a.nearness()) })
	zoom := 1.5 / max(p.Radius, 0.1) // a point hides what lies within two thirds of its radius
	points = dropHidden(points, func(pt point) vg.Point { return k.project(pt).Scale(zoom) })
	for _, pt := range slices.Backward(points) {
		dot := draw.GlyphStyle{Color: shade(pt[sizeAxis]), Radius: p.Radius, Shape: draw.CircleGlyph{}}
		c.DrawGlyphNoClip(dot, k.project(pt))
	}
}
