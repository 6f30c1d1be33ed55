package ldl

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/strata/strata/internal/amd"
	"github.com/strata/strata/internal/coarsen"
	"github.com/strata/strata/internal/etree"
	"github.com/strata/strata/internal/lanes"
)

// ErrCostly is returned for a graph whose factor would take more work than was allowed.
var ErrCostly = errors.New("the factor is too large")

const (
	// A supernode may store freeZeros zeros, and one more for every entriesPerZero entries, in
	// return for being wider.
	freeZeros      = 8
	entriesPerZero = 8

	// supernodesPerCheck is how many supernodes are analysed between looks at the context.
	supernodesPerCheck = 1 << 10

	none = -1
)

// Analyze orders a connected graph and lays out its factor, for [Factor.Factorize] to fill in. It
// fails with the context's error, or with ErrCostly if the squares of the columns' lengths would
// sum to more than maxWork.
func Analyze(ctx context.Context, g *coarsen.Graph, maxWork float64) (*Factor, error) {
	order := amd.OrderWithin(ctx, g.Offsets, g.Columns, maxWork)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if order == nil {
		return nil, ErrCostly
	}
	f := &Factor{g: g, order: order, position: order.Inverse()}
	pattern := &etree.Pattern{Offsets: g.Offsets, Columns: g.Columns, Order: order, Position: f.position}
	parent := etree.Parents(pattern)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	counts := etree.ColumnCounts(pattern, parent)
	work := 0.0
	for _, count := range counts {
		work += float64(count) * float64(count)
	}
	if work > maxWork {
		return nil, ErrCostly
	}
	owner := f.findSupernodes(parent, counts)
	if err := f.allocate(); err != nil {
		return nil, err
	}
	return f, f.findRows(ctx, parent, owner)
}

// findSupernodes cuts the columns into runs along the tree, and returns each column's supernode.
func (f *Factor) findSupernodes(parent, counts []int32) (owner []int32) {
	owner = make([]int32, len(parent))
	var current, width int32
	var zeros int64
	for j := range int32(len(parent)) {
		if j > 0 {
			zeros += int64(width) * int64(counts[j]+1-counts[j-1])
			allowed := freeZeros + int64(width)*int64(counts[j])/entriesPerZero
			joins := parent[j-1] == j && width < maxWidth && zeros <= allowed
			if !joins {
				current++
				width, zeros = 0, 0
			}
		}
		width++
		owner[j] = current
	}
	f.supernodes = make([]supernode, current+1)
	for j, index := range slices.Backward(owner) {
		s := &f.supernodes[index]
		if s.width == 0 {
			s.below = counts[j]
		}
		s.first = int32(j)
		s.width++
	}
	return owner
}

// allocate gives each supernode its room. The vector kernels read whole strips, so their panels
// are followed by one to spare.
func (f *Factor) allocate() error {
	const mostValues = math.MaxInt / 8
	var rows, values int64
	for i := range f.supernodes {
		s := &f.supernodes[i]
		s.rows, s.values = int(rows), int(values)
		rows += int64(s.below)
		values += int64(s.width) * int64(s.height())
		if s.width >= minPanelWidth {
			values += lanes.StripRows
		}
		f.tallest = max(f.tallest, s.height())
	}
	if values > mostValues {
		return ErrCostly
	}
	n := len(f.order)
	f.rows = make([]int32, rows)
	f.updates = make([]update, 0, rows/2)
	f.values = make([]float64, values)
	f.pivots = make([]float64, n)
	f.inverse = make([]float64, n)
	f.rowSums = make([]float64, n)
	f.dense = make([]float64, f.tallest+lanes.StripRows)
	return nil
}

// findRows lists each supernode's rows and updates. Row i is in the supernodes on the tree's paths
// from i's earlier neighbours up to i, so taking the rows in turn leaves every list ascending.
func (f *Factor) findRows(ctx context.Context, parent, owner []int32) error {
	type progress struct {
		next            int // where its next row goes
		parent, lastRow int32
	}
	tree := make([]progress, len(f.supernodes))
	for i := range tree {
		s := &f.supernodes[i]
		tree[i] = progress{next: s.rows, parent: none, lastRow: none}
		if above := parent[s.first+s.width-1]; above != etree.None {
			tree[i].parent = owner[above]
		}
	}
	for target := range int32(len(tree)) {
		if target%supernodesPerCheck == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		s := &f.supernodes[target]
		s.updates = len(f.updates)
		for i := s.first; i < s.first+s.width; i++ {
			lo, hi := f.g.Row(f.order[i])
			for _, u := range f.g.Columns[lo:hi] {
				for source := owner[f.position[u]]; source < target && tree[source].lastRow != i; {
					p := &tree[source]
					if p.lastRow < s.first {
						from := int32(p.next - f.supernodes[source].rows)
						f.updates = append(f.updates, update{source: source, from: from})
					}
					f.rows[p.next] = i
					p.next++
					p.lastRow = i
					source = p.parent
				}
			}
		}
		s.updateCount = int32(len(f.updates) - s.updates)
	}
	return nil
}
