package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/spectral"
)

// A caseStudy is a real network, with the bipartization paper's figures for it.
type caseStudy struct {
	name, file       string
	n, zeros, n1, n2 int
	antiCommunity    string
}

var caseStudies = []caseStudy{
	{
		name: "NDyeast", file: "networks/NDyeast.net",
		n: 1458, zeros: 564, n1: 1011, n2: 447,
		antiCommunity: "nearly 800",
	},
	{
		name: "geom", file: "networks/geom.net.gz",
		n: 3621, zeros: 533, n1: 2077, n2: 1544,
		antiCommunity: "about 1,000",
	},
}

// cases repeats the case studies.
func (l *lab) cases(ctx context.Context) error {
	l.say("The paper studies two real networks: NDyeast, of interactions between proteins, and geom, of co-authors.\n" +
		"We use the largest component of each, and give the paper's figures in brackets.")
	l.say("\"Zeros\" is the number of eigenvalues that the paper's method takes for zero, from which it gets the\n" +
		"sizes n₁ and n₂ of the sides. The next two columns count the edges that are left inside a side, by that\n" +
		"method and by `Bipartize`, so fewer is better. `AntiCommunity` finds a set of vertices with no edge\n" +
		"inside it, so more is better; the paper reads its sets off a plot of the matrix. The bipartivity is 1\n" +
		"for a bipartite graph, and near 0 for one that is far from it.")
	t := table.New("network", "vertices", "zeros", "n₁", "n₂",
		"frustrated: dense", "Bipartize", "AntiCommunity", "bipartivity")
	for _, c := range caseStudies {
		if err := l.study(ctx, t, c); err != nil {
			return err
		}
	}
	t.Print(l.w)
	return l.first800(ctx)
}

// study adds a network's row to t, and saves its figures.
func (l *lab) study(ctx context.Context, t *table.Table, c caseStudy) error {
	g, err := dataset.Load(c.file, true)
	if err != nil {
		return err
	}
	g = dataset.Largest(g)
	d, errDense := spectral.BipartizeDense(ctx, g, spectral.DenseOptions{})
	b, errSparse := spectral.Bipartize(ctx, g, spectral.Options{})
	anti, errAnti := spectral.AntiCommunity(ctx, g, spectral.AntiCommunityOptions{})
	index, errIndex := spectral.Bipartivity(ctx, g, spectral.BipartivityOptions{})
	if err := cmp.Or(errDense, errSparse, errAnti, errIndex); err != nil {
		return err
	}
	beside := func(ours, paper int) string { return table.Int(ours) + " (" + table.Int(paper) + ")" }
	t.Add(
		c.name,
		beside(g.NumVertices(), c.n),
		beside(d.Zeros, c.zeros),
		beside(len(d.Part(0)), c.n1),
		beside(len(d.Part(1)), c.n2),
		table.Int(d.FrustratedEdges),
		table.Int(b.FrustratedEdges),
		table.Int(len(anti))+" ("+c.antiCommunity+")",
		fmt.Sprintf("%.7g", index),
	)
	return cmp.Or(
		l.save(c.name+"-spectrum", fmt.Sprint(c.name, ": ", d.Zeros, " eigenvalues below the gap"), spectrum(d)),
		l.save(c.name+"-dense", c.name+" by Algorithm 1", graphplot.NewSpy(g, d.Partition).Figure()),
		l.save(c.name+"-sparse", c.name+" by Bipartize", graphplot.NewSpy(g, b.Partition).Figure()),
	)
}

// first800 repeats the paper's search for an anti-community of 800 proteins.
func (l *lab) first800(ctx context.Context) error {
	g, err := dataset.Load("networks/NDyeast.net", false)
	if err != nil {
		return err
	}
	g = dataset.Largest(g)
	d, err := spectral.BipartizeDense(ctx, g, spectral.DenseOptions{N1: 800})
	if err != nil {
		return err
	}
	l.sayf("Told to put 800 of NDyeast's proteins in V1, the paper's method leaves %d edges among them.\n"+
		"The paper reports that four of them interact.",
		g.Subgraph(d.Part(0)).NumEdges())
	return nil
}

// spectrum is the paper's Figures 6 and 8.
func spectrum(d *spectral.DenseResult) graphplot.Figure {
	const floor, logFloor = 1e-18, -18 // where exact zeros are drawn
	sizes := make([]float64, len(d.Eigenvalues))
	for i, x := range d.Eigenvalues {
		sizes[i] = max(math.Abs(x), floor)
	}
	slices.Sort(sizes)
	points := make(plotter.XYs, len(sizes))
	for i, x := range sizes {
		points[i] = plotter.XY{X: float64(i + 1), Y: math.Log10(x)}
	}

	p := look.New("rank", "size of eigenvalue (exact zeros at 1e-18)")
	p.X.Tick.Marker = look.Whole
	p.Y.Tick.Marker = plot.ConstantTicks{
		{Value: -18, Label: "1e-18"},
		{Value: -12, Label: "1e-12"},
		{Value: -6, Label: "1e-6"},
		{Value: 0, Label: "1"},
	}
	afterZeros := float64(d.Zeros) + 0.5
	gap := &plotter.Line{
		XYs:       plotter.XYs{{X: afterZeros, Y: logFloor}, {X: afterZeros, Y: points[len(points)-1].Y}},
		LineStyle: draw.LineStyle{Color: look.Vermilion, Width: 0.6},
	}
	p.Add(gap, dots(points, 1))
	return graphplot.Figure{Plot: p, Width: 320, Height: 220}
}
