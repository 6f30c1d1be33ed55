package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/examples/internal/memory"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/noted"
)

// A system is a symmetric matrix with its graph.
type system struct {
	*graphio.Matrix
	graph *graph.Graph
}

// budget covers the system and its orderings. A factorisation has a limit of its own.
var budget = memory.Budget{Cost: memory.Cost{Vertex: 300, Edge: 200}}

var errIndefinite = errors.New("its matrix is not positive definite")

// readSystem returns a file's own matrix, or the reason why that cannot be positive definite.
func readSystem(name string, stderr io.Writer) (system, error) {
	f, err := os.Open(name)
	if err != nil {
		return system{}, err
	}
	defer f.Close()
	in := &noted.Reader{Reader: f}
	a, err := budget.ReadMatrix(in)
	for _, note := range in.Notes {
		fmt.Fprintf(stderr, "%s: %s\n", name, note)
	}
	switch {
	case errors.Is(err, graphio.ErrFormat):
		return system{}, errors.New("it holds no real matrix")
	case err != nil:
		return system{}, fmt.Errorf("its values cannot be read (%w)", err)
	case a.Rows != a.Columns:
		return system{}, errors.New("its matrix is not square")
	case a.Values == nil:
		return system{}, errors.New("it holds only a pattern")
	}
	s := system{Matrix: a}
	for i := range a.Rows {
		columns, values := s.row(i)
		for k, j := range columns {
			if values[k] != s.at(int(j), i) {
				return system{}, errors.New("its matrix is not symmetric")
			}
		}
		if diagonal := s.at(i, i); diagonal <= 0 || math.IsInf(diagonal, 0) {
			return system{}, errIndefinite
		}
	}
	s.graph, err = graph.FromCSR(a.Offsets, a.Indices)
	return s, err
}

// shiftedLaplacian returns I + L, which is positive definite for any graph.
func shiftedLaplacian(g *graph.Graph) system {
	n := g.NumVertices()
	a := &graphio.Matrix{Rows: n, Columns: n, Offsets: make([]int64, n+1), Symmetric: true}
	for v := range g.Vertices() {
		row := g.Neighbors(v)
		below, _ := slices.BinarySearch(row, v)
		values := slices.Repeat([]float64{-1}, len(row)+1)
		values[below] = float64(1 + len(row))
		a.Indices = append(a.Indices, slices.Insert(slices.Clone(row), below, v)...)
		a.Values = append(a.Values, values...)
		a.Offsets[v+1] = int64(len(a.Indices))
	}
	return system{Matrix: a, graph: g}
}

func (s system) row(i int) (columns []int32, values []float64) {
	lo, hi := s.Offsets[i], s.Offsets[i+1]
	return s.Indices[lo:hi], s.Values[lo:hi]
}

func (s system) at(i, j int) float64 {
	columns, values := s.row(i)
	if k, stored := slices.BinarySearch(columns, int32(j)); stored {
		return values[k]
	}
	return 0
}

// solve returns x with Ax = b, both in A's own numbering, by way of the order p.
func (s system) solve(p graph.Permutation, bandwidth int, b *mat.VecDense) (*mat.VecDense, error) {
	offsets, columns, values, err := graph.PermuteCSR(p, s.Offsets, s.Indices, s.Values)
	if err != nil {
		return nil, err
	}
	a := mat.NewSymBandDense(s.Rows, bandwidth, nil)
	for i := range s.Rows {
		for k := offsets[i]; k < offsets[i+1]; k++ {
			a.SetSymBand(i, int(columns[k]), values[k])
		}
	}
	var cholesky mat.BandCholesky
	if !cholesky.Factorize(a) {
		return nil, errIndefinite
	}
	indices := gonumgraph.Indices(p, s.Rows)
	x := mat.VecDenseCopyOf(b)
	x.Permute(indices, false)
	// A large condition number is only a warning, and the residual shows what came of it.
	err = cholesky.SolveVecTo(x, x)
	if _, warning := errors.AsType[mat.Condition](err); err != nil && !warning {
		return nil, err
	}
	x.Permute(indices, true)
	return x, nil
}

// residual returns ‖b − Ax‖ / ‖b‖.
func (s system) residual(x, b *mat.VecDense) float64 {
	r := mat.VecDenseCopyOf(b)
	for i := range s.Rows {
		columns, values := s.row(i)
		for k, j := range columns {
			r.SetVec(i, r.AtVec(i)-values[k]*x.AtVec(int(j)))
		}
	}
	return r.Norm(2) / b.Norm(2)
}
