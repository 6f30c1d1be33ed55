package graphplot

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/look"
)

const (
	maxBins     = 360  // along a side
	maxShapes   = 4000 // more filled bins than this are drawn as an image
	binSize     = 0.75 // in points, when there are maxBins
	smallMatrix = 100  // up to this order, the entries are set apart
)

// Spy plots the nonzeros of an adjacency matrix, with position i at the coordinate i on
// both axes. A large matrix is binned, 360 to a side, and shaded by the logarithm of each
// bin's count, so a figure is small whatever the graph.
type Spy struct {
	Color color.Color    // of the fullest bins; the others are paler
	Cuts  draw.LineStyle // of the lines between parts; a width of 0 hides them

	n, bins int
	counts  []int64 // by row, then column
	cuts    []int32
}

// NewSpy returns a plot of g under p's order, with lines at its cuts. A nil Order is g's own
// numbering, and one that leaves vertices out shows the rest. A line is left out if the
// parts on both its sides are under a hundredth of the whole.
//
// It takes O(n+m) time and panics if a vertex of p is out of range or repeated.
func NewSpy(g *graph.Graph, p graph.Partition) *Spy {
	order, position := arrange(g, p.Order)
	n := len(order)
	s := &Spy{
		Color: look.Blue,
		Cuts:  draw.LineStyle{Color: look.Vermilion, Width: 0.6},
		n:     n,
		bins:  min(n, maxBins),
		cuts:  visibleCuts(p.Cuts, n),
	}
	s.countEntries(g, position)
	return s
}

// countEntries sets the counts. It overwrites each vertex's position with its bin.
func (s *Spy) countEntries(g *graph.Graph, position []int32) {
	bin := position
	for v, i := range position {
		if i >= 0 {
			bin[v] = int32(int64(i) * int64(s.bins) / int64(s.n))
		}
	}
	s.counts = make([]int64, s.bins*s.bins)
	for v, i := range bin {
		if i < 0 {
			continue
		}
		row := s.counts[int(i)*s.bins:][:s.bins]
		for _, u := range g.Neighbors(graph.Vertex(v)) {
			if j := bin[u]; j >= 0 {
				row[j]++
			}
		}
	}
}

// visibleCuts returns the cuts inside a matrix of order n that border a part of some size.
func visibleCuts(cuts []int32, n int) (visible []int32) {
	var start int32
	for i := range len(cuts) - 1 {
		cut := cuts[i]
		inside := cut > 0 && int(cut) < n
		largerPart := max(cut-start, cuts[i+1]-cut)
		if inside && int(largerPart) >= n/100 {
			visible = append(visible, cut)
		}
		start = cut
	}
	return visible
}

// SaveSpy saves the Figure of NewSpy(g, p) to a PNG, SVG or PDF file.
func SaveSpy(name string, g *graph.Graph, p graph.Partition) error {
	return NewSpy(g, p).Figure().Save(name)
}

// Figure returns a square plot of s, with row 0 at the top.
func (s *Spy) Figure() Figure {
	p := look.New("column", "row")
	p.Add(s)
	p.X.Tick.Marker, p.Y.Tick.Marker = look.Whole, look.Whole
	p.X.Padding, p.Y.Padding = 0, 0
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	return Figure{Plot: p, Width: maxBins * binSize, Height: maxBins * binSize}
}

// DataRange implements [plot.DataRanger].
func (s *Spy) DataRange() (xmin, xmax, ymin, ymax float64) {
	end := float64(max(s.n, 1)) - 0.5
	return -0.5, end, -0.5, end
}

// Plot implements [plot.Plotter].
func (s *Spy) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	lo, hi, _, _ := s.DataRange()
	left, right := x(lo), x(hi)
	firstRow, lastRow := y(lo), y(hi)

	if s.filledBins() > maxShapes {
		area := vg.Rectangle{
			Min: vg.Point{X: left, Y: min(firstRow, lastRow)},
			Max: vg.Point{X: right, Y: max(firstRow, lastRow)},
		}
		upwards := firstRow < lastRow
		c.DrawImage(area, s.image(upwards != flipsImages(c)))
	} else {
		s.drawBins(c, x, y)
	}
	if s.Cuts.Width > 0 {
		for _, cut := range s.cuts {
			at := float64(cut) - 0.5
			c.StrokeLine2(s.Cuts, x(at), firstRow, x(at), lastRow)
			c.StrokeLine2(s.Cuts, left, y(at), right, y(at))
		}
	}
	frame := []vg.Point{
		{X: left, Y: firstRow},
		{X: right, Y: firstRow},
		{X: right, Y: lastRow},
		{X: left, Y: lastRow},
		{X: left, Y: firstRow},
	}
	c.StrokeLines(draw.LineStyle{Color: look.Ink, Width: 0.5}, frame)
}

func (s *Spy) filledBins() (filled int) {
	for _, count := range s.counts {
		if count > 0 {
			filled++
		}
	}
	return filled
}

// drawBins draws each filled bin as a square.
func (s *Spy) drawBins(c draw.Canvas, x, y func(float64) vg.Length) {
	shade := s.shades()
	at := func(bin float64) float64 { return bin*float64(s.n)/float64(s.bins) - 0.5 }
	gap := 0.0
	if s.n <= smallMatrix {
		gap = 0.08
	}
	for k, count := range s.counts {
		if count == 0 {
			continue
		}
		i, j := float64(k/s.bins), float64(k%s.bins)
		look.Fill(c, shade(count), x(at(j+gap)), y(at(i+gap)), x(at(j+1-gap)), y(at(i+1-gap)))
	}
}

// shades returns the colour for a count. Even one entry is dark enough to see.
func (s *Spy) shades() func(count int64) color.NRGBA {
	base, _ := color.NRGBAModel.Convert(s.Color).(color.NRGBA)
	most := math.Log(float64(slices.Max(append([]int64{1}, s.counts...))))
	palest := max(1-most/5, 0.3)
	return func(count int64) color.NRGBA {
		shade := base
		if most > 0 {
			const steps = 15 // plenty to the eye, and few enough to compress well
			step := math.Round(steps * math.Log(float64(count)) / most)
			opacity := palest + (1-palest)*step/steps
			shade.A = uint8(float64(base.A) * opacity)
		}
		return shade
	}
}

// image draws each bin as a square of pixels, so that viewers do not blur it away.
func (s *Spy) image(upwards bool) image.Image {
	shade := s.shades()
	zoom := 2 * maxBins / s.bins
	img := image.NewNRGBA(image.Rect(0, 0, zoom*s.bins, zoom*s.bins))
	for k, count := range s.counts {
		if count == 0 {
			continue
		}
		i, j := k/s.bins, k%s.bins
		c := shade(count)
		if upwards {
			i = s.bins - 1 - i
		}
		for d := range zoom * zoom {
			img.SetNRGBA(zoom*j+d%zoom, zoom*i+d/zoom, c)
		}
	}
	return img
}
