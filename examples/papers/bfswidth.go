package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/reconstruct"
	"github.com/strata/strata/width"
)

// trees shows level trees, whose BFS width grows while their bandwidth does not.
func (l *lab) trees(ctx context.Context) error {
	l.say("The paper's level trees show that an ordering by breadth-first layers, such as RCM, can be far from the\n" +
		"best. The tree T(k, j) has a layout whose bandwidth is at most k, but its layers grow with j. The BFS\n" +
		"width is the size of the largest layer from any root, and the minimum is that of the largest layer from\n" +
		"the best root.")
	t := table.New("tree", "vertices", "bandwidth of its layout", "of RCM from the root", "BFS width", "minimum")
	var w ordering.Workspace
	for k := 2; k <= 4; k++ {
		g, layout := gen.LevelTree(k, 10)
		s, err := width.Measure(ctx, g, width.Options{})
		if err != nil {
			return err
		}
		t.Add(
			fmt.Sprintf("T(%d, 10)", k),
			table.Int(g.NumVertices()),
			table.Int(ordering.Bandwidth(g, layout)),
			table.Int(ordering.Bandwidth(g, w.RCMFrom(nil, g, 0))),
			table.Int(s.Max),
			table.Int(s.Min),
		)
		if err := l.drawTree(k); err != nil {
			return err
		}
	}
	t.Print(l.w)
	return nil
}

// drawTree saves the arc diagrams of a small tree of level k, in two orders.
func (l *lab) drawTree(k int) error {
	g, layout := gen.LevelTree(k, 4)
	narrow := graphplot.NewArcs(g, layout).Figure()
	layered := graphplot.NewArcs(g, width.Layers(g, 0).Order).Figure()
	return cmp.Or(
		l.save(fmt.Sprint("tree", k, "-narrow"), fmt.Sprintf("T(%d, 4) in its narrow layout", k), narrow),
		l.save(fmt.Sprint("tree", k, "-layers"), fmt.Sprintf("T(%d, 4) by layers from its root", k), layered),
	)
}

// queries counts what each way of reconstructing a graph asks.
func (l *lab) queries(ctx context.Context) error {
	l.say("How many distances must be asked for to find all the edges of a graph? The table gives the number of\n" +
		"queries divided by the number of vertices. Each run is on the graph's largest component, and starts from\n" +
		"its vertex 0.")
	l.say("\"All pairs\" is the cost of asking about every pair. `Layered` is the paper's algorithm, and \"bound\" is\n" +
		"the most that it can need for the graph's BFS width, by the paper's Theorem 5.5. `Adaptive` is our\n" +
		"method, and the next column says how many times fewer queries it asks; the mean of those ratios is\n" +
		"geometric. `Verify` only checks a graph that is already known.")
	t := table.New("graph", "vertices", "all pairs", "bound", "Layered", "Adaptive", "Layered : Adaptive", "Verify")
	defer t.Print(l.w)
	var savings []float64
	row := func(name string, g *graph.Graph) error {
		saving, err := addQueries(ctx, t, name, g)
		savings = append(savings, saving)
		return err
	}
	for _, k := range []int{2, 3} {
		for _, j := range []int{6, 9, 12} {
			g, _ := gen.LevelTree(k, j)
			if err := row(fmt.Sprintf("T(%d, %d)", k, j), g); err != nil {
				return err
			}
		}
	}
	if err := row("star", gen.Star(500)); err != nil {
		return err
	}

	savings = nil // the mean is of the graphs that follow
	if err := row("ternary tree", gen.Tree(4000, 3)); err != nil {
		return err
	}
	if err := row("random cubic", gen.Regular(3000, 3, 1)); err != nil {
		return err
	}
	files := []string{
		"networks/USpowerGrid.net",
		"meshes/3elt.graph",
		"meshes/uk.graph",
		"networks/out.subelj_euroroad_euroroad",
		"networks/NDyeast.net",
	}
	for _, file := range files {
		g, err := dataset.Load(file, false)
		if err != nil {
			return err
		}
		if err := row(dataset.Short(file), dataset.Largest(g)); err != nil {
			return err
		}
	}
	t.Add("mean of the last seven", "", "", "", "", "", table.Float(table.GeometricMean(savings)))
	return nil
}

// addQueries adds g's row to t, and returns how many times fewer queries Adaptive asks than Layered.
func addQueries(ctx context.Context, t *table.Table, name string, g *graph.Graph) (saving float64, err error) {
	n := g.NumVertices()
	oracle := reconstruct.GraphOracle(g)
	s, errWidth := width.Measure(ctx, g, width.Options{})
	layered, errLayered := reconstruct.Layered(ctx, n, oracle, reconstruct.Options{})
	adaptive, errAdaptive := reconstruct.Adaptive(ctx, n, oracle, reconstruct.Options{})
	verdict, errVerify := reconstruct.Verify(ctx, g, oracle, reconstruct.Options{})
	if err := cmp.Or(errWidth, errLayered, errAdaptive, errVerify); err != nil {
		return 0, err
	}
	if !layered.Graph.Equal(g) || !adaptive.Graph.Equal(g) || verdict.Difference != nil {
		return 0, errors.New(name + " was not reconstructed")
	}

	perVertex := func(queries int64) string { return table.Float(float64(queries) / float64(n)) }
	allPairs := int64(n) * int64(n-1) / 2
	bound := int64(n-1) * int64(3*s.Max+1) / 2
	saving = float64(layered.Queries) / float64(adaptive.Queries)
	t.Add(
		name,
		table.Int(n),
		perVertex(allPairs),
		perVertex(bound),
		perVertex(layered.Queries),
		perVertex(adaptive.Queries),
		table.Float(saving),
		perVertex(verdict.Queries),
	)
	return saving, nil
}
