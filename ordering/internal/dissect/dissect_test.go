package dissect

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/zoo"
)

// columnsOf returns the entries of each vertex's column, by eliminating on explicit sets.
func columnsOf(g *graph.Graph, order []graph.Vertex) []int64 {
	position := graph.Permutation(order).Inverse()
	later := make([]map[int32]bool, len(order))
	for i, v := range order {
		later[i] = make(map[int32]bool)
		for _, u := range g.Neighbors(v) {
			if int(position[u]) > i {
				later[i][position[u]] = true
			}
		}
	}
	counts := make([]int64, len(order))
	for i, v := range order {
		counts[v] = int64(len(later[i]))
		if len(later[i]) > 0 {
			next := slices.Min(slices.Collect(maps.Keys(later[i])))
			maps.Copy(later[next], later[i])
			delete(later[next], next)
		}
	}
	return counts
}

// withTwins returns g with each vertex v replaced by a clique of 1 + v%3.
func withTwins(g *graph.Graph) *graph.Graph {
	first := make([]graph.Vertex, g.NumVertices()+1)
	for v := range g.Vertices() {
		first[v+1] = first[v] + 1 + v%3
	}
	var edges []graph.Edge
	for v := range g.Vertices() {
		for _, u := range append([]graph.Vertex{v}, g.Neighbors(v)...) {
			for a := first[v]; a < first[v+1]; a++ {
				for b := first[u]; b < first[u+1]; b++ {
					edges = append(edges, graph.Edge{U: a, V: b})
				}
			}
		}
	}
	return graphtest.Must(graph.FromEdges(int(first[g.NumVertices()]), edges))
}

func unlimited(t *testing.T) *budget.Budget { return budget.New(t.Context(), budget.Unlimited) }

// neighborsAmong returns v and its neighbours, as far as they are not gone.
func neighborsAmong(g *graph.Graph, v graph.Vertex, gone []bool) []graph.Vertex {
	closed := append([]graph.Vertex{v}, g.Neighbors(v)...)
	slices.Sort(closed)
	return slices.DeleteFunc(closed, func(u graph.Vertex) bool { return gone[u] })
}

func allAdjacent(g *graph.Graph, vertices []graph.Vertex) bool {
	for _, u := range vertices {
		for _, v := range vertices {
			if u != v && !slices.Contains(g.Neighbors(u), v) {
				return false
			}
		}
	}
	return true
}

func checkKernel(g *graph.Graph, k *kernel) error {
	order := k.expand(graph.Identity(k.Len()))
	if !slices.Equal(slices.Sorted(slices.Values(order)), graph.Identity(g.NumVertices())) {
		return fmt.Errorf("%v is no permutation", order)
	}
	gone := make([]bool, g.NumVertices())
	for _, v := range k.simplicial {
		if !allAdjacent(g, neighborsAmong(g, v, gone)) {
			return fmt.Errorf("%d is not simplicial", v)
		}
		gone[v] = true
	}
	for v := range graph.Vertex(k.Len()) {
		want := slices.Clone(k.members(v))
		for _, u := range k.Neighbors(v) {
			want = append(want, k.members(u)...)
		}
		slices.Sort(want)
		for _, twin := range k.members(v) {
			if got := neighborsAmong(g, twin, gone); !slices.Equal(got, want) {
				return fmt.Errorf("%d has the neighbourhood %v, and %v in the kernel", twin, got, want)
			}
		}
		if len(want)-1 <= maxSimplicialDegree && allAdjacent(g, want) {
			return fmt.Errorf("%v are simplicial and remain", k.members(v))
		}
	}
	return nil
}

func TestTheKernelLosesNothing(t *testing.T) {
	graphtest.Each(t, 5, 40, func(g *graph.Graph) error {
		if g.NumVertices() > 5 {
			g = withTwins(g)
		}
		return checkKernel(g, reduce(unlimited(t), g))
	})
	g := withTwins(zoo.Bordered(gen.Mesh(15, 15), 2, 1, 1))
	k := reduce(unlimited(t), g)
	if err := checkKernel(g, k); err != nil || k.sparse() != 15*15 || k.Len() != 15*15+2 {
		t.Errorf("a bordered mesh has %d sparse vertices of %d: %v", k.sparse(), k.Len(), err)
	}
}

// checkSeparator counts a separator's figures afresh.
func checkSeparator(l *level, s *separator) error {
	var want balance
	var listed []graph.Vertex
	for v := range graph.Vertex(l.Len()) {
		side := s.sides[v]
		want[side].size += int64(l.sizes[v])
		want[side].mass += l.masses[v]
		if side == between {
			listed = append(listed, v)
		}
		for _, u := range l.Neighbors(v) {
			if side == left && s.sides[u] == right {
				return fmt.Errorf("the edge %d-%d crosses it", v, u)
			}
		}
	}
	if s.balance != want || !slices.Equal(slices.Sorted(slices.Values(s.vertices)), listed) {
		return fmt.Errorf("it has %v and %v, want %v and %v", s.balance, s.vertices, want, listed)
	}
	return nil
}

