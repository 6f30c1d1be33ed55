package spectral

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/eigen"
	"github.com/strata/strata/internal/pool"
)

// EstimateOptions tunes [EstimateBipartivity].
type EstimateOptions struct {
	Probes   int // random vectors, at least 8; 0 means 64. Four times as many halve the error.
	Seed     uint64
	Workers  int                     // 0 means GOMAXPROCS
	Progress func(done, total int64) // in vectors; one call at a time
}

// Estimate is a bipartivity with its standard error, and the same for its logarithm.
type Estimate struct {
	Value, StdErr  float64
	Log, LogStdErr float64
}

const (
	defaultProbes = 64
	minProbes     = 8 // with fewer, the standard error is itself too uncertain

	maxDeflated        = 6               // eigenvectors at each end of the spectrum
	maxTiny            = 8 * maxDeflated // vertices, up to which the dense method is used
	deflationSteps     = 200             // for each eigenvector
	deflationTolerance = 1e-6
	negligibleRatio    = 1e6 // of the trace to a remainder that is not worth deflating

	traceRoundOff = 1e-13 // relative to the logarithms of the traces
)

// EstimateBipartivity estimates [Bipartivity] for a graph of any size. The true value lies
// within two standard errors about 19 times in 20; a bipartite or tiny graph gets it
// exactly.
//
// Both traces are dominated by a few extreme eigenvalues, which would also dominate the
// noise. Their eigenvectors are found first and counted apart, and the rest of each trace
// is the mean over random vectors, by Lanczos quadrature.
//
// It takes some tens of passes over the graph for each probe and some hundreds for each
// eigenvector, and O(n) memory for each worker. It fails with [ErrFactorization] or the
// context's error.
func EstimateBipartivity(ctx context.Context, g *graph.Graph, opts EstimateOptions) (Estimate, error) {
	n := g.NumVertices()
	if bipartite, _ := IsBipartite(g); bipartite || n <= maxTiny {
		log, err := LogBipartivity(ctx, g, BipartivityOptions{})
		if err != nil {
			return Estimate{}, err
		}
		return Estimate{Value: math.Exp(log), Log: log}, nil
	}
	probes := max(cmp.Or(opts.Probes, defaultProbes), minProbes)
	scale := largestWeight(g)
	meter := pool.NewMeter(opts.Progress, int64(probes+4*maxDeflated))
	a := eigen.Adjacency(ctx, g, 1/scale)
	extremes := deflate(ctx, g, scale, rand.New(rand.NewPCG(opts.Seed, 0)), meter)

	// For any orthonormal vectors, a trace is their quadratic forms plus the mean of
	// those of random signs orthogonal to them; so inexact ones cause no bias.
	forms := make([]eigen.Forms, len(extremes)+probes)
	err := pool.Run(ctx, opts.Workers, len(forms), func(_, i int) (err error) {
		x := make([]float64, n)
		if i < len(extremes) {
			copy(x, extremes[i])
		} else {
			rng := rand.New(rand.NewPCG(opts.Seed, uint64(1+i)))
			for v := range x {
				x[v] = float64(1 - 2*rng.IntN(2))
			}
			eigen.Project(x, extremes)
		}
		forms[i], err = eigen.ExpForms(ctx, a, scale, x)
		meter.Add(1)
		return err
	})
	if errors.Is(err, eigen.ErrNoConvergence) {
		return Estimate{}, fmt.Errorf("spectral: %w: %w", ErrFactorization, err)
	}
	if err != nil {
		return Estimate{}, err
	}
	meter.Finish()
	return combine(forms[:len(extremes)], forms[len(extremes):])
}

// deflate returns orthonormal vectors near the eigenvectors at both ends of the spectrum.
func deflate(ctx context.Context, g *graph.Graph, scale float64, rng *rand.Rand, meter *pool.Meter) [][]float64 {
	var vectors [][]float64
	n := g.NumVertices()
	for _, factor := range []float64{-1 / scale, 1 / scale} {
		extreme := 0.0
		for i := 0; i < maxDeflated && ctx.Err() == nil; i++ {
			value, x := eigen.Lowest(ctx, eigen.Adjacency(ctx, g, factor), eigen.RandomVector(rng, n), eigen.Options{
				Locked:     vectors,
				Iterations: deflationSteps,
				Tolerance:  deflationTolerance,
			})
			eigen.Orthonormalize(x, vectors)
			vectors = append(vectors, x)
			extreme = min(extreme, value)
			meter.Add(1)
			if (value-extreme)*scale > math.Log(negligibleRatio*float64(n)) {
				break
			}
		}
	}
	return vectors
}

// combine returns the ratio of the traces. Each probe's shares of the two are paired, so
// the spread of their differences is the error of the ratio.
func combine(exact, probes []eigen.Forms) (Estimate, error) {
	var traces [2]float64
	all := slices.Concat(exact, probes)
	count := float64(len(probes))
	logs := make([]float64, len(all))
	differences := make([]float64, len(probes))
	slack := 0.0
	for side, sign := range []float64{1, -1} {
		for i, f := range all {
			logs[i] = f.Logs[side]
			if i >= len(exact) {
				logs[i] -= math.Log(count)
			}
		}
		traces[side] = floats.LogSumExp(logs)
		for i, f := range all {
			share := math.Exp(logs[i] - traces[side])
			slack += share * f.Slack
			if i >= len(exact) {
				differences[i-len(exact)] += sign * count * share
			}
		}
	}
	e := Estimate{Log: min(traces[0]-traces[1], 0)}
	e.LogStdErr = stat.StdErr(stat.StdDev(differences, nil), count) + slack + traceRoundOff*(traces[0]+traces[1])
	if math.IsNaN(e.Log+e.LogStdErr) || math.IsInf(e.Log, 0) {
		return Estimate{}, errOverflow
	}
	e.Value = math.Exp(e.Log)
	e.StdErr = e.Value * e.LogStdErr
	return e, nil
}
