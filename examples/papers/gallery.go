package main

import (
	"cmp"
	"context"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
	"github.com/strata/strata/spectral"
)

// gallery draws only generated graphs, whose pictures are free to publish.
func (l *lab) gallery(ctx context.Context) error {
	l.say("With -out, five pictures of generated graphs.")
	g, _ := gen.Shuffle(gen.Union(gen.Grid(4, 4, 5), gen.Regular(36, 5, 1), gen.Mesh(6, 8)), 3)
	twoSided, _ := gen.Shuffle(gen.Planted(gen.PlantedOptions{N1: 100, N2: 64, Across: 0.12, Within: 0.006}), 1)
	sides, err := spectral.Bipartize(ctx, twoSided, spectral.Options{})
	if err != nil {
		return err
	}
	mesh := gen.Grid(3, 3, 5)
	heavyTailed := qmatrix.New(gen.HeavyTailed(300_000, 450_000, 1))
	return cmp.Or(
		l.save("shuffled", "Three graphs, shuffled", graphplot.NewSpy(g, graph.Partition{}).Figure()),
		l.save("lrcm", "After LRCM", graphplot.NewSpy(g, ordering.LRCM(g)).Figure()),
		l.save("sides", "Two sides, found by Bipartize", graphplot.NewSpy(twoSided, sides.Partition).Figure()),
		l.save("portrait", "The Q-matrix of a heavy-tailed graph", qplot.NewPortrait(heavyTailed).Figure()),
		l.save("arcs", "A 3 × 3 × 5 grid in RCM order", graphplot.NewArcs(mesh, ordering.RCM(mesh)).Figure()),
	)
}
