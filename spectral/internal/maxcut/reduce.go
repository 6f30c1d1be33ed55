package maxcut

import (
	"context"
	"math"
	"slices"

	"github.com/strata/strata/graph"
)

// A reduction is a model with its vertices of degree three or less eliminated, which
// loses nothing. Such a vertex always opposes the sum of its neighbours' pulls, and
// the energy that it then has is exactly that of couplings between them: a series
// rule for two neighbours, and the star-triangle rule for three.
type reduction struct {
	kernel   *model
	vertices []graph.Vertex // the kernel's, in the first model's numbering
	stars    []star         // in the order of elimination, in that numbering too
}

// A star is a vertex with its neighbours. Unused places hold a coupling of 0.
type star struct {
	center    graph.Vertex
	neighbors [3]graph.Vertex
	couplings [3]float32
}

// reduce eliminates in rounds, for as long as a round pays for rebuilding the rows.
func reduce(ctx context.Context, m *model) reduction {
	r := reduction{kernel: m, vertices: graph.Identity(m.size())}
	for r.kernel.size() > maxExact && ctx.Err() == nil {
		gone, count := r.kernel.pickStars()
		if 400*int64(count) < r.kernel.work() {
			break
		}
		r.eliminate(gone)
	}
	return r
}

// pickStars marks vertices of degree at most three, no two adjacent, lowest degree
// first.
func (m *model) pickStars() (gone []bool, count int) {
	gone = make([]bool, m.size())
	for degree := range int64(4) {
		for v := range gone {
			if lo, hi := m.offsets[v], m.offsets[v+1]; hi-lo == degree && !slices.ContainsFunc(m.columns[lo:hi], func(u graph.Vertex) bool { return gone[u] }) {
				gone[v] = true
				count++
			}
		}
	}
	return gone, count
}

func (m *model) star(v graph.Vertex) star {
	s := star{center: v, neighbors: [3]graph.Vertex{v, v, v}}
	for i := m.offsets[v]; i < m.offsets[v+1]; i++ {
		s.neighbors[i-m.offsets[v]], s.couplings[i-m.offsets[v]] = m.columns[i], float32(m.coupling(i))
	}
	return s
}

// induced returns the coupling that eliminating the centre leaves between the i-th
// and j-th neighbours. It is symmetric to the last bit.
func (s star) induced(i, j int) float64 {
	a, b, c := float64(s.couplings[i]), float64(s.couplings[j]), float64(s.couplings[3-i-j])
	return ((math.Abs(a-b+c) + math.Abs(a-b-c)) - (math.Abs(a+b+c) + math.Abs(a+b-c))) / 4
}

func (r *reduction) eliminate(gone []bool) {
	m, number := r.kernel, make([]graph.Vertex, len(gone))
	var kept []graph.Vertex
	for v, name := range r.vertices {
		if !gone[v] {
			number[v], kept = graph.Vertex(len(kept)), append(kept, name)
			continue
		}
		s := m.star(graph.Vertex(v))
		for i, u := range s.neighbors {
			s.neighbors[i] = r.vertices[u]
		}
		s.center = name
		r.stars = append(r.stars, s)
	}
	// A triangle has as many edges as its star, so the rows cannot grow in all.
	next := &model{offsets: make([]int64, 1, len(kept)+1), columns: make([]graph.Vertex, 0, len(m.columns)), couplings: make([]float32, 0, len(m.columns))}
	sums := make([]float64, len(gone))
	var row []graph.Vertex
	add := func(u graph.Vertex, c float64) {
		if sums[u] == 0 {
			row = append(row, u)
		}
		sums[u] += c
	}
	for v := range graph.Vertex(len(gone)) {
		if gone[v] {
			continue
		}
		for i := m.offsets[v]; i < m.offsets[v+1]; i++ {
			u := m.columns[i]
			if !gone[u] {
				add(u, m.coupling(i))
				continue
			}
			s := m.star(u)
			own := slices.Index(s.neighbors[:], v)
			for j, w := range s.neighbors {
				if j != own && w != u {
					add(w, s.induced(own, j))
				}
			}
		}
		for _, u := range row {
			if c := float32(sums[u]); c != 0 {
				next.columns, next.couplings = append(next.columns, number[u]), append(next.couplings, c)
			}
			sums[u] = 0
		}
		row, next.offsets = row[:0], append(next.offsets, int64(len(next.columns)))
	}
	r.kernel, r.vertices = next, kept
}

// expand turns a split of the kernel into one of the first model.
func (r *reduction) expand(kernel []spin) []spin {
	sides := make([]spin, len(r.vertices)+len(r.stars))
	for i, v := range r.vertices {
		sides[v] = kernel[i]
	}
	for _, s := range slices.Backward(r.stars) {
		pull := 0.0
		for i, u := range s.neighbors {
			pull += float64(s.couplings[i]) * float64(sides[u])
		}
		if sides[s.center] = 1; pull > 0 {
			sides[s.center] = -1
		}
	}
	return sides
}
