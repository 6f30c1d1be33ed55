// Bandsolve shows why bandwidth matters. It solves a sparse positive definite system with
// gonum's band Cholesky factorisation, as it is numbered and after reordering.
//
// Usage:
//
//	bandsolve [flags] [FILE]
//
// If FILE holds a symmetric positive definite matrix, in Matrix Market or Harwell-Boeing form, it
// solves with that. Otherwise it takes I + L, with L the Laplacian of the graph in FILE or of a
// shuffled mesh, and says why. A factorisation of order n and bandwidth b stores n(b+1) numbers
// and takes about nb² steps.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/ordering"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bandsolve: ")
	budget.Define(flag.CommandLine)
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: bandsolve [flags] [FILE]")
		flag.PrintDefaults()
	}
	flag.Parse()
	budget.Enforce()
	var err error
	switch flag.NArg() {
	case 0:
		g, _ := gen.Shuffle(gen.Mesh(40, 60), 1)
		err = compare(os.Stdout, shiftedLaplacian(g), "I + L for a shuffled mesh")
	case 1:
		err = solveFile(os.Stdout, os.Stderr, flag.Arg(0))
	default:
		flag.Usage()
		os.Exit(2)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// solveFile solves with the file's own matrix if it can, and otherwise with one made from its graph.
func solveFile(w, stderr io.Writer, name string) error {
	own, reason := readSystem(name, stderr)
	if reason == nil {
		reason = compare(w, own, "the file's own matrix")
		if !errors.Is(reason, errIndefinite) {
			return reason
		}
	}
	f, err := budget.ReadFile(name, graphio.Options{})
	if err != nil {
		return err
	}
	return compare(w, shiftedLaplacian(f.Graph), fmt.Sprintf("I + L for the file's graph, because %v", reason))
}

var orders = []struct {
	name  string
	order func(*graph.Graph) graph.Permutation
}{
	{name: "as given", order: func(*graph.Graph) graph.Permutation { return nil }},
	{name: "RCM", order: ordering.RCM},
	{name: "search", order: search},
}

func search(g *graph.Graph) graph.Permutation {
	// It fails only when cancelled.
	r, _ := ordering.MinimizeBandwidth(context.Background(), g, ordering.SearchOptions{})
	return r.Order
}

// Beyond these, a factorisation takes more than a gigabyte or a minute or so.
const (
	maxCells = 1 << 27
	maxSteps = 2e11
)

// compare solves s in each order. It prints nothing if it fails.
func compare(w io.Writer, s system, description string) error {
	n := s.Rows
	if n == 0 {
		return errors.New("there are no unknowns")
	}
	b := mat.NewVecDense(n, nil)
	for i := range n {
		b.SetVec(i, math.Cos(float64(i)))
	}
	t := table.New("order", "bandwidth", "storage", "ordering", "solving", "residual")
	for _, method := range orders {
		start := time.Now()
		p := method.order(s.graph)
		ordered := time.Since(start)
		bandwidth := ordering.Bandwidth(s.graph, p)
		cells := float64(n) * float64(bandwidth+1)
		row := []string{method.name, table.Int(bandwidth), table.Float(8*cells/1e6) + " MB", table.Time(ordered)}
		if cells > maxCells || cells*float64(bandwidth) > maxSteps {
			t.Add(append(row, "too large")...)
			continue
		}
		start = time.Now()
		x, err := s.solve(p, bandwidth, b)
		if err != nil {
			return err
		}
		solved := time.Since(start)
		t.Add(append(row, table.Time(solved), fmt.Sprintf("%.0e", s.residual(x, b)))...)
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "Solving with %s.\n", description)
	fmt.Fprintf(out, "%s unknowns, %s nonzeros\n\n", table.Int(n), table.Int(len(s.Indices)))
	t.Print(out)
	return out.Flush()
}
