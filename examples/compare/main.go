// Compare tells which networks are alike, by their Q-matrices.
//
// Usage:
//
//	compare [flags] FILE...
//
// A FILE is a graph in any format that package graphio reads, or a saved Q-matrix, such as the
// qmatrix.mtx of report -out; - is the standard input. Compare prints the networks' sizes, each
// one's nearest neighbour, and the table of distances. With -out it draws their portraits on common
// axes and a heat map of the distances, both with similar networks side by side.
//
// The distance is qmatrix.ShapeDistance, which compares networks of any sizes. With -metric q it is
// the paper's Q-metric, which counts components and so responds to size as well. The JSON has both.
// Weights are ignored; with -signed, only the positive edges count.
//
// Only one graph is in memory at a time, and one that would not fit is refused. It exits with 1 on
// an error and 2 on bad flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/strata/strata/examples/internal/analysis"
	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/examples/internal/memory"
	"github.com/strata/strata/examples/internal/output"
	"github.com/strata/strata/examples/internal/readflags"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/graph/graphplot"
)

const usage = `usage: compare [flags] FILE...

A FILE is a graph or a saved Q-matrix, or - for the standard input.
The flags that describe a file apply to every graph.

`

func main() {
	j, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	j.budget.Enforce()
	if err := j.run(os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

// graphCost covers reading a graph and finding its Q-matrix.
var graphCost = memory.Cost{Vertex: 60, Edge: 24}

// The values of -metric.
const (
	shapeMetric = "shape"
	qMetric     = "q"
)

// A job is what the command line asks for.
type job struct {
	files        []string
	options      graphio.Options
	budget       memory.Budget
	metric       string // shapeMetric or qMetric
	json         bool
	out, figures string
}

// parseFlags reads the flags, which may stand among the files, and explains any fault.
func parseFlags(args []string, stderr io.Writer) (j job, err error) {
	flags := flag.NewFlagSet("compare", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	flags.StringVar(&j.metric, "metric", shapeMetric,
		"the `distance` in the tables and figures: shape, for networks of any sizes, or q, the paper's metric")
	flags.BoolVar(&j.json, "json", false, "print JSON, with both distances and every list in the order of the files")
	flags.StringVar(&j.out, "out", "", "write the portraits and the heat map of distances to this `folder`")
	flags.StringVar(&j.figures, "figures", "png", "the figures' `format`: png, svg or pdf")
	readflags.Define(flags, &j.options)
	readflags.DefineLimits(flags, &j.options)
	j.budget.Cost = graphCost
	j.budget.Define(flags)
	j.files, err = parseAmongFiles(flags, args)
	if err != nil {
		return j, err
	}

	stdin := slices.Index(j.files, "-")
	switch {
	case len(j.files) == 0:
		err = errors.New("name the files to compare")
	case stdin >= 0 && slices.Contains(j.files[stdin+1:], "-"):
		err = errors.New("the standard input can be read only once")
	case j.metric != shapeMetric && j.metric != qMetric:
		err = fmt.Errorf("-metric is %q; use shape or q", j.metric)
	case !slices.Contains(analysis.Formats, j.figures):
		err = fmt.Errorf("-figures is %q; use png, svg or pdf", j.figures)
	default:
		return j, nil
	}
	fmt.Fprintln(stderr, "compare:", err)
	flags.Usage()
	return j, err
}

// parseAmongFiles sets the flags and returns the other arguments. All after "--" are files.
func parseAmongFiles(flags *flag.FlagSet, args []string) (files []string, err error) {
	var last []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, last = args[:i], args[i+1:]
	}
	files, err = readflags.ParseAmongFiles(flags, args)
	if err != nil {
		return nil, err
	}
	return append(files, last...), nil
}

func (j job) run(stdin io.Reader, stdout, stderr io.Writer) error {
	if err := j.checkPaths(); err != nil {
		return err
	}
	names := shortNames(j.files)
	networks := make([]comparison.Network, len(j.files))
	formats := make([]string, len(j.files))
	for i, file := range j.files {
		in, err := j.read(file, stdin)
		if err != nil {
			return err
		}
		for _, note := range in.notes {
			fmt.Fprintf(stderr, "%s: %s\n", names[i], note)
		}
		networks[i] = comparison.Network{Name: names[i], Q: in.q}
		formats[i] = in.format
		debug.FreeOSMemory() // or the next graph would grow beside this one's remains
	}

	byShape := comparison.New(networks, comparison.Shape)
	byQ := comparison.New(networks, comparison.Q)
	var err error
	switch {
	case j.json:
		err = writeJSON(stdout, j.files, byQ, byShape)
	case j.metric == qMetric:
		err = writeTables(stdout, byQ, formats, qRemark)
	default:
		err = writeTables(stdout, byShape, formats, shapeRemark)
	}
	if err != nil || j.out == "" {
		return err
	}
	if j.metric == qMetric {
		return draw(j, byQ, stderr)
	}
	return draw(j, byShape, stderr)
}

// checkPaths finds a mistyped name before the graphs ahead of it are read.
func (j job) checkPaths() error {
	for _, file := range j.files {
		if _, err := os.Stat(file); err != nil && file != "-" {
			return err
		}
	}
	if j.out == "" {
		return nil
	}
	return os.MkdirAll(j.out, 0o777)
}

// draw saves the figures.
func draw[D comparison.Distance](j job, c *comparison.Comparison[D], stderr io.Writer) error {
	save := func(name string, f graphplot.Figure) error {
		path := filepath.Join(j.out, name+"."+j.figures)
		fill := func(w io.Writer) error { return f.Write(w, j.figures) }
		if err := output.Save(output.File{Name: path, Fill: fill}); err != nil {
			return err
		}
		fmt.Fprintln(stderr, "wrote", path)
		return nil
	}
	order := c.Order()
	var ordered []comparison.Network
	for _, i := range order {
		ordered = append(ordered, c.Networks[i])
	}
	columns := int(math.Ceil(math.Sqrt(float64(len(order)))))
	if err := save("portraits", comparison.Portraits(ordered, columns)); err != nil {
		return err
	}
	return save("distances", c.HeatMap(order))
}
