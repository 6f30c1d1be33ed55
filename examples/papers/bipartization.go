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
	l.sayf("Means over %d planted graphs with n₂ = n₁/2, and the paper's figures in brackets. "+
		"\"Misplaced\" is the share\n"+
		"of all vertices on the wrong side; the paper's, with n₁ given, is 4/3 of its E_N.", l.runs)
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
	l.say("`BipartizeDense` with n₁ given:")
	dense[told].Print(l.w)
	l.say("`BipartizeDense` with n₁ estimated:")
	dense[estimated].Print(l.w)
	l.say("`RedBlack`, and `Bipartize` not told n₁:")
	others.Print(l.w)
	return nil
}

// sweeps repeats Figures 4 and 5, each of which varies one of the two probabilities.
func (l *lab) sweeps(ctx context.Context) error {
	l.sayf("E_N for sides of 512 and 256, as a mean over %d graphs, "+
		"with the share of all vertices misplaced in brackets.", l.runs)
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
