package reconstruct

import (
	"context"

	"github.com/strata/strata/graph"
)

// Layered reconstructs a graph of n vertices by the paper's algorithm. It asks for
// the distance from the root to every other vertex, and then about every pair within
// a layer or in consecutive layers. Vertices that the root cannot reach are taken in
// the same way, from the lowest.
//
// With layers L₁, L₂, … below the root, that is exactly
//
//	n − 1 + Σ |Lᵢ|(|Lᵢ| − 1)/2 + |Lᵢ||Lᵢ₊₁|
//
// queries, and so at most (n − 1)(3B + 1)/2 for BFS width B. Its memory is O(n+m).
// It panics if n is negative or the root is out of range.
func Layered(ctx context.Context, n int, o Oracle, opts Options) (Result, error) {
	r := newReconstruction(n, o, opts)
	return r.run(ctx, r.askAllCandidates)
}

// askAllCandidates asks about every pair of a component that its layers allow to be adjacent.
func (r *reconstruction) askAllCandidates(ctx context.Context, layers graph.Partition) error {
	order := layers.Order
	var batch []query
	finished := 1 // the vertices before this position have all their edges
	flush := func(end int) error {
		if err := r.askPairs(ctx, batch); err != nil {
			return err
		}
		vertices := order[finished:end]
		batch = batch[:0]
		finished = end
		return r.finish(vertices)
	}
	for i := 1; i < len(order); i++ {
		for _, u := range order[r.firstCandidate(layers, i):i] {
			batch = append(batch, query{u: order[i], v: u})
		}
		if len(batch) >= r.batchSize() {
			if err := flush(i + 1); err != nil {
				return err
			}
		}
	}
	return flush(len(order))
}
