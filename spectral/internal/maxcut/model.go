package maxcut

import (
	"math"
	"math/bits"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral/internal/parity"
)

type spin = parity.Spin

// A model is a graph whose couplings may be negative, as they become when vertices
// are eliminated. The energy of a split is the sum of coupling·spin·spin over the
// edges; for a graph's own model, less energy is less frustration.
type model struct {
	offsets   []int64
	columns   []graph.Vertex
	couplings []float32 // beside columns; nil if all are 1
}

// newModel shares g's rows. It scales the weights to at most 1, so that no sum
// overflows.
func newModel(g *graph.Graph) *model {
	offsets, columns, weights := g.CSR()
	m := &model{offsets: offsets, columns: columns}
	if len(weights) > 0 {
		scale := slices.Max(weights)
		m.couplings = make([]float32, len(weights))
		for i, w := range weights {
			m.couplings[i] = float32(max(w/scale, 1e-30))
		}
	}
	return m
}

func (m *model) size() int { return len(m.offsets) - 1 }

// work is the cost of a pass over m.
func (m *model) work() int64 { return int64(m.size()) + int64(len(m.columns)) }

func (m *model) coupling(i int64) float64 {
	if m.couplings == nil {
		return 1
	}
	return float64(m.couplings[i])
}

// rowSum returns the sum over v's neighbours of coupling times x.
func rowSum(m *model, v int, x []spin) (sum float64) {
	lo, hi := m.offsets[v], m.offsets[v+1]
	if m.couplings == nil {
		for _, u := range m.columns[lo:hi] {
			sum += float64(x[u])
		}
		return sum
	}
	couplings := m.couplings[lo:hi]
	for i, u := range m.columns[lo:hi] {
		sum += float64(couplings[i]) * float64(x[u])
	}
	return sum
}

func (m *model) energy(s []spin) (sum float64) {
	for v := range s {
		sum += float64(s[v]) * rowSum(m, v, s)
	}
	return sum / 2
}

// maxExact is the most vertices for which trying every split is cheaper than a search.
const maxExact = 12

// solveExactly returns a split of least energy, among those with n1 vertices in V1
// unless that is 0. Successive splits differ in one vertex, as in a Gray code.
func (m *model) solveExactly(n1 int) []spin {
	n := m.size()
	s, best := slices.Repeat([]spin{-1}, n), slices.Repeat([]spin{-1}, n)
	energy, least, count := 0.0, 0.0, 0
	if n1 > 0 {
		least = math.Inf(1)
	}
	for code := uint(1); code < 1<<n; code++ {
		v := bits.TrailingZeros(code)
		s[v] = -s[v]
		energy, count = energy+2*float64(s[v])*rowSum(m, v, s), count+int(s[v])
		if energy < least && (n1 == 0 || count == n1) {
			least = energy
			copy(best, s)
		}
	}
	return best
}

// merge improves a with b. The vertices on which they differ fall into clusters with
// no edge between them, so each cluster can be taken from whichever is better there.
// The result is as good as both, and on a sparse graph often better.
func (m *model) merge(a, b []spin) {
	agreement := 0
	for v := range a {
		agreement += int(a[v] * b[v])
	}
	differ := spin(-1) // b and its mirror image are the same split
	if agreement < 0 {
		differ = 1
	}
	seen := make([]bool, len(a))
	var cluster []graph.Vertex
	for root := range a {
		if seen[root] || a[root]*b[root] != differ {
			continue
		}
		cluster, seen[root] = append(cluster[:0], graph.Vertex(root)), true
		border := 0.0
		for head := 0; head < len(cluster); head++ {
			v := cluster[head]
			for i := m.offsets[v]; i < m.offsets[v+1]; i++ {
				if u := m.columns[i]; a[u]*b[u] != differ {
					border += m.coupling(i) * float64(a[u]*a[v])
				} else if !seen[u] {
					cluster, seen[u] = append(cluster, u), true
				}
			}
		}
		if border > 0 {
			parity.Flip(cluster, a)
		}
	}
}

// satisfiedBy reports whether every coupling has its least energy, which proves a
// split best.
func (m *model) satisfiedBy(s []spin) bool {
	for v := range s {
		for i := m.offsets[v]; i < m.offsets[v+1]; i++ {
			if m.coupling(i)*float64(s[v]*s[m.columns[i]]) > 0 {
				return false
			}
		}
	}
	return true
}
