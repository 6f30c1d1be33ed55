// Package ldl factors a graph's Laplacian, less a multiple of the identity, as LDLᵀ, and solves
// with the factor.
//
// The method is the left-looking one of Ng and Peyton, "Block sparse Cholesky algorithms on
// advanced uniprocessor computers". Consecutive columns with nearly the same rows make a
// supernode, stored as a dense panel, which gathers the updates of earlier ones and is then
// factored.
//
// Eliminating a vertex of a Laplacian leaves the Laplacian of a smaller graph. So only weights
// are kept, which are the negated entries, and a pivot is the sum of its column's weights, as in
// Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions for Markov
// chains". The invariant is that without a shift nothing is ever subtracted: every entry of the
// factor is accurate to its last digits, however much the weights differ. A shift is carried
// apart, as the sums of the rows.
package ldl

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/coarsen"
)

const (
	// maxWidth is the most columns in a supernode. Wider ones scatter their updates less often,
	// but have more of their entries in the triangle, which is solved without vector instructions.
	maxWidth = 32

	// A supernode of minPanelWidth columns or more is worth a call of the vector kernels.
	minPanelWidth = 3
)

// A Factor is the factor of one connected graph. Its rows and columns, and the entries of the
// vectors that it solves for, are numbered by their positions in the order of elimination.
type Factor struct {
	g        *coarsen.Graph
	order    graph.Permutation
	position []int32

	supernodes []supernode
	rows       []int32  // those of each supernode below its own columns, ascending
	updates    []update // those that each supernode receives
	tallest    int      // the most rows in a panel

	values  []float64 // the panels of −L; what is on or above a diagonal means nothing
	pivots  []float64 // D
	inverse []float64 // D⁺
	rowSums []float64 // of each row, when it was eliminated

	dense []float64         // scratch of Solve: a number for each row of a panel
	sums  [maxWidth]float64 // and one for each column
}

// A supernode is a run of columns. Its panel has a row for each of them, and then the rows below.
type supernode struct {
	first, width int32 // its columns
	below        int32 // the number of further rows
	updateCount  int32

	rows, updates, values int // where its parts of the Factor's arrays start
}

func (s *supernode) height() int { return int(s.width + s.below) }

// An update is what an earlier supernode adds to a later one.
type update struct {
	source int32
	from   int32 // the first of the source's rows below that is a column of the later one
}

func (f *Factor) rowsBelow(s *supernode) []int32 { return f.rows[s.rows:][:s.below] }

// Order returns the vertex at each position.
func (f *Factor) Order() graph.Permutation { return f.order }
