package graphplot

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/look"
)

// The limits on labels.
const (
	maxLabels      = 500 // more are not drawn
	maxLabelLength = 40  // in characters
	minLabelSize   = 3   // in points

	// Labels run across only if they are this few and this short.
	maxAcross       = 30
	maxAcrossLength = 2
)

// Arcs is an arc diagram: the vertices at 0, 1, 2, … on a line, and each edge a semicircle
// above it, so that the height is half the order's bandwidth. It draws a shape for every
// edge, and suits graphs of up to some hundreds of vertices.
//
// The arcs are true semicircles on any canvas; on one that is too low for them, the whole
// diagram shrinks.
type Arcs struct {
	Line   draw.LineStyle
	Vertex draw.GlyphStyle // shrunk where the vertices would touch

	// Label, if set, gives the text below each vertex. A label of more than 40
	// characters is cut short, and all are left out if they would be under 3 points.
	Label      func(graph.Vertex) string
	LabelStyle text.Style

	order     []graph.Vertex
	spans     []graph.Edge // by position
	bandwidth int32
}

// NewArcs returns a diagram of g under the order p. A nil p is g's own numbering, and one
// that leaves vertices out shows the rest.
//
// It takes O(n+m) time and panics if a vertex of p is out of range or repeated.
func NewArcs(g *graph.Graph, p graph.Permutation) *Arcs {
	order, position := arrange(g, p)
	a := &Arcs{
		Line:       draw.LineStyle{Color: look.Blue, Width: 0.7},
		Vertex:     draw.GlyphStyle{Color: look.Ink, Radius: 2, Shape: draw.CircleGlyph{}},
		LabelStyle: look.Text(8),
		order:      append([]graph.Vertex{}, order...),
	}
	for e := range g.Edges() {
		left := min(position[e.U], position[e.V])
		right := max(position[e.U], position[e.V])
		if left >= 0 {
			a.spans = append(a.spans, graph.Edge{U: left, V: right})
			a.bandwidth = max(a.bandwidth, right-left)
		}
	}
	return a
}

// SaveArcs saves the Figure of NewArcs(g, p) to a PNG, SVG or PDF file. The label may be nil.
func SaveArcs(name string, g *graph.Graph, p graph.Permutation, label func(graph.Vertex) string) error {
	a := NewArcs(g, p)
	a.Label = label
	return a.Figure().Save(name)
}

// Figure returns a plot of a with equal scales and no axes.
func (a *Arcs) Figure() Figure {
	p := look.Bare()
	p.Add(a)
	const ( // in points
		usualWidth, maxWidth   = 360, 1600
		minSpacing, maxSpacing = 10, 40
	)
	positions := vg.Length(p.X.Max - p.X.Min)
	spacing := min(max(usualWidth/positions, minSpacing), maxSpacing, maxWidth/positions)
	return Figure{Plot: p, Width: spacing * positions, Height: max(spacing*vg.Length(p.Y.Max), 1)}
}

// DataRange implements [plot.DataRanger].
func (a *Arcs) DataRange() (xmin, xmax, ymin, ymax float64) {
	return -0.5, float64(max(len(a.order), 1)) - 0.5, 0, float64(max(a.bandwidth, 1)) / 2
}

// labels returns the labels in order, and their style: across if they are all short, and
// otherwise downwards.
func (a *Arcs) labels() (labels []string, style text.Style) {
	style = a.LabelStyle
	if a.Label == nil || len(a.order) > maxLabels {
		return nil, style
	}
	longest := 0
	for _, v := range a.order {
		label := []rune(printable(a.Label(v)))
		if len(label) > maxLabelLength {
			label = append(label[:maxLabelLength-1], '…')
		}
		labels = append(labels, string(label))
		longest = max(longest, len(label))
	}
	if longest <= maxAcrossLength && len(labels) <= maxAcross {
		style.XAlign, style.YAlign = draw.XCenter, draw.YTop
	} else {
		style.Rotation = math.Pi / 2
		style.XAlign, style.YAlign = draw.XRight, draw.YCenter
	}
	return labels, style
}

func (a *Arcs) labelGap() vg.Length { return a.Vertex.Radius + 3 }

// GlyphBoxes implements [plot.GlyphBoxer], to leave room for the vertices and labels.
func (a *Arcs) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	labels, style := a.labels()
	depth := a.Vertex.Radius
	for _, label := range labels {
		depth = max(depth, a.labelGap()+style.Rectangle(label).Size().Y)
	}
	below := vg.Rectangle{Min: vg.Point{X: -1, Y: -depth}, Max: vg.Point{X: 1}}
	above := vg.Rectangle{Min: vg.Point{X: -1}, Max: vg.Point{X: 1, Y: 1}}
	return []plot.GlyphBox{
		{X: 0.5, Y: p.Y.Norm(0), Rectangle: below},
		{X: 0.5, Y: 1, Rectangle: above},
	}
}

// Plot implements [plot.Plotter].
func (a *Arcs) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	middle := float64(len(a.order)-1) / 2
	base := y(0)
	unit := min(x(1)-x(0), 2*(c.Max.Y-base)/vg.Length(max(a.bandwidth, 1)))
	at := func(position float64) vg.Point {
		return vg.Point{X: x(middle) + unit*vg.Length(position-middle), Y: base}
	}

	c.SetLineStyle(a.Line)
	for _, span := range a.spans {
		center := at(float64(span.U+span.V) / 2)
		radius := unit * vg.Length(span.V-span.U) / 2
		var path vg.Path
		path.Move(at(float64(span.V)))
		path.Arc(center, radius, 0, math.Pi)
		c.Stroke(path)
	}

	glyph := a.Vertex
	glyph.Radius = min(glyph.Radius, unit/3)
	labels, style := a.labels()
	style.Font.Size = min(style.Font.Size, unit*0.95)
	for i := range a.order {
		c.DrawGlyphNoClip(glyph, at(float64(i)))
		if labels != nil && style.Font.Size >= minLabelSize {
			c.FillText(style, at(float64(i)).Sub(vg.Point{Y: a.labelGap()}), labels[i])
		}
	}
}
