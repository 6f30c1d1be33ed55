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
	say("A breadth-first search (BFS) from one vertex sorts the others into layers by their distance. The BFS width",
		"of a graph is the size of the largest such layer, from any starting vertex. `width.Measure` finds it, and is",
		"compared with igraph's `eccentricity`, which also searches from every vertex and uses one core.")
	t := table.New("graph", "Measure", "on one core", "igraph", "speed-up", "speed-up on one core")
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
	headline("BFS width from every vertex", "%s igraph", onAll.meanAndRange())

	say("`Measure` is fast because the searches from different vertices share their work. On the following shapes",
		"they have little to share, so it is compared with plain searches, that is, with calling `Workspace.From` for",
		"every vertex on one core.")
	t = table.New("graph", "Measure", "on one core", "plain searches", "speed-up", "speed-up on one core")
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

	say("The last table checks Theorems 4.5 and 5.3 of the BFS-width paper. They say that if some order of a graph",
		"has a small bandwidth, then its BFS width and the bandwidth of its RCM order grow no faster than a power of",
		"log n. Both graphs here are shuffled, and have an order of bandwidth at most 3. The level tree is the",
		"paper's worst case, and RCM starts at its root. The columns headed RCM give bandwidths, and the second",
		"column is there for comparison.")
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
