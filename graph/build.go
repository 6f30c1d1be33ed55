package graph

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// ErrInvalid is wrapped by every error of this package.
var ErrInvalid = errors.New("invalid input")

func invalid(format string, args ...any) error {
	return fmt.Errorf("graph: %w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

// FromEdges returns the unweighted graph with n vertices and the given edges.
//
// It takes O(n+m) time and a handful of allocations, and uses threads on a large
// graph. It fails if n is negative or above 2³¹−1, or if an edge has an end outside
// 0..n−1.
func FromEdges(n int, edges []Edge) (*Graph, error) {
	return FromBatches(n, [][]Edge{edges}, nil)
}

// FromWeightedEdges is like [FromEdges], with weights[i] the weight of edges[i].
// It also fails if the lengths differ or a weight is not positive and finite.
func FromWeightedEdges(n int, edges []Edge, weights []float64) (*Graph, error) {
	return FromBatches(n, [][]Edge{edges}, [][]float64{weights})
}

// FromBatches is like [FromWeightedEdges] for edges that were gathered in
// several slices, and saves joining them. If weights is nil, the graph is
// unweighted. Its errors count edges from the start of the first batch.
func FromBatches(n int, edges [][]Edge, weights [][]float64) (*Graph, error) {
	if weights != nil {
		if err := checkWeights(edges, weights); err != nil {
			return nil, err
		}
	}
	if err := checkSize(n); err != nil {
		return nil, err
	}
	count, err := checkEnds(n, edges)
	if err != nil {
		return nil, err
	}
	if paysToBlock(n, count) {
		// Threads share copies of the lists, so that the callers' own need not be on the heap.
		shared := edgeBatches{edges: slices.Clone(edges), weights: slices.Clone(weights), count: count}
		return assembleBlocked(n, shared), nil
	}
	a := newAssembly(n)
	for _, batch := range edges {
		for _, e := range batch {
			a.count(e.U, e.V)
		}
	}
	a.allocate(weights != nil)
	for b, batch := range edges {
		for i, e := range batch {
			if e.U == e.V {
				continue
			}
			at := a.place(e.U, e.V)
			if weights != nil {
				a.weights[at] = weights[b][i]
			}
		}
	}
	return a.finish(), nil
}

func checkSize(n int) error {
	if n < 0 || n > math.MaxInt32 {
		return invalid("%d vertices is outside 0..%d", n, math.MaxInt32)
	}
	return nil
}

// checkEnds returns the number of edges, or an error for the first with an end out of range.
func checkEnds(n int, edges [][]Edge) (count int, err error) {
	const format = "edge %d joins %d and %d, but there are %d vertices, numbered from 0"
	for _, batch := range edges {
		for i, e := range batch {
			if uint32(e.U) >= uint32(n) || uint32(e.V) >= uint32(n) {
				return 0, invalid(format, count+i, e.U, e.V, n)
			}
		}
		count += len(batch)
	}
	return count, nil
}

func checkWeights(edges [][]Edge, weights [][]float64) error {
	if len(weights) != len(edges) {
		return invalid("%d batches of weights for %d batches of edges", len(weights), len(edges))
	}
	before := 0
	for b, batch := range weights {
		if len(batch) != len(edges[b]) {
			return invalid("%d weights for %d edges", len(batch), len(edges[b]))
		}
		for i, w := range batch {
			if !validWeight(w) {
				return invalid("edge %d has weight %v, which is not positive and finite", before+i, w)
			}
		}
		before += len(batch)
	}
	return nil
}

func validWeight(w float64) bool { return w > 0 && w <= math.MaxFloat64 }
