package maxcut

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/coarsen"
)

// A step leads from a model to a smaller or handier one.
type step interface {
	// restrict returns the spins of the vertices that remain.
	restrict(fine []spin) []spin
	// expand returns the best split of the larger model that has the given spins.
	expand(coarse []spin) []spin
}

// A reduction leads to a kernel by steps that lose nothing: every split of the kernel costs
// the same constant less than its expansion, and some expansion is a best split.
type reduction struct {
	kernel *model
	steps  []step
}

// reduce returns the reduction of the input, or a part of it if ctx ends. The walk lists
// its vertices breadth-first.
func reduce(ctx context.Context, m *model, walk []graph.Vertex) reduction {
	r := reduction{kernel: m}
	r.localize(ctx, walk)
	r.extend(ctx, inputRemovalWork)
	return r
}

// extend applies the two rules in turn, for as long as either pays and ctx lasts.
func (r *reduction) extend(ctx context.Context, workPerRemoval int64) {
	spare := int64(spareWork)
	pays := func(removed int) bool {
		work := r.kernel.work()
		if removed == 0 || workPerRemoval*int64(removed) >= work {
			return removed > 0
		}
		spare -= work
		return spare >= 0
	}
	for ctx.Err() == nil {
		var next step
		var kernel adjacency.Graph
		var err error
		if entries, count := r.kernel.dominantEntries(); pays(count) {
			c := r.kernel.contractionAlong(entries)
			kernel, err = coarsen.Contract(ctx, &r.kernel.Graph, c.Grouping)
			next = c
		} else if e := r.kernel.pickStars(); pays(len(e.stars)) {
			kernel, err = e.apply(ctx, r.kernel)
			next = e
		}
		if next == nil || err != nil {
			break
		}
		r.kernel = &model{Graph: kernel}
		r.steps = append(r.steps, next)
	}
}

// offset returns what the expansion of spins costs in m, where r starts, beyond its cost in the
// kernel. That is the same for all spins, but its round-off is least for the best.
func (r *reduction) offset(m *model, spins []spin) (offset, cost float64) {
	cost = m.cost(r.expand(spins))
	return cost - r.kernel.cost(spins), cost
}

// restrict returns a split of the kernel whose expansion costs no more than spins.
func (r *reduction) restrict(spins []spin) []spin {
	for _, s := range r.steps {
		spins = s.restrict(spins)
	}
	return spins
}

func (r *reduction) expand(spins []spin) []spin {
	for _, s := range slices.Backward(r.steps) {
		spins = s.expand(spins)
	}
	return spins
}

// A contraction ties each vertex's spin to its group's.
type contraction struct {
	coarsen.Grouping
	roots []graph.Vertex // for each group, a member whose sign is 1
}

func (c contraction) restrict(fine []spin) []spin { return gather(fine, c.roots) }

func (c contraction) expand(coarse []spin) []spin {
	fine := make([]spin, len(c.Group))
	for v, group := range c.Group {
		fine[v] = coarse[group] * c.Signs[v]
	}
	return fine
}

const noEntry = -1

// dominantEntry returns v's coupling that weighs as much as all its others, if it has one, as
// every vertex of degree one or two does. Moving v to satisfy it never adds to the cost.
func (m *model) dominantEntry(v graph.Vertex) int64 {
	lo, hi := m.Row(v)
	if lo == hi || m.Weights == nil && hi-lo > 2 {
		return noEntry
	}
	heaviest := lo
	most, rest := math.Abs(m.Weight(lo)), 0.0
	for i := lo + 1; i < hi; i++ {
		magnitude := math.Abs(m.Weight(i))
		rest += min(magnitude, most)
		if magnitude > most {
			heaviest, most = i, magnitude
		}
	}
	if most < rest {
		return noEntry
	}
	return heaviest
}

// dominantEntries returns every vertex's dominantEntry, and how many have one.
func (m *model) dominantEntries() (entries []int64, count int) {
	for v := range m.vertices() {
		i := m.dominantEntry(v)
		if i == noEntry {
			continue
		}
		if entries == nil {
			entries = slices.Repeat([]int64{noEntry}, m.Len())
		}
		entries[v] = i
		count++
	}
	return entries, count
}

// contractionAlong ties each vertex to the other end of its entry. The entries form trees,
// once one is dropped from each cycle, and satisfying a tree from its root outwards never
// undoes an earlier move. So all of them can be contracted at once.
func (m *model) contractionAlong(entries []int64) contraction {
	const unseen, onPath = -1, -2
	var c contraction
	c.Group = slices.Repeat([]graph.Vertex{unseen}, m.Len())
	c.Signs = make([]spin, m.Len())
	var path []graph.Vertex
	for start := range m.vertices() {
		v := start
		for c.Group[v] == unseen {
			if entries[v] == noEntry || c.Group[m.Columns[entries[v]]] == onPath {
				c.Group[v], c.Signs[v] = graph.Vertex(len(c.roots)), 1
				c.roots = append(c.roots, v)
				break
			}
			c.Group[v] = onPath
			path = append(path, v)
			v = m.Columns[entries[v]]
		}
		for _, u := range slices.Backward(path) {
			c.Group[u] = c.Group[v]
			c.Signs[u] = c.Signs[v] * m.wanted(entries[u])
			v = u
		}
		path = path[:0]
	}
	c.Len = len(c.roots)
	return c
}
