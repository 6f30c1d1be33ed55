package amd

// lookAhead keeps the variables that follow a place in a long clique on their way to the cache. A pass
// would wait for each in turn, since the processor cannot foresee where a list ends.
func (q *quotient) lookAhead(clique []int32, place int) {
	if place%touchAhead == touchAhead-1 {
		q.touch(clique[place:])
	}
}

// touch reads the first few variables' lists, and in a large graph the nodes that they name, in loops so
// short that the cache misses overlap. It stays out of line, so that the compiler cannot drop its loads.
//
//go:noinline
func (q *quotient) touch(variables []int32) (sum int32) {
	variables = variables[:min(touchAhead, len(variables))]
	for _, i := range variables {
		v := &q.nodes[i]
		sum += q.lists[v.start] + q.lists[v.start+int(v.length)-1]
	}
	if len(q.nodes) <= cachedNodes {
		return sum
	}
	weight, tallies := q.weight, q.tallies
	for _, i := range variables {
		v := &q.nodes[i]
		if v.elements == stale {
			continue
		}
		list := q.list(v)
		for _, e := range list[:v.elements] {
			sum += tallies[e].size
		}
		for _, j := range list[v.elements:] {
			sum += weight[j]
		}
	}
	return sum
}
