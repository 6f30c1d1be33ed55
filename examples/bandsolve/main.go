// Bandsolve shows why bandwidth matters. It solves a sparse positive definite system with
// gonum's band Cholesky factorisation, as it is numbered and after reordering.
//
// Usage:
//
//	bandsolve [FILE]
//
// The matrix is I + L, with L the Laplacian of the graph in FILE or of a shuffled mesh. A
// factorisation of order n and bandwidth b stores n(b+1) numbers and takes about nb² steps.
package main

import (
	"context"
	"errors"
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
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/ordering"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bandsolve: ")
	g, _ := gen.Shuffle(gen.Mesh(40, 60), 1)
	if len(os.Args) > 2 || len(os.Args) == 2 && len(os.Args[1]) > 0 && os.Args[1][0] == '-' {
		log.Fatal("usage: bandsolve [FILE]")
	}
	if len(os.Args) == 2 {
		f, err := graphio.ReadFile(os.Args[1], graphio.Options{})
		if err != nil {
			log.Fatal(err)
		}
		g = f.Graph
	}
	if err := run(os.Stdout, g); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, g *graph.Graph) error {
	n := g.NumVertices()
	if n == 0 {
		return errors.New("the graph has no vertices")
	}
	b := mat.NewVecDense(n, nil)
	for i := range n {
		b.SetVec(i, math.Cos(float64(i)))
	}
	fmt.Fprintf(w, "%s unknowns, %s nonzeros\n\n", table.Int(n), table.Int(n+2*g.NumEdges()))
	t := table.New("order", "bandwidth", "storage", "ordering", "solving", "residual")
	for _, method := range []struct {
		name  string
		order func(*graph.Graph) graph.Permutation
	}{{"as given", func(*graph.Graph) graph.Permutation { return nil }}, {"RCM", ordering.RCM}, {"search", search}} {
		start := time.Now()
		p := method.order(g)
		ordered, band := time.Since(start), ordering.Bandwidth(g, p)
		cells := float64(n) * float64(band+1)
		row := []string{method.name, table.Int(band), table.Float(8*cells/1e6) + " MB", table.Time(ordered)}
		if cells > 1<<27 || cells*float64(band) > 2e11 {
			t.Add(append(row, "too large")...)
			continue
		}
		start = time.Now()
		x, err := solve(g, p, b)
		if err != nil {
			return err
		}
		t.Add(append(row, table.Time(time.Since(start)), fmt.Sprintf("%.0e", residual(g, x, b)))...)
	}
	t.Print(w)
	return nil
}

func search(g *graph.Graph) graph.Permutation {
	r, _ := ordering.MinimizeBandwidth(context.Background(), g, ordering.SearchOptions{}) // fails only when cancelled
	return r.Order
}

// solve returns x with (I + L)x = b, both in g's own numbering, by way of the order p.
func solve(g *graph.Graph, p graph.Permutation, b *mat.VecDense) (*mat.VecDense, error) {
	n, h := g.NumVertices(), g.Permute(p)
	a := mat.NewSymBandDense(n, ordering.Bandwidth(h, nil), nil)
	for v := range h.Vertices() {
		a.SetSymBand(int(v), int(v), float64(1+h.Degree(v)))
	}
	for e := range h.Edges() {
		a.SetSymBand(int(e.U), int(e.V), -1)
	}
	var cholesky mat.BandCholesky
	if !cholesky.Factorize(a) {
		return nil, errors.New("the matrix is not positive definite")
	}
	indices, x := gonumgraph.Indices(p, n), mat.VecDenseCopyOf(b)
	x.Permute(indices, false)
	if err := cholesky.SolveVecTo(x, x); err != nil {
		return nil, err
	}
	x.Permute(indices, true)
	return x, nil
}

// residual returns ‖b − (I + L)x‖ / ‖b‖.
func residual(g *graph.Graph, x, b *mat.VecDense) float64 {
	r := mat.VecDenseCopyOf(b)
	for v := range g.Vertices() {
		sum := float64(1+g.Degree(v)) * x.AtVec(int(v))
		for _, u := range g.Neighbors(v) {
			sum -= x.AtVec(int(u))
		}
		r.SetVec(int(v), r.AtVec(int(v))-sum)
	}
	return r.Norm(2) / b.Norm(2)
}
