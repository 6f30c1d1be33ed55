// Package coarsen makes the levels of a multilevel method (Hendrickson and Leland, "A
// multilevel algorithm for partitioning graphs"): it groups a graph's vertices, and contracts
// each group to one vertex of a smaller graph.
//
// With P the matrix that has each vertex's sign in its group's column, the coarse adjacency
// matrix is PᵀAP without its diagonal. So for any coarse vector x, the quadratic forms of x
// and of Px differ only by the terms of the edges inside the groups. Every level is symmetric
// to the last bit, because each sum is taken once and then mirrored.
//
// In a level that [Contract] or a [Builder] makes, a row starts with its lower neighbours, ascending; the
// higher ones follow in any order. [Pairs] is faster, for weights that only count edges.
package coarsen

import (
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A Grouping sends each vertex of a level to one of the next.
type Grouping struct {
	Len   int            // the number of groups
	Group []graph.Vertex // each vertex's
	Signs []int8         // each vertex's, 1 or −1; nil if all are 1
}

func (p Grouping) sign(v graph.Vertex) float64 {
	if p.Signs == nil {
		return 1
	}
	return float64(p.Signs[v])
}

// Contract returns the level that has a vertex for each group. The edges between two groups
// are summed, each times the signs of its ends, and dropped if they cancel.
//
// It takes O(n+m) time, and fails only with the context's error.
func Contract(ctx context.Context, g *adjacency.Graph, p Grouping) (adjacency.Graph, error) {
	members := adjacency.GroupBy(p.Group, p.Len)
	b := NewBuilder(p.Len)
	// A mesh keeps less than twice as large a share of its edges as of its vertices.
	share := min(2*float64(p.Len)/float64(max(g.Len(), 1)), 1)
	b.Reserve(int(share * float64(len(g.Columns)/2)))
	work := budget.New(ctx, budget.Unlimited)
	for group := range graph.Vertex(p.Len) {
		for _, v := range members.Part(int(group)) {
			if work.StoppedAfter(1 + g.Degree(v)) {
				return adjacency.Graph{}, ctx.Err()
			}
			sign := p.sign(v)
			for i, hi := g.Row(v); i < hi; i++ {
				if u := g.Columns[i]; p.Group[u] > group {
					b.Add(p.Group[u], g.Weight(i)*sign*p.sign(u))
				}
			}
		}
		b.EndRow()
	}
	return b.Graph(ctx)
}
