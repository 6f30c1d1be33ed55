package graphio

import "github.com/strata/strata/graph"

// screenSize covers the neighbours whose labels are so short that storing each repeat
// would take many times the bytes that list it.
const screenSize = 1 << 14

// A repeatScreen remembers recent entries, to drop their repeats as they are read. It
// changes no graph, since repeats are merged anyway.
type repeatScreen [screenSize]struct {
	edge   graph.Edge
	weight float64
}

// covers reports whether an entry adds nothing to one that was seen. If not, it
// remembers this one.
func (s *repeatScreen) covers(u, v graph.Vertex, weight float64) bool {
	const golden = 0x9e3779b1 // spreads the rows over the screen
	index := uint32(u)*golden>>16 + uint32(v)
	if weight < 0 {
		index += screenSize / 2
	}
	slot, edge := &s[index%screenSize], graph.Edge{U: u, V: v}
	if slot.edge == edge && slot.weight/weight >= 1 {
		return true
	}
	slot.edge, slot.weight = edge, weight
	return false
}
