package main

import (
	"context"
	"os"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
)

func minimizeProfile(g *graph.Graph, opts ordering.SearchOptions) int64 {
	return must(ordering.MinimizeProfile(context.Background(), g, opts)).Profile
}

func (b *bench) profile() {
	say("`MinimizeProfile` searches for an order with a smaller profile than `Sloan` gives. For each public mesh, the",
		"columns \"zero options\" and \"1 s\" give the search's profile as a share of Sloan's, so smaller is better. The",
		"last two columns give its time with zero options as a multiple of Sloan's time. Its constants were tuned on",
		"the first mesh, the third and so on, so the other half is the fairer test.")
	t := table.New("mesh", "Sloan's profile", "zero options", "1 s", "time", "time on one core")
	var columns [4]byHalf
	for row, g := range public("meshes/") {
		var quick int64
		sloanTime := best(func() { ordering.Sloan(g) })
		allCores := best(func() { quick = minimizeProfile(g, ordering.SearchOptions{}) })
		oneCore := best(func() { minimizeProfile(g, ordering.SearchOptions{Workers: 1}) })
		second := minimizeProfile(g, ordering.SearchOptions{TimeLimit: time.Second})
		sloan := ordering.Profile(g, ordering.Sloan(g))
		figures := []float64{
			float64(quick) / float64(sloan),
			float64(second) / float64(sloan),
			allCores.Seconds() / sloanTime.Seconds(),
			oneCore.Seconds() / sloanTime.Seconds(),
		}
		cells := []string{dataset.Short(row.File), table.Int(sloan)}
		for i, x := range figures {
			cells = append(cells, table.Float(x))
			columns[i] = append(columns[i], x)
		}
		t.Add(cells...)
	}
	addMeans(t, 1, columns[:]...)
	t.Print(os.Stdout)
	headline("profile search", "%s of Sloan's profile, and %s in 1 s", columns[0].otherMean(), columns[1].otherMean())
}
