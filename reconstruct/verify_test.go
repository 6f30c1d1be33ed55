package reconstruct

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/pool"
)

// Small blocks and a short memory take a small graph down the paths of a huge one. The queries
// must be all different, and some one of them must be shortened by each edge that g lacks.
func TestVerifyInLittleMemory(t *testing.T) {
	check := func(g *graph.Graph, maxWords, maxAsked int) error {
		distance := make([][]int, g.NumVertices())
		for v := range g.Vertices() {
			distance[v] = graphtest.Distances(g, v)
		}
		var asked []graph.Edge
		oracle := OracleFunc(func(_ context.Context, u, v graph.Vertex) (int, error) {
			if slices.Contains(asked, pair(u, v)) {
				return 0, errors.New("asked again")
			}
			asked = append(asked, pair(u, v))
			return distance[u][v], nil
		})
		v := newVerifier(g, 0)
		v.asker = asker{oracle: oracle, n: g.NumVertices(), meter: pool.NewMeter(nil, 0)}
		v.open.maxWords = maxWords
		v.maxAsked = maxAsked
		if err := v.run(t.Context()); err != nil {
			return err
		}
		if len(v.asked) > maxAsked {
			return fmt.Errorf("it remembers %d queries", len(v.asked))
		}
		for q := range g.Vertices() {
			for p := range q {
				shortened := func(e graph.Edge) bool {
					return shortens(distance, e, p, q) || shortens(distance, e, q, p)
				}
				if !g.HasEdge(p, q) && !slices.ContainsFunc(asked, shortened) {
					return fmt.Errorf("an edge from %d to %d would go unnoticed", p, q)
				}
			}
		}
		return nil
	}
	limits := func(g *graph.Graph) error { return errors.Join(check(g, 1, 5), check(g, 7, 1000), check(g, 40, 0)) }
	graphtest.Each(t, 4, 30, limits)
	widerThanAWord := []*graph.Graph{gen.Tree(250, 3), gen.Regular(200, 3, 1), gen.HeavyTailed(150, 300, 1)}
	for _, g := range widerThanAWord {
		if err := limits(g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

// shortens reports whether a new edge from p to q would bring the ends of e nearer.
func shortens(distance [][]int, e graph.Edge, p, q graph.Vertex) bool {
	toP, fromQ, direct := distance[e.U][p], distance[q][e.V], distance[e.U][e.V]
	if toP == Unreachable || fromQ == Unreachable {
		return false
	}
	return direct == Unreachable || toP+1+fromQ < direct
}
