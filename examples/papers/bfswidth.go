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

func (l *lab) trees(ctx context.Context) error {
	t := table.New("tree", "vertices", "bandwidth of its layout", "of RCM from the root", "BFS width", "minimum")
	var w ordering.Workspace
	for k := 2; k <= 4; k++ {
		g, layout := gen.LevelTree(k, 10)
		s, err := width.Measure(ctx, g, width.Options{})
		if err != nil {
			return err
		}
		t.Add(fmt.Sprintf("T(%d, 10)", k), table.Int(g.NumVertices()), table.Int(ordering.Bandwidth(g, layout)), table.Int(ordering.Bandwidth(g, w.RCMFrom(nil, g, 0))), table.Int(s.Max), table.Int(s.Min))

		g, layout = gen.LevelTree(k, 4)
		if err := cmp.Or(
			l.save(fmt.Sprint("tree", k, "-narrow"), fmt.Sprintf("T(%d, 4) in its narrow layout", k), graphplot.NewArcs(g, layout).Figure()),
			l.save(fmt.Sprint("tree", k, "-layers"), fmt.Sprintf("T(%d, 4) by layers from its root", k), graphplot.NewArcs(g, width.Layers(g, 0).Order).Figure()),
		); err != nil {
			return err
		}
	}
	t.Print(l.w)
	return nil
}

func (l *lab) queries(ctx context.Context) error {
	l.say("Queries for each vertex, from vertex 0 of the largest component. The bound is Theorem 5.5's, for the BFS width.")
	t := table.New("graph", "vertices", "all pairs", "bound", "Layered", "Adaptive", "Layered : Adaptive", "Verify")
	var savings []float64
	row := func(name string, g *graph.Graph) error {
		n, o := g.NumVertices(), reconstruct.GraphOracle(g)
		s, errWidth := width.Measure(ctx, g, width.Options{})
		layered, errLayered := reconstruct.Layered(ctx, n, o, reconstruct.Options{})
		adaptive, errAdaptive := reconstruct.Adaptive(ctx, n, o, reconstruct.Options{})
		verdict, errVerify := reconstruct.Verify(ctx, g, o, reconstruct.Options{})
		if err := cmp.Or(errWidth, errLayered, errAdaptive, errVerify); err != nil {
			return err
		}
		if !layered.Graph.Equal(g) || !adaptive.Graph.Equal(g) || verdict.Difference != nil {
			return errors.New(name + " was not reconstructed")
		}
		each := func(queries int64) string { return table.Float(float64(queries) / float64(n)) }
		savings = append(savings, float64(layered.Queries)/float64(adaptive.Queries))
		t.Add(name, table.Int(n), each(int64(n)*int64(n-1)/2), each(int64(n-1)*int64(3*s.Max+1)/2), each(layered.Queries), each(adaptive.Queries), table.Float(savings[len(savings)-1]), each(verdict.Queries))
		return nil
	}
	defer t.Print(l.w)
	for _, tree := range [][2]int{{2, 6}, {2, 9}, {2, 12}, {3, 6}, {3, 9}, {3, 12}} {
		g, _ := gen.LevelTree(tree[0], tree[1])
		if err := row(fmt.Sprintf("T(%d, %d)", tree[0], tree[1]), g); err != nil {
			return err
		}
	}
	if err := row("star", gen.Star(500)); err != nil {
		return err
	}
	savings = nil
	if err := cmp.Or(row("ternary tree", gen.Tree(4000, 3)), row("random cubic", gen.Regular(3000, 3, 1))); err != nil {
		return err
	}
	for _, file := range []string{"networks/USpowerGrid.net", "meshes/3elt.graph", "meshes/uk.graph", "networks/out.subelj_euroroad_euroroad", "networks/NDyeast.net"} {
		g, err := dataset.Load(file, false)
		if err == nil {
			err = row(dataset.Short(file), dataset.Largest(g))
		}
		if err != nil {
			return err
		}
	}
	t.Add("mean of the last seven", "", "", "", "", "", table.Float(table.GeometricMean(savings)))
	return nil
}
