package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
)

// null repeats section 7, with light and with full rewiring.
func (l *lab) null(ctx context.Context) error {
	g, err := dataset.Load("networks/email-Enron.txt.gz", false)
	if err != nil {
		return err
	}
	l.say("Mean distances for each vertex, with 100 copies. The paper has 34.957 to them and 0.7964 among them.")
	t := table.New("metric", "swap attempts an edge", "to the copies", "among them", "ratio")
	var e *qmatrix.Ensemble
	for _, swaps := range []float64{0.75, 10} {
		e, err = qmatrix.NullModel(ctx, g, qmatrix.NullOptions{Swaps: swaps})
		if err != nil {
			return err
		}
		row := func(name string, metric func(a, b *qmatrix.Matrix) int64) {
			to, among := e.Compare(metric)
			t.Add(name, table.Float(swaps),
				fmt.Sprintf("%.1f ± %.2f", to.Mean, to.StdDev),
				fmt.Sprintf("%.2f ± %.2f", among.Mean, among.StdDev),
				table.Float(to.Mean/among.Mean))
		}
		row("Distance", qmatrix.Distance)
		row("CompactDistance", qmatrix.CompactDistance)
	}
	t.Print(l.w)
	return l.save("enron-growth", "Enron's giant component", qplot.NewGrowth(e).Figure())
}

// nonzeros fits a power law to the size of Q*, as Figure 11 does.
func (l *lab) nonzeros(context.Context) error {
	rows, err := dataset.Expected("networks/")
	if err != nil {
		return err
	}
	t := table.New("network", "edges", "nonzeros of Q*")
	var points plotter.XYs
	var logEdges, logNonzeros []float64
	for _, row := range rows {
		g, err := dataset.Load(row.File, false)
		if err != nil {
			return err
		}
		nonzeros := qmatrix.New(g).NumEntries()
		t.Add(dataset.Short(row.File), table.Int(g.NumEdges()), table.Int(nonzeros))
		point := plotter.XY{X: float64(g.NumEdges()), Y: float64(nonzeros)}
		points = append(points, point)
		logEdges = append(logEdges, math.Log(point.X))
		logNonzeros = append(logNonzeros, math.Log(point.Y))
	}
	t.Print(l.w)
	offset, power := stat.LinearRegression(logEdges, logNonzeros, nil, false)
	l.sayf("The nonzeros grow as the edges to the power %.2f. "+
		"The paper finds 0.4, over 44 networks that reach millions of edges.", power)

	p := look.New("edges", "nonzeros of Q*")
	fit := plotter.NewFunction(func(m float64) float64 { return math.Exp(offset) * math.Pow(m, power) })
	fit.Color = look.Vermilion
	p.Add(fit, dots(points, 2.5))
	look.Log(&p.X, &p.Y)
	title := fmt.Sprintf("Nonzeros grow as edges to the power %.2f", power)
	return l.save("nonzeros", title, graphplot.Figure{Plot: p, Width: 320, Height: 220})
}

func dots(points plotter.XYs, radius vg.Length) *plotter.Scatter {
	style := draw.GlyphStyle{Color: look.Blue, Radius: radius, Shape: draw.CircleGlyph{}}
	return &plotter.Scatter{XYs: points, GlyphStyle: style}
}

// A family is networks of one kind, whose portraits fill a row.
type family struct {
	name  string
	files [sheetColumns]string
}

var families = []family{
	{name: "collaboration", files: [...]string{"ca-CondMat.txt.gz", "ca-HepTh.txt.gz", "ca-GrQc.txt.gz"}},
	{name: "peer-to-peer", files: [...]string{"p2p-Gnutella04.txt.gz", "p2p-Gnutella05.txt.gz", "p2p-Gnutella09.txt"}},
	{name: "autonomous systems", files: [...]string{"as-caida20071105.txt.gz", "oregon1_010331.txt", "as20000102.txt"}},
	{name: "roads and power", files: [...]string{"rome99.gr", "out.subelj_euroroad_euroroad", "USpowerGrid.net"}},
}

// portraits shows that the networks of a family look alike.
func (l *lab) portraits(context.Context) error {
	var panels sheet
	var qs []*qmatrix.Matrix
	for _, f := range families {
		for _, file := range f.files {
			g, err := dataset.Load("networks/"+file, false)
			if err != nil {
				return err
			}
			q := qmatrix.New(g)
			qs = append(qs, q)
			panels = append(panels, panel{title: f.name + ": " + dataset.Short(file), portrait: qplot.NewPortrait(q)})
		}
	}
	limits := qplot.LimitsOf(qs...)
	for _, p := range panels {
		p.portrait.Limits = limits
	}
	l.sayf("With -out, portraits.png shows %d families, one to a row, on the same axes.", len(families))
	p := look.Bare()
	p.Add(panels)
	figure := graphplot.Figure{Plot: p, Width: sheetColumns * 300, Height: vg.Length(len(families)) * 250}
	return l.save("portraits", "", figure)
}

const sheetColumns = 3

// A sheet plots portraits in rows of sheetColumns.
type sheet []panel

type panel struct {
	title    string
	portrait *qplot.Portrait
}

func (s sheet) Plot(c draw.Canvas, p *plot.Plot) {
	tiles := draw.Tiles{Cols: sheetColumns, Rows: len(s) / sheetColumns, PadY: 10}
	for i, panel := range s {
		tile := tiles.At(c, i%sheetColumns, i/sheetColumns)
		tile.FillText(look.Text(11), vg.Point{X: tile.Center().X, Y: tile.Max.Y - 8}, panel.title)
		panel.portrait.Plot(draw.Crop(tile, 0, 0, 0, -18), p)
	}
}
