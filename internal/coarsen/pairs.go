package coarsen

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/scratch"
)

// Pairs makes levels in memory that it keeps, for a method that coarsens thousands of graphs in one
// call. Their weights must be stored, and count edges. Sums of whole numbers are exact in any order, so
// each row is summed on its own in one pass, and its entries are in no order. The zero value is ready.
//
// Each method takes O(n+m) time, allocates nothing once warm, and reports false if the budget's
// context ends.
type Pairs struct {
	members [][2]graph.Vertex // by group; a vertex that is alone comes twice
	entry   []int64           // by group, its latest entry in the coarse rows
}

// Match pairs each vertex of order that is still free with the free neighbour that has the most weight
// for its size, if it has any. It stores each vertex's group, and numbers the groups as it makes them.
func (p *Pairs) Match(
	work *budget.Budget, group []graph.Vertex, g *adjacency.Graph, sizes []int32, order []graph.Vertex,
) bool {
	const free = -1
	for v := range group {
		group[v] = free
	}
	p.members = scratch.Resize(p.members, len(group))[:0]
	for _, v := range order {
		if group[v] != free {
			continue
		}
		if work.StoppedAfter(1 + g.Degree(v)) {
			return false
		}
		partner := v
		weight, size := 0.0, 1.0
		weights := g.RowWeights(v)
		for i, u := range g.Neighbors(v) {
			if group[u] == free && weights[i]*size > weight*float64(sizes[u]) {
				partner, weight, size = u, weights[i], float64(sizes[u])
			}
		}
		group[v] = graph.Vertex(len(p.members))
		group[partner] = group[v]
		p.members = append(p.members, [2]graph.Vertex{v, partner})
	}
	return true
}

// Contract stores in coarse the level that has a vertex for each group of the latest [Pairs.Match].
func (p *Pairs) Contract(work *budget.Budget, coarse, g *adjacency.Graph, group []graph.Vertex) bool {
	// Each row's edges to itself are summed in a spare entry, beyond all others.
	spare := int64(len(g.Columns) + 1)
	coarse.Offsets = append(scratch.Resize(coarse.Offsets, len(p.members)+1)[:0], 0)
	coarse.Columns = scratch.Resize(coarse.Columns, int(spare)+1)
	coarse.Weights = scratch.Resize(coarse.Weights, int(spare)+1)
	p.entry = scratch.Resize(p.entry, len(p.members))
	for c := range p.entry {
		p.entry[c] = -1
	}
	var end int64
	for c, pair := range p.members {
		start := end
		p.entry[c] = spare
		end = p.addRow(coarse, start, end, group, g.Neighbors(pair[0]), g.RowWeights(pair[0]))
		if pair[1] != pair[0] {
			end = p.addRow(coarse, start, end, group, g.Neighbors(pair[1]), g.RowWeights(pair[1]))
		}
		p.entry[c] = -1
		coarse.Offsets = append(coarse.Offsets, end)
		if work.StoppedAfter(1 + int(end-start)) {
			return false
		}
	}
	coarse.Columns = coarse.Columns[:end]
	coarse.Weights = coarse.Weights[:end]
	return true
}

// addRow adds a fine row to the coarse one that lies from start to end, and returns its new end.
// Which entries are new is too irregular to predict, so it prepares one each time.
func (p *Pairs) addRow(
	coarse *adjacency.Graph, start, end int64, group, neighbors []graph.Vertex, weights []float64,
) int64 {
	columns, sums, entry := coarse.Columns, coarse.Weights, p.entry
	for i, u := range neighbors {
		to := group[u]
		at := entry[to]
		ifNew := (at - start) >> 63
		at += (end - at) & ifNew
		columns[end] = to
		sums[end] = 0
		sums[at] += weights[i]
		entry[to] = at
		end -= ifNew
	}
	return end
}
