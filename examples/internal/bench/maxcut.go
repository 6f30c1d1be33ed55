package main

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/spectral"
)

func (b *bench) maxCut() {
	say("`Bipartize` splits the vertices into two sides so that as few edges as possible lie within a side. Such an",
		"edge is called frustrated, and the frustration of a split is their number, or their total weight if the",
		"graph has weights. Smaller is better. The search also returns a `LowerBound` that no split can be below, so",
		"a result that equals its bound is proven to be the best.")
	hardSplits()
	frustrationRecords()
	boundShares()
	say("The edges between the two sides are called the cut, so the least frustration is the same as the maximum cut.",
		"The G-set is the standard collection for that problem. The table says by how much Strata's cut falls short",
		"of the best one known. Each search uses all cores and runs once. The tuning half is the first graph, the",
		"third and so on.")
	shortfall := cutRecords("gset/")
	headline("maximum cut, 1 s", "%.3f%% short of the best known on the G-set, on average", 100*shortfall)
	say("Other graphs of the G-set have weights of 1 and −1. An edge of weight −1 wants its ends on the same side,",
		"and is passed in the option `Together`.")
	cutRecords("gset-signed/")
	largeSplits()
}

func bipartize(g *graph.Graph) spectral.Bipartition { return splitWith(g, spectral.Options{}) }

func splitWith(g *graph.Graph, opts spectral.Options) spectral.Bipartition {
	return must(spectral.Bipartize(context.Background(), g, opts))
}

func withEdges(g *graph.Graph, edges ...graph.Edge) *graph.Graph {
	for e := range g.Edges() {
		edges = append(edges, e)
	}
	return must(graph.FromEdges(g.NumVertices(), edges))
}

// withStrays adds random edges to a bipartite graph, and returns how many lie inside its sides.
func withStrays(clean *graph.Graph, count int) (g *graph.Graph, inside int) {
	rng, n := rand.New(rand.NewPCG(1, 1)), int32(clean.NumVertices())
	edges := make([]graph.Edge, count)
	for i := range edges {
		edges[i] = graph.Edge{U: rng.Int32N(n), V: rng.Int32N(n)}
	}
	g = withEdges(clean, edges...)
	inside, _ = spectral.Frustration(g, spectral.RedBlack(clean).Part(0))
	return g, inside
}

// withWeights gives the i-th edge of g a weight.
func withWeights(g *graph.Graph, weight func(i int) float64) *graph.Graph {
	var edges []graph.Edge
	var weights []float64
	for e := range g.Edges() {
		weights = append(weights, weight(len(edges)))
		edges = append(edges, e)
	}
	return must(graph.FromWeightedEdges(g.NumVertices(), edges, weights))
}

// rewardedTree returns a random tree, with the size of V1 and the frustration of the split that has the
// least frustration less a reward for each vertex of V1. That split is the best of its size.
func rewardedTree(n int, reward float64) (tree *graph.Graph, n1, frustrated int) {
	type split struct{ n1, frustrated int }
	better := func(a, b split) split {
		if float64(a.frustrated-b.frustrated) <= reward*float64(a.n1-b.n1) {
			return a
		}
		return b
	}
	best := slices.Repeat([][2]split{{{n1: 1}, {}}}, n) // of each subtree, with its root in V1 and in V2
	rng := rand.New(rand.NewPCG(1, 1))
	var edges []graph.Edge
	for v := int32(n - 1); v > 0; v-- {
		parent := rng.Int32N(v)
		edges = append(edges, graph.Edge{U: parent, V: v})
		for side := range 2 {
			beside := best[v][side]
			beside.frustrated++
			child := better(best[v][1-side], beside)
			best[parent][side].n1 += child.n1
			best[parent][side].frustrated += child.frustrated
		}
	}
	whole := better(best[0][0], best[0][1])
	return must(graph.FromEdges(n, edges)), whole.n1, whole.frustrated
}

