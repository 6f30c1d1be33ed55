package indset

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/anneal"
)

// swap is ln 2, the threshold that half of all thresholds exceed.
const swap = 0.69

// temperatures returns the first of a run, at which sets still dissolve, and the last. A large set
// must freeze to fill its gaps. A small one passes through its best by chance while it is still
// warm, and freezing it would waste half the sweeps.
func temperatures(size int) (hot, cold float64) {
	const smallSet = 200
	if size <= smallSet {
		return 0.245, 0.15
	}
	return 0.28, 0.08
}

// An annealer lets each vertex in turn into its set in place of its blockers: always for none,
// half the time for one, and ever more rarely for more.
type annealer struct {
	*movingSet
	noise anneal.Noise
	work  *budget
}

// anneal cools a copy of s over so many sweeps, and merges it into s. It cools faster if
// that is needed to finish by a deadline that is not zero.
func (s *independentSet) anneal(ctx context.Context, rng *rand.Rand, sweeps int, deadline time.Time) {
	work := newBudget(ctx, unlimited)
	a := annealer{movingSet: newMovingSet(s, work), noise: anneal.NewNoise(rng), work: work}
	hot, cold := temperatures(s.size)
	peak := s.clone()
	start := time.Now()
	for sweep := 0; !work.stopped; sweep++ {
		progress := float64(sweep) / float64(sweeps)
		if !deadline.IsZero() {
			progress = max(progress, float64(time.Since(start)+1)/float64(max(deadline.Sub(start), 1)))
		}
		if progress >= 1 {
			break
		}
		a.sweep(float32(hot + (cold-hot)*progress))
		if a.size > peak.size {
			peak.size = a.size
			copy(peak.in, a.in)
		}
	}
	s.merge(peak, work)
	s.merge(&a.independentSet, work)
}

func (a *annealer) sweep(temperature float32) {
	for lo := 0; lo < len(a.in) && !a.work.stopped; lo += anneal.Block {
		thresholds := a.noise.Next(min(anneal.Block, len(a.in)-lo))
		blockers := a.blockers[lo:][:len(thresholds)]
		a.work.spend(len(thresholds))
		for i, x := range thresholds {
			if float32(blockers[i]-1) < temperature*(x-swap) && !a.in[lo+i] {
				a.admit(graph.Vertex(lo + i))
			}
		}
	}
}

// admit puts v in the set in place of its blockers.
func (a *annealer) admit(v graph.Vertex) {
	row := a.g.neighbors(v)
	a.work.spend(len(row))
	for i := 0; a.blockers[v] > 0; i++ {
		if a.in[row[i]] {
			a.leave(row[i])
		}
	}
	a.enter(v)
}
