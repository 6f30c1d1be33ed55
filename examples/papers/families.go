package main

import (
	"context"

	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/qmatrix"
)

// A family is public graphs of one kind.
type family struct {
	name  string
	files []string
}

// families has all the public networks, and each public matrix that has another of its kind.
var families = []family{
	{name: "collaboration", files: []string{
		"networks/ca-CondMat.txt.gz", "networks/ca-GrQc.txt.gz", "networks/ca-HepTh.txt.gz", "networks/geom.net.gz",
	}},
	{name: "peer-to-peer", files: []string{
		"networks/p2p-Gnutella04.txt.gz", "networks/p2p-Gnutella05.txt.gz", "networks/p2p-Gnutella09.txt",
	}},
	{name: "autonomous systems", files: []string{
		"networks/as-caida20071105.txt.gz", "networks/as20000102.txt",
		"networks/oregon1_010331.txt", "networks/oregon2_010331.txt",
	}},
	{name: "social", files: []string{"networks/email-Enron.txt.gz", "networks/facebook_combined.txt.gz"}},
	{name: "proteins", files: []string{"networks/NDyeast.net", "networks/YeastS.net"}},
	{name: "roads and power", files: []string{
		"networks/out.subelj_euroroad_euroroad", "networks/rome99.gr", "networks/USpowerGrid.net", "meshes/bcspwr10.mtx",
	}},
	{name: "circuits", files: []string{"meshes/add20.graph", "meshes/memplus.graph.gz"}},
	{name: "stiffness matrices", files: []string{"meshes/bcsstk13.mtx.gz", "meshes/bcsstk29.graph.gz"}},
	{name: "meshes", files: []string{
		"meshes/3elt.graph", "meshes/4elt.graph.gz", "meshes/delaunay_n15.graph.gz", "meshes/fe_4elt2.graph.gz",
		"meshes/fe_body.graph.gz", "meshes/fe_sphere.graph.gz", "meshes/jagmesh7.mtx", "meshes/rail_5177.mtx.gz",
		"meshes/t60k.graph.gz", "meshes/uk.graph", "meshes/watt_2.mtx", "meshes/wing.graph.gz",
	}},
}

// A model is a family of random graphs, with a member of about any size.
type model struct {
	name  string
	build func(n int, seed uint64) *graph.Graph
}

// All the models have a mean degree of 6 or 7, so that density alone does not tell them apart.
var models = []model{
	{name: "uniform", build: func(n int, seed uint64) *graph.Graph {
		return gen.GNP(n, 6/float64(n), seed)
	}},
	{name: "heavy-tailed", build: func(n int, seed uint64) *graph.Graph {
		return gen.HeavyTailed(n, 3*n, seed)
	}},
	{name: "two-sided", build: func(n int, seed uint64) *graph.Graph {
		return gen.Planted(gen.PlantedOptions{N1: n - n/3, N2: n / 3, Across: 13.5 / float64(n), Seed: seed})
	}},
	{name: "banded", build: func(n int, seed uint64) *graph.Graph {
		return gen.Band(n, 11, 0.2, seed)
	}},
	{name: "staircase", build: func(n int, seed uint64) *graph.Graph {
		return zoo.Staircase(n/100, 100, seed)
	}},
	{name: "geometric", build: geometric},
	{name: "rewired geometric", build: func(n int, seed uint64) *graph.Graph {
		// It fails only when cancelled.
		g, _ := gen.Rewire(context.Background(), geometric(n, seed), gen.RewireOptions{Seed: seed})
		return g
	}},
}

// geometric joins each of n random points in a square to its five nearest.
func geometric(n int, seed uint64) *graph.Graph { return zoo.NearestNeighbors(n, 5, 2, seed) }

// A collection is networks whose families are known.
type collection struct {
	networks []comparison.Network
	familyOf []string
}

func (c *collection) add(name, family string, q *qmatrix.Matrix) {
	c.networks = append(c.networks, comparison.Network{Name: name, Q: q})
	c.familyOf = append(c.familyOf, family)
}

// everySecond returns every second network, starting with the given one.
func (c *collection) everySecond(first int) *collection {
	half := new(collection)
	for i := first; i < len(c.networks); i += 2 {
		half.add(c.networks[i].Name, c.familyOf[i], c.networks[i].Q)
	}
	return half
}

// loadFamilies reads the members of the families.
func loadFamilies(families []family) (*collection, error) {
	c := new(collection)
	for _, f := range families {
		for _, file := range f.files {
			g, err := dataset.Load(file, false)
			if err != nil {
				return nil, err
			}
			c.add(dataset.Short(file), f.name, qmatrix.New(g))
		}
	}
	return c, nil
}

// drawModels generates a member of each model at each size. No two graphs share a seed, within a
// draw or between draws.
func drawModels(sizes []int, draw int) *collection {
	c := new(collection)
	seed := uint64(draw * len(models) * len(sizes))
	for _, m := range models {
		for _, n := range sizes {
			seed++
			c.add(m.name+", "+table.Int(n), m.name, qmatrix.New(m.build(n, seed)))
		}
	}
	return c
}