func hardSplits() {
	say("The first table has graphs on which moving one vertex at a time to the other side fails to find a good",
		"split. The options are zero unless one is named, and `N1` fixes the size of the first side. \"Known split\" is",
		"the frustration of the split that the graph was built around. For the tree it is that of the best split, and",
		"for the random graph it is that of the split found when all its weights are 1.")
	t := table.New("graph", "known split", "frustration", "LowerBound", "time")
	add := func(name string, g *graph.Graph, opts spectral.Options, known int) {
		var b spectral.Bipartition
		took := once(func() { b = splitWith(g, opts) })
		t.Add(name, table.Int(known), table.Int(int64(b.Frustration)), table.Int(int64(b.LowerBound)), table.Time(took))
	}
	var zero spectral.Options
	add("grid 10,000 × 10, one stray edge", withEdges(gen.Grid(10_000, 10), graph.Edge{U: 50005, V: 50016}), zero, 1)
	square, inside := withStrays(gen.Grid(1000, 1000), 100)
	add("grid 1,000 × 1,000, 100 random edges", square, zero, inside)
	add("the same, shuffled", shuffled(square), zero, inside)
	strip, inside := withStrays(gen.Grid(500_000, 10), 100)
	add("grid 500,000 × 10, 100 random edges", strip, zero, inside)

	small, large := gen.CompleteBipartite(60, 20), gen.CompleteBipartite(100, 50)
	add("two K(60, 20) and K₂, N1 = 82", gen.Union(small, small, gen.Path(2)), spectral.Options{N1: 82}, 1)
	joined := withEdges(gen.Union(large, large), graph.Edge{U: 0, V: 299})
	add("two K(100, 50) and an edge, N1 = 150", joined, spectral.Options{N1: 150}, 1)
	tree, n1, least := rewardedTree(100_000, 0.5)
	add("random tree of 100,000 vertices, N1 = "+table.Int(n1), tree, spectral.Options{N1: n1}, least)

	random := gen.GNP(2000, 0.005, 1)
	heavy := withWeights(random, func(i int) float64 { return []float64{1e10, 1}[min(i, 1)] })
	add("G(2,000, 0.005), one weight of 10¹⁰", heavy, zero, bipartize(random).FrustratedEdges)
	pendant := withEdges(gen.Path(4), graph.Edge{U: 0, V: 2})
	pendant = withWeights(pendant, func(i int) float64 { return []float64{3, 2, 1, 1e17}[i] })
	add("triangle of 3, 2, 1, pendant edge of 10¹⁷", pendant, zero, 1)
	rising := withWeights(gen.Cycle(200_001), func(i int) float64 { return float64(i + 1) })
	add("cycle of 200,001 rising weights, 1 ms", rising, spectral.Options{TimeLimit: time.Millisecond}, 1)
	t.Print(os.Stdout)
}

// loadSides returns a public graph's edges that want their ends apart, and those that want them
// together, if it has signs.
func loadSides(file string) (apart, together *graph.Graph) {
	if !strings.Contains(file, "signed/") {
		return load(file), nil
	}
	positive, negative, err := dataset.LoadSigned(file)
	check(err)
	if strings.HasPrefix(file, "signed/") { // a friendship is positive
		return negative, positive
	}
	return positive, negative
}

func frustrationRecords() {
	say("The next table gives the frustrated edges of public meshes, sparse networks and signed networks, whose edges",
		"stand for friendship or enmity. Strata's lower bound is in brackets. The odd-cycle programme is a lower",
		"bound from a separate solver, which was stopped early on uk and USpowerGrid. \"Time used\" is for the search",
		"with a limit of 1 s, which ends early once it has proved its result.")
	t := table.New("graph", "least known", "odd-cycle programme", "zero options", "1 s", "time used")
	programme := make(map[string]float64)
	records := must(dataset.Records("", "frustration"))
	for _, r := range records {
		if r.Proven {
			programme[r.File] = r.Value
		}
	}
	maps.Copy(programme, recordsByFile("", "frustration_bound"))
	withBound := func(b spectral.Bipartition) string {
		return fmt.Sprintf("%s (%s)", table.Int(b.FrustratedEdges), table.Int(int64(b.LowerBound)))
	}
	var quickShares, timedShares []float64
	for _, r := range records {
		g, together := loadSides(r.File)
		quick := splitWith(g, spectral.Options{Together: together})
		var timed spectral.Bipartition
		took := once(func() { timed = splitWith(g, spectral.Options{Together: together, TimeLimit: time.Second}) })
		bound := "–"
		if value, known := programme[r.File]; known {
			bound = table.Int(int64(value))
		}
		t.Add(dataset.Short(r.File), table.Int(int64(r.Value)), bound,
			withBound(quick), withBound(timed), table.Time(took))
		quickShares = append(quickShares, quick.Frustration/r.Value)
		timedShares = append(timedShares, timed.Frustration/r.Value)
	}
	t.Add("mean share of the least known", "", "", "**"+percent(mean(quickShares))+"**", percent(mean(timedShares)))
	t.Print(os.Stdout)
}

