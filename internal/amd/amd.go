// Package amd orders a sparse symmetric matrix for little fill, after Amestoy, Davis and Duff,
// "An approximate minimum degree ordering algorithm".
//
// Eliminating a vertex makes a clique of its neighbours. The quotient graph keeps that clique
// as one element e, with the list Lₑ of its variables; a variable i lists its elements Eᵢ and
// the variables Aᵢ that it meets in none of them. Each step takes a pivot p of least degree,
// merges its elements into a new one, and bounds the degree of each i in Lₚ by
//
//	|Aᵢ| + |Lₚ \ i| + Σ |Lₑ \ Lₚ|, over the other e in Eᵢ,
//
// which costs one pass over those variables' lists. An element inside Lₚ is absorbed, a
// variable with no neighbour outside Lₚ is eliminated with p, and variables with equal lists
// merge into a supervariable, whose weight is the number of its vertices. All sizes count
// weights. Dense rows are left out and placed last, as in the same authors' "Algorithm 837".
//
// Two departures keep large networks from costing quadratic time, and seldom apply to a mesh:
// a hub's list is left stale while its degree is far above the pivot's (hubs.go), and pivots whose
// huge cliques are nearly the same are eliminated together (eliminate.go).
//
// For nested dissection, it also orders a part of a graph beside its halo (part.go), and can choose
// pivots by the fill that they cause (score.go).
//
// The invariant is that two variables are adjacent in the partly eliminated matrix exactly if
// one lists the other or an element lists both. No variable's list ever grows, and the live
// elements' lists together are no longer than the matrix.
package amd

import (
	"context"
	"math"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/budget"
	"github.com/strata/strata/internal/scratch"
)

const none = -1

// A node is a variable, and becomes an element if it is chosen as a pivot.
type node struct {
	start    int   // of its list: in quotient.lists for a variable, and quotient.cliques for an element
	length   int32 // of its list
	elements int32 // how many of a variable's entries, the first ones, are elements; or stale
	degree   int32 // a bound on a variable's external degree
	parent   int32 // the element or supervariable that absorbed it, or none

	next, previous int32 // in its bucket; before the first comes the complement of the key
}

// A quotient is the graph of the partly eliminated matrix.
type quotient struct {
	nodes []node
	lists []int32

	// weight is 0 for all but principal variables, and negated for those in Lₚ.
	weight []int32

	tallies []tally
	now     int32 // between steps, above every mark

	cliques []int32 // the elements' lists, in the order of their making, with gaps
	stored  []int32 // the elements that have a list there

	// The variables wait in buckets by a key, which is the degree unless a rule gives another.
	first []int32 // by key, the variable that was given it last
	least int32   // no variable has a lower key

	left   int32   // the weight of all variables
	pivots []pivot // so far
	dense  []graph.Vertex
	twins  twinTable

	hasHubs  bool    // whether any list may be stale
	hubReads int64   // how many entries of hubs' lists have been read
	shortcut []int32 // for heir; nil until a list goes stale

	// These serve a [Part].
	rule       Rule
	free       int32 // the variables from here on are the halo
	haloWeight int32
	covers     []cover // beside Lₚ
}

// A pivot is an element as it was made.
type pivot struct {
	element  int32
	vertices int32 // how many were eliminated
	size     int32 // |Lₚ|
}

// A tally is the part of a node that other variables' lists lead to, kept apart to stay in the cache.
type tally struct {
	size int32 // |Lₑ| for a live element, and otherwise 0
	mark int32 // during a step, a base + |Lₑ ∩ Lₚ| for an element that meets Lₚ
}

// Order returns the order in which to eliminate g's vertices. It ignores weights.
func Order(g adjacency.Graph) graph.Permutation { return OrderUntil(context.Background(), g) }

// OrderUntil is like [Order], but if ctx ends it puts the vertices that are left last, as they come.
func OrderUntil(ctx context.Context, g adjacency.Graph) graph.Permutation {
	q := newQuotient(g)
	if !q.eliminateFree(budget.New(ctx, budget.Unlimited)) {
		q.eliminateAsOne()
	}
	return q.postorder(nil)
}

