package main

import (
	"context"
	"fmt"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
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
func (l *lab) compare(ctx context.Context, model gen.PlantedOptions, step3 bool) ([methods]spectral.Quality, error) {
	results := make([]spectral.Quality, methods*l.runs)
	err := pool.Run(ctx, 0, len(results), func(_, job int) error {
		trial := planted.Draw(model, uint64(job/methods))
		b, approximation, err := split(ctx, job%methods, trial, step3)
		if err != nil {
			return err
		}
		results[job], err = spectral.Assess(ctx, trial.Clean, trial.V1, b.Part(0), approximation)
		return err
	})
	var means [methods]spectral.Quality
	runs := float64(l.runs)
	for job, q := range results {
		mean := &means[job%methods]
		mean.IB += q.IB / runs
		mean.EB += q.EB / runs
		mean.EA += q.EA / runs
		mean.EN += q.EN / runs
		mean.Misplaced += q.Misplaced / runs
	}
	return means, err
}

// split runs one method on a trial. Only the dense ones have an approximation.
func split(
	ctx context.Context, method int, trial planted.Trial, step3 bool,
) (b spectral.Bipartition, approximation *graph.Graph, err error) {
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

// tables repeats Tables 1 to 3.
func (l *lab) tables(ctx context.Context) error {
	l.sayf("Can a method find two sides that have been hidden by noise? Each trial plants a graph with sides V1 and\n"+
		"V2, of n₁ and n₁/2 vertices. A pair across the sides is joined with probability ξ. The noise then joins\n"+
		"a pair inside a side with probability η. Each figure is a mean over %d graphs, and the paper's figure\n"+
		"follows in brackets.", l.runs)
	l.say("All the measures are 0 at best. E_N is the share of the true V1 that was put in V2. \"Misplaced\" is the\n" +
		"share of all vertices that are on the wrong side. The other three judge the bipartite graph that the\n" +
		"paper's method builds. I_B is how far it is from being bipartite, E_B is the density of its edges inside\n" +
		"the true sides, and E_A is the number of pairs across the sides that it gets wrong, divided by the\n" +
		"number of planted edges.")
	beside := func(ours, paper float64) string { return table.Float(ours) + " (" + table.Float(paper) + ")" }
	header := []string{"table", "ξ", "η", "n₁"}
	var dense [2]*table.Table
	for i := range dense {
		dense[i] = table.New(append(header, "I_B", "E_B", "E_A", "E_N", "misplaced")...)
	}
	others := table.New(append(header, "red-black: E_N", "Bipartize: E_N", "misplaced")...)
	for _, c := range planted.Cases() {
		q, err := l.compare(ctx, c.Model, true)
		if err != nil {
			return err
		}
		row := []string{
			table.Int(c.Table),
			table.Float(c.Model.Across),
			table.Float(c.Model.Within),
			table.Int(c.Model.N1),
		}
		for method, paper := range []planted.Indices{told: c.Told, estimated: c.Estimated} {
			ours := q[method]
			dense[method].Add(append(row,
				table.Float(ours.IB),
				beside(ours.EB, paper.EB),
				beside(ours.EA, paper.EA),
				beside(ours.EN, paper.EN),
				table.Float(ours.Misplaced),
			)...)
		}
		others.Add(append(row,
			beside(q[redBlack].EN, c.RedBlackEN),
			table.Float(q[sparse].EN),
			beside(q[sparse].Misplaced, c.Told.EN*4/3),
		)...)
	}
	l.say("The first table is for the paper's method, `BipartizeDense`, when it is told the size n₁.")
	dense[told].Print(l.w)
	l.say("The second is for the same method when it has to estimate n₁.")
	dense[estimated].Print(l.w)
	l.say("The third is for `RedBlack`, the simple colouring that the paper compares with, and for our search\n" +
		"`Bipartize`, which is not told n₁. The last column is for `Bipartize`. Its brackets hold the share that\n" +
		"the paper's method misplaces when it is told n₁, which is 4/3 of the paper's E_N.")
	others.Print(l.w)
	return nil
}

// sweeps repeats Figures 4 and 5, each of which varies one of the two probabilities.
func (l *lab) sweeps(ctx context.Context) error {
	l.sayf("These trials plant sides of 512 and 256 vertices. The paper's Figure 4 raises the noise η, and its\n"+
		"Figure 5 raises the probability ξ of an edge across the sides. Each is run without and with random\n"+
		"weights. A cell gives E_N as a mean over %d graphs, and in brackets the share of all vertices that are\n"+
		"misplaced. \"Dense\" is the paper's method.", l.runs)
	t := table.New("figure", "weights", "ξ", "η", "dense, n₁ given", "dense", "red-black", "Bipartize")
	sweeps := []struct {
		figure         string
		across, within []float64
	}{
		{figure: "4", across: []float64{1e-2}, within: []float64{0, 1e-6, 1e-5, 1e-4, 1e-3}},
		{figure: "5", across: []float64{1e-3, 1e-2, 1e-1, 1}, within: []float64{1e-2}},
	}
	for _, sweep := range sweeps {
		for _, weights := range []string{"no", "yes"} {
			for _, model := range sweepModels(sweep.across, sweep.within) {
				model.Weighted = weights == "yes"
				qs, err := l.compare(ctx, model, false)
				if err != nil {
					return err
				}
				row := []string{sweep.figure, weights, table.Float(model.Across), table.Float(model.Within)}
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

// sweepModels returns a model for each pair of probabilities.
func sweepModels(across, within []float64) (models []gen.PlantedOptions) {
	for _, xi := range across {
		for _, eta := range within {
			models = append(models, gen.PlantedOptions{N1: 512, N2: 256, Across: xi, Within: eta})
		}
	}
	return models
}
