// Package analysis runs all of Strata on one file, for the report and the service.
package analysis

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/spectral"
	"github.com/strata/strata/width"
)

// Options tunes an analysis.
type Options struct {
	Full      bool          // run the steps that would take long, and do not sample or skip them
	TimeLimit time.Duration // for each search
	Seed      uint64
	Workers   int
	InTurn    bool // run one step at a time, which takes less memory

	// Progress hears of each step's start, at 0, and of its end, at the total. Ready gets the text of
	// each part of the report as soon as that is complete. They are called one at a time, and may be nil.
	Progress func(step string, done, total int64)
	Ready    func(part Part, text string)
}

// Without Full, a step is sampled or skipped above these costs, each a few seconds' work.
const (
	maxWalks       = 2e10  // the largest component's vertices times n + 2m
	maxCubes       = 1.5e9 // the sum of the cubes of the components' sizes
	maxSearch      = 2e7   // n + 2m, for Sloan, the bandwidth search and AMD
	maxElimination = 4e9   // the eliminationCost, for AMD
)

// A sample of BFS widths costs a twentieth of maxWalks, within these numbers of roots.
const (
	sampleWalks = maxWalks / 20
	minRoots    = 4
	maxRoots    = 256
)

// maxDense is the largest component that the dense method is given, even with Full.
const maxDense = 5000

// A Workspace is scratch memory that one Job after another can use.
type Workspace struct {
	ordering ordering.Workspace
	width    width.Workspace
}

// A Job analyses one file, and computes what its report and figures share only once.
type Job struct {
	file   *graphio.File
	g      *graph.Graph // in a signed network, the edges of both signs
	opts   Options
	w      *Workspace
	blocks graph.Partition
	q      *qmatrix.Matrix
	sides  *spectral.Bipartition
	names  func() []string // each vertex's label
	found  findings
}

// New returns a Job that has found the file's components. A file with negative edges, or one that was
// read as if it might have some, is a signed network. Its positive edges are friendships, which
// belong within a side. All but the bipartition ignores the signs.
func New(file *graphio.File, w *Workspace, opts Options) *Job {
	g := withoutSigns(file)
	return &Job{
		file:   file,
		g:      g,
		opts:   opts,
		w:      w,
		blocks: w.ordering.LRCM(graph.Partition{}, g, ordering.Peripheral),
		names:  sync.OnceValue(func() []string { return allLabels(file) }),
	}
}

func allLabels(file *graphio.File) []string {
	labels := make([]string, file.Graph.NumVertices())
	for v := range labels {
		labels[v] = file.Label(graph.Vertex(v))
	}
	return labels
}

// QMatrix returns the graph's Q-matrix.
func (j *Job) QMatrix() *qmatrix.Matrix {
	if j.q == nil {
		j.q = qmatrix.New(j.g)
	}
	return j.q
}

// Report runs every step. It fails only with the context's error.
func (j *Job) Report(ctx context.Context) (*Report, error) {
	r := &Report{
		Format:     j.file.Format,
		Vertices:   j.g.NumVertices(),
		Edges:      j.g.NumEdges(),
		Weighted:   j.g.Weighted(),
		MaxDegree:  j.g.MaxDegree(),
		Signs:      countSigns(j.file),
		Notes:      append([]string{}, j.file.Notes...),
		Components: Components{Count: j.blocks.Len(), Largest: len(j.blocks.Largest()), Cuts: j.blocks.Cuts},
	}
	if err := j.runSteps(ctx, r); err != nil {
		return nil, err
	}
	return r, nil
}

// size is n + 2m, the cost of one walk.
func (j *Job) size() float64 { return float64(j.g.NumVertices()) + 2*float64(j.g.NumEdges()) }

func (j *Job) labels(vs []graph.Vertex) []string {
	names := j.names()
	labels := make([]string, len(vs))
	for i, v := range vs {
		labels[i] = names[v]
	}
	return labels
}

func (j *Job) width(ctx context.Context, r *Report, show progress) error {
	largest := j.blocks.Largest()
	if len(largest) == 0 {
		return nil
	}
	measure := j.exactWidth
	sampled := !j.opts.Full && float64(len(largest))*j.size() > maxWalks
	if sampled {
		measure = j.sampledWidth
	}
	b, err := measure(ctx, show)
	if err != nil {
		return err
	}
	if sampled {
		j.found.widthNote = fmt.Sprintf("BFS width is from a sample of %d roots; -full walks from all", b.Roots)
	}
	root := largest[len(largest)-1]
	r.Width = &Width{
		Root:           j.file.Label(root),
		FromRoot:       j.w.width.From(j.g, root),
		Exact:          b.Roots == r.Vertices,
		Max:            b.MaxAtLeast,
		Min:            b.MinAtMost,
		Diameter:       b.DiameterAtLeast,
		BandwidthLower: b.BandwidthLower,
		BandwidthUpper: b.BandwidthUpper,
	}
	return nil
}

func (j *Job) exactWidth(ctx context.Context, show progress) (width.Bounds, error) {
	s, err := width.Measure(ctx, j.g, width.Options{Workers: j.opts.Workers, Progress: show})
	return width.Bounds{
		Roots:           j.g.NumVertices(),
		MaxAtLeast:      s.Max,
		MinAtMost:       s.Min,
		DiameterAtLeast: s.Diameter,
		BandwidthLower:  s.BandwidthLower,
		BandwidthUpper:  s.BandwidthUpper,
	}, err
}

func (j *Job) sampledWidth(ctx context.Context, show progress) (width.Bounds, error) {
	return width.Sample(ctx, j.g, width.SampleOptions{
		Roots:    int(min(max(sampleWalks/j.size(), minRoots), maxRoots)),
		Seed:     j.opts.Seed,
		Workers:  j.opts.Workers,
		Progress: show,
	})
}

func (j *Job) qMatrix(_ context.Context, r *Report, _ progress) error {
	q := j.QMatrix()
	r.QMatrix.Entries = q.NumEntries()
	r.QMatrix.Rows, r.QMatrix.Columns = q.Dims()
	for degree, size := range q.Growth() {
		r.QMatrix.HalfDegree = degree
		if 2*size >= r.QMatrix.Columns {
			break
		}
	}
	return nil
}