func boundShares() {
	say("On denser networks the bound does not reach the result. The percentages give `LowerBound` as a share of the",
		"frustration that was found, so 100% would be a proof. The frustration and the time are for zero options. The",
		"method behind the bound was tuned on the first five networks and not on the others.")
	t := table.New("graph", "frustration", "zero options", "time", "1 s")
	add := func(name string, g, together *graph.Graph) (quick, timed float64) {
		var b spectral.Bipartition
		took := once(func() { b = splitWith(g, spectral.Options{Together: together}) })
		longer := splitWith(g, spectral.Options{Together: together, TimeLimit: time.Second})
		quick, timed = b.LowerBound/b.Frustration, longer.LowerBound/longer.Frustration
		t.Add(name, table.Int(int64(b.Frustration)), percent(quick), table.Time(took), percent(timed))
		return quick, timed
	}
	for _, files := range [][]string{tunedNetworks, otherNetworks} {
		var quickShares, timedShares []float64
		for _, file := range files {
			g, together := loadSides(file)
			quick, timed := add(dataset.Short(file), g, together)
			quickShares = append(quickShares, quick)
			timedShares = append(timedShares, timed)
		}
		t.Add("mean", "", "**"+percent(mean(quickShares))+"**", "", "**"+percent(mean(timedShares))+"**")
	}
	add("mesh of triangles 1,000 × 1,000", gen.Mesh(1000, 1000), nil)
	add("planted, 100,000 vertices", twoSided(100_000), nil)
	t.Print(os.Stdout)
}

var (
	tunedNetworks = []string{
		"networks/email-Enron.txt.gz", "networks/facebook_combined.txt.gz", "networks/ca-CondMat.txt.gz",
		"networks/as-caida20071105.txt.gz", "networks/p2p-Gnutella04.txt.gz",
	}
	otherNetworks = []string{
		"networks/ca-GrQc.txt.gz", "networks/ca-HepTh.txt.gz", "networks/oregon2_010331.txt",
		"networks/p2p-Gnutella09.txt", "signed/wikielections.txt.gz",
	}
)

// cutRecords prints the table for a collection, and returns the mean shortfall after one second.
func cutRecords(prefix string) float64 {
	t := table.New("graph", "best known cut", "zero options", "1 s")
	short := func(share float64) string { return fmt.Sprintf("%.3f%%", 100*share) }
	var quick, timed byHalf
	for _, r := range must(dataset.Records(prefix, "max_cut")) {
		g, together := loadSides(r.File)
		shortfall := func(limit time.Duration) float64 {
			b := splitWith(g, spectral.Options{Together: together, TimeLimit: limit})
			return 1 - float64(g.NumEdges()-b.FrustratedEdges)/r.Value
		}
		withZero, withSecond := shortfall(0), shortfall(time.Second)
		t.Add(dataset.Short(r.File), table.Int(int64(r.Value)), short(withZero), short(withSecond))
		quick = append(quick, withZero)
		timed = append(timed, withSecond)
	}
	t.Add("mean, tuning half", "", short(mean(quick.tuning())), short(mean(timed.tuning())))
	t.Add("mean, other half", "", short(mean(quick.other())), short(mean(timed.other())))
	t.Add("mean", "", "**"+short(mean(quick))+"**", "**"+short(mean(timed))+"**")
	t.Print(os.Stdout)
	return mean(timed)
}

func largeSplits() {
	say("The last table times `Bipartize` with zero options. It starts with the largest components of four real",
		"networks, and with two planted graphs, which are generated with a twentieth of their edges within the sides.",
		"The last two graphs have ten million edges and no planted sides. A call that takes a second or more runs",
		"only once.")
	t := table.New("graph", "edges", "frustrated", "LowerBound", "Bipartize")
	add := func(name string, g *graph.Graph) {
		var b spectral.Bipartition
		took := bestUnlessSlow(func() { b = bipartize(g) })
		t.Add(name, table.Int(g.NumEdges()), table.Int(b.FrustratedEdges), table.Int(int64(b.LowerBound)),
			table.Time(took))
	}
	for name, g := range networks {
		add(name, g)
	}
	add("heavy-tailed", gen.HeavyTailed(1_000_000, 10_000_000, 1))
	add("mesh of triangles", gen.Mesh(1826, 1826))
	t.Print(os.Stdout)
}
