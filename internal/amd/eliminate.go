package amd

import "slices"

const (
	// A clique of hugeClique variables or more takes in further pivots of its own, until it has
	// grown by one part in batchSlack. Their columns may be longer by as much, and in return the
	// clique is updated once for all of them.
	hugeClique = 2048
	batchSlack = 64
)

// eliminate turns the variable p into an element, and returns how many variables it updated.
func (q *quotient) eliminate(p int32) int {
	before := q.left
	clique := q.gather(p)
	var resting []int32
	if q.inRandomCore(p, clique) {
		clique, resting = q.rest(p, clique)
	} else if q.hasHubs {
		q.deferHubs(p, clique, before-q.left)
	}
	base := q.takeMarks(q.largest)
	size := q.measureOutside(clique, base)

	q.twins.reset(len(clique))
	leftWithoutPivot := q.left
	q.prune(p, clique, base)
	size -= leftWithoutPivot - q.left
	q.mergeTwins(clique)

	size += q.release(resting)
	q.settle(p, clique, resting, size)
	q.pivots = append(q.pivots, pivot{element: p, vertices: before - q.left, size: size})
	return len(clique) + len(resting)
}

// gather takes p out of the graph. It returns Lₚ, at the end of the cliques, with its weights negated.
func (q *quotient) gather(p int32) []int32 {
	v := &q.nodes[p]
	q.reserve(int(v.degree))
	start := len(q.cliques)
	q.left -= q.weight[p]
	q.weight[p] = 0
	q.appendNeighbors(v, p)
	if len(q.cliques)-start >= hugeClique {
		q.batch(p, start)
	}
	v.start = start
	return q.cliques[start:]
}

// batch eliminates with p the next pivots, as long as they are in Lₚ and add little to it.
func (q *quotient) batch(p int32, start int) {
	length := len(q.cliques) - start
	longest := length + length/batchSlack
	highest := int64(q.nodes[p].degree) * (batchSlack + 1) / batchSlack
	for q.left > 0 && len(q.cliques)-start <= longest {
		i := q.peekLeast()
		v := &q.nodes[i]
		alike := q.weight[i] < 0 && int64(v.degree) <= highest
		if !alike || v.elements == stale {
			break
		}
		q.delist(v)
		q.left += q.weight[i]
		q.weight[i] = 0
		v.parent = p
		q.cliques = slices.Grow(q.cliques, int(v.degree))
		q.appendNeighbors(v, p)
	}
	clique := slices.DeleteFunc(q.cliques[start:], func(i int32) bool { return q.weight[i] == 0 })
	q.cliques = q.cliques[:start+len(clique)]
}

// appendNeighbors adds v's neighbours to Lₚ, and absorbs its elements into p.
func (q *quotient) appendNeighbors(v *node, p int32) {
	list := q.list(v)
	for _, e := range list[:v.elements] {
		if q.tallies[e].size > 0 {
			q.appendNew(q.clique(&q.nodes[e]))
			q.absorb(e, p)
		}
	}
	q.appendNew(list[v.elements:])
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
