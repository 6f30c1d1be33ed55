// Reorder permutes the rows and columns of a square matrix alike, for a sparse solver.
//
// Usage:
//
//	reorder [flags] IN OUT
//
// IN is a real matrix in Matrix Market or Harwell-Boeing form, or - for the standard input. OUT
// gets A[p][:, p] in Matrix Market form, with its diagonal, signs, stored zeros and symmetry. It is
// compressed if its name ends in .gz, and is replaced only once it is whole, and never if it is
// read-only. The order comes from the pattern of A and its transpose, whose measures are printed
// before and after.
//
// It exits with 1 on an error and 2 on bad flags.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/ordering"
)

func main() {
	j, err := parseFlags(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		os.Exit(2)
	}
	if j.by.searches {
		budget.Edge += searchCost
	}
	budget.Enforce()
	if err := j.run(os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "reorder:", err)
		os.Exit(1)
	}
}

// A job is what the command line asks for.
type job struct {
	in, out, order string // file names; order may be empty
	by             method
	search         ordering.SearchOptions
}

// parseFlags prints its errors, with the usage.
func parseFlags(args []string, stderr io.Writer) (job, error) {
	var j job
	flags := flag.NewFlagSet("reorder", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprintln(stderr, "usage: reorder [flags] IN OUT")
		flags.PrintDefaults()
	}
	by := flags.String("by", methods[0].name, "the `ordering`: "+methodNames())
	flags.StringVar(&j.order, "order", "", "write the old row numbers, from 1, one a line, to `file`")
	flags.DurationVar(&j.search.TimeLimit, "time", 0, "how long a search may take; 0 is a fixed, modest effort")
	flags.Uint64Var(&j.search.Seed, "seed", 0, "seed of a search")
	budget.Define(flags)
	if err := flags.Parse(args); err != nil {
		return j, err
	}
	j.in, j.out = flags.Arg(0), flags.Arg(1)
	var known bool
	j.by, known = methodNamed(*by)

	var err error
	switch {
	case flags.NArg() != 2:
		err = errors.New("give the flags first, and then two files, IN and OUT")
	case !known:
		err = fmt.Errorf("-by %s is not one of %s", *by, methodNames())
	case j.search.TimeLimit < 0:
		err = errors.New("-time is negative")
	case j.search.TimeLimit > 0 && !j.by.searches:
		err = fmt.Errorf("-by %s does not search, so it takes no -time", *by)
	default:
		err = j.checkNames()
	}
	if err != nil {
		fmt.Fprintln(stderr, "reorder:", err)
		flags.Usage()
	}
	return j, err
}

// checkNames refuses names under which a result would be lost or mistaken for something else.
func (j job) checkNames() error {
	if j.out == "-" || j.order == "-" {
		return errors.New("the results need files, because the standard output gets the measures")
	}
	if j.order != "" && (sameFile(j.order, j.in) || sameFile(j.order, j.out)) {
		return fmt.Errorf("-order %s would overwrite a matrix", j.order)
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(j.out), ".gz"))
	if otherFormat.MatchString(extension) {
		return fmt.Errorf("OUT gets Matrix Market, not %s; end its name in .mtx or .mtx.gz", extension)
	}
	return nil
}

func (j job) run(stdout, stderr io.Writer) error {
	if err := j.checkResults(); err != nil {
		return err
	}
	a, notes, err := readMatrix(j.in)
	if err != nil {
		return err
	}
	for _, note := range notes {
		fmt.Fprintf(stderr, "%s: %s\n", j.in, note)
	}
	if a.Rows != a.Columns {
		const format = "%s has %d rows and %d columns; only a square matrix has one order for both"
		return fmt.Errorf(format, j.in, a.Rows, a.Columns)
	}
	g, err := graph.FromCSR(a.Offsets, a.Indices)
	if err != nil {
		return err
	}
	p, err := j.by.order(context.Background(), g, j.search)
	if err != nil {
		return err
	}
	b := &graphio.Matrix{Rows: a.Rows, Columns: a.Columns, Symmetric: a.Symmetric}
	b.Offsets, b.Indices, b.Values, err = graph.PermuteCSR(p, a.Offsets, a.Indices, a.Values)
	if err != nil {
		return err
	}
	if err := j.save(b, p); err != nil {
		return err
	}
	out := bufio.NewWriter(stdout)
	fmt.Fprintf(out, "%s rows, %s entries\n\n", table.Int(a.Rows), table.Int(len(a.Indices)))
	t := table.New("order", "bandwidth", "profile", "wavefront", "fill")
	t.Add(measures("before", g, nil)...)
	t.Add(measures("after "+j.by.name, g, p)...)
	t.Print(out)
	if err := out.Flush(); err != nil {
		return fmt.Errorf("%s is written, but its measures could not be printed: %w", j.out, err)
	}
	return nil
}

func measures(name string, g *graph.Graph, p graph.Permutation) []string {
	wavefront, _ := ordering.Wavefront(g, p)
	return []string{
		name,
		table.Int(ordering.Bandwidth(g, p)),
		table.Int(ordering.Profile(g, p)),
		table.Int(wavefront),
		table.Int(ordering.Fill(g, p)),
	}
}
