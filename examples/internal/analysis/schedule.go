package analysis

import (
	"context"
	"slices"
	"sync"

	"github.com/strata/strata/internal/pool"
)

// A step computes some fields of a report, which no other step touches.
type step struct {
	name  string
	run   func(context.Context, *Report, progress) error
	feeds []Part // the parts of the text that show those fields
}

// A progress is the Progress function in a library call's options.
type progress func(done, total int64)

// stepsAtOnce is how many steps run side by side. Most use one core for most of their time, and each
// more adds its memory to the peak.
const stepsAtOnce = 2

// steps returns the quick steps and then the others, longest first, so that the last ones end together.
func (j *Job) steps() []step {
	return []step{
		{name: "Q-matrix", run: j.qMatrix, feeds: []Part{QMatrixPart}},
		{name: "anti-community", run: j.antiCommunity, feeds: []Part{AntiCommunityPart}},
		{name: "RCM and AMD", run: j.rcmAndAMD, feeds: []Part{OrderingsPart, BandwidthPart, SkippedPart}},
		{name: "bipartition", run: j.bipartition, feeds: []Part{BipartitionPart}},
		{name: "dense method", run: j.dense, feeds: []Part{DensePart, SkippedPart}},
		{name: "Sloan", run: j.sloan, feeds: []Part{OrderingsPart, BandwidthPart}},
		{name: "bandwidth search", run: j.bandwidthSearch, feeds: []Part{OrderingsPart, BandwidthPart}},
		{name: "anti-community bound", run: j.antiCommunityBound, feeds: []Part{AntiCommunityPart}},
		{name: "BFS width", run: j.width, feeds: []Part{WidthPart, BandwidthPart, SkippedPart}},
		{name: "measures", run: j.asRead, feeds: []Part{OrderingsPart, BandwidthPart}},
	}
}

// A schedule runs a job's steps, and tells its caller of their progress, one call at a time.
type schedule struct {
	job    *Job
	report *Report

	mu      sync.Mutex
	pending [PartCount]int // the steps that each part still waits for
}

func (j *Job) runSteps(ctx context.Context, r *Report) error {
	s := &schedule{job: j, report: r}
	steps := j.steps()
	for _, step := range steps {
		for _, part := range step.feeds {
			s.pending[part]++
		}
	}
	for part := range PartCount {
		s.announceIfComplete(part)
	}
	atOnce := pool.Size(j.opts.Workers, stepsAtOnce)
	if j.opts.InTurn || j.opts.TimeLimit > 0 { // a timed search gets all the workers for its time
		atOnce = 1
	}
	return pool.Run(ctx, atOnce, len(steps), func(_, i int) error { return s.run(ctx, steps[i]) })
}

func (s *schedule) run(ctx context.Context, step step) error {
	var show progress
	if s.job.opts.Progress != nil {
		show = func(done, total int64) {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.job.opts.Progress(step.name, done, total)
		}
		show(0, 1)
		defer show(1, 1)
	}
	if err := step.run(ctx, s.report, show); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, part := range step.feeds {
		s.pending[part]--
		s.announceIfComplete(part)
	}
	return nil
}

func (s *schedule) announceIfComplete(part Part) {
	if s.pending[part] > 0 {
		return
	}
	s.job.complete(part, s.report)
	if s.job.opts.Ready != nil {
		s.job.opts.Ready(part, s.report.Text(part))
	}
}

// findings holds what several steps add to one field of a report.
type findings struct {
	asRead, rcm, sloan, search, amd *Ordering // nil if skipped
	searchLower                     int

	orderingsNote, widthNote, denseNote string // what was not done in full
}

// complete fills in the fields of a part that more than one step feeds.
func (j *Job) complete(part Part, r *Report) {
	found := &j.found
	switch part {
	case OrderingsPart:
		for _, o := range []*Ordering{found.asRead, found.rcm, found.sloan, found.search, found.amd} {
			if o != nil {
				r.Orderings = append(r.Orderings, *o)
			}
		}
	case BandwidthPart:
		r.BandwidthLower = found.searchLower
		if r.Width != nil {
			r.BandwidthLower = max(r.BandwidthLower, r.Width.BandwidthLower)
		}
	case SkippedPart:
		notes := []string{found.orderingsNote, found.widthNote, found.denseNote}
		r.Skipped = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
	default:
	}
}
