package main

import (
	"context"
	"math"
	"os"
	"slices"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/width"
)

func measure(g *graph.Graph, workers int) width.Summary {
	return must(width.Measure(context.Background(), g, width.Options{Workers: workers}))
}

func (b *bench) width() {
	say("`width.Measure`, against igraph's `eccentricity`, which also walks from every vertex and uses one core.")
	t := table.New("graph", "Measure", "on one core", "igraph", ": igraph", "one core : igraph")
	var onAll, onOne ratios
	for _, name := range []string{
		"networks/email-Enron.txt.gz",
		"networks/USpowerGrid.net",
		"meshes/4elt.graph.gz",
		"networks/p2p-Gnutella04.txt.gz",
	} {
		g := load(name)
		ours, alone := best(func() { measure(g, 0) }), best(func() { measure(g, 1) })
		igraph := seconds(b.python("eccentricity", b.save(g)))
		t.Add(dataset.Short(name), table.Time(ours), table.Time(alone), table.Time(igraph),
			onAll.add(igraph, ours), onOne.add(igraph, alone))
	}
	t.Add("mean", "", "", "", onAll.mean(), onOne.mean())
	t.Print(os.Stdout)

	say("Where walks have little to share, against `Workspace.From` for every vertex on one core.")
	t = table.New("graph", "Measure", "on one core", "plain walks", ": plain", "one core : plain")
	row := func(name string, g *graph.Graph) {
		var w width.Workspace
		ours, alone := best(func() { measure(g, 0) }), best(func() { measure(g, 1) })
		plain := best(func() {
			for v := range g.Vertices() {
				w.From(g, v)
			}
		})
		t.Add(name, table.Time(ours), table.Time(alone), table.Time(plain), ratio(plain, ours), ratio(plain, alone))
	}
	row("a path of 10,000", gen.Path(10_000))
	row("a caterpillar of 10,000", gen.Caterpillar(5000, 1))
	row("100,000 triangles", shuffled(gen.Union(slices.Repeat([]*graph.Graph{gen.Cycle(3)}, 100_000)...)))
	row("100,000 stars of 4", shuffled(gen.Union(slices.Repeat([]*graph.Graph{gen.Star(4)}, 100_000)...)))
	row("300,000 isolated vertices", gen.GNP(300_000, 0, 0))
	t.Print(os.Stdout)

	say(`Theorems 4.5 and 5.3 of the BFS-width paper: on shuffled graphs of bandwidth at most 3, BFS width and RCM's
bandwidth grow no faster than a power of log n. The level tree is the worst case, and RCM starts at its root.`)
	t = table.New("vertices", "log₂² n", "level tree: BFS width", "RCM", "random band: BFS width", "RCM")
	for j := 6; j <= 14; j += 2 {
		tree, _ := gen.LevelTree(3, j)
		tree, p := gen.Shuffle(tree, 1)
		n := tree.NumVertices()
		band, fromRoot := shuffled(gen.Band(n, 3, 0.3, 1)), new(ordering.Workspace).RCMFrom(nil, tree, p.Inverse()[0])
		t.Add(table.Int(n), table.Float(math.Pow(math.Log2(float64(n)), 2)),
			table.Int(measure(tree, 0).Max), table.Int(ordering.Bandwidth(tree, fromRoot)),
			table.Int(measure(band, 0).Max), table.Int(ordering.Bandwidth(band, ordering.RCM(band))))
	}
	t.Print(os.Stdout)
}
