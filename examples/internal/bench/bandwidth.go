package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
)

func minimizeBandwidth(g *graph.Graph, limit time.Duration) ordering.SearchResult {
	return must(ordering.MinimizeBandwidth(context.Background(), g, ordering.SearchOptions{TimeLimit: limit}))
}

func timeBandwidth(g *graph.Graph, limit time.Duration) (r ordering.SearchResult, took time.Duration) {
	took = once(func() { r = minimizeBandwidth(g, limit) })
	return r, took
}

func (b *bench) search() {
	harwellBoeing()
	meshBandwidths()
	hardShapes()
}

func harwellBoeing() {
	say(`Seventy-five Harwell-Boeing graphs of up to 989 vertices, against the bandwidths of Torres-Jimenez and others
(2015). The search's constants were tuned on the first, third and so on. Each search runs once.`)
	t := table.New("method", "mean gap, tuning half", "other half", "worst gap", "matched or beaten", "proven optimal")
	add := func(name string, run func(dataset.Row, *graph.Graph) (bandwidth, bound int)) {
		var gaps byHalf
		var matched, proven int
		for row, g := range public("bandwidth/") {
			bandwidth, bound := run(row, g)
			gap := float64(bandwidth)/float64(row.Figures["best_known"]) - 1
			gaps = append(gaps, gap)
			if gap <= 0 {
				matched++
			}
			if bandwidth == bound {
				proven++
			}
		}
		t.Add(name, percent(mean(gaps.tuning())), percent(mean(gaps.other())), percent(slices.Max(gaps)),
			table.Int(matched), table.Int(proven))
	}
	add("SciPy's RCM", func(row dataset.Row, _ *graph.Graph) (int, int) {
		return int(row.Figures["scipy_rcm_bandwidth"]), 0
	})
	add("RCM", func(_ dataset.Row, g *graph.Graph) (int, int) { return ordering.Bandwidth(g, ordering.RCM(g)), 0 })
	for _, limit := range []time.Duration{0, time.Second, 10 * time.Second} {
		add("MinimizeBandwidth, "+limitName(limit), func(_ dataset.Row, g *graph.Graph) (int, int) {
			r := minimizeBandwidth(g, limit)
			return r.Bandwidth, r.LowerBound
		})
	}
	t.Print(os.Stdout)
}

func meshBandwidths() {
	say(`Bandwidths of the public meshes, again tuned on the first, third and so on. The reference is what a search on
one level, that of commit 697ad2f, finds in 20 s, and the means are of ratios to it.`)
	t := table.New("mesh", "vertices", "reference", "SciPy's RCM", "RCM", "zero options", "1 s",
		"lower bound", "time, zero options")
	references := recordsByFile("meshes/", "bandwidth")
	var shares [4]byHalf
	for row, g := range public("meshes/") {
		quick, took := timeBandwidth(g, 0)
		second := minimizeBandwidth(g, time.Second)
		reference := references[row.File]
		cells := []string{dataset.Short(row.File), table.Int(g.NumVertices()), table.Int(int(reference))}
		scipy := int(row.Figures["scipy_rcm_bandwidth"])
		for i, bandwidth := range []int{scipy, ordering.Bandwidth(g, ordering.RCM(g)), quick.Bandwidth, second.Bandwidth} {
			cells = append(cells, table.Int(bandwidth))
			shares[i] = append(shares[i], float64(bandwidth)/reference)
		}
		t.Add(append(cells, table.Int(second.LowerBound), table.Time(took))...)
	}
	addMeans(t, 2, shares[:]...)
	t.Print(os.Stdout)
}

func hardShapes() {
	say("Shapes on which RCM does badly, with zero options.")
	cubic := make([]*graph.Graph, 10_000)
	for i := range cubic {
		cubic[i] = gen.Regular(60, 3, uint64(i))
	}
	t := table.New("graph", "RCM", "search", "lower bound", "time")
	add := func(name string, g *graph.Graph) {
		r, took := timeBandwidth(g, 0)
		rcm := ordering.Bandwidth(g, ordering.RCM(g))
		t.Add(name, table.Int(rcm), table.Int(r.Bandwidth), table.Int(r.LowerBound), table.Time(took))
	}
	add("`Band(10000, 20, 0.2)`, shuffled", shuffled(gen.Band(10_000, 20, 0.2, 1)))
	const levels, optimum = 20, 27_595
	add(fmt.Sprintf("binary tree of %d levels (optimum %s)", levels, table.Int(optimum)), gen.Tree(1<<levels-1, 2))
	add("10,000 cubic components of 60 vertices", gen.Union(cubic...))
	t.Print(os.Stdout)
}
