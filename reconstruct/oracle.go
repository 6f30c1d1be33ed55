// Package reconstruct finds the edges of a graph that can be seen only by asking
// for distances, as a network is through probes or a road map through a router.
//
// [Layered] is the algorithm of Eppstein, Goodrich and Liu, "Bandwidth vs BFS Width
// in Matrix Reordering, Graph Reconstruction, and Graph Drawing". [Adaptive] is as
// exact and asks far less. [Verify] checks a graph that is already believed in. None
// asks about a pair twice, and a [Journal] carries their answers from run to run.
//
// Hubs and components force quadratically many queries on any method: two leaves of
// one hub could be adjacent, and so could two isolated vertices, without changing
// any distance but their own.
//
// A run that is cut short returns what it has beside an error, which matches
// [ErrMaxQueries], [ErrInconsistent], [ErrOracle] and the oracle's own error, or the
// context's error.
//
// The oracle is trusted. [ErrInconsistent] catches only some contradictions: a distance
// out of range, a gap in the layers, a vertex with no neighbour in the layer before, and
// an answer that breaks the triangle inequality with the root's. Other wrong answers, as
// from a graph that changes during a run, can give a wrong graph and no error.
package reconstruct

import (
	"context"
	"fmt"
	"sync"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/scratch"
	"github.com/strata/strata/internal/walk"
)

// Unreachable is the distance between vertices of different components.
const Unreachable = -1

// An Oracle gives the number of edges on a shortest path between two different
// vertices, or [Unreachable]. With a Concurrency above 1, it is called from several
// goroutines at once.
type Oracle interface {
	Distance(ctx context.Context, u, v graph.Vertex) (int, error)
}

// A Recaller is an Oracle that has some answers for free, as a [Journal] has. Those
// count neither in Queries nor against MaxQueries.
type Recaller interface {
	Oracle
	Recall(u, v graph.Vertex) (distance int, ok bool)
}

// OracleFunc makes an Oracle of a function.
type OracleFunc func(ctx context.Context, u, v graph.Vertex) (int, error)

// Distance calls f.
func (f OracleFunc) Distance(ctx context.Context, u, v graph.Vertex) (int, error) {
	return f(ctx, u, v)
}

// cachedDistances is how many distances, of 4 bytes each, a GraphOracle keeps to save walks.
const cachedDistances = 1 << 24

// GraphOracle returns an Oracle that answers from g, for trials. It ignores weights,
// is safe for concurrent use, and gives an error for a vertex out of range.
//
// An answer costs one walk, O(n+m), unless a recent walk started from either vertex.
// It keeps about 64 MB of those, or two if they are larger.
func GraphOracle(g *graph.Graph) Oracle {
	n := g.NumVertices()
	walks := min(n, cachedDistances/max(n, 1))
	return &graphOracle{
		g:     g,
		rows:  make(map[graph.Vertex][]int32),
		roots: make([]graph.Vertex, 0, max(walks, 2)),
	}
}

type graphOracle struct {
	g      *graph.Graph
	mu     sync.Mutex
	walker walk.Walker
	rows   map[graph.Vertex][]int32 // the distances from recent roots
	roots  []graph.Vertex           // the keys of rows, as a ring
	oldest int                      // in roots
}

func (o *graphOracle) Distance(ctx context.Context, u, v graph.Vertex) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if n := o.g.NumVertices(); min(u, v) < 0 || int(max(u, v)) >= n {
		return 0, fmt.Errorf("reconstruct: %d and %d are not both among the graph's %d vertices", u, v, n)
	}
	if o.g.HasEdge(u, v) {
		return 1, nil
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if row, ok := o.rows[v]; ok {
		return int(row[u]), nil
	}
	return int(o.row(u)[v]), nil
}

// row returns the distances from root, and keeps them in place of the oldest.
func (o *graphOracle) row(root graph.Vertex) []int32 {
	row, ok := o.rows[root]
	if ok {
		return row
	}
	if len(o.roots) < cap(o.roots) {
		o.roots = append(o.roots, root)
	} else {
		row = o.rows[o.roots[o.oldest]]
		delete(o.rows, o.roots[o.oldest])
		o.roots[o.oldest] = root
		o.oldest = (o.oldest + 1) % len(o.roots)
	}
	row = scratch.Resize(row, o.g.NumVertices())
	for v := range row {
		row[v] = Unreachable
	}
	o.walker.Reset(o.g)
	layers := o.walker.Layers(root)
	for d := range layers.Len() {
		for _, v := range layers.Part(d) {
			row[v] = int32(d)
		}
	}
	o.rows[root] = row
	return row
}
