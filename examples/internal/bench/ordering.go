package main

import (
	"fmt"
	"os"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
)

func (b *bench) ordering() {
	say("This section times the same two jobs against Boost's `cuthill_mckee_ordering` and gonum's",
		"`ConnectedComponents`, on the five large matrices of the section before. Each library starts from its own",
		"kind of graph and uses one core. gonum takes seconds, so for the components both libraries run only once.")
	t := table.New("matrix", "RCM", "Boost", "speed-up", "Components", "gonum", "speed-up")
	var overBoost, overGonum ratios
	for name, g := range b.largeMatrices() {
		rcm := best(func() { ordering.RCM(g) })
		boost := seconds(b.boost("rcm", b.save(g)))
		components := once(func() { ordering.Components(g) })
		h := toGonum(g)
		gonum := once(func() { topo.ConnectedComponents(h) })
		t.Add(name,
			table.Time(rcm), table.Time(boost), overBoost.add(boost, rcm),
			table.Time(components), table.Time(gonum), overGonum.add(gonum, components))
	}
	t.Add("mean", "", "", overBoost.mean(), "", "", overGonum.mean())
	t.Print(os.Stdout)
}

func toGonum(g *graph.Graph) *simple.UndirectedGraph {
	h := simple.NewUndirectedGraph()
	for v := range g.Vertices() {
		h.AddNode(simple.Node(v))
	}
	for e := range g.Edges() {
		h.SetEdge(simple.Edge{F: simple.Node(e.U), T: simple.Node(e.V)})
	}
	return h
}

func (b *bench) linear() {
	say("`LRCM` finds the RCM order and the components together, and its time should be proportional to the size of",
		"the graph, whatever the shape. The first rows repeat the experiments in section 6 of the L-RCM paper, where",
		"a block is a component. The last rows are three extreme shapes. The last column is the time in nanoseconds",
		"for each vertex and edge, which does not grow if the cost is linear.")
	t := table.New("graph", "vertices", "edges", "LRCM", "ns / (n+m)")
	row := func(name string, g *graph.Graph) {
		took := best(func() { ordering.LRCM(g) })
		each := float64(took) / float64(g.NumVertices()+g.NumEdges())
		t.Add(name, table.Int(g.NumVertices()), table.Int(g.NumEdges()), table.Time(took), table.Float(each))
	}
	for p := 5; p <= 13; p += 2 {
		row(fmt.Sprint(1<<p, " blocks"), blocks(1<<p, 1<<(16-p), 4))
	}
	for _, density := range []float64{0.005, 0.05} {
		for n := 3000; n <= 12000; n *= 2 {
			row(fmt.Sprint("2 blocks, density ", density), blocks(2, n/2, density*float64(n)))
		}
	}
	for _, n := range []int{1_000_000, 10_000_000} {
		row("star", gen.Star(n))
		row("path", gen.Path(n))
		row("isolated vertices", gen.GNP(n, 0, 0))
	}
	t.Print(os.Stdout)
}

func (b *bench) sloan() {
	say("The profile of a matrix is the sum, over its rows, of the distance from the first nonzero to the diagonal.",
		"It is what a skyline solver has to store, so smaller is better. `Sloan` orders a matrix for a small profile,",
		"and is compared here with Boost's `sloan_ordering` on those public meshes that are connected. A share below",
		"1 means that Strata's profile is the smaller.")
	t := table.New("mesh", "profile", "share of Boost's", "Sloan", "Boost", "speed-up")
	var speed ratios
	var quality []float64
	for row, g := range public("meshes/") {
		theirs, known := row.Figures["boost_sloan_profile"]
		if !known {
			continue
		}
		profile := ordering.Profile(g, ordering.Sloan(g))
		quality = append(quality, float64(profile)/float64(theirs))
		ours, boost := best(func() { ordering.Sloan(g) }), seconds(b.boost("sloan", b.save(g)))
		t.Add(dataset.Short(row.File), table.Int(profile), table.Float(quality[len(quality)-1]),
			table.Time(ours), table.Time(boost), speed.add(boost, ours))
	}
	t.Add("mean", "", "**"+table.Float(table.GeometricMean(quality))+"**", "", "", speed.mean())
	t.Print(os.Stdout)
}
