package main

import (
	"context"
	"fmt"
	"os"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral"
)

func (b *bench) antiCommunity() {
	const maxEstimatedEdges = 2e6
	say(networksText + " The anti-communities of the first three are the proven optima.")
	t := table.New("graph", "edges", "anti-community", "AntiCommunity", "ln bipartivity", "EstimateBipartivity")
	ctx := context.Background()
	for name, g := range networks {
		var set []graph.Vertex
		took := best(func() { set = must(spectral.AntiCommunity(ctx, g, spectral.AntiCommunityOptions{})) })
		cells := []string{name, table.Int(g.NumEdges()), table.Int(len(set)), table.Time(took)}
		if g.NumEdges() < maxEstimatedEdges {
			var e spectral.Estimate
			took = once(func() { e = must(spectral.EstimateBipartivity(ctx, g, spectral.EstimateOptions{})) })
			cells = append(cells, fmt.Sprintf("%.3f ± %.0e", e.Log, e.LogStdErr), table.Time(took))
		}
		t.Add(cells...)
	}
	t.Print(os.Stdout)
}
