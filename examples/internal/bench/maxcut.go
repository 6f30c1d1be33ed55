package main

import (
	"context"
	"os"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/spectral"
)

func bipartize(g *graph.Graph, limit time.Duration) spectral.Bipartition {
	return must(spectral.Bipartize(context.Background(), g, spectral.Options{TimeLimit: limit}))
}

func (b *bench) maxCut() {
	say("`Bipartize` on the G-set, as a share of the best known cut. Searches use all cores and run once.")
	t := table.New("graph", "best known cut", "zero options", "1 s")
	var sums [2]float64
	count := 0.0
	for row, g := range public("gset/") {
		cells := []string{dataset.Short(row.File), table.Int(row.Figures["best_known"])}
		for i, limit := range []time.Duration{0, time.Second} {
			share := float64(g.NumEdges()-bipartize(g, limit).FrustratedEdges) / float64(row.Figures["best_known"])
			cells, sums[i] = append(cells, percent(share)), sums[i]+share
		}
		t.Add(cells...)
		count++
	}
	t.Add("arithmetic mean", "", "**"+percent(sums[0]/count)+"**", "**"+percent(sums[1]/count)+"**")
	t.Print(os.Stdout)

	say(networksText)
	t = table.New("graph", "edges", "frustrated", "Bipartize")
	for name, g := range networks {
		var split spectral.Bipartition
		took := best(func() { split = bipartize(g, 0) })
		t.Add(name, table.Int(g.NumEdges()), table.Int(split.FrustratedEdges), table.Time(took))
	}
	t.Print(os.Stdout)
}
