package ordering

import (
	"fmt"
	"math"

	"github.com/strata/strata/graph"
)

// Bandwidth returns the largest distance between the positions that p gives
// to two adjacent vertices. A nil p stands for the graph's own numbering.
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func Bandwidth(g *graph.Graph, p graph.Permutation) int {
	var widest int32
	for i, first := range firstColumns(g, p) {
		widest = max(widest, int32(i)-first)
	}
	return int(widest)
}

// Profile returns the sum, over the rows of the matrix ordered by p, of the
// distance from the first entry to the diagonal. That is how many numbers a
// skyline Cholesky factor stores below its diagonal.
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func Profile(g *graph.Graph, p graph.Permutation) int64 {
	var sum int64
	for i, first := range firstColumns(g, p) {
		sum += int64(i) - int64(first)
	}
	return sum
}

// Wavefront returns the largest and the root mean square wavefront of the matrix
// ordered by p. The wavefront at step i counts row i and the later rows with an
// entry in column i or before: the rows that a frontal solver holds at once.
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func Wavefront(g *graph.Graph, p graph.Permutation) (largest int, rms float64) {
	entering := make([]int32, g.NumVertices())
	for _, first := range firstColumns(g, p) {
		entering[first]++
	}
	front, squares := 0, 0.0
	for _, rows := range entering {
		front += int(rows)
		largest = max(largest, front)
		squares += float64(front) * float64(front)
		front--
	}
	return largest, math.Sqrt(squares / float64(max(len(entering), 1)))
}

// RowSums returns the sums of the L-RCM paper's equation 8: for each position,
// the sum of that row of the Laplacian, ordered by p, up to the diagonal. This is
// the number of neighbours placed later, so in an RCM order it is zero exactly at
// the end of each component. For other orders, use [Blocks].
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func RowSums(g *graph.Graph, p graph.Permutation) []int32 {
	position := positions(g, p)
	sums := make([]int32, len(position))
	for v, i := range position {
		for _, u := range g.Neighbors(graph.Vertex(v)) {
			if position[u] > i {
				sums[i]++
			}
		}
	}
	return sums
}

// Blocks returns the diagonal blocks of the matrix ordered by p: a copy of the
// order, cut wherever no edge crosses. They are the components if p keeps each
// component together, and unions of components otherwise.
//
// It takes O(n+m) time and panics if p is not a permutation of g's vertices.
func Blocks(g *graph.Graph, p graph.Permutation) graph.Partition {
	first := firstColumns(g, p)
	// The cuts overwrite the part of first that has been read.
	free, reach := len(first), int32(len(first))
	for i := len(first) - 1; i >= 0; i-- {
		column := first[i]
		if int(reach) > i {
			free--
			first[free] = int32(i + 1)
		}
		reach = min(reach, column)
	}
	order := graph.Identity(len(first))
	copy(order, p)
	return graph.Partition{Order: order, Cuts: append([]int32{}, first[free:]...)}
}

// firstColumns returns, for each row of the matrix ordered by p, the column of its
// first entry, counting the diagonal.
func firstColumns(g *graph.Graph, p graph.Permutation) []int32 {
	position := positions(g, p)
	first := make([]int32, len(position))
	for v, i := range position {
		least := i
		for _, u := range g.Neighbors(graph.Vertex(v)) {
			least = min(least, position[u])
		}
		first[i] = least
	}
	return first
}

// positions returns the inverse of p, which is never nil.
func positions(g *graph.Graph, p graph.Permutation) []int32 {
	if p == nil {
		return graph.Identity(g.NumVertices())
	}
	if err := p.Validate(g.NumVertices()); err != nil {
		panic(fmt.Errorf("ordering: %w", err))
	}
	return p.Inverse()
}
