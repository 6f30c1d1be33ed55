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
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/look"
	"github.com/strata/strata/internal/planted"
	"github.com/strata/strata/internal/pool"
	"github.com/strata/strata/spectral"
)

// The methods that are compared, in the order of their results.
const (
	told = iota
	estimated
	redBlack
	sparse
	methods
)

// compare returns each method's mean quality on the model. Step 3 is needed only for the
// indices other than E_N.
func (l *lab) compare(ctx context.Context, model gen.PlantedOptions, step3 bool) (mean [methods]spectral.Quality, err error) {
	results := make([]spectral.Quality, methods*l.runs)
	err = pool.Run(ctx, 0, len(results), func(_, job int) error {
		trial := planted.Draw(model, uint64(job/methods))
		b, approximation, err := split(ctx, job%methods, trial, step3)
		if err == nil {
			results[job], err = spectral.Assess(ctx, trial.Clean, trial.V1, b.Part(0), approximation)
		}
		return err
	})
	for job, q := range results {
		m, runs := &mean[job%methods], float64(l.runs)
		*m = spectral.Quality{IB: m.IB + q.IB/runs, EB: m.EB + q.EB/runs, EA: m.EA + q.EA/runs, EN: m.EN + q.EN/runs, Misplaced: m.Misplaced + q.Misplaced/runs}
	}
	return mean, err
}

func split(ctx context.Context, method int, trial planted.Trial, step3 bool) (b spectral.Bipartition, approximation *graph.Graph, err error) {
	var opts spectral.DenseOptions
	switch method {
	case redBlack:
		return spectral.RedBlack(trial.Noisy), nil, nil
	case sparse:
		b, err = spectral.Bipartize(ctx, trial.Noisy, spectral.Options{Workers: 1})
		return b, nil, err
	case told:
		opts.N1 = len(trial.V1)
	}
	d, err := spectral.BipartizeDense(ctx, trial.Noisy, opts)
	if err != nil {
		return b, nil, err
	}
	if step3 {
		approximation, err = d.Approximation(ctx, spectral.Binary)
	}
	return d.Bipartition, approximation, err
}

func (l *lab) tables(ctx context.Context) error {
	l.say(fmt.Sprintf(`Means over %d planted graphs with n₂ = n₁/2, and the paper's figures in brackets. "Misplaced" is the share
of all vertices on the wrong side; the paper's, with n₁ given, is 4/3 of its E_N.`, l.runs))
	beside := func(ours, paper float64) string { return table.Float(ours) + " (" + table.Float(paper) + ")" }
	header := []string{"table", "ξ", "η", "n₁"}
	dense := [2]*table.Table{}
	for i := range dense {
		dense[i] = table.New(append(header, "I_B", "E_B", "E_A", "E_N", "misplaced")...)
	}
	others := table.New(append(header, "red-black: E_N", "Bipartize: E_N", "misplaced")...)
	for _, c := range planted.Cases() {
		q, err := l.compare(ctx, c.Model, true)
		if err != nil {
			return err
		}
		row := []string{table.Int(c.Table), table.Float(c.Model.Across), table.Float(c.Model.Within), table.Int(c.Model.N1)}
		for i, paper := range []planted.Indices{told: c.Told, estimated: c.Estimated} {
			dense[i].Add(append(row, table.Float(q[i].IB), beside(q[i].EB, paper.EB), beside(q[i].EA, paper.EA), beside(q[i].EN, paper.EN), table.Float(q[i].Misplaced))...)
		}
		others.Add(append(row, beside(q[redBlack].EN, c.RedBlackEN), table.Float(q[sparse].EN), beside(q[sparse].Misplaced, c.Told.EN*4/3))...)
	}
	l.say("`BipartizeDense` with n₁ given:")
	dense[told].Print(l.w)
	l.say("`BipartizeDense` with n₁ estimated:")
	dense[estimated].Print(l.w)
	l.say("`RedBlack`, and `Bipartize` not told n₁:")
	others.Print(l.w)
	return nil
}

