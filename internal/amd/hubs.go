package amd

import "slices"

// stale stands for the number of elements in a list that may name nodes that are no more. That
// variable's degree is only what is left of its last bound.
const stale = -1

// deferHubs leaves each hub of Lₚ out of p's step, or else makes its list fit to take part.
//
// Reading a hub's list whenever a neighbour is eliminated costs the square of its degree, and is
// of little use while the hub is far from being chosen. So its list is left stale. The hub still
// counts in its neighbours' degrees, though once for each element that they share.
func (q *quotient) deferHubs(p int32, clique []int32, pivotWeight int32) {
	margin := int32(wideMargin)
	if q.hubReads >= patientReads {
		margin = narrowMargin
	}
	for _, i := range clique {
		v := &q.nodes[i]
		if v.length <= hubLength && v.elements != stale {
			continue
		}
		if (v.degree-pivotWeight)/margin > q.nodes[p].degree {
			v.elements = stale
			q.relist(i, v.degree-pivotWeight)
			continue
		}
		q.hubReads += int64(v.length)
		if v.elements == stale {
			q.relist(i, q.refresh(i))
		}
	}
}

func (q *quotient) relist(i, degree int32) {
	q.delist(&q.nodes[i])
	q.nodes[i].degree = degree
	q.enlist(i, q.key(i, 0))
}

// refresh replaces each entry of a stale list by its heir, and returns a bound on the degree. It
// leaves out an element that is still being made.
func (q *quotient) refresh(i int32) int32 {
	v := &q.nodes[i]
	weight := max(q.weight[i], -q.weight[i])
	list := q.list(v)
	stamp := q.freshMarks(0)
	q.tallies[i].mark = stamp

	var elements, length int32
	var degree int64
	for _, x := range list {
		x = q.heir(x)
		t := &q.tallies[x]
		alive := t.size > 0 || q.weight[x] != 0
		if !alive || t.mark == stamp {
			continue
		}
		t.mark = stamp
		list[length] = x
		if w := q.weight[x]; w != 0 {
			degree += int64(max(w, -w))
		} else {
			degree += int64(t.size - weight)
			list[length], list[elements] = list[elements], x
			elements++
		}
		length++
	}
	v.elements, v.length = elements, length
	return int32(min(degree, int64(q.left-weight)))
}

// heir returns the live element or principal variable that x has become part of, which may be x.
// It shortens the paths in a copy, because the parents are needed as the assembly tree.
func (q *quotient) heir(x int32) int32 {
	if q.shortcut == nil {
		q.shortcut = slices.Repeat([]int32{none}, len(q.nodes))
	}
	heir := x
	for q.nodes[heir].parent != none {
		if q.shortcut[heir] == none {
			q.shortcut[heir] = q.nodes[heir].parent
		}
		heir = q.shortcut[heir]
	}
	for x != heir {
		above := q.shortcut[x]
		q.shortcut[x] = heir
		x = above
	}
	return heir
}
