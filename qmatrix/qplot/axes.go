package qplot

import (
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/internal/look"
)

// An axis is one of a portrait's three scales, on an edge of the cube.
type axis struct {
	name    string
	index   int // the coordinate that it measures
	lo      float64
	hi      int
	start   point    // of its edge
	outward vg.Point // the way its ticks point
}

func gridLine() draw.LineStyle { return draw.LineStyle{Color: look.Gray(0xcc), Width: 0.4} }

// drawAxes draws the grid, and the scales on the two near edges of the floor and the left
// edge of the wall.
func drawAxes(c draw.Canvas, k camera, limits Limits, style text.Style) {
	c.StrokeLines(gridLine(), k.path(point{1, 0, 0}, point{}, point{0, 1, 0}), k.path(point{}, point{0, 0, 1}))
	axes := []axis{
		{
			name: "degree", index: degreeAxis,
			lo: look.Zero, hi: limits.Degree,
			start: point{0, 1, 0}, outward: k.axes[sizeAxis],
		},
		{
			name: "component size", index: sizeAxis,
			lo: 1, hi: limits.Size,
			start: point{1, 0, 0}, outward: k.axes[degreeAxis],
		},
		{
			name: "number of components", index: countAxis,
			lo: 1, hi: limits.Count,
			start: point{1, 0, 0}, outward: vg.Point{X: -1},
		},
	}
	for _, a := range axes {
		a.drawScale(c, k, style)
		a.drawName(c, k, style)
	}
}

// at returns the point that lies a fraction t along the axis.
func (a axis) at(t float64) point { return a.start.with(a.index, t) }

// drawScale draws the edge with its ticks, and a grid line and a label at each major tick.
func (a axis) drawScale(c draw.Canvas, k camera, style text.Style) {
	const tiny = 1e-9 // an edge that is seen end on has no length
	major := draw.LineStyle{Color: look.Ink, Width: 0.6}
	minor := draw.LineStyle{Color: look.Ink, Width: 0.3}
	em := style.Font.Size
	outward := a.outward.Scale(1 / (length(a.outward) + tiny))
	if a.index == countAxis {
		style.XAlign = draw.XRight
	}

	c.StrokeLines(major, k.path(a.start, a.at(1)))
	var lastLabel vg.Point
	for _, tick := range look.Decades(a.lo, float64(a.hi)) {
		t := fraction(tick.Value, a.lo, a.hi)
		foot := k.project(a.at(t))
		if tick.IsMinor() {
			c.StrokeLines(minor, []vg.Point{foot, foot.Add(outward.Scale(em / 4))})
			continue
		}
		c.StrokeLines(gridLine(), k.path(a.gridCorners(t)...))
		c.StrokeLines(major, []vg.Point{foot, foot.Add(outward.Scale(em / 2))})

		place := foot.Add(outward.Scale(0.9 * em)).Sub(vg.Point{Y: 0.7 * em})
		if a.index == countAxis {
			place = foot.Add(vg.Point{X: -0.7 * em, Y: 0.15 * em})
		}
		if length(place.Sub(lastLabel)) > em {
			c.FillText(style, place, tick.Label)
			lastLabel = place
		}
	}
}

// gridCorners returns the line across the two far faces on which the axis has the value t.
func (a axis) gridCorners(t float64) []point {
	corner := point{}.with(a.index, t)
	return []point{corner.with((a.index+1)%3, 1), corner, corner.with((a.index+2)%3, 1)}
}

// drawName writes the name beside the scale, reading from left to right.
func (a axis) drawName(c draw.Canvas, k camera, style text.Style) {
	em := style.Font.Size
	style.Font.Size = em * 1.1
	var away vg.Point
	if a.index == countAxis {
		style.Rotation = math.Pi / 2
		away = vg.Point{X: -4.3 * em}
	} else {
		direction := k.axes[a.index]
		style.Rotation = math.Atan(float64(direction.Y) / float64(direction.X))
		sin, cos := math.Sincos(style.Rotation)
		away = vg.Point{X: vg.Length(sin), Y: vg.Length(-cos)}.Scale(3.2 * em)
	}
	c.FillText(style, k.project(a.at(0.5)).Add(away), a.name)
}

func length(v vg.Point) vg.Length { return vg.Length(math.Hypot(float64(v.X), float64(v.Y))) }
