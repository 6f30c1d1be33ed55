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
	say("The five large matrices of the first section, each library starting from its own kind of graph, on one core.")
	t := table.New("matrix", "RCM", "Boost", ": Boost", "Components", "gonum", ": gonum")
	var overBoost, overGonum ratios
	for name, g := range b.largeMatrices() {
		rcm := best(func() { ordering.RCM(g) })
		boost := seconds(b.boost("rcm", b.save(g)))
		components := best(func() { ordering.Components(g) })
		h := toGonum(g)
		gonum := best(func() { topo.ConnectedComponents(h) })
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
	say(`The experiments of the L-RCM paper's section 6, and three extreme shapes. Linear cost shows as a time for
each vertex and edge that does not grow.`)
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
	say("The connected public meshes, against Boost's `sloan_ordering`.")
	t := table.New("mesh", "profile", "of Boost's", "Sloan", "Boost", ": Boost")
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
