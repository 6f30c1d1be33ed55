package main

import (
	"context"
	"fmt"
	"math"

	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/qmatrix"
)

// trial has all the public networks, and those of the public matrices that are plain meshes.
var trial = []family{
	{name: "collaboration", folder: "networks", files: []string{
		"ca-CondMat.txt.gz", "ca-GrQc.txt.gz", "ca-HepTh.txt.gz", "geom.net.gz",
	}},
	{name: "peer-to-peer", folder: "networks", files: []string{
		"p2p-Gnutella04.txt.gz", "p2p-Gnutella05.txt.gz", "p2p-Gnutella09.txt",
	}},
	{name: "autonomous systems", folder: "networks", files: []string{
		"as-caida20071105.txt.gz", "as20000102.txt", "oregon1_010331.txt", "oregon2_010331.txt",
	}},
	{name: "social", folder: "networks", files: []string{"email-Enron.txt.gz", "facebook_combined.txt.gz"}},
	{name: "proteins", folder: "networks", files: []string{"NDyeast.net", "YeastS.net"}},
	{name: "roads and power", folder: "networks", files: []string{
		"out.subelj_euroroad_euroroad", "rome99.gr", "USpowerGrid.net",
	}},
	{name: "meshes", folder: "meshes", files: []string{
		"3elt.graph", "4elt.graph.gz", "delaunay_n15.graph.gz", "fe_4elt2.graph.gz", "fe_body.graph.gz",
		"fe_sphere.graph.gz", "jagmesh7.mtx", "rail_5177.mtx.gz", "t60k.graph.gz", "uk.graph", "wing.graph.gz",
	}},
}

// neighbors asks how often a network's nearest neighbour is of its own family.
func (l *lab) neighbors(context.Context) error {
	var networks []comparison.Network
	var familyOf []string
	for _, f := range trial {
		members, err := f.load()
		if err != nil {
			return err
		}
		for _, n := range members {
			networks = append(networks, n)
			familyOf = append(familyOf, f.name)
		}
	}
	score := func(c *comparison.Comparison) string {
		same := 0
		for i := range networks {
			if familyOf[c.Nearest(i)] == familyOf[i] {
				same++
			}
		}
		return fmt.Sprintf("%d of %d", same, len(networks))
	}

	c := comparison.New(networks, qmatrix.Distance)
	l.sayf("By `Distance`, as in [`examples/compare`](../examples/compare), the nearest neighbour is of the same\n"+
		"family for %s public graphs; by `CompactDistance`, for %s. The families are model-labelled, from\n"+
		"the graphs' sources.", score(c), score(comparison.New(networks, qmatrix.CompactDistance)))
	t := table.New("network", "family", "vertices", "nearest", "distance", "its family, if another")
	for i, n := range networks {
		j := c.Nearest(i)
		other := ""
		if familyOf[j] != familyOf[i] {
			other = familyOf[j]
		}
		t.Add(n.Name, familyOf[i], table.Int(n.Vertices()), networks[j].Name, table.Int(c.Distances[i][j]), other)
	}
	t.Print(l.w)

	l.sayf("The metric counts components, so it also responds to size and to the largest degree. Those alone go some\n"+
		"of the way: the nearest by the ratios of vertices, edges and largest degrees is of the same family for %s.\n"+
		"And graphs of one model are far apart when their sizes differ:", score(comparison.New(networks, sizeDistance)))
	l.sizeEffect()
	return l.save("neighbors", "The Q-metric between public graphs", c.HeatMap(c.Order()))
}

// sizeDistance compares only sizes. It adds up the logarithms of their ratios, in millionths.
func sizeDistance(a, b *qmatrix.Matrix) int64 {
	apart := func(x, y int) float64 { return math.Abs(math.Log(float64(x) / float64(y))) }
	rowsA, _ := a.Dims()
	rowsB, _ := b.Dims()
	sum := apart(a.Vertices(rowsA), b.Vertices(rowsB)) + apart(a.NumEdges(), b.NumEdges()) + apart(rowsA, rowsB)
	return int64(1e6 * sum)
}

// sizeEffect sets a change of size beside a change of model.
func (l *lab) sizeEffect() {
	const n = 10_000
	original := qmatrix.New(gen.HeavyTailed(n, 3*n, 1))
	t := table.New("from a heavy-tailed graph of "+table.Int(n)+" vertices to", "distance")
	row := func(name string, g *graph.Graph) { t.Add(name, table.Int(qmatrix.Distance(original, qmatrix.New(g)))) }
	row("another of that size", gen.HeavyTailed(n, 3*n, 2))
	row("a mesh of that size", gen.Mesh(100, n/100))
	row("a heavy-tailed graph three times as large", gen.HeavyTailed(3*n, 9*n, 2))
	t.Print(l.w)
}
