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

func (l *lab) null(ctx context.Context) error {
	g, err := dataset.Load("networks/email-Enron.txt.gz", false)
	if err != nil {
		return err
	}
	l.say("Mean distances for each vertex, with 100 copies. The paper has 34.957 to them and 0.7964 among them.")
	t := table.New("metric", "swap attempts an edge", "to the copies", "among them", "ratio")
	var e *qmatrix.Ensemble
	for _, swaps := range []float64{0.75, 10} {
		if e, err = qmatrix.NullModel(ctx, g, qmatrix.NullOptions{Swaps: swaps}); err != nil {
			return err
		}
		row := func(name string, metric func(a, b *qmatrix.Matrix) int64) {
			to, among := e.Compare(metric)
			t.Add(name, table.Float(swaps), fmt.Sprintf("%.1f ± %.2f", to.Mean, to.StdDev), fmt.Sprintf("%.2f ± %.2f", among.Mean, among.StdDev), table.Float(to.Mean/among.Mean))
		}
		row("Distance", qmatrix.Distance)
		row("CompactDistance", qmatrix.CompactDistance)
	}
	t.Print(l.w)
	return l.save("enron-growth", "Enron's giant component", qplot.NewGrowth(e).Figure())
}

func (l *lab) nonzeros(context.Context) error {
	rows, err := dataset.Expected("networks/")
	if err != nil {
		return err
	}
	t := table.New("network", "edges", "nonzeros of Q*")
	var points plotter.XYs
	var x, y []float64
	for _, row := range rows {
		g, err := dataset.Load(row.File, false)
		if err != nil {
			return err
		}
		m, k := g.NumEdges(), qmatrix.New(g).NumEntries()
		t.Add(dataset.Short(row.File), table.Int(m), table.Int(k))
		points, x, y = append(points, plotter.XY{X: float64(m), Y: float64(k)}), append(x, math.Log(float64(m))), append(y, math.Log(float64(k)))
	}
	t.Print(l.w)
	offset, power := stat.LinearRegression(x, y, nil, false)
	l.say(fmt.Sprintf("The nonzeros grow as the edges to the power %.2f. The paper finds 0.4, over 44 networks that reach millions of edges.", power))

	p := look.New("edges", "nonzeros of Q*")
	fit := plotter.NewFunction(func(m float64) float64 { return math.Exp(offset) * math.Pow(m, power) })
	fit.Color = look.Vermilion
	p.Add(fit, dots(points, 2.5))
	look.Log(&p.X, &p.Y)
	return l.save("nonzeros", fmt.Sprintf("Nonzeros grow as edges to the power %.2f", power), graphplot.Figure{Plot: p, Width: 320, Height: 220})
}

func dots(points plotter.XYs, radius vg.Length) *plotter.Scatter {
	return &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: look.Blue, Radius: radius, Shape: draw.CircleGlyph{}}}
}

func (l *lab) portraits(context.Context) error {
	families := [][]string{
		{"collaboration", "ca-CondMat.txt.gz", "ca-HepTh.txt.gz", "ca-GrQc.txt.gz"},
		{"peer-to-peer", "p2p-Gnutella04.txt.gz", "p2p-Gnutella05.txt.gz", "p2p-Gnutella09.txt"},
		{"autonomous systems", "as-caida20071105.txt.gz", "oregon1_010331.txt", "as20000102.txt"},
		{"roads and power", "rome99.gr", "out.subelj_euroroad_euroroad", "USpowerGrid.net"},
	}
	var sheet sheet
	var qs []*qmatrix.Matrix
	for _, family := range families {
		for _, file := range family[1:] {
			g, err := dataset.Load("networks/"+file, false)
			if err != nil {
				return err
			}
			qs = append(qs, qmatrix.New(g))
			sheet = append(sheet, panel{family[0] + ": " + dataset.Short(file), qplot.NewPortrait(qs[len(qs)-1])})
		}
	}
	limits := qplot.LimitsOf(qs...)
	for _, p := range sheet {
		p.portrait.Limits = limits
	}
	l.say(fmt.Sprintf("With -out, portraits.png shows %d families, one to a row, on the same axes.", len(families)))
	p := look.Bare()
	p.Add(sheet)
	return l.save("portraits", "", graphplot.Figure{Plot: p, Width: 3 * 300, Height: vg.Length(len(families)) * 250})
}

// A sheet plots portraits three to a row.
type sheet []panel

type panel struct {
	title    string
	portrait *qplot.Portrait
}

func (s sheet) Plot(c draw.Canvas, p *plot.Plot) {
	tiles := draw.Tiles{Cols: 3, Rows: len(s) / 3, PadY: 10}
	for i, panel := range s {
		tile := tiles.At(c, i%3, i/3)
		tile.FillText(look.Text(11), vg.Point{X: tile.Center().X, Y: tile.Max.Y - 8}, panel.title)
		panel.portrait.Plot(draw.Crop(tile, 0, 0, 0, -18), p)
	}
}
