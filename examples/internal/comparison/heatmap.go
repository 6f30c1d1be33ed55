package comparison

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/look"
)

// The measures of a heat map, in points.
const (
	leastSide   = 160 // of the square of cells
	mostSide    = 1600
	plainCell   = 14 // where there is room
	writtenCell = 32 // with its distance written in it
	mostName    = 220
	keyRoom     = 75
	gap         = 4
)

// mostWritten is how many networks a heat map can have and still write out their distances.
const mostWritten = 16

// HeatMap returns the distances as colours on a logarithmic scale, with the networks in the
// given order both downwards and across.
func (c *Comparison[D]) HeatMap(order []int) graphplot.Figure {
	h := heatMap{distances: c.scaled(), caption: c.Metric.caption, order: order, written: len(order) <= mostWritten}
	count := vg.Length(len(order))
	h.side = min(max(plainCell*count, leastSide), mostSide)
	if h.written {
		h.side = max(writtenCell*count, leastSide)
	}
	h.label = look.Text(min(9, 0.8*h.side/count))
	h.label.XAlign = draw.XRight
	for _, i := range order {
		name := shorten(c.Networks[i].Name, h.label, mostName)
		h.names = append(h.names, name)
		h.nameRoom = max(h.nameRoom, h.label.Width(name)+gap)
	}
	h.lo, h.hi = decadesAround(h.distances)

	p := look.Bare()
	p.Add(h)
	return graphplot.Figure{Plot: p, Width: h.nameRoom + h.side + keyRoom, Height: h.nameRoom + h.side + gap}
}

// scaled returns the distances as the whole numbers that a heat map shows.
func (c *Comparison[D]) scaled() [][]float64 {
	rows := make([][]float64, len(c.Distances))
	for i, row := range c.Distances {
		for _, d := range row {
			rows[i] = append(rows[i], math.Round(c.Metric.scale*float64(d)))
		}
	}
	return rows
}

// decadesAround returns two different powers of ten between which all positive distances lie.
func decadesAround(distances [][]float64) (lo, hi float64) {
	least, most := math.Inf(1), 1.0
	for _, row := range distances {
		for _, d := range row {
			if d > 0 {
				least = min(least, d)
				most = max(most, d)
			}
		}
	}
	lo = math.Pow(10, math.Floor(math.Log10(min(least, most))))
	hi = math.Pow(10, math.Ceil(math.Log10(most)))
	return lo, max(hi, 10*lo)
}

// A heatMap plots a square of cells, with names to the left and below, and a key to the right.
type heatMap struct {
	distances      [][]float64
	caption        string
	order          []int
	names          []string // in order
	lo, hi         float64  // the ends of the key
	side, nameRoom vg.Length
	label          text.Style
	written        bool
}

// fraction returns how far along the key a distance lies.
func (h heatMap) fraction(distance float64) float64 {
	return math.Log(max(distance, h.lo)/h.lo) / math.Log(h.hi/h.lo)
}

// Plot implements [plot.Plotter].
func (h heatMap) Plot(c draw.Canvas, _ *plot.Plot) {
	square := draw.Crop(c, h.nameRoom, -keyRoom, h.nameRoom, -gap)
	tiles := draw.Tiles{Cols: len(h.order), Rows: len(h.order)}
	upright := h.label
	upright.Rotation = math.Pi / 2
	for row, i := range h.order {
		for column, j := range h.order {
			cell := tiles.At(square, column, row)
			if i == j {
				look.Fill(cell, look.Gray(0xe8), cell.Min.X, cell.Min.Y, cell.Max.X, cell.Max.Y)
				c.FillText(h.label, vg.Point{X: square.Min.X - gap, Y: cell.Center().Y}, h.names[row])
				c.FillText(upright, vg.Point{X: cell.Center().X, Y: square.Min.Y - gap}, h.names[row])
			} else {
				h.drawCell(cell, h.distances[i][j])
			}
		}
	}
	h.drawKey(square)
}

func (h heatMap) drawCell(cell draw.Canvas, distance float64) {
	const (
		overlap   = 0.3  // under the cells that follow, to leave no seam
		lightFrom = 0.55 // along the key, where dark text reads better than white
	)
	t := h.fraction(distance)
	look.Fill(cell, look.Viridis(t), cell.Min.X, cell.Min.Y-overlap, cell.Max.X+overlap, cell.Max.Y)
	if !h.written {
		return
	}
	style := look.Text(8)
	if t < lightFrom {
		style.Color = color.White
	}
	threeDigits, _ := strconv.ParseFloat(strconv.FormatFloat(distance, 'g', 3, 64), 64) // it is a number
	cell.FillText(style, cell.Center(), look.Count(threeDigits))
}

// drawKey draws the scale of colours, right of the square.
func (h heatMap) drawKey(square draw.Canvas) {
	const mostHeight = 240
	key := square
	key.Min = vg.Point{X: square.Max.X + 11, Y: max(square.Min.Y, square.Max.Y-mostHeight)}
	key.Max.X = key.Min.X + 9
	look.Key(key, look.Viridis, h.lo, h.hi, look.Text(9), h.caption)
}
