package spectral

import (
	"context"
	"fmt"

	"github.com/strata/strata/graph"
)

// Quality holds the indices of the paper's section 5, all 0 at best. They compare a
// result with the bipartite graph that was planted, before any noise was added.
type Quality struct {
	IB float64 // 1 − the Bipartivity of the approximation
	EB float64 // the density of the approximation's edges within each true side, summed
	EA float64 // the pairs across the true sides that are wrong, over the planted edges
	EN float64 // the share of the true V1 that was put in V2

	// Misplaced is the share of all vertices on the wrong side. Unlike EN, it does
	// not reward putting everything in V1.
	Misplaced float64
}

// Assess scores the sides that were found, given as their V1, against the true V1 of a
// planted bipartite graph. If approximation is nil, it leaves IB, EB and EA at 0.
//
// It takes O(n+m) time, and a call of [Bipartivity], whose errors it returns, if the
// approximation is not bipartite. It panics if the graphs differ in size or a vertex is
// out of range.
func Assess(
	ctx context.Context, planted *graph.Graph, trueV1, foundV1 []graph.Vertex, approximation *graph.Graph,
) (Quality, error) {
	var q Quality
	n := planted.NumVertices()
	truth, found := spinsOf(n, trueV1), spinsOf(n, foundV1)
	size := map[spin]float64{1: float64(len(trueV1)), -1: float64(n - len(trueV1))}
	var wrong, lost float64
	for v, side := range truth {
		if found[v] != side {
			wrong++
			if side > 0 {
				lost++
			}
		}
	}
	q.EN = lost / max(size[1], 1)
	q.Misplaced = wrong / float64(max(n, 1))
	if approximation == nil {
		return q, nil
	}
	if approximation.NumVertices() != n {
		panic(fmt.Sprintf("spectral: an approximation of %d vertices for a graph of %d",
			approximation.NumVertices(), n))
	}
	differences := planted.NumEdges()
	for e := range approximation.Edges() {
		switch side := truth[e.U]; {
		case side == truth[e.V]:
			q.EB += 2 / (size[side] * size[side])
		case planted.HasEdge(e.U, e.V):
			differences--
		default:
			differences++
		}
	}
	q.EA = float64(differences) / float64(max(planted.NumEdges(), 1))
	b, err := Bipartivity(ctx, approximation, BipartivityOptions{})
	if err != nil {
		return Quality{}, err
	}
	q.IB = 1 - b
	return q, nil
}
