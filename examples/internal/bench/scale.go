package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
)

func (b *bench) scale() {
	say(`A heavy-tailed graph of LiveJournal's size and two smaller ones, each from an edge list in random order, in a
fresh process with Go's default garbage collector. Each step runs once. Memory is the whole process at its
peak during the step, the graph included.`)
	t := table.New("vertices", "edges", "ReadFile", "LRCM", "qmatrix.New", "Bipartize")
	for _, share := range []int{100, 10, 1} {
		file := b.scrambled(gen.HeavyTailed(4_800_000/share, 69_000_000/share, 1), "list", "")
		t.Add(strings.Split(inChild("scale", file), "\n")...)
	}
	t.Print(os.Stdout)
}

func scaleChild(file string) {
	var g *graph.Graph
	var cells []string
	for _, step := range []func(){
		func() { g = read(file) },
		func() { ordering.LRCM(g) },
		func() { qmatrix.New(g) },
		func() { bipartize(g) },
	} {
		took, most := peak(step)
		cells = append(cells, table.Time(took)+", "+megabytes(most))
	}
	fmt.Printf("%s\n%s\n%s\n", table.Int(g.NumVertices()), table.Int(g.NumEdges()), strings.Join(cells, "\n"))
}
