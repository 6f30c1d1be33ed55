package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/spectral"
)

func (b *bench) antiCommunity() {
	paceSets()
	bhoslibSets()
	setsOfLargeGraphs()
	bipartivityEstimates()
}

func setSize(g *graph.Graph, limit time.Duration) int {
	return len(must(spectral.AntiCommunity(context.Background(), g, spectral.AntiCommunityOptions{TimeLimit: limit})))
}

func setBound(g *graph.Graph) int {
	return must(spectral.AntiCommunityBound(context.Background(), g, spectral.AntiCommunityOptions{}))
}

// A setScore sums up sets against their graphs' optima.
type setScore struct {
	graphs, optimal, proven int
	shortfall               float64
}

func (s *setScore) add(size, bound int, optimum float64) {
	s.graphs++
	s.shortfall += 1 - float64(size)/optimum
	if float64(size) == optimum {
		s.optimal++
	}
	if size == bound {
		s.proven++
	}
}

func paceSets() {
	say("An anti-community, also called an independent set, is a set of vertices with no edge among them.",
		"`AntiCommunity` searches for a large one, and `AntiCommunityBound` gives a size that none can exceed. The",
		"first table is for graphs from the PACE 2019 vertex-cover challenge, whose optima are known. It counts the",
		"graphs on which the set is optimal, and those on which that is proven because the set meets the bound with",
		"zero options. The shortfall says how much smaller than the optimum a set is. The graphs are dealt in turn",
		"into two halves. Each search uses all cores and runs once.")
	limits := [...]time.Duration{0, time.Second}
	halves := [...]string{"first half", "second half"}
	var scores [len(limits)][len(halves)]setScore
	for i, record := range must(dataset.Records("pace/", "independent_set")) {
		g := load(record.File)
		bound := setBound(g)
		for l, limit := range limits {
			scores[l][i%len(halves)].add(setSize(g, limit), bound, record.Value)
		}
	}
	t := table.New("search", "graphs", "optimal", "proven", "mean shortfall")
	for l, limit := range limits {
		for h, s := range scores[l] {
			shortfall := fmt.Sprintf("%.3f%%", 100*s.shortfall/float64(s.graphs))
			t.Add(limitName(limit)+", "+halves[h],
				table.Int(s.graphs), table.Int(s.optimal), table.Int(s.proven), shortfall)
		}
	}
	t.Print(os.Stdout)
	first, second := scores[1][0], scores[1][1]
	headline("anti-community, 1 s", "optimal on %d of %d graphs from PACE 2019",
		first.optimal+second.optimal, first.graphs+second.graphs)
}

func bhoslibSets() {
	say("Each graph of the BHOSLIB collection is built around a large set that is hard to find. The table gives its",
		"size beside the sizes that the search reaches.")
	t := table.New("graph", "optimum", "zero options", "1 s", "bound")
	for _, record := range must(dataset.Records("bhoslib/", "independent_set")) {
		g := load(record.File)
		t.Add(dataset.Short(record.File), table.Float(record.Value),
			table.Int(setSize(g, 0)), table.Int(setSize(g, time.Second)), table.Int(setBound(g)))
	}
	t.Print(os.Stdout)
}

func setsOfLargeGraphs() {
	say("The next table gives the size of the set and of the bound with zero options, and then the time of each. It",
		"has the same real networks and planted graphs as the last table of the section before, followed by three",
		"regular shapes. Here and in the table after it, a call that takes a second or more runs only once.")
	t := table.New("graph", "edges", "anti-community", "bound", "AntiCommunity", "AntiCommunityBound")
	row := func(name string, g *graph.Graph) {
		var size, bound int
		searching := bestUnlessSlow(func() { size = setSize(g, 0) })
		bounding := bestUnlessSlow(func() { bound = setBound(g) })
		t.Add(name, table.Int(g.NumEdges()), table.Int(size), table.Int(bound),
			table.Time(searching), table.Time(bounding))
	}
	for name, g := range networks {
		row(name, g)
	}
	row("500 × 4 grid", gen.Grid(500, 4))
	row("1,000 × 1,000 grid, shuffled", shuffled(gen.Grid(1000, 1000)))
	row("300 × 300 triangular mesh, shuffled", shuffled(gen.Mesh(300, 300)))
	t.Print(os.Stdout)
}

func bipartivityEstimates() {
	const maxEstimatedEdges, maxExactVertices = 2e6, 2500
	say("Bipartivity is a number that says how nearly a graph falls into two sides with no edge within either. Its",
		"logarithm is 0 if the graph does so exactly, and is otherwise negative. The table gives that logarithm and",
		"its standard error from `EstimateBipartivity` with zero options, and the time taken. Where the graph is",
		"small enough, the exact value from `LogBipartivity` stands beside it.")
	t := table.New("graph", "edges", "ln bipartivity", "exact", "EstimateBipartivity")
	ctx := context.Background()
	row := func(name string, g *graph.Graph) {
		var e spectral.Estimate
		took := bestUnlessSlow(func() { e = must(spectral.EstimateBipartivity(ctx, g, spectral.EstimateOptions{})) })
		exact := ""
		if g.NumVertices() <= maxExactVertices {
			exact = fmt.Sprintf("%.4f", must(spectral.LogBipartivity(ctx, g, spectral.BipartivityOptions{})))
		}
		t.Add(name, table.Int(g.NumEdges()), fmt.Sprintf("%.4f ± %.0e", e.Log, e.LogStdErr), exact, table.Time(took))
	}
	row("a triangle among 103 vertices", gen.Union(gen.Complete(3), gen.GNP(100, 0, 0)))
	for name, g := range networks {
		if g.NumEdges() < maxEstimatedEdges {
			row(name, g)
		}
	}
	t.Print(os.Stdout)
}
