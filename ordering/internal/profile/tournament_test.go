package profile

import (
	"math/rand/v2"
	"testing"

	"github.com/strata/strata/graph"
)

func TestTournamentMatchesAScan(t *testing.T) {
	type entry struct {
		priority        int32
		queued, removed bool
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 8, 9, 64, 65, 700} {
		queue := newTournament(n)
		for range 3 { // each round leaves vertices behind, for empty to remove
			entries := make([]entry, n)
			for v := range entries {
				entries[v].priority = rng.Int32N(9) - 6
				queue.prepare(graph.Vertex(v), graph.Vertex(v), entries[v].priority)
			}
			for range n {
				raised, amount := rng.IntN(n), rng.Int32N(3)
				queue.raise(amount, graph.Vertex(raised))
				entries[raised].priority += amount
				entries[raised].queued = !entries[raised].removed

				want := -1
				for v, e := range entries {
					if e.queued && (want < 0 || e.priority > entries[want].priority) {
						want = v
					}
				}
				if want < 0 {
					continue
				}
				if got := queue.best(); int(got) != want {
					t.Fatalf("%d vertices: the best is %d, want %d", n, got, want)
				}
				if rng.IntN(3) == 0 {
					queue.remove(graph.Vertex(want))
					entries[want] = entry{removed: true}
				}
			}
			queue.empty()
		}
	}
}
