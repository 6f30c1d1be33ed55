package amd

// The core of a random network does not fall into regions as a mesh does. Its elements grow huge
// and hardly overlap, and each step would update thousands of variables that will never be pivots.
// So in such a step those far above the pivot's degree rest: their lists go stale as a hub's does,
// and they stay in the lists of their old degrees, to be refreshed when they come first.
const (
	// Resting starts once the cliques have minRestingClique variables, and a row of that length for
	// each vertex that is left would make swelling times the matrix. Starting sooner saves little
	// more, and costs some percent of fill on social networks.
	minRestingClique = 256
	swelling         = 8

	// In a mesh the variables merge, and a clique has far fewer than the pivot's degree.
	maxVerticesPerVariable = 1.25

	// A variable rests if its degree is above restMargin times the pivot's.
	restMargin = 2
)

// inRandomCore reports whether variables may rest in p's step. None does once Lₚ is most of the
// graph, so that the last of them are eliminated at once.
func (q *quotient) inRandomCore(p int32, clique []int32) bool {
	if len(clique) < minRestingClique || len(clique) >= int(q.left)/2 {
		return false
	}
	length := float64(len(clique))
	swollen := float64(q.left)*length > swelling*float64(len(q.lists))
	return swollen && float64(q.nodes[p].degree) <= maxVerticesPerVariable*length
}

// rest splits Lₚ into the variables that take part in p's step, with their lists made fit, and the others.
func (q *quotient) rest(p int32, clique []int32) (active, resting []int32) {
	q.hasHubs = true
	count := 0
	for place, i := range clique {
		if v := &q.nodes[i]; v.degree/restMargin > q.nodes[p].degree {
			v.elements = stale
			continue
		}
		clique[place], clique[count] = clique[count], i
		count++
	}
	for _, i := range clique[:count] {
		if q.nodes[i].elements == stale {
			q.relist(i, q.refresh(i))
		}
	}
	return clique[:count], clique[count:]
}

// release restores the weights of the resting variables, and returns their sum.
func (q *quotient) release(resting []int32) (size int32) {
	for _, i := range resting {
		q.weight[i] = -q.weight[i]
		size += q.weight[i]
	}
	return size
}
