package amd

import "slices"

// eliminate turns the variable p into an element, and returns the work done.
func (q *quotient) eliminate(p int32) int {
	before := q.left
	clique := q.gather(p)
	if q.hasHubs {
		q.deferHubs(p, clique, before-q.left)
	}
	base := q.freshMarks(q.left)
	size := q.measureOverlaps(clique, base)
	q.now += size

	q.twins.reset(len(clique))
	leftWithoutPivot := q.left
	entries := q.prune(p, clique, base)
	size -= leftWithoutPivot - q.left
	if q.rule != LeastDegree {
		q.measureCovers(clique, base)
	}
	q.mergeTwins(clique)

	q.settle(p, clique, size)
	q.pivots = append(q.pivots, pivot{element: p, vertices: before - q.left, size: size})
	return 1 + entries
}

// eliminateAsOne makes a single last pivot of all the variables that are left.
func (q *quotient) eliminateAsOne() {
	p := q.peekLeast()
	for x := range int32(len(q.nodes)) {
		alive := q.weight[x] > 0 || q.tallies[x].size > 0
		if alive && x != p {
			q.absorb(x, p)
		}
	}
	clear(q.weight)
	q.pivots = append(q.pivots, pivot{element: p, vertices: q.left})
	q.left = 0
}

// gather takes p out of the graph. It returns Lₚ, at the end of the cliques, with its weights negated.
func (q *quotient) gather(p int32) []int32 {
	v := &q.nodes[p]
	q.reserve(int(v.degree))
	start := len(q.cliques)
	q.left -= q.weight[p]
	q.weight[p] = 0
	q.appendNeighbors(v)
	q.absorbElements(v, p)
	if len(q.cliques)-start >= hugeClique {
		q.batch(p, start)
	}
	v.start = start
	return q.cliques[start:]
}

// batch eliminates with p the next pivots, as long as they are in Lₚ and add little to it.
func (q *quotient) batch(p int32, start int) {
	length := len(q.cliques) - start
	end := start + length + length/batchSlack
	highest := int64(q.nodes[p].degree) * (batchSlack + 1) / batchSlack
	for q.left > q.haloWeight {
		i := q.peekLeast()
		v := &q.nodes[i]
		alike := q.weight[i] < 0 && int64(v.degree) <= highest
		if !alike || v.elements == stale || !q.appendWithin(v, end) {
			break
		}
		q.delist(v)
		q.left += q.weight[i]
		q.weight[i] = 0
		v.parent = p
		q.absorbElements(v, p)
	}
	clique := slices.DeleteFunc(q.cliques[start:], func(i int32) bool { return q.weight[i] == 0 })
	q.cliques = q.cliques[:start+len(clique)]
}

// appendWithin adds v's neighbours to Lₚ if the cliques then reach no further than end, and reports
// whether it did. A like degree does not show that, since v's neighbours may be quite others than p's.
func (q *quotient) appendWithin(v *node, end int) bool {
	before := len(q.cliques)
	q.cliques = slices.Grow(q.cliques, int(v.degree))
	q.appendNeighbors(v)
	if len(q.cliques) <= end {
		return true
	}
	for _, i := range q.cliques[before:] {
		q.weight[i] = -q.weight[i]
	}
	q.cliques = q.cliques[:before]
	return false
}

// appendNeighbors adds v's neighbours to Lₚ.
func (q *quotient) appendNeighbors(v *node) {
	list := q.list(v)
	for _, e := range list[:v.elements] {
		if q.tallies[e].size > 0 {
			q.appendNew(q.clique(&q.nodes[e]))
		}
	}
	q.appendNew(list[v.elements:])
}

// absorbElements makes v's elements part of p.
func (q *quotient) absorbElements(v *node, p int32) {
	for _, e := range q.list(v)[:v.elements] {
		if q.tallies[e].size > 0 {
			q.absorb(e, p)
		}
	}
}

// appendNew adds to Lₚ those of the variables that are principal and not yet in it. The room is reserved.
func (q *quotient) appendNew(variables []int32) {
	weight := q.weight
	cliques, end := q.cliques[:cap(q.cliques)], len(q.cliques)
	for _, i := range variables {
		if w := weight[i]; w > 0 {
			weight[i] = -w
			cliques[end] = i
			end++
		}
	}
	q.cliques = q.cliques[:end]
}

func (q *quotient) absorb(e, p int32) {
	q.tallies[e].size = 0
	q.nodes[e].parent = p
}

// reserve makes room for a clique of the given length, by closing the gaps that absorbed
// elements left. It then keeps half of the room free, so that the copying is linear in all.
func (q *quotient) reserve(length int) {
	if len(q.cliques)+length <= cap(q.cliques) {
		return
	}
	live, end := q.stored[:0], 0
	for _, e := range q.stored {
		if q.tallies[e].size == 0 {
			continue
		}
		element := &q.nodes[e]
		copy(q.cliques[end:], q.clique(element))
		element.start = end
		end += int(element.length)
		live = append(live, e)
	}
	q.stored = live
	q.cliques = slices.Grow(q.cliques[:end], end+length)
}
