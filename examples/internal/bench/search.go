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

func minimize(g *graph.Graph, limit time.Duration) (r ordering.SearchResult, took time.Duration) {
	took = once(func() {
		r = must(ordering.MinimizeBandwidth(context.Background(), g, ordering.SearchOptions{TimeLimit: limit}))
	})
	return r, took
}

func limitName(limit time.Duration) string {
	if limit == 0 {
		return "zero options"
	}
	return table.Time(limit)
}

func (b *bench) search() {
	say(`Seventy-five Harwell-Boeing graphs of up to 989 vertices, against the bandwidths of Torres-Jimenez and others
(2015). Searches use all cores and run once. The time is the mean over the graphs of 800 vertices or more.`)
	t := table.New("method", "mean gap", "worst gap", "matched or beaten", "proven optimal", "time")
	row := func(name string, run func(dataset.Row, *graph.Graph) (ordering.SearchResult, time.Duration)) {
		var sum, worst, count float64
		var matched, proven int
		var total, large time.Duration
		for row, g := range public("bandwidth/") {
			r, took := run(row, g)
			gap := float64(r.Bandwidth)/float64(row.Figures["best_known"]) - 1
			sum += gap
			worst = max(worst, gap)
			count++
			if gap <= 0 {
				matched++
			}
			if r.Bandwidth == r.LowerBound {
				proven++
			}
			if g.NumVertices() >= 800 {
				total, large = total+took, large+1
			}
		}
		cells := []string{name, percent(sum / count), percent(worst), table.Int(matched)}
		if total > 0 {
			cells = append(cells, table.Int(proven), table.Time(total/large))
		}
		t.Add(cells...)
	}
	row("SciPy's RCM", func(row dataset.Row, _ *graph.Graph) (ordering.SearchResult, time.Duration) {
		return ordering.SearchResult{Bandwidth: int(row.Figures["scipy_rcm_bandwidth"])}, 0
	})
	row("RCM", func(_ dataset.Row, g *graph.Graph) (ordering.SearchResult, time.Duration) {
		return ordering.SearchResult{Bandwidth: ordering.Bandwidth(g, ordering.RCM(g))}, 0
	})
	for _, limit := range []time.Duration{0, time.Second, 10 * time.Second} {
		name := "MinimizeBandwidth, " + limitName(limit)
		row(name, func(_ dataset.Row, g *graph.Graph) (ordering.SearchResult, time.Duration) {
			return minimize(g, limit)
		})
	}
	t.Print(os.Stdout)

	say("Bandwidths of the public meshes.")
	t = table.New("mesh", "vertices", "SciPy's RCM", "RCM", "search, zero options", "search, 1 s", "lower bound")
	var shares [3][]float64
	for row, g := range public("meshes/") {
		quick, _ := minimize(g, 0)
		second, _ := minimize(g, time.Second)
		scipy := row.Figures["scipy_rcm_bandwidth"]
		cells := []string{dataset.Short(row.File), table.Int(g.NumVertices()), table.Int(scipy)}
		for i, bandwidth := range []int{ordering.Bandwidth(g, ordering.RCM(g)), quick.Bandwidth, second.Bandwidth} {
			cells, shares[i] = append(cells, table.Int(bandwidth)), append(shares[i], float64(bandwidth)/float64(scipy))
		}
		t.Add(append(cells, table.Int(second.LowerBound))...)
	}
	cells := []string{"mean below SciPy", "", ""}
	for _, s := range shares {
		cells = append(cells, "**"+percent(1-table.GeometricMean(s))+"**")
	}
	t.Add(cells...)
	t.Print(os.Stdout)
}
