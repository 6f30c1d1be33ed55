package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/examples/internal/comparison"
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
	l.say("Does the Q-matrix see more than the degrees? The paper compares Enron's e-mail network with 100 copies\n" +
		"that have been rewired at random, by swapping the ends of edges so that every vertex keeps its degree.\n" +
		"If the network is much farther from the copies than they are from each other, it has a structure that\n" +
		"its degrees do not explain.")
	l.say("The table gives the mean distances with their standard deviations, divided by the number of vertices.\n" +
		"The paper has 34.957 to the copies and 0.7964 among them, which `CompactDistance` comes close to when\n" +
		"the rewiring is light.")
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
	l.say("A Q-matrix is useful as a fingerprint because it is much smaller than its graph. This table counts the\n" +
		"numbers that have to be stored, which are the nonzeros of Q*.")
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
	l.sayf("Over these networks, the nonzeros grow as the number of edges to the power %.2f. The paper finds a power\n"+
		"of 0.4, over 44 networks that reach millions of edges.", power)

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

// portraits shows that the networks of a family look alike.
func (l *lab) portraits(context.Context) error {
	const columns = 3
	var shown []family
	for _, f := range families {
		if len(f.files) >= columns {
			shown = append(shown, family{name: f.name, files: f.files[:columns]})
		}
	}
	c, err := loadFamilies(shown)
	if err != nil {
		return err
	}
	for i := range c.networks {
		c.networks[i].Name = c.familyOf[i] + ": " + c.networks[i].Name
	}
	l.sayf("A portrait draws a Q-matrix in three dimensions, and networks of one kind tend to have similar\n"+
		"portraits. With `-out`, this experiment writes portraits.png, which shows %d families on the same axes,\n"+
		"one family to a row.", len(shown))
	return l.save("portraits", "", comparison.Portraits(c.networks, columns))
}
