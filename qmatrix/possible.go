package qmatrix

import (
	"math"
	"slices"
)

// check fails if the rows break a rule that those of every graph keep. Whether some graph has them
// is a question of bin packing, so not everything that passes is a Q-matrix.
func (q *Matrix) check() error {
	rules := undirectedRules
	if q.directed {
		rules = directedRules
	}
	last := q.upTo(math.MaxInt)
	s := stage{last: last, allVertices: last.vertices(), allDegrees: q.degreeSum()}
	classes := make([]degreeClass, len(q.levels))
	for i, degree := range q.levels {
		s.advance(degree, q.row(i))
		for _, rule := range rules {
			if !rule.holds(&s) {
				return invalid("no graph has row %d, of degree %d: %s", degree+1, degree, rule.otherwise)
			}
		}
		classes[i] = s.arrived
	}
	if !q.directed && !graphical(classes) {
		return invalid("no graph has the degrees that the rows give")
	}
	return nil
}

// A rule is something that holds at every stage of every graph.
type rule struct {
	holds     func(*stage) bool
	otherwise string
}

var commonRules = []rule{
	{holds: (*stage).addsVertices, otherwise: "it adds no vertex"},
	{holds: (*stage).onlyMerges, otherwise: "its components are not made of those before it and its new vertices"},
	{holds: (*stage).keepsIsolated, otherwise: "it joins a vertex of degree 0 to others"},
}

var directedRules = append(slices.Clip(commonRules),
	rule{holds: (*stage).hasSources, otherwise: "so many arcs would close larger cycles"},
)

var undirectedRules = append(slices.Clip(commonRules),
	rule{holds: (*stage).canConnect, otherwise: "the degrees are too low to connect its components"},
	rule{holds: (*stage).canMerge, otherwise: "its new vertices have too few edges to join those before them"},
	rule{holds: (*stage).edgesBalance, otherwise: "its edges to later vertices do not match theirs to it"},
	rule{holds: (*stage).outgrowsDegree, otherwise: "a vertex ends in a component too small for its degree"},
)

// A stage is a row, with what the rules need to know of the others.
type stage struct {
	row, before row
	arrived     degreeClass // the vertices that row adds
	changes     []change    // from before to row
	degrees     int64       // the sum over row's vertices
	isolated    int64       // the vertices of degree 0

	last                    row // that of the whole graph
	allVertices, allDegrees int64
}

// advance moves on to the next row.
func (s *stage) advance(degree int, next row) {
	s.before, s.row = s.row, next
	s.arrived = degreeClass{degree: int64(degree), vertices: s.row.vertices() - s.before.vertices()}
	s.degrees += s.arrived.degree * s.arrived.vertices
	if degree == 0 {
		s.isolated = s.arrived.vertices
	}
	s.changes = appendChanges(s.changes[:0], s.before, s.row)
}

func (s *stage) addsVertices() bool { return s.arrived.vertices > 0 }

func (s *stage) keepsIsolated() bool { return int64(s.row.count(1)) >= s.isolated }

// onlyMerges reports whether the components that are gone fit into larger ones that are new,
// each of which also holds a new vertex.
func (s *stage) onlyMerges() bool {
	var room int64
	for _, c := range slices.Backward(s.changes) {
		more := int64(c.count - c.before)
		room += more*int64(c.size) - max(more, 0)
		if room < 0 {
			return false
		}
	}
	return true
}

// hasSources reports whether the first new vertex can have its arcs. In a topological order of
// the components, they come from vertices before it or from its own component.
func (s *stage) hasSources() bool {
	return s.arrived.degree < s.before.vertices()+int64(s.last.largest())
}

// canConnect reports whether the degrees pay for a tree in each component, and for an edge out
// of each that the whole graph lacks.
func (s *stage) canConnect() bool {
	var ends int64
	for _, c := range s.row {
		passing := max(int(c.count)-s.last.count(int(c.size)), 0)
		ends += 2*int64(c.size-1)*int64(c.count) + int64(passing)
	}
	onlyPairs := s.row.largest() <= 2
	return ends <= s.degrees && (s.arrived.degree > 1 || onlyPairs)
}

// canMerge reports whether the new vertices have an edge for each merging of two components.
func (s *stage) canMerge() bool {
	mergers := int64(s.before.components()) + s.arrived.vertices - int64(s.row.components())
	return mergers <= s.arrived.degree*s.arrived.vertices
}

// edgesBalance reports whether the row's vertices and the later ones can agree on the number of
// edges between them. Each side has its degrees, less the ends of the edges within it.
func (s *stage) edgesBalance() bool {
	var fewestWithin, mostWithin int64
	for _, c := range s.row {
		size, count := int64(c.size), int64(c.count)
		fewestWithin += count * 2 * (size - 1)
		mostWithin += count * size * min(size-1, s.arrived.degree)
	}
	later := s.allVertices - s.row.vertices()
	laterDegrees := s.allDegrees - s.degrees
	pairs := (s.row.vertices() - s.isolated) * later
	fewest := max(s.degrees-mostWithin, laterDegrees-later*(later-1))
	most := min(s.degrees-fewestWithin, laterDegrees, pairs)
	return fewest <= most
}

// outgrowsDegree reports whether the whole graph's components that are too small to hold a new
// vertex were all there before.
func (s *stage) outgrowsDegree() bool {
	for _, c := range s.last {
		if int64(c.size) > s.arrived.degree {
			break
		}
		if int(c.count) > s.before.count(int(c.size)) {
			return false
		}
	}
	return true
}