// DenseAbove returns the most neighbours that a row of a matrix of order n can have without being dense.
func DenseAbove(n int) int { return int(denseFactor * math.Sqrt(float64(n))) }

func newQuotient(g adjacency.Graph) *quotient {
	q := new(quotient)
	q.reset(g, g.Len())
	denseAbove := int32(DenseAbove(g.Len()))
	for v := range q.nodes {
		degree := q.nodes[v].degree
		if degree > denseAbove {
			q.dense = append(q.dense, graph.Vertex(v))
			continue
		}
		q.weight[v] = 1
		q.left++
		q.hasHubs = q.hasHubs || degree > hubLength
	}
	for _, v := range q.dense {
		for _, u := range q.list(&q.nodes[v]) {
			q.nodes[u].degree -= q.weight[u]
		}
	}
	for v := range int32(g.Len()) {
		if q.weight[v] > 0 {
			q.enlist(v, q.nodes[v].degree)
		}
	}
	return q
}

// reset makes q a copy of g, in the memory that it has. The weights are 0 and the buckets empty.
func (q *quotient) reset(g adjacency.Graph, buckets int) {
	n := g.Len()
	*q = quotient{
		nodes:   scratch.Resize(q.nodes, n),
		lists:   append(q.lists[:0], g.Columns...),
		weight:  scratch.Resize(q.weight, n),
		tallies: scratch.Resize(q.tallies, n),
		now:     1,
		cliques: scratch.Resize(q.cliques, n+len(g.Columns)/4)[:0],
		stored:  scratch.Resize(q.stored, n)[:0],
		first:   scratch.Resize(q.first, buckets),
		pivots:  scratch.Resize(q.pivots, n)[:0],
		twins:   q.twins,
		free:    int32(n),
		covers:  q.covers,
	}
	for v := range q.nodes {
		degree := int32(g.Offsets[v+1] - g.Offsets[v])
		q.nodes[v] = node{start: int(g.Offsets[v]), length: degree, degree: degree, parent: none}
	}
	clear(q.weight)
	clear(q.tallies)
	for key := range q.first {
		q.first[key] = none
	}
}

// eliminateFree eliminates all but the halo. It reports false, and stops, if the budget's context ends.
func (q *quotient) eliminateFree(work *budget.Budget) bool {
	for q.left > q.haloWeight {
		if work.Stopped() {
			return false
		}
		work.Spend(q.eliminate(q.takeLeast()))
	}
	return true
}

func (q *quotient) list(variable *node) []int32 {
	return q.lists[variable.start : variable.start+int(variable.length)]
}

func (q *quotient) clique(element *node) []int32 {
	return q.cliques[element.start : element.start+int(element.length)]
}

// freshMarks returns a value above every mark, with room for so many more. The caller adds to now those
// of them that it uses.
func (q *quotient) freshMarks(more int32) int32 {
	if q.now >= math.MaxInt32-more {
		for x := range q.tallies {
			q.tallies[x].mark = -1
		}
		q.now = 0
	}
	q.now++
	return q.now - 1
}

// enlist puts i first in the bucket of the given key.
func (q *quotient) enlist(i, key int32) {
	v := &q.nodes[i]
	v.next, v.previous = q.first[key], ^key
	if v.next != none {
		q.nodes[v.next].previous = i
	}
	q.first[key] = i
	q.least = min(q.least, key)
}

// delist takes v from its bucket.
func (q *quotient) delist(v *node) {
	if v.next != none {
		q.nodes[v.next].previous = v.previous
	}
	if v.previous >= 0 {
		q.nodes[v.previous].next = v.next
	} else {
		q.first[^v.previous] = v.next
	}
}

// takeLeast delists and returns a variable of least key.
func (q *quotient) takeLeast() int32 {
	for {
		p := q.peekLeast()
		v := &q.nodes[p]
		if v.elements != stale {
			q.delist(v)
			return p
		}
		q.relist(p, q.refresh(p))
	}
}

func (q *quotient) peekLeast() int32 {
	for q.first[q.least] == none {
		q.least++
	}
	return q.first[q.least]
}
