// Package graphplot draws a graph under an ordering, with gonum/plot: a [Spy] plot of
// its adjacency matrix, or a diagram of [Arcs].
//
// Both are plotters, with fields for their style, that can be added to any plot. Their
// Figure methods give a finished plot, and [SaveSpy] and [SaveArcs] write that to a PNG,
// SVG or PDF file in one call.
package graphplot

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/safefile"
)

// ErrFormat is wrapped by the error for a figure's format that is not known.
var ErrFormat = errors.New("unknown format")

// A Figure is a plot with the size that suits it. Its title, axes and plotters may be
// changed before it is saved.
type Figure struct {
	Plot          *plot.Plot
	Width, Height vg.Length // of the area inside the axes; the page grows to fit around it
}

const (
	margin = 8   // around a figure, in points
	dpi    = 192 // of a PNG
)

// Save writes the figure to the named file, in the format that its extension gives. A file
// that exists is replaced only once the new one is complete, and not if it is read-only.
func (f Figure) Save(name string) error {
	format := strings.TrimPrefix(filepath.Ext(name), ".")
	return safefile.Write(name, func(w io.Writer) error { return f.Write(w, format) })
}

// Write writes the figure as "png", "svg" or "pdf". Text stays text, but a control
// character becomes a space, and in a PDF a character outside Windows-1252 becomes "?".
func (f Figure) Write(w io.Writer, format string) error {
	format = strings.ToLower(format)
	width, height := f.pageSize()
	page, err := newPage(format, width, height)
	if err != nil {
		return err
	}
	c := draw.NewCanvas(textCanvas{Canvas: page, pdf: format == "pdf"}, width, height)
	if f.Plot.BackgroundColor != nil {
		c.SetColor(f.Plot.BackgroundColor)
		c.Fill(c.Path())
	}
	f.Plot.Draw(draw.Crop(c, margin, -margin, margin, -margin))
	if format == "svg" {
		return writeSVG(w, page)
	}
	_, err = page.WriteTo(w)
	return err
}

// pageSize returns the size that leaves Width and Height inside the axes.
func (f Figure) pageSize() (width, height vg.Length) {
	const ample = 500 // a first guess at the room around the axes
	width = f.Width + ample
	height = f.Height + ample
	for range 3 { // the room for tick labels depends a little on the size
		inner := f.Plot.DataCanvas(draw.NewCanvas(nil, width, height)).Size()
		width = width + f.Width - inner.X
		height = height + f.Height - inner.Y
	}
	title := f.Plot.Title.TextStyle.Width(f.Plot.Title.Text)
	return max(width, title) + 2*margin, height + 2*margin
}

func newPage(format string, width, height vg.Length) (vg.CanvasWriterTo, error) {
	switch format {
	case "png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))}, nil
	case "svg":
		return vgsvg.New(width, height), nil
	case "pdf":
		return vgpdf.New(width, height), nil
	}
	return nil, fmt.Errorf("graphplot: %w %q; use png, svg or pdf", ErrFormat, format)
}

// writeSVG corrects the type of a page's images: gonum labels PNG as JPEG, which only browsers
// forgive.
func writeSVG(w io.Writer, page io.WriterTo) error {
	var svg bytes.Buffer
	if _, err := page.WriteTo(&svg); err != nil {
		return err
	}
	corrected := bytes.ReplaceAll(svg.Bytes(), []byte(`href="data:image/jpg;`), []byte(`href="data:image/png;`))
	_, err := w.Write(corrected)
	return err
}

// flipsImages reports whether c draws images upside down, as gonum's PDF canvas does.
func flipsImages(c vg.Canvas) bool {
	switch c := c.(type) {
	case draw.Canvas:
		return flipsImages(c.Canvas)
	case textCanvas:
		return c.pdf
	case *vgpdf.Canvas:
		return true
	}
	return false
}

// A textCanvas passes on only text that its format can hold.
type textCanvas struct {
	vg.Canvas
	pdf bool
}

func (c textCanvas) FillString(face font.Face, at vg.Point, text string) {
	text = printable(text)
	if c.pdf {
		text = windows1252(text)
	}
	c.Canvas.FillString(face, at, text)
}

// windows1252 encodes text as gonum's PDF fonts expect it.
func windows1252(text string) string {
	high := []rune("€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ") // from 0x80; the rest is Latin-1
	var encoded []byte
	for _, r := range text {
		code := byte('?')
		if r <= unicode.MaxLatin1 {
			code = byte(r)
		} else if i := slices.Index(high, r); i >= 0 {
			code = byte(0x80 + i)
		}
		encoded = append(encoded, code)
	}
	return string(encoded)
}

// printable replaces what XML forbids, or would break a line.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

// arrange returns the vertices to draw, in order, with each vertex's position or −1.
func arrange(g *graph.Graph, order []graph.Vertex) (_ []graph.Vertex, position []int32) {
	if order == nil {
		order = graph.Identity(g.NumVertices())
	}
	position = slices.Repeat([]int32{-1}, g.NumVertices())
	for i, v := range order {
		if v < 0 || int(v) >= len(position) || position[v] >= 0 {
			panic(fmt.Sprintf("graphplot: vertex %d of the order is out of range or repeated", v))
		}
		position[v] = int32(i)
	}
	return order, position
}