func (l *lab) sweeps(ctx context.Context) error {
	l.say(fmt.Sprintf("E_N for sides of 512 and 256, as a mean over %d graphs, with the share of all vertices misplaced in brackets.", l.runs))
	t := table.New("figure", "weights", "ξ", "η", "dense, n₁ given", "dense", "red-black", "Bipartize")
	for _, sweep := range []struct {
		figure   string
		settings [][2]float64
	}{
		{"4", [][2]float64{{1e-2, 0}, {1e-2, 1e-6}, {1e-2, 1e-5}, {1e-2, 1e-4}, {1e-2, 1e-3}}},
		{"5", [][2]float64{{1e-3, 1e-2}, {1e-2, 1e-2}, {1e-1, 1e-2}, {1, 1e-2}}},
	} {
		for _, weights := range []string{"no", "yes"} {
			for _, s := range sweep.settings {
				qs, err := l.compare(ctx, gen.PlantedOptions{N1: 512, N2: 256, Across: s[0], Within: s[1], Weighted: weights == "yes"}, false)
				if err != nil {
					return err
				}
				row := []string{sweep.figure, weights, table.Float(s[0]), table.Float(s[1])}
				for _, q := range qs {
					row = append(row, fmt.Sprintf("%.3f (%.3f)", q.EN, q.Misplaced))
				}
				t.Add(row...)
			}
		}
	}
	t.Print(l.w)
	return nil
}

func (l *lab) cases(ctx context.Context) error {
	l.say("The largest components, with the paper's figures in brackets. The paper reads its anti-communities off a spy plot.")
	t := table.New("network", "vertices", "zeros", "n₁", "n₂", "frustrated: dense", "Bipartize", "AntiCommunity", "bipartivity")
	for _, c := range []struct {
		name, file       string
		n, zeros, n1, n2 int
		anti             string
	}{{"NDyeast", "networks/NDyeast.net", 1458, 564, 1011, 447, "nearly 800"}, {"geom", "networks/geom.net.gz", 3621, 533, 2077, 1544, "about 1,000"}} {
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
		t.Add(c.name, beside(g.NumVertices(), c.n), beside(d.Zeros, c.zeros), beside(len(d.Part(0)), c.n1), beside(len(d.Part(1)), c.n2),
			table.Int(d.FrustratedEdges), table.Int(b.FrustratedEdges), table.Int(len(anti))+" ("+c.anti+")", fmt.Sprintf("%.7g", index))
		if err := cmp.Or(
			l.save(c.name+"-spectrum", fmt.Sprint(c.name, ": ", d.Zeros, " eigenvalues below the gap"), spectrum(d)),
			l.save(c.name+"-dense", c.name+" by Algorithm 1", graphplot.NewSpy(g, d.Partition).Figure()),
			l.save(c.name+"-sparse", c.name+" by Bipartize", graphplot.NewSpy(g, b.Partition).Figure()),
		); err != nil {
			return err
		}
	}
	t.Print(l.w)
	return l.first800(ctx)
}

func (l *lab) first800(ctx context.Context) error {
	g, err := dataset.Load("networks/NDyeast.net", false)
	if err != nil {
		return err
	}
	g = dataset.Largest(g)
	d, err := spectral.BipartizeDense(ctx, g, spectral.DenseOptions{N1: 800})
	if err == nil {
		l.say(fmt.Sprintf("With n₁ = 800, the edges inside NDyeast's V1 number %d (the paper: four of its proteins interact).", g.Subgraph(d.Part(0)).NumEdges()))
	}
	return err
}

// spectrum is the paper's Figures 6 and 8.
func spectrum(d *spectral.DenseResult) graphplot.Figure {
	sizes := make([]float64, len(d.Eigenvalues))
	for i, x := range d.Eigenvalues {
		sizes[i] = max(math.Abs(x), 1e-18)
	}
	slices.Sort(sizes)
	points := make(plotter.XYs, len(sizes))
	for i, x := range sizes {
		points[i] = plotter.XY{X: float64(i + 1), Y: math.Log10(x)}
	}
	p := look.New("rank", "size of eigenvalue (exact zeros at 1e-18)")
	p.X.Tick.Marker, p.Y.Tick.Marker = look.Whole, plot.ConstantTicks{{Value: -18, Label: "1e-18"}, {Value: -12, Label: "1e-12"}, {Value: -6, Label: "1e-6"}, {Value: 0, Label: "1"}}
	gap := plotter.XYs{{X: float64(d.Zeros) + 0.5, Y: -18}, {X: float64(d.Zeros) + 0.5, Y: points[len(points)-1].Y}}
	p.Add(&plotter.Line{XYs: gap, LineStyle: draw.LineStyle{Color: look.Vermilion, Width: 0.6}}, dots(points, 1))
	return graphplot.Figure{Plot: p, Width: 320, Height: 220}
}
