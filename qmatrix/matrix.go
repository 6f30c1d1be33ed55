// Package qmatrix computes the Q-matrix of R. Pozo, "Q-matrix: an algebraic
// formulation for the analysis and visual characterization of network graphs".
//
// Let G_d be the subgraph induced by the vertices of degree at most d, with degrees
// taken in the whole graph. Q[d, s] is the number of components of G_d that have s
// vertices. The matrix does not depend on how the vertices are numbered, and is
// far smaller than the graph, so it serves as a fingerprint: package qplot draws
// it, and [NullModel] shows what degrees alone explain. [ShapeDistance] compares
// graphs of any sizes, and [Distance], the paper's metric, graphs of one size.
//
// Rows for degrees that do not occur repeat the row before. Q* is Q with those
// rows set to zero, and is what a [Matrix] stores.
//
// [ByScore], [ByEdgeScore], [ByWeightedDegree] and [Strong] are the paper's
// generalisations. A [Forest] builds a Matrix from edges spread over machines.
//
// A Matrix is safe for concurrent use, apart from UnmarshalText.
package qmatrix

import (
	"iter"
	"slices"

	"github.com/strata/strata/graph"
)

// Matrix stores Q*, the rows of the degrees that occur, and answers for Q. The zero
// value is the Q-matrix of the empty graph.
//
// Its methods take time logarithmic in the number of rows and at most linear in
// the nonzeros of one row, unless they say otherwise.
type Matrix struct {
	degreeRows
	directed bool // the degrees count arcs at one end only
}

// Entry is a nonzero of Q*: G_Degree has Count components of Size vertices.
type Entry struct{ Degree, Size, Count int }

// New returns the Q-matrix of g. Weights are ignored.
//
// It takes nearly linear time, O(n + mα(n)), and O(n) memory beyond the result.
func New(g *graph.Graph) *Matrix { return byDegree(g, degreesOf(g), g.MaxDegree()) }

// Dims returns the size of Q: D+1 for a largest degree of D, and the size of the
// largest component. Both are 0 for a graph with no vertices.
func (q *Matrix) Dims() (rows, cols int) {
	if len(q.levels) == 0 {
		return 0, 0
	}
	top := q.levels[len(q.levels)-1]
	return top + 1, q.LargestComponent(top)
}

// At returns Q[degree, size]. Sizes start at 1, and outside Dims it returns 0.
func (q *Matrix) At(degree, size int) int {
	if rows, _ := q.Dims(); degree >= rows {
		return 0
	}
	return q.upTo(degree).count(size)
}

// Entries yields the nonzeros of Q*, by degree, then size.
func (q *Matrix) Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for degree, c := range q.all() {
			if !yield(Entry{Degree: degree, Size: int(c.size), Count: int(c.count)}) {
				return
			}
		}
	}
}

// NumEntries returns the number of nonzeros of Q*.
func (q *Matrix) NumEntries() int { return len(q.cells) }

// Components returns the number of components of G_degree, which is G itself from
// the largest degree up.
func (q *Matrix) Components(degree int) int { return q.upTo(degree).components() }

// LargestComponent returns the size of the largest component of G_degree.
func (q *Matrix) LargestComponent(degree int) int { return q.upTo(degree).largest() }

// Vertices returns the number of vertices of G_degree.
func (q *Matrix) Vertices(degree int) int { return int(q.upTo(degree).vertices()) }

// Growth yields the giant-component curve: each degree that occurs, ascending, with
// the size of the largest component of G_degree.
func (q *Matrix) Growth() iter.Seq2[int, int] { return q.growth() }

// DegreeDistribution returns how many vertices have each degree from 0 to the
// largest. It takes time proportional to that and to the nonzeros.
func (q *Matrix) DegreeDistribution() []int {
	rows, _ := q.Dims()
	counts := make([]int, rows)
	for degree, count := range q.arrivals() {
		counts[degree] = int(count)
	}
	return counts
}

// NumEdges returns the number of edges, or of arcs for a Matrix from [Strong]. It
// takes time proportional to the nonzeros.
func (q *Matrix) NumEdges() int {
	if q.directed {
		return int(q.degreeSum())
	}
	return int(q.degreeSum() / 2)
}

func (q *Matrix) degreeSum() (sum int64) {
	for degree, count := range q.arrivals() {
		sum += int64(degree) * count
	}
	return sum
}

// Equal reports whether q and r have the same entries, and are both or neither from
// [Strong]. It takes time proportional to the nonzeros.
func (q *Matrix) Equal(r *Matrix) bool {
	return q.directed == r.directed && q.equal(&r.degreeRows)
}

// Graph returns Q* read as a weighted bipartite graph: a vertex for each row and
// then for each column that has a nonzero, both ascending, and an edge for each
// nonzero. New(q.Graph()) is the paper's Q².
//
// It takes O(k log k) time for k nonzeros.
func (q *Matrix) Graph() *graph.Graph {
	sizes := make([]int32, len(q.cells))
	for i, c := range q.cells {
		sizes[i] = c.size
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)

	edges := make([]graph.Edge, 0, len(q.cells))
	weights := make([]float64, 0, len(q.cells))
	for i := range q.levels {
		for _, c := range q.row(i) {
			j, _ := slices.BinarySearch(sizes, c.size)
			edges = append(edges, graph.Edge{U: graph.Vertex(i), V: graph.Vertex(len(q.levels) + j)})
			weights = append(weights, float64(c.count))
		}
	}
	g, _ := graph.FromWeightedEdges(len(q.levels)+len(sizes), edges, weights) // the ends and counts are valid
	return g
}
