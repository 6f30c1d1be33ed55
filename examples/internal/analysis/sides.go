package analysis

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/strata/strata/spectral"
)

// Where the anti-community falls short of its bound, the bound gets one part in boundShare of the TimeLimit.
const boundShare = 4

// bipartize returns the two sides, which the report and a figure share.
func (j *Job) bipartize(ctx context.Context, show progress) (spectral.Bipartition, error) {
	if j.sides != nil {
		return *j.sides, nil
	}
	apart, together := bySign(j.file)
	b, err := spectral.Bipartize(ctx, apart, spectral.Options{
		Together:  together,
		Seed:      j.opts.Seed,
		TimeLimit: j.opts.TimeLimit,
		Workers:   j.opts.Workers,
		Progress:  show,
	})
	if err != nil {
		return b, err
	}
	j.sides = &b
	return b, nil
}

func (j *Job) describe(b spectral.Bipartition) Bipartition {
	return Bipartition{
		V1:              j.labels(b.Part(0)),
		V2:              j.labels(b.Part(1)),
		FrustratedEdges: b.FrustratedEdges,
		Frustration:     min(b.Frustration, math.MaxFloat64), // JSON has no infinity
	}
}

func (j *Job) bipartition(ctx context.Context, r *Report, show progress) error {
	b, err := j.bipartize(ctx, show)
	if err != nil {
		return err
	}
	r.Bipartition = j.describe(b)
	r.FrustrationLower = min(b.LowerBound, math.MaxFloat64)
	return nil
}

func (j *Job) dense(ctx context.Context, r *Report, _ progress) error {
	if reason := j.whyNotDense(); reason != "" {
		j.found.denseNote = reason
		return ctx.Err()
	}
	d, err := spectral.BipartizeDense(ctx, j.g, spectral.DenseOptions{MaxVertices: maxDense})
	if err != nil {
		j.found.denseNote = err.Error()
		return ctx.Err()
	}
	r.Dense = &Dense{Bipartition: j.describe(d.Bipartition), Zeros: d.Zeros}
	return ctx.Err()
}

// whyNotDense returns the reason to leave out the dense method, if there is one.
func (j *Job) whyNotDense() string {
	if j.file.Negative != nil {
		return "the dense method is not for signed networks"
	}
	largest := len(j.blocks.Largest())
	if largest > maxDense {
		return fmt.Sprintf("the dense method takes components of up to %d vertices, and one has %d", maxDense, largest)
	}
	cubes := 0.0
	for i := range j.blocks.Len() {
		cubes += math.Pow(float64(len(j.blocks.Part(i))), 3)
	}
	if cubes > maxCubes && !j.opts.Full {
		return "the dense method would take long; -full runs it"
	}
	return ""
}

func (j *Job) antiCommunity(ctx context.Context, r *Report, show progress) error {
	set, err := spectral.AntiCommunity(ctx, j.g, spectral.AntiCommunityOptions{
		Seed:      j.opts.Seed,
		TimeLimit: j.opts.TimeLimit,
		Workers:   j.opts.Workers,
		Progress:  show,
	})
	if err != nil {
		return err
	}
	r.AntiCommunity = j.labels(set)

	return nil
}

func (j *Job) antiCommunityBound(ctx context.Context, r *Report, show progress) (err error) {
	r.AntiCommunityUpper, err = j.boundWithin(ctx, 0, show)
	if err != nil || j.opts.TimeLimit <= 0 {
		return err
	}
	// Timed steps run one after another, so the set is known by now.
	if r.AntiCommunityUpper == len(r.AntiCommunity) {
		return nil
	}
	timed, err := j.boundWithin(ctx, j.opts.TimeLimit/boundShare, show)
	r.AntiCommunityUpper = min(r.AntiCommunityUpper, timed)
	return err
}

func (j *Job) boundWithin(ctx context.Context, limit time.Duration, show progress) (int, error) {
	return spectral.AntiCommunityBound(ctx, j.g, spectral.AntiCommunityOptions{
		Seed:      j.opts.Seed,
		TimeLimit: limit,
		Workers:   j.opts.Workers,
		Progress:  show,
	})
}
