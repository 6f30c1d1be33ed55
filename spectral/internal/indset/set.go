package indset

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
)

// An independentSet is a set of vertices with no edge among them.
type independentSet struct {
	g        *graph.Graph
	in       []bool
	blockers []int32 // each vertex's neighbours in the set
	size     int
}

func newIndependentSet(g *graph.Graph) *independentSet {
	n := g.NumVertices()
	return &independentSet{g: g, in: make([]bool, n), blockers: make([]int32, n)}
}

func (s *independentSet) clone() *independentSet {
	return &independentSet{g: s.g, in: slices.Clone(s.in), blockers: slices.Clone(s.blockers), size: s.size}
}

// toggle adds v to the set or takes it out.
func (s *independentSet) toggle(v graph.Vertex) {
	change := int32(1)
	if s.in[v] {
		change = -1
	}
	s.in[v] = !s.in[v]
	s.size += int(change)
	for _, u := range s.g.Neighbors(v) {
		s.blockers[u] += change
	}
}

// fill adds each vertex of order that fits.
func (s *independentSet) fill(order []graph.Vertex) {
	for _, v := range order {
		if !s.in[v] && s.blockers[v] == 0 {
			s.toggle(v)
		}
	}
}

const (
	hot  = 0.3  // the first temperature, at which sets still dissolve
	cold = 0.08 // the last, at which they hardly ever shrink
	swap = 0.69 // ln 2, the threshold that half of all thresholds exceed
)

// anneal sweeps over the vertices, letting each into the set in place of its blockers:
// always for none, half the time for one, and ever more rarely for more.
func (s *independentSet) anneal(ctx context.Context, rng *rand.Rand, sweeps int) {
	noise := anneal.NewNoise(rng)
	for sweep := range sweeps {
		t := float32(hot + (cold-hot)*float64(sweep)/float64(sweeps))
		for lo := 0; lo < len(s.in); lo += anneal.Block {
			if ctx.Err() != nil {
				return
			}
			for i, x := range noise.Next(min(anneal.Block, len(s.in)-lo)) {
				v := graph.Vertex(lo + i)
				if float32(s.blockers[v]-1) >= t*(x-swap) || s.in[v] {
					continue
				}
				for _, u := range s.g.Neighbors(v) {
					if s.in[u] {
						s.toggle(u)
					}
				}
				s.toggle(v)
			}
		}
	}
}

// merge improves s with other. The vertices that are in only one of them fall into
// clusters with no edge between them, and each is taken from the set that has more.
func (s *independentSet) merge(other *independentSet) {
	seen := make([]bool, len(s.in))
	var cluster []graph.Vertex
	for root := range s.g.Vertices() {
		if seen[root] || s.in[root] == other.in[root] {
			continue
		}
		cluster = append(cluster[:0], root)
		seen[root] = true
		theirs := 0
		for head := 0; head < len(cluster); head++ {
			if other.in[cluster[head]] {
				theirs++
			}
			for _, u := range s.g.Neighbors(cluster[head]) {
				if !seen[u] && s.in[u] != other.in[u] {
					cluster = append(cluster, u)
					seen[u] = true
				}
			}
		}
		if 2*theirs > len(cluster) {
			for _, v := range cluster {
				s.toggle(v)
			}
		}
	}
}