func TestSeparatorsSeparate(t *testing.T) {
	graphtest.Each(t, 0, 200, func(g *graph.Graph) error {
		work, rng := unlimited(t), newRand(1, 0)
		k := reduce(work, withTwins(g))
		if k.sparse() == 0 {
			return nil
		}
		// The first vertices of a component are connected, and have the next as their halo.
		var w worker
		l := w.bisector.level(0)
		w.copyInside(l, k, graph.Identity(1+int(k.cuts[0])*3/4))

		var s separator
		s.sweepFrom(work, l, 0)
		if err := checkSeparator(l, &s); err != nil {
			return fmt.Errorf("swept: %w", err)
		}
		before := s.cost()
		w.bisector.refiner.refine(work, l, &s)
		if err := checkSeparator(l, &s); err != nil || s.cost() > before {
			return fmt.Errorf("refined from %v to %v: %w", before, s.cost(), err)
		}
		w.bisector.multilevel(work, rng)
		return checkSeparator(l, &w.bisector.current)
	})
}

func TestTheMultilevelSeparatorFindsAWaist(t *testing.T) {
	const side, bridges = 12, 5
	cube := gen.Grid(side, side, side)
	var edges []graph.Edge
	for e := range gen.Union(cube, cube).Edges() {
		edges = append(edges, e)
	}
	n := graph.Vertex(cube.NumVertices())
	for i := range graph.Vertex(bridges) {
		edges = append(edges, graph.Edge{U: 301 * i, V: n + 257*i})
	}
	k := reduce(unlimited(t), graphtest.Must(graph.FromEdges(2*int(n), edges)))
	var w worker
	w.copyInside(w.bisector.level(0), k, graph.Identity(k.Len()))
	for seed := range 5 {
		w.bisector.multilevel(unlimited(t), newRand(1, seed))
		if got := len(w.bisector.current.vertices); got != bridges {
			t.Errorf("seed %d: %d vertices, want %d", seed, got, bridges)
		}
	}
}

// A halo of one vertex has much of the mass. Cutting it off, ring by ring, would take quadratic time.
func TestASmallHaloDoesNotDrawTheSeparator(t *testing.T) {
	k := reduce(unlimited(t), gen.Grid(60, 60))
	w := worker{work: unlimited(t)}
	part := graph.Identity(k.Len())[1:]
	for _, piece := range w.divide(k, part, newRand(1, 0), 1).pieces {
		if float64(len(piece)) > (1-leastShare)*float64(len(part)) {
			t.Errorf("a piece of %d in %d", len(piece), len(part))
		}
	}
}

func TestAQueueGivesUpTheLatestOfTheHighestGain(t *testing.T) {
	var q gainQueue
	q.reset(1)
	for v, gain := range []int32{-3, 1, math.MinInt32, 1, math.MaxInt32, 0} {
		q.push(graph.Vertex(v), gain)
	}
	var got []graph.Vertex
	for !q.empty() {
		got = append(got, q.pop())
	}
	if want := []graph.Vertex{4, 3, 1, 5, 0, 2}; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func orderedSearch(ctx context.Context, g *graph.Graph) *search {
	s := &search{ctx: ctx, caller: ctx, g: g, team: newTeam(1)}
	s.orderKernel()
	return s
}

// fillOf sums the columns of a part of the kernel.
func fillOf(k *kernel, part []graph.Vertex, columns []int64) (fill int64) {
	for _, v := range part {
		for _, twin := range k.members(v) {
			fill += columns[twin]
		}
	}
	return fill
}

func testMatrices() []*graph.Graph {
	return []*graph.Graph{
		withTwins(gen.Mesh(20, 25)),
		zoo.Bordered(gen.Grid(9, 9, 9), 2, 0.9, 1),
		gen.Union(zoo.NearestNeighbors(700, 6, 2, 1), gen.Cycle(50), gen.Tree(30, 2)),
	}
}

func TestADissectionKnowsItsFill(t *testing.T) {
	for _, g := range testMatrices() {
		s := orderedSearch(t.Context(), g)
		part := s.order[:s.kernel.cuts[0]]
		d := s.newDissection(part)
		d.leafSize = 20
		bound := d.order(part, newRand(1, 0)).fill
		fill := fillOf(s.kernel, part, columnsOf(g, s.kernel.expand(s.order)))
		if bound < fill || bound > fill+fill/100 {
			t.Errorf("%v: fill %d, reported as %d", g, fill, bound)
		}
	}
}

// Reversing each subtree must leave the columns above them as they were.
func TestSubtreesAreIndependent(t *testing.T) {
	for _, g := range testMatrices() {
		s := orderedSearch(t.Context(), g)
		for _, size := range []int{1000, 100, 10} {
			s.measure()
			above := s.factor.Fill
			subtrees := s.subtreesOf(size)
			columns := columnsOf(g, s.kernel.expand(s.order))
			for _, tree := range subtrees {
				if want := fillOf(s.kernel, tree.part, columns); tree.fill != want || len(tree.part) > size {
					t.Fatalf("%v: %d vertices of at most %d have fill %d, want %d", g, len(tree.part), size, tree.fill, want)
				}
				above -= tree.fill
			}

			kept := slices.Clone(s.order)
			for _, tree := range subtrees {
				slices.Reverse(tree.part)
			}
			s.measure()
			columns = columnsOf(g, s.factor.Order)
			after := s.factor.Fill
			for _, tree := range subtrees {
				after -= fillOf(s.kernel, tree.part, columns)
			}
			if after != above || len(subtrees) == 0 {
				t.Errorf("%v: %d entries above %d subtrees, and then %d", g, above, len(subtrees), after)
			}
			copy(s.order, kept)
		}
	}
}
