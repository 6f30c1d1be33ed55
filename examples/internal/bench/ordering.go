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
	say(fourGraphsText + `
Every call starts without a Workspace, on one core. SciPy's RCM does no root search, like MinDegree.`)
	rcm := table.New("graph", "RCM", "MinDegree", "SciPy", "Boost", "RCM : SciPy", "MinDegree : SciPy", "RCM : Boost")
	parts := table.New("graph", "Components", "SciPy", "gonum", ": SciPy", ": gonum")
	var r [5]ratios
	for name, g := range fourGraphs {
		file := b.save(g)
		full := best(func() { ordering.RCM(g) })
		quick := best(func() { new(ordering.Workspace).RCM(nil, g, ordering.MinDegree) })
		scipy, boost := seconds(b.python("rcm", file)), seconds(b.boost("rcm", file))
		rcm.Add(name, table.Time(full), table.Time(quick), table.Time(scipy), table.Time(boost),
			r[0].add(scipy, full), r[1].add(scipy, quick), r[2].add(boost, full))

		ours := best(func() { ordering.Components(g) })
		scipy, h := seconds(b.python("components", file)), toGonum(g)
		gonum := best(func() { topo.ConnectedComponents(h) })
		parts.Add(name, table.Time(ours), table.Time(scipy), table.Time(gonum), r[3].add(scipy, ours), r[4].add(gonum, ours))
	}
	rcm.Add("mean", "", "", "", "", r[0].mean(), r[1].mean(), r[2].mean())
	parts.Add("mean", "", "", "", r[3].mean(), r[4].mean())
	rcm.Print(os.Stdout)
	parts.Print(os.Stdout)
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
