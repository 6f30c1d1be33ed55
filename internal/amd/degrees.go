package amd

// measureOutside marks each element that meets Lₚ with base + |Lₑ \ Lₚ|, which is the paper's
// Algorithm 2; an absorbed element's mark ends below base. It also delists the variables of Lₚ,
// and returns |Lₚ| and the length of their lists in all.
func (q *quotient) measureOutside(clique []int32, base int32) (size int32, entries int) {
	nodes, lists, tallies := q.nodes, q.lists, q.tallies
	for _, i := range clique {
		v := &nodes[i]
		q.delist(v)
		weight := -q.weight[i]
		size += weight
		entries += int(v.length)
		for _, e := range lists[v.start : v.start+int(max(v.elements, 0))] {
			t := &tallies[e]
			unmarked := int32((int64(t.mark) - int64(base)) >> 63)
			t.mark += (base+t.size-t.mark)&unmarked - weight
		}
	}
	return size, entries
}

// prune replaces by p whatever p covers in the lists of Lₚ, and lowers each degree to a bound
// on the neighbours outside Lₚ. A variable with none is eliminated at once.
func (q *quotient) prune(p int32, clique []int32, base int32) {
	for place, i := range clique {
		v := &q.nodes[i]
		if v.elements == stale {
			continue
		}
		list := q.list(v)
		elements, outsideElements, elementSum := q.pruneElements(p, list[:v.elements], base)
		length, outsideVariables, variableSum := q.pruneVariables(list, elements, int(v.elements))
		if length == 0 && i < q.free {
			q.left += q.weight[i]
			q.weight[i] = 0
			v.parent = p
			continue
		}
		// The list has lost p or one of p's elements, so there is room.
		list = list[:length+1]
		list[length] = list[elements]
		list[elements] = list[0]
		list[0] = p
		v.elements = int32(elements + 1)
		v.length = int32(length + 1)
		v.degree = int32(min(int64(v.degree), outsideElements+int64(outsideVariables)))
		q.twins.add(int32(place), uint32(elementSum+variableSum))
	}
}

// pruneElements moves to the front those elements that reach outside Lₚ, and absorbs the others.
// It returns how many it kept, how far they reach in all, and the wrapped sum of their numbers.
//
// Which entries stay is too irregular to predict, so this and pruneVariables write every entry and
// mask what they count. Out of line, their loops stay in registers.
//
//go:noinline
func (q *quotient) pruneElements(p int32, elements []int32, base int32) (kept int, outside int64, sum int32) {
	tallies := q.tallies
	for _, e := range elements {
		reach := tallies[e].mark - base
		if reach == 0 {
			q.absorb(e, p)
		}
		keep := ifPositive(reach)
		elements[kept] = e
		kept -= int(keep)
		outside += int64(reach & keep)
		sum += e & keep
	}
	return kept, outside, sum
}

// pruneVariables moves the principal variables of list[from:] that are outside Lₚ to list[to:].
// It returns where they end, their weight, and the wrapped sum of their numbers.
//
//go:noinline
func (q *quotient) pruneVariables(list []int32, to, from int) (end int, outside, sum int32) {
	weight := q.weight
	for _, j := range list[from:] {
		w := weight[j]
		keep := ifPositive(w)
		list[to] = j
		to -= int(keep)
		outside += w & keep
		sum += j & keep
	}
	return to, outside, sum
}

// settle completes the degrees of the variables that are left in Lₚ, and makes them p's list.
func (q *quotient) settle(p int32, clique []int32, size int32) {
	kept := 0
	for place, i := range clique {
		weight := -q.weight[i]
		if weight == 0 {
			continue
		}
		q.weight[i] = weight
		v := &q.nodes[i]
		if v.elements != stale {
			v.degree = size + min(v.degree, q.left-size) - weight
		}
		switch {
		case i >= q.free:
			q.enlist(i, q.haloKey())
		case q.rule == LeastDegree:
			q.enlist(i, v.degree)
		default:
			q.enlist(i, q.key(i, q.joinedPairs(i, size, q.covers[place])))
		}
		clique[kept] = i
		kept++
	}
	element := &q.nodes[p]
	element.length = int32(kept)
	q.tallies[p].size = size
	q.largest = max(q.largest, size)
	q.cliques = q.cliques[:element.start+kept]
	if kept > 0 {
		q.stored = append(q.stored, p)
	}
}

// ifPositive returns −1, which has every bit set, if x is above 0, and otherwise 0.
func ifPositive(x int32) int32 { return -x >> 31 }
