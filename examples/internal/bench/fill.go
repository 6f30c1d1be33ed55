package main

import (
	_ "embed"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
)

var (
	//go:embed peers/common.h
	commonSource string
	//go:embed peers/amd.c
	amdSource string
)

// compileOrdering compiles a peer that calls the C library of the given name, and returns its path.
func (b *bench) compileOrdering(library, source string) string {
	program := filepath.Join(b.dir, library)
	output(commonSource+source, "gcc", "-O2", "-x", "c", "-o", program, "-", "-l"+library)
	return program
}

func (b *bench) amdProgram() string { return b.compileOrdering("amd", amdSource) }

func (b *bench) fill() {
	b.dissectMatrices()
	b.dissectionGrowth()
	program := b.amdProgram()
	say("The next table sets `AMD` against SuiteSparse's `amd_order`, with its defaults, on the public meshes. Both use",
		"one core, and `Fill` counts the fill of both orders.")
	b.againstAMD(program, "mesh", func(yield func(string, *graph.Graph) bool) {
		for row, g := range public("meshes/") {
			if !yield(dataset.Short(row.File), g) {
				return
			}
		}
	})
	say("Here is the same comparison on shapes that are unlike those meshes.")
	b.againstAMD(program, "graph", func(yield func(string, *graph.Graph) bool) {
		for _, shape := range fillShapes {
			if !yield(shape.name, shape.build()) {
				return
			}
		}
	})
	fillGrowth()
}

var fillShapes = []struct {
	name  string
	build func() *graph.Graph
}{
	{name: "path of 10⁶, shuffled", build: func() *graph.Graph { return shuffled(gen.Path(1_000_000)) }},
	{name: "fan of 10⁶, with a dense row", build: func() *graph.Graph { return gen.Fan(1_000_000) }},
	{name: "10,000 components of 60", build: func() *graph.Graph { return blocks(10_000, 60, 4) }},
	{name: "mesh of 1000 × 1000", build: func() *graph.Graph { return gen.Mesh(1000, 1000) }},
	{name: "grid of 50 × 50 × 50", build: func() *graph.Graph { return gen.Grid(50, 50, 50) }},
	{name: "heavy-tailed, 50,000", build: func() *graph.Graph { return gen.HeavyTailed(50_000, 250_000, 1) }},
	{name: "email-Enron", build: func() *graph.Graph { return load("networks/email-Enron.txt.gz") }},
}

func (b *bench) againstAMD(program, kind string, graphs iter.Seq2[string, *graph.Graph]) {
	t := table.New(kind, "fill", "of SuiteSparse's", "AMD", "SuiteSparse", ": SuiteSparse")
	var speed ratios
	var quality []float64
	for name, g := range graphs {
		peer, theirs := runOrdering(program, b.save(g))
		var p graph.Permutation
		took := best(func() { p = ordering.AMD(g) })
		fill := ordering.Fill(g, p)
		share := float64(fill) / float64(ordering.Fill(g, theirs))
		quality = append(quality, share)
		t.Add(name, table.Int(fill), fmt.Sprintf("%.3f", share),
			table.Time(took), table.Time(peer), speed.add(peer, took))
	}
	mean := fmt.Sprintf("**%.3f** (%.3f–%.3f)",
		table.GeometricMean(quality), slices.Min(quality), slices.Max(quality))
	t.Add("mean", "", mean, "", "", speed.mean())
	t.Print(os.Stdout)
	if kind == "mesh" {
		headline("`AMD`", "%.3f of SuiteSparse's fill, at %s its speed", table.GeometricMean(quality), speed.meanAndRange())
	}
}

// runOrdering returns the time and ordering of amd.c or metis.c.
func runOrdering(program, file string) (time.Duration, graph.Permutation) {
	fields := strings.Fields(output("", program, file))
	var p graph.Permutation
	for _, field := range fields[1:] {
		p = append(p, graph.Vertex(must(strconv.ParseInt(field, 10, 32))))
	}
	return seconds(fields[0]), p
}

func fillGrowth() {
	say("`Fill` counts a factor's nonzeros without forming it. These orders give huge factors, and yet the time for",
		"each vertex and edge does not follow the fill.")
	t := table.New("graph", "vertices", "fill", "Fill", "ns / (n+m)")
	row := func(name string, g *graph.Graph) {
		var fill int64
		took := best(func() { fill = ordering.Fill(g, nil) })
		each := float64(took) / float64(g.NumVertices()+g.NumEdges())
		t.Add(name, table.Int(g.NumVertices()), table.Int(fill), table.Time(took), table.Float(each))
	}
	for _, side := range []int{100, 316, 1000} {
		row("star, hub first", gen.Star(side*side))
		row("mesh, by rows", gen.Mesh(side, side))
		row("mesh, shuffled", shuffled(gen.Mesh(side, side)))
	}
	t.Print(os.Stdout)
}
