package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
)

func (b *bench) scale() {
	say("This section takes a very large graph through four steps: reading it, ordering it, building its Q-matrix and",
		"splitting it into two sides. The graphs are heavy-tailed, and the largest has the size of the LiveJournal",
		"social network. Each is read from an edge list in random order, in a fresh process with Go's default garbage",
		"collector. Each step runs once. A cell gives its time and the most memory that the whole process held during",
		"it, including the graph.")
	t := table.New("vertices", "edges", "ReadFile", "LRCM", "qmatrix.New", "Bipartize")
	var edges, total string // of the last graph, which is the largest
	for _, share := range []int{100, 10, 1} {
		file := b.scrambled(gen.HeavyTailed(4_800_000/share, 69_000_000/share, 1), "list", "")
		lines := strings.Split(inChild("scale", file), "\n")
		check(os.Remove(file))
		cells := lines[1:]
		t.Add(cells...)
		total, edges = lines[0], cells[1]
	}
	t.Print(os.Stdout)
	headline(edges+" edges, from a file through `LRCM`, the Q-matrix and `Bipartize`", "%s", total)
}

// scaleChild prints the whole time and memory, and then the cells of a row, each on a line.
func scaleChild(file string) {
	var g *graph.Graph
	var cells []string
	var whole time.Duration
	var highest int64
	for _, step := range []func(){
		func() { g = read(file) },
		func() { ordering.LRCM(g) },
		func() { qmatrix.New(g) },
		func() { bipartize(g) },
	} {
		took, most := peak(step)
		cells = append(cells, table.Time(took)+", "+megabytes(most))
		whole += took
		highest = max(highest, most)
	}
	fmt.Println(table.Time(whole), "and", megabytes(highest))
	fmt.Printf("%s\n%s\n%s\n", table.Int(g.NumVertices()), table.Int(g.NumEdges()), strings.Join(cells, "\n"))
}
