package comparison

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
)

// mostInFull is how many portraits are drawn in full. More become thumbnails, so that the
// figure stays of a size that can be opened.
const mostInFull = 36

// Portraits returns the networks' portraits on common axes, in rows of the given length.
func Portraits(networks []Network, columns int) graphplot.Figure {
	s := sheet{
		networks: networks,
		tiles:    draw.Tiles{Cols: columns, Rows: (len(networks) + columns - 1) / columns},
		title:    look.Text(11),
	}
	tile := vg.Point{X: 300, Y: 260}
	if len(networks) > mostInFull {
		s.bare = true
		s.title = look.Text(7)
		tile = vg.Point{X: 120, Y: 115}
	}
	p := look.Bare()
	p.Add(s)
	return graphplot.Figure{Plot: p, Width: tile.X * vg.Length(s.tiles.Cols), Height: tile.Y * vg.Length(s.tiles.Rows)}
}

// A sheet plots portraits under their names.
type sheet struct {
	networks []Network
	tiles    draw.Tiles
	title    text.Style
	bare     bool
}

// Plot implements [plot.Plotter].
func (s sheet) Plot(c draw.Canvas, p *plot.Plot) {
	var qs []*qmatrix.Matrix
	radius := vg.Length(math.Inf(1)) // the smallest, since larger points would look like more
	for _, n := range s.networks {
		qs = append(qs, n.Q)
		radius = min(radius, qplot.NewPortrait(n.Q).Radius)
	}
	limits := qplot.LimitsOf(qs...)
	em := s.title.Font.Size
	for i, n := range s.networks {
		tile := s.tiles.At(c, i%s.tiles.Cols, i/s.tiles.Cols)
		name := shorten(n.Name, s.title, tile.Size().X-em)
		tile.FillText(s.title, vg.Point{X: tile.Center().X, Y: tile.Max.Y - 0.7*em}, name)

		portrait := qplot.NewPortrait(n.Q)
		portrait.Limits = limits
		portrait.Radius = radius
		if s.bare {
			portrait.Bare = true
			portrait.Radius *= 0.6
		}
		portrait.Plot(draw.Crop(tile, 0, 0, em, -1.6*em), p)
	}
}

// shorten cuts from the middle of a name until it fits a width.
func shorten(name string, style text.Style, width vg.Length) string {
	runes := []rune(name)
	for keep := len(runes) / 2; keep > 0 && style.Width(name) > width; keep-- {
		name = string(runes[:keep-1]) + "…" + string(runes[len(runes)-keep:])
	}
	return name
}
