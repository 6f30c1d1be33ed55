package maxcut

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
	"github.com/strata/strata/internal/heap"
	"github.com/strata/strata/spectral/internal/parity"
	"github.com/strata/strata/spectral/internal/rank"
)

// An annealer is a split that is being improved one vertex at a time.
type annealer struct {
	*model
	spins  []spin
	fields []float64 // each vertex's rowSum; moving v adds −2·spin·field to the energy
}

func newAnnealer(m *model, spins []spin) *annealer {
	a := &annealer{m, slices.Clone(spins), make([]float64, len(spins))}
	for v := range spins {
		a.fields[v] = rowSum(m, v, spins)
	}
	return a
}

// margin is half the energy that moving v would add.
func (a *annealer) margin(v int) float64 { return -float64(a.spins[v]) * a.fields[v] }

func (a *annealer) move(v int) {
	a.spins[v] = -a.spins[v]
	fields, change, lo, hi := a.fields, 2*float64(a.spins[v]), a.offsets[v], a.offsets[v+1]
	if a.couplings == nil {
		for _, u := range a.columns[lo:hi] {
			fields[u] += change
		}
		return
	}
	couplings := a.couplings[lo:hi]
	for i, u := range a.columns[lo:hi] {
		fields[u] += change * float64(couplings[i])
	}
}

// temperatures returns where random splits begin to freeze, which is set by the
// typical field, and where single edges do, both in units of margin.
func (m *model) temperatures() (hot, cold float64) {
	var squares, logs float64
	stride := int64(len(m.columns)>>16 | 1)
	for i := int64(0); i < int64(len(m.columns)); i += stride {
		c := m.coupling(i)
		squares, logs = squares+c*c*float64(stride), logs+math.Log(math.Abs(c))*float64(stride)
	}
	hot = 0.4 * math.Sqrt(squares/float64(m.size()))
	return hot, min(0.15*math.Exp(logs/float64(len(m.columns))), hot/2)
}

// cool makes the given sweeps over the vertices while the temperature falls from hot
// to cold, and then descends. It only descends if ctx ends.
//
// Unless n1 is 0, a penalty draws the size of V1 towards it. The penalty's centre is
// shifted against the error after each sweep, so that a soft one is enough.
func (a *annealer) cool(ctx context.Context, rng *rand.Rand, hot, cold float64, sweeps, n1 int) {
	noise := anneal.NewNoise(rng)
	var surplus, shift, stiffness float64
	for _, s := range a.spins {
		surplus += float64(s+1) / 2
	}
	surplus -= float64(n1)
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		t := hot + (cold-hot)*float64(sweep)/float64(sweeps)
		if n1 > 0 {
			stiffness = t / math.Sqrt(float64(len(a.spins)))
			shift += stiffness * surplus / 2
		}
		for lo := 0; lo < len(a.spins) && (lo == 0 || ctx.Err() == nil); lo += anneal.Block {
			thresholds := noise.Next(min(anneal.Block, len(a.spins)-lo))
			spins, fields := a.spins[lo:][:len(thresholds)], a.fields[lo:][:len(thresholds)]
			bias := shift + stiffness*surplus
			for i, x := range thresholds {
				if s := float64(spins[i]); -s*(fields[i]+bias) < t*float64(x) {
					a.move(lo + i)
					surplus -= s
					bias = shift + stiffness*surplus
				}
			}
		}
	}
	if n1 == 0 {
		a.descend(ctx)
	}
}

// descend moves vertices for as long as one gains by it, and ctx lasts.
func (a *annealer) descend(ctx context.Context) {
	for moved := true; moved && ctx.Err() == nil; {
		moved = false
		for v := range a.spins {
			if a.margin(v) < -1e-9 {
				a.move(v)
				moved = true
			}
		}
	}
}

// resize moves the vertices that mind it least until V1 has n1 of them, and returns the
// sum of their margins.
func (a *annealer) resize(n1 int) (added float64) {
	surplus, from := (len(a.spins)+parity.Excess(graph.Identity(len(a.spins)), a.spins))/2-n1, spin(1)
	if surplus < 0 {
		surplus, from = -surplus, -1
	}
	// A vertex is entered again whenever its margin changes, and its older entries
	// are passed over.
	queue := heap.Of[rank.Entry]{Less: func(a, b rank.Entry) bool { return rank.Compare(a, b) < 0 }}
	for v, s := range a.spins {
		if s == from && surplus > 0 {
			queue.Push(rank.Entry{Key: a.margin(v), Vertex: graph.Vertex(v)})
		}
	}
	for surplus > 0 {
		c := queue.Pop()
		if v := int(c.Vertex); a.spins[v] == from && a.margin(v) == c.Key {
			a.move(v)
			surplus, added = surplus-1, added+c.Key
			for _, u := range a.columns[a.offsets[v]:a.offsets[v+1]] {
				if a.spins[u] == from {
					queue.Push(rank.Entry{Key: a.margin(int(u)), Vertex: u})
				}
			}
		}
	}
	return added
}
