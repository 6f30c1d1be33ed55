package amd

// measureOverlaps marks each element that meets Lₚ with base + |Lₑ ∩ Lₚ|, which serves as the paper's
// Algorithm 2. It returns |Lₚ|.
//
//go:noinline
func (q *quotient) measureOverlaps(clique []int32, base int32) (size int32) {
	lists, tallies := q.lists, q.tallies
	for place, i := range clique {
		q.lookAhead(clique, place)
		v := &q.nodes[i]
		weight := -q.weight[i]
		size += weight
		for k, end := v.start, v.start+int(v.elements); k < end; k++ {
			t := &tallies[lists[k]]
			t.mark = max(t.mark, base) + weight
		}
	}
	return size
}

// reach returns |Lₑ \ Lₚ| for a live element that has been marked from base, and less than 0 for an
// absorbed one.
func (t tally) reach(base int32) int32 { return t.size - (t.mark - base) }

// prune replaces by p whatever p covers in the lists of Lₚ, and lowers each degree to a bound
// on the neighbours outside Lₚ. A variable with none is eliminated at once.
func (q *quotient) prune(p int32, clique []int32, base int32) (entries int) {
	for place, i := range clique {
		q.lookAhead(clique, place)
		v := &q.nodes[i]
		if v.elements == stale {
			continue
		}
		entries += int(v.length)
		sum := q.pruneList(v, p, base)
		if v.length == 1 && i < q.free {
			q.left += q.weight[i]
			q.weight[i] = 0
			v.parent = p
			continue
		}
		q.twins.add(int32(place), uint32(sum))
	}
	return entries
}

// pruneList keeps the elements of v's list that reach outside Lₚ and absorbs the others, keeps the
// principal variables that are outside Lₚ, and puts p first. It returns the wrapped sum of those that it kept.
//
// Which entries stay is too irregular to predict, so it writes every entry and masks what it counts.
func (q *quotient) pruneList(v *node, p, base int32) (sum int32) {
	lists, tallies := q.lists, q.tallies
	var outside int64
	from, to := v.start, v.start
	for end := from + int(v.elements); from < end; from++ {
		e := lists[from]
		reach := tallies[e].reach(base)
		if reach == 0 {
			q.absorb(e, p)
		}
		keep := ifPositive(reach)
		lists[to] = e
		to -= int(keep)
		outside += int64(reach & keep)
		sum += e & keep
	}
	firstVariable := to
	weight := q.weight
	for end := v.start + int(v.length); from < end; from++ {
		j := lists[from]
		keep := ifPositive(weight[j])
		outside += int64(weight[j] & keep)
		lists[to] = j
		to -= int(keep)
		sum += j & keep
	}

	// The list has lost p or one of p's elements, so there is room.
	lists[to] = lists[firstVariable]
	lists[firstVariable] = lists[v.start]
	lists[v.start] = p
	v.elements = int32(firstVariable - v.start + 1)
	v.length = int32(to - v.start + 1)
	v.degree = int32(min(int64(v.degree), outside))
	return sum
}

// settle completes the degrees of the variables that are left in Lₚ, and makes them p's list.
func (q *quotient) settle(p int32, clique []int32, size int32) {
	kept := 0
	for place, i := range clique {
		v := &q.nodes[i]
		q.delist(v)
		weight := -q.weight[i]
		if weight == 0 {
			continue
		}
		q.weight[i] = weight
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
	q.cliques = q.cliques[:element.start+kept]
	if kept > 0 {
		q.stored = append(q.stored, p)
	}
}

// ifPositive returns −1, which has every bit set, if x is above 0, and otherwise 0.
func ifPositive(x int32) int32 { return -x >> 31 }
