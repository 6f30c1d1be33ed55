// Package look gives all figures one style: fonts, ticks, and colours that readers with
// any kind of colour vision can tell apart.
package look

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Blue, SkyBlue and Vermilion are from the palette of Okabe and Ito.
var (
	Blue      = color.NRGBA{R: 0x00, G: 0x72, B: 0xb2, A: 0xff}
	SkyBlue   = color.NRGBA{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff}
	Vermilion = color.NRGBA{R: 0xd5, G: 0x5e, B: 0x00, A: 0xff}
	Ink       = Gray(0x22)
)

// Gray returns a shade from black, 0, to white, 255.
func Gray(y uint8) color.NRGBA { return color.NRGBA{R: y, G: y, B: y, A: 0xff} }

// Viridis maps 0..1 to colours of steadily rising lightness, stopping short of the yellow
// that would be lost on white.
func Viridis(t float64) color.Color {
	stops := [...][3]float64{
		{68, 1, 84}, {65, 68, 135}, {42, 120, 142}, {34, 168, 132}, {122, 209, 81}, {205, 225, 30},
	}
	x := min(max(t, 0), 1) * float64(len(stops)-1)
	i := min(int(x), len(stops)-2)
	from, to := stops[i], stops[i+1]
	mix := func(channel int) uint8 {
		return uint8(from[channel] + (x-float64(i))*(to[channel]-from[channel]))
	}
	return color.NRGBA{R: mix(0), G: mix(1), B: mix(2), A: 0xff}
}

// Text returns the style of centred text of the given size.
func Text(size vg.Length) text.Style {
	return text.Style{
		Color:   Ink,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign:  draw.XCenter,
		YAlign:  draw.YCenter,
		Handler: plot.DefaultTextHandler,
	}
}

// New returns a plot with the given axis labels.
func New(x, y string) *plot.Plot {
	p := plot.New()
	p.Title.TextStyle.Font = Text(12).Font
	p.Title.Padding = 8
	p.Legend.TextStyle.Font = Text(9).Font
	p.X.Label.Text = x
	p.Y.Label.Text = y
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		a.Label.TextStyle.Font = Text(10).Font
		a.Label.Padding = 4
		a.Tick.Label.Font = Text(9).Font
		a.Tick.Length = 5
	}
	return p
}

// Bare returns a plot without axes.
func Bare() *plot.Plot {
	p := New("", "")
	p.HideAxes()
	p.X.Padding, p.Y.Padding = 0, 0
	return p
}

// Count writes a round number briefly: 500, 20k, 1.5M.
func Count(x float64) string {
	suffix := ""
	for _, s := range []string{"k", "M", "G"} {
		if x >= 1000 {
			x /= 1000
			suffix = s
		}
	}
	return strconv.FormatFloat(x, 'g', 6, 64) + suffix
}

// Whole marks a linear axis at round whole numbers.
var Whole = plot.TickerFunc(func(lo, hi float64) (ticks []plot.Tick) {
	const mostSteps = 7
	step := 1.0
	for i := 0; (hi-lo)/step > mostSteps; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3] // 1, 2, 5, 10, …
	}
	first := math.Ceil(max(lo, 0)/step) * step
	for x := first; x <= hi; x += step {
		ticks = append(ticks, plot.Tick{Value: x, Label: Count(x)})
	}
	return ticks
})

// Zero is where a logarithmic axis of whole numbers puts 0.
const Zero = 0.5

// Decades marks a logarithmic axis of whole numbers, with 0 at [Zero] if the axis reaches it.
var Decades = plot.TickerFunc(func(lo, hi float64) (ticks []plot.Tick) {
	if lo <= Zero {
		ticks = append(ticks, plot.Tick{Value: Zero, Label: "0"})
	}
	short := hi < 30*max(lo, 1) // the powers of ten alone would be too few labels
	for decade := 1.0; decade <= hi; decade *= 10 {
		for k := 1.0; k < 10 && k*decade <= hi; k++ {
			tick := plot.Tick{Value: k * decade}
			round := k == 2 || k == 5
			if k == 1 || short && round {
				tick.Label = Count(tick.Value)
			}
			if tick.Value >= lo {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
})

// Log makes axes logarithmic.
func Log(axes ...*plot.Axis) {
	for _, a := range axes {
		a.Scale = plot.LogScale{}
		a.Tick.Marker = Decades
	}
}

// Fill fills the rectangle with the given corners.
func Fill(c draw.Canvas, shade color.Color, x0, y0, x1, y1 vg.Length) {
	c.SetColor(shade)
	c.Fill(vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}.Path())
}

// Key fills bar with the colours of a logarithmic scale from lo up to hi, and writes its ticks and
// its title to the right, within five ems.
func Key(bar draw.Canvas, shade func(t float64) color.Color, lo, hi float64, style text.Style, title string) {
	const bands = 64
	em := style.Font.Size
	right := bar.Max.X
	for i := range bands {
		bottom := bar.Y(float64(i) / bands)
		top := min(bar.Y(float64(i+2)/bands), bar.Max.Y) // under the next band, to leave no seam
		Fill(bar, shade((float64(i)+0.5)/bands), bar.Min.X, bottom, right, top)
	}

	label := style
	label.XAlign = draw.XLeft
	for _, tick := range Decades(lo, hi) {
		if tick.IsMinor() {
			continue
		}
		y := bar.Y(math.Log(tick.Value/lo) / math.Log(hi/lo))
		bar.StrokeLine2(draw.LineStyle{Color: Ink, Width: 0.5}, right, y, right+em/3, y)
		bar.FillText(label, vg.Point{X: right + em/2, Y: y}, tick.Label)
	}

	style.Font.Size = 1.1 * em
	style.Rotation = math.Pi / 2
	bar.FillText(style, vg.Point{X: right + 4.2*em, Y: bar.Center().Y}, title)
}
