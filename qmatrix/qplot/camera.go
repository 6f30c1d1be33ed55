package qplot

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A point is in the unit cube, whose origin is the far corner of the floor.
type point [3]float64

// The coordinates of a point.
const (
	degreeAxis = iota
	sizeAxis
	countAxis
)

// with returns pt with one coordinate changed.
func (pt point) with(axis int, t float64) point {
	pt[axis] = t
	return pt
}

// nearness grows towards the viewer.
func (pt point) nearness() float64 { return pt[degreeAxis] + pt[sizeAxis] + pt[countAxis] }

// wallHeight is in units of the floor's side.
const wallHeight = 0.72

// A camera projects the cube onto a canvas.
type camera struct {
	origin vg.Point
	axes   [3]vg.Point
}

// newCamera returns the largest view of the cube that fits c. The angles are in degrees.
func newCamera(c draw.Canvas, azimuth, elevation float64) camera {
	sinA, cosA := math.Sincos(azimuth * math.Pi / 180)
	sinE, cosE := math.Sincos(elevation * math.Pi / 180)
	width := cosA + sinA
	below := (sinA + cosA) * sinE // the floor's reach from the origin
	above := wallHeight * cosE
	scale := min(float64(c.Size().X)/width, float64(c.Size().Y)/(below+above))
	scaled := func(x, y float64) vg.Point {
		return vg.Point{X: vg.Length(scale * x), Y: vg.Length(scale * y)}
	}
	return camera{
		origin: c.Center().Add(scaled((cosA-sinA)/2, (below-above)/2)),
		axes: [3]vg.Point{
			degreeAxis: scaled(-cosA, -sinA*sinE),
			sizeAxis:   scaled(sinA, -cosA*sinE),
			countAxis:  scaled(0, above),
		},
	}
}

// project returns the place of a point on the canvas.
func (k camera) project(pt point) vg.Point {
	at := k.origin
	for axis, x := range pt {
		at = at.Add(k.axes[axis].Scale(vg.Length(x)))
	}
	return at
}

// path projects the corners of a line or a polygon.
func (k camera) path(corners ...point) []vg.Point {
	path := make([]vg.Point, len(corners))
	for i, pt := range corners {
		path[i] = k.project(pt)
	}
	return path
}
