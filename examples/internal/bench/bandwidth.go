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
	say("The bandwidth of a matrix is the largest distance of a nonzero from the diagonal, and `MinimizeBandwidth`",
		"searches for an order that makes it small. The first table is for 75 standard test graphs of up to 989",
		"vertices from the Harwell-Boeing collection. The gap says how far a bandwidth lies above the one that",
		"Torres-Jimenez and others published in 2015, so a negative gap is an improvement on theirs. The last two",
		"columns count graphs, and a result is proven optimal when it equals the search's own lower bound.")
	say("The search's constants were tuned on the first graph, the third and so on, so the other half is the fairer",
		"test. Each search runs once.")
	t := table.New("method", "mean gap, tuning half", "other half", "worst gap", "matched or beaten", "proven optimal")
	add := func(name string, run func(dataset.Row, *graph.Graph) (bandwidth, bound int)) byHalf {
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
		return gaps
	}
	add("SciPy's RCM", func(row dataset.Row, _ *graph.Graph) (int, int) {
		return int(row.Figures["scipy_rcm_bandwidth"]), 0
	})
	add("RCM", func(_ dataset.Row, g *graph.Graph) (int, int) { return ordering.Bandwidth(g, ordering.RCM(g)), 0 })
	for _, limit := range []time.Duration{0, time.Second, 3 * time.Second} {
		gaps := add("MinimizeBandwidth, "+limitName(limit), func(_ dataset.Row, g *graph.Graph) (int, int) {
			r := minimizeBandwidth(g, limit)
			return r.Bandwidth, r.LowerBound
		})
		if limit == time.Second {
			headline("bandwidth search, 1 s", "%s the best published on the Harwell-Boeing graphs, on average",
				aboveOrBelow(mean(gaps.other())))
		}
	}
	t.Print(os.Stdout)
}

func aboveOrBelow(gap float64) string {
	if gap < 0 {
		return percent(-gap) + " below"
	}
	return percent(gap) + " above"
}

func meshBandwidths() {
	say("The next table gives the bandwidth that each method reaches on the public meshes, which have no published",
		"figures. The reference is a fixed yardstick and not an optimum. It is what a simpler search, which never",
		"works on coarser copies of the graph, found in one run of 20 s on two cores. The last three rows are ratios",
		"to it. No order can have a bandwidth below the lower bound. The constants were again tuned on the first",
		"mesh, the third and so on.")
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
	say("RCM does badly on the following shapes. The table gives its bandwidth beside that of the search with zero",
		"options. In a cubic component, every vertex has three neighbours.")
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
