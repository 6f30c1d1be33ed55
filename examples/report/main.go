// Report prints the structure of a graph file: its components, orderings, BFS width,
// Q-matrix, bipartition and anti-community.
//
// Usage:
//
//	report [flags] [FILE]
//
// FILE is in any format that package graphio reads, or "-" for the standard input. Without
// one, the graph is that of the imports among Go's own packages. A graph that would not fit in the
// machine's memory is refused before that is taken.
//
// On a large graph each part is printed as soon as it is ready, so an interrupt keeps those. With
// -json the report is one document, which is printed at the end.
package main

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/strata/strata/examples/internal/analysis"
	"github.com/strata/strata/examples/internal/memory"
	"github.com/strata/strata/examples/internal/output"
	"github.com/strata/strata/examples/internal/readflags"
	"github.com/strata/strata/graph/graphio"
)

//go:generate sh imports.sh
//go:embed imports.txt.gz
var imports []byte

const usage = `usage: report [flags] [FILE]

FILE is a graph file, or - for the standard input. The default is Go's own import graph.

`

// gcPercent is half of Go's default. The heap is mostly large arrays without pointers, so a collection
// costs little, and more of them lower the peak.
const gcPercent = 50

// costOf returns a little more than the most that was measured, on isolated vertices,
// matchings and random graphs.
func costOf(opts analysis.Options) memory.Cost {
	cost := memory.Cost{Vertex: 700, Edge: 70, Search: 100, SearchedEdges: 1e7}
	if opts.Full {
		cost.SearchedEdges = math.MaxInt64
	}
	return cost
}

type config struct {
	analysis.Options
	read         graphio.Options
	budget       memory.Budget
	file         string
	json         bool
	out, figures string
}

func main() {
	c, err := parse(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	c.budget.Enforce()
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}

	signal.Ignore(syscall.SIGPIPE) // a reader such as head may leave early, and -out must still be written
	if err := run(context.Background(), c, os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "report:", err)
		os.Exit(1)
	}
}

// parse reads the flags, which may stand before or after the file, and explains any fault.
func parse(args []string, stderr io.Writer) (c config, err error) {
	flags := flag.NewFlagSet("report", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	flags.BoolVar(&c.json, "json", false, "print JSON, with the orders and sides under the file's own labels")
	flags.StringVar(&c.out, "out", "", "write figures and the Q-matrix to this `folder`")
	flags.StringVar(&c.figures, "figures", "png", "the figures' `format`: png, svg or pdf")
	flags.DurationVar(&c.TimeLimit, "time", 0, "give each of the three searches this `long`, such as 2s")
	flags.BoolVar(&c.Full, "full", false, "run the steps that would be sampled or skipped for taking long")
	flags.Uint64Var(&c.Seed, "seed", 0, "seed the searches")
	readflags.Define(flags, &c.read)
	readflags.DefineLimits(flags, &c.read)
	c.budget.Define(flags)

	files, err := readflags.ParseAmongFiles(flags, args)
	if err != nil {
		return c, err
	}
	if len(files) > 0 {
		c.file = files[0]
	}
	c.budget.Cost = costOf(c.Options)
	switch {
	case len(files) > 1:
		err = fmt.Errorf("one file at a time, not %q", files)
	case !slices.Contains(analysis.Formats, c.figures):
		err = fmt.Errorf("-figures is %q; use png, svg or pdf", c.figures)
	case c.TimeLimit < 0:
		err = errors.New("-time is negative")
	default:
		return c, nil
	}
	fmt.Fprintln(stderr, "report:", err)
	return c, err
}

func run(ctx context.Context, c config, stdin io.Reader, stdout, stderr io.Writer) error {
	status := newStatus(stderr)
	status.show("reading", 0, 1)
	file, name, err := read(c, stdin)
	status.show("reading", 1, 1)
	if err != nil {
		return err
	}
	if err := checkOut(c); err != nil {
		return err
	}
	c.Progress = status.show
	c.InTurn = !c.budget.HoldsTwice(file) // the cost is that of one step
	var job *analysis.Job
	if c.json {
		job, err = printJSON(ctx, file, c.Options, stdout)
	} else {
		job, err = printText(ctx, file, name, c, newPrinter(stdout, status))
	}
	if err != nil || c.out == "" {
		return err
	}
	return save(ctx, job, c, stderr)
}

// printJSON prints the whole report as one document, or nothing.
func printJSON(ctx context.Context, file *graphio.File, opts analysis.Options, w io.Writer) (*analysis.Job, error) {
	job := analysis.New(file, new(analysis.Workspace), opts)
	report, err := job.Report(ctx)
	if err != nil {
		return nil, err
	}
	return job, json.NewEncoder(w).Encode(report)
}

// printText prints each part of the report as soon as it is ready. If that fails, it stops unless there
// are files to save. A reader that has closed its pipe has had what it wanted, so that is no error.
func printText(ctx context.Context, file *graphio.File, name string, c config, p *printer) (*analysis.Job, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	c.Ready = func(part analysis.Part, text string) {
		if part == analysis.GraphPart {
			text = name + "\n\n" + text
		}
		if p.add(part, text) != nil && c.out == "" {
			stop()
		}
	}
	job := analysis.New(file, new(analysis.Workspace), c.Options)
	_, err := job.Report(ctx)
	printErr := p.close()
	if errors.Is(printErr, syscall.EPIPE) {
		return job, nil
	}
	return job, cmp.Or(printErr, err)
}

func read(c config, stdin io.Reader) (file *graphio.File, name string, err error) {
	name = c.file
	source := stdin
	switch name {
	case "":
		name, source = "The imports among Go's std and cmd packages", bytes.NewReader(imports)
	case "-":
		name = "Standard input"
	default:
		file, err = readflags.Flags.Reword(c.budget.ReadFile(name, c.read))
		return file, name, err
	}
	file, err = readflags.Flags.Reword(c.budget.Read(source, c.read))
	return file, name, err
}

// qMatrixFile is the name of the Q-matrix among the figures.
const qMatrixFile = "qmatrix.mtx"

func (c config) pathOfFigure(name string) string { return filepath.Join(c.out, name+"."+c.figures) }

// checkOut makes the folder of -out, and fails before the work is done if a file there cannot be replaced.
func checkOut(c config) error {
	if c.out == "" {
		return nil
	}
	if err := os.MkdirAll(c.out, 0o777); err != nil {
		return err
	}
	for _, name := range analysis.Figures {
		if err := output.Check(c.pathOfFigure(name)); err != nil {
			return err
		}
	}
	return output.Check(filepath.Join(c.out, qMatrixFile))
}

func save(ctx context.Context, job *analysis.Job, c config, stderr io.Writer) error {
	for _, name := range analysis.Figures {
		f, err := job.Figure(ctx, name)
		if errors.Is(err, analysis.ErrNoFigure) {
			fmt.Fprintf(stderr, "left out %s: %v\n", name, err)
			continue
		}
		path := c.pathOfFigure(name)
		if err == nil {
			err = output.Save(output.File{Name: path, Fill: func(w io.Writer) error { return f.Write(w, c.figures) }})
		}
		if err != nil {
			return err
		}
		fmt.Fprintln(stderr, "wrote", path)
	}
	path := filepath.Join(c.out, qMatrixFile)
	text, _ := job.QMatrix().MarshalText() // it never fails
	err := output.Save(output.File{Name: path, Fill: func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}})
	if err == nil {
		fmt.Fprintln(stderr, "wrote", path)
	}
	return err
}
