package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/spectral"
)

func bipartize(g *graph.Graph, limit time.Duration) spectral.Bipartition {
	return must(spectral.Bipartize(context.Background(), g, spectral.Options{TimeLimit: limit}))
}

// twoSided returns a shuffled planted graph with sides of 2 : 1, the given mean degree, and a
// twentieth of its edges inside the sides.
func twoSided(n int, degree float64) *graph.Graph {
	pairs := float64(n) / 9 // the ordered pairs across are 4n of these, and those within 5n
	return shuffled(gen.Planted(gen.PlantedOptions{N1: n - n/3, N2: n / 3, Across: 0.95 * degree / (4 * pairs), Within: 0.05 * degree / (5 * pairs)}))
}

func (b *bench) dense() {
	say(`Planted graphs without twins, so that no exact reduction helps, against gonum's ` + "`EigenSym`" + ` with vectors.
EigenSym slows down where the order is a multiple of a large power of two, so the ratios are to its time at
eight more vertices, scaled by the cube of the orders.`)
	t := table.New("vertices", "EigenSym", "EigenSym at n + 8", "BipartizeDense", "its time over EigenSym's", "Bipartize", ": EigenSym")
	for _, n := range []int{384, 768, 1024, 1536, 2048} {
		eigenSym := func(n int) func() {
			a := mat.NewSymDense(n, nil)
			a.CopySym(gonumgraph.Adjacency(twoSided(n, 20)))
			return func() {
				if !new(mat.EigenSym).Factorize(a, true) {
					log.Panic("EigenSym did not converge")
				}
			}
		}
		g, same := twoSided(n, 20), ""
		if n <= 1536 {
			same = table.Time(once(eigenSym(n)))
		}
		near, share := best(eigenSym(n+8)), float64(n)/float64(n+8)
		fair := time.Duration(float64(near) * share * share * share)
		dense := best(func() { must(spectral.BipartizeDense(context.Background(), g, spectral.DenseOptions{})) })
		sparse := best(func() { bipartize(g, 0) })
		t.Add(table.Int(n), same, table.Time(near), table.Time(dense), table.Float(dense.Seconds()/fair.Seconds()), table.Time(sparse), new(ratios).add(fair, sparse))
	}
	t.Print(os.Stdout)
}

func (b *bench) sparse() {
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

	say(`With zero options, on the largest components of real networks, and on planted graphs with a twentieth of their
edges inside the sides. The anti-communities of the first three are the proven optima.`)
	t = table.New("graph", "edges", "frustrated", "Bipartize", "anti-community", "AntiCommunity", "ln bipartivity", "EstimateBipartivity")
	ctx := context.Background()
	row := func(name string, g *graph.Graph) {
		var split spectral.Bipartition
		var set []graph.Vertex
		var e spectral.Estimate
		splitting := best(func() { split = bipartize(g, 0) })
		packing := best(func() { set = must(spectral.AntiCommunity(ctx, g, spectral.AntiCommunityOptions{})) })
		cells := []string{name, table.Int(g.NumEdges()), table.Int(split.FrustratedEdges), table.Time(splitting), table.Int(len(set)), table.Time(packing)}
		if g.NumEdges() < 2e6 {
			estimating := once(func() { e = must(spectral.EstimateBipartivity(ctx, g, spectral.EstimateOptions{})) })
			cells = append(cells, fmt.Sprintf("%.3f ± %.0e", e.Log, e.LogStdErr), table.Time(estimating))
		}
		t.Add(cells...)
	}
	for _, name := range []string{"NDyeast.net", "geom.net.gz", "YeastS.net", "email-Enron.txt.gz"} {
		row(dataset.Short(name), dataset.Largest(load("networks/"+name)))
	}
	for _, n := range []int{100_000, 1_000_000} {
		row("planted, "+table.Int(n)+" vertices", twoSided(n, 20))
	}
	t.Print(os.Stdout)
}
