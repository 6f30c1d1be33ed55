package maxcut

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/lanes"
	"github.com/strata/strata/spectral/internal/parity"
)

type spin = parity.Spin

// A model is an Ising model: a graph whose weights, its couplings, have signs. A positive
// coupling wants its ends apart and a negative one wants them together. The cost of a split
// is the sum of the magnitudes of the couplings that it frustrates. Unlike the energy, that
// is a sum of positive terms, so a heavy edge that is satisfied does not drown light ones.
type model struct{ adjacency.Graph }

func (m *model) vertices() graph.Vertex { return graph.Vertex(m.Len()) }

func (m *model) meanDegree() int { return len(m.Columns) / m.Len() }

// verticesUntil yields the vertices of a pass that ends early if ctx does.
func (m *model) verticesUntil(ctx context.Context) iter.Seq[graph.Vertex] {
	return func(yield func(graph.Vertex) bool) {
		work := budget.New(ctx, budget.Unlimited)
		for v := range m.vertices() {
			if work.StoppedAfter(m.rowWork(v)) || !yield(v) {
				return
			}
		}
	}
}

// rowWork is the cost of a visit to v, in entries.
func (m *model) rowWork(v graph.Vertex) int { return entriesPerVertex + m.Degree(v) }

// work is the cost of a pass over m, in entries.
func (m *model) work() int64 { return entriesPerVertex*int64(m.Len()) + int64(len(m.Columns)) }

// wanted returns the product of the spins at the ends of entry i that satisfies it.
func (m *model) wanted(i int64) spin {
	if m.Weights != nil && m.Weights[i] < 0 {
		return 1
	}
	return -1
}

// frustrates reports whether spins frustrates entry i, which is in v's row.
func (m *model) frustrates(spins []spin, v graph.Vertex, i int64) bool {
	return spins[v]*spins[m.Columns[i]] != m.wanted(i)
}

// margin returns what moving v to the other side would add to the cost.
func (m *model) margin(v graph.Vertex, spins []spin) float64 {
	lo, hi := m.Row(v)
	if m.Weights == nil {
		field := 0
		for _, u := range m.Columns[lo:hi] {
			field += int(spins[u])
		}
		return float64(-int(spins[v]) * field)
	}
	field := 0.0
	couplings := m.Weights[lo:hi]
	for i, u := range m.Columns[lo:hi] {
		field += couplings[i] * float64(spins[u])
	}
	return -float64(spins[v]) * field
}

func (m *model) cost(spins []spin) float64 {
	if m.Weights == nil {
		energy := int64(0)
		for v := range m.vertices() {
			energy -= int64(m.margin(v, spins))
		}
		return float64((energy + int64(len(m.Columns))) / 4)
	}
	sum := 0.0
	for v := range m.vertices() {
		row := 0.0
		for i, hi := m.Row(v); i < hi; i++ {
			// Twice the magnitude or exactly nothing, without a branch to mispredict.
			c := m.Weights[i]
			row += c*float64(spins[v]*spins[m.Columns[i]]) + math.Abs(c)
		}
		sum += row
	}
	return sum / 4
}

// lightest returns the least magnitude of a coupling, or 0 if there is none.
func (m *model) lightest() float64 {
	if len(m.Columns) == 0 {
		return 0
	}
	least := math.Abs(m.Weight(0))
	for _, c := range m.Weights {
		least = min(least, math.Abs(c))
	}
	return least
}

// color returns m's components, each ascending, and a split that satisfies a breadth-first
// tree in each. That split costs nothing if any does. The order is that of the walk.
func (m *model) color() (c parity.Coloring, order []graph.Vertex) {
	n := m.Len()
	spins := make([]spin, n)
	component := make([]int32, n)
	queue := make([]graph.Vertex, 0, n)
	fetched := 0 // the rows of the queue up to here are on their way to the cache
	count := 0
	for root := range m.vertices() {
		if spins[root] != 0 {
			continue
		}
		head := len(queue)
		count++
		spins[root] = 1
		queue = append(queue, root)
		for ; head < len(queue); head++ {
			v := queue[head]
			component[v] = int32(count - 1)
			if len(queue) == n {
				continue // every vertex has its side
			}
			if head >= fetched && head+adjacency.FetchAhead <= len(queue) {
				fetched = head + adjacency.FetchAhead
				lanes.PrefetchRows(m.Offsets, m.Columns, queue[head:fetched])
			}
			for i, hi := m.Row(v); i < hi; i++ {
				if u := m.Columns[i]; spins[u] == 0 {
					spins[u] = spins[v] * m.wanted(i)
					queue = append(queue, u)
				}
			}
		}
	}
	return parity.Coloring{Components: adjacency.GroupBy(component, count), Sides: spins}, queue
}

// components returns m's components, each ascending.
func (m *model) components() graph.Partition {
	c, _ := m.color()
	return c.Components
}

// satisfied reports whether no coupling at one of vs is frustrated.
func (m *model) satisfied(vs []graph.Vertex, spins []spin) bool {
	for _, v := range vs {
		for i, hi := m.Row(v); i < hi; i++ {
			if m.frustrates(spins, v, i) {
				return false
			}
		}
	}
	return true
}

// component returns the model of the given component, which is ascending. It uses number,
// which has a place for each vertex of m, as scratch.
func (m *model) component(members, number []graph.Vertex) *model {
	if len(members) == m.Len() {
		return m
	}
	for i, v := range members {
		number[v] = graph.Vertex(i)
	}
	return &model{Graph: m.Renumber(members, number)}
}

// descend moves single vertices for as long as one gains by it, and ctx lasts.
func (m *model) descend(ctx context.Context, spins []spin) {
	settled := make([]bool, len(spins))
	moved := true
	for pass := 0; moved && pass < maxDescents; pass++ {
		moved = false
		for v := range m.verticesUntil(ctx) {
			if !settled[v] && m.margin(v, spins) < 0 {
				spins[v] = -spins[v]
				moved = true
				for _, u := range m.Neighbors(v) {
					settled[u] = false
				}
			}
			settled[v] = true
		}
	}
}

// gather returns the spins of vs.
func gather(spins []spin, vs []graph.Vertex) []spin {
	part := make([]spin, len(vs))
	for i, v := range vs {
		part[i] = spins[v]
	}
	return part
}

// scatter is the inverse of gather.
func scatter(spins []spin, vs []graph.Vertex, part []spin) {
	for i, v := range vs {
		spins[v] = part[i]
	}
}

// ascending returns m with each row in order, which is m itself if it is the input. It fails
// only with the context's error.
func (m *model) ascending(ctx context.Context) (*model, error) {
	for v := range m.vertices() {
		if !slices.IsSorted(m.Neighbors(v)) {
			identity := graph.Identity(m.Len())
			g, err := m.RenumberSorted(ctx, identity, identity)
			return &model{Graph: g}, err
		}
	}
	return m, ctx.Err()
}

// totalWeight returns the sum of the magnitudes of the couplings.
func (m *model) totalWeight() float64 {
	if m.Weights == nil {
		return float64(len(m.Columns) / 2)
	}
	sum := 0.0
	for _, c := range m.Weights {
		sum += math.Abs(c)
	}
	return sum / 2
}
