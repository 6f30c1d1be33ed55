package amd

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
)

// A Part is a piece of a larger graph with its halo, the neighbours that will be eliminated after
// it. They count in every degree and are never pivots (Pellegrini, Roman and Amestoy, "Hybridizing
// nested dissection and halo approximate minimum degree for efficient sparse matrix ordering").
type Part struct {
	adjacency.Graph         // edges within the halo may be left out
	Free            int     // the vertices from here on are the halo
	Sizes           []int32 // how many twins each vertex stands for
}

// A Cost describes the columns that a part's free vertices have in the factor, below the diagonal.
// Its figures are bounds from above, and nearly always exact.
type Cost struct {
	Fill    int64 // the entries of all
	Longest int32 // those of the longest
	Room    int64 // the entries that they have in a full matrix
}

// A Workspace orders one part after another in the same memory. The zero value is ready.
type Workspace struct {
	q     quotient
	order graph.Permutation
}

// Eliminate chooses pivots among the part's free vertices by a rule, and returns what they cost.
// No row is set aside as dense. It reports false if the budget's context ends first.
func (w *Workspace) Eliminate(work *budget.Budget, part *Part, rule Rule) (cost Cost, ok bool) {
	q := &w.q
	q.load(part, rule)
	free := int64(q.left - q.haloWeight)
	cost.Room = free*int64(q.haloWeight) + free*(free-1)/2
	if !q.eliminateFree(work) {
		return Cost{}, false
	}
	for _, p := range q.pivots {
		vertices := int64(p.vertices)
		cost.Fill += vertices*int64(p.size) + vertices*(vertices-1)/2
		cost.Longest = max(cost.Longest, p.size+p.vertices-1)
	}
	return cost, true
}

// Order returns the free vertices as [Workspace.Eliminate] has just ordered them. It may be called
// once after each success, and its result is valid until the next.
func (w *Workspace) Order() graph.Permutation {
	q := &w.q
	// The postorder counts vertices, whatever they stand for.
	members := q.weight
	clear(members)
	for _, p := range q.pivots {
		members[p.element] = 1
	}
	for v, e := range q.owners(members) {
		if int(e) != v {
			members[e]++
		}
	}
	for i := range q.pivots {
		p := &q.pivots[i]
		p.vertices = members[p.element]
		members[p.element] = 0
	}
	w.order = q.postorder(w.order)
	return w.order
}

func (q *quotient) load(part *Part, rule Rule) {
	var total int32
	for _, size := range part.Sizes {
		total += size
	}
	q.reset(part.Graph, bucketsFor(total))
	q.rule = rule
	q.free = int32(part.Free)
	q.left = total
	copy(q.weight, part.Sizes)
	for i := range int32(len(q.nodes)) {
		v := &q.nodes[i]
		v.degree = 0
		for _, j := range q.list(v) {
			v.degree += q.weight[j]
		}
		if i >= q.free {
			q.haloWeight += q.weight[i]
		}
		q.hasHubs = q.hasHubs || v.length > hubLength
		q.enlist(i, q.key(i, 0))
	}
}
