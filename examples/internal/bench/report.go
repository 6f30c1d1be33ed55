package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/width"
)

const reportPackage = "github.com/strata/strata/examples/report"

func (b *bench) report() {
	program := filepath.Join(b.dir, "report")
	output("", "go", "build", "-o", program, reportPackage)
	names := []string{"heavy-tailed", "mesh"}
	graphs := []*graph.Graph{
		shuffled(gen.HeavyTailed(1_000_000, 8_000_000, 1)),
		shuffled(tetrahedralGrid(104)),
	}

	say("The program `examples/report` reads a file and prints the structure of its graph, each part as soon as it is",
		"ready. Here it runs once, as a process of its own and without flags, so it samples or skips the steps that",
		"would take longest. The input is a CSV file in the page cache, with its rows in random order. One graph is",
		"`HeavyTailed(1_000_000, 8_000_000, 1)`, and the other is a 104 × 104 × 104 grid whose cubes are cut into",
		"tetrahedra. Both are shuffled. The table gives the time from the program's start until it prints its line",
		"about the Q-matrix, the time until it ends, and the most memory that it held.")
	t := table.New("graph", "vertices", "edges", "until the Q-matrix", "whole report", "peak memory")
	for i, g := range graphs {
		file := b.labelled(g, labelledFile{label: smallID})
		var first, whole time.Duration
		var memory int64
		must(fmt.Sscan(inChild("report", program+"\n"+file), &first, &whole, &memory))
		t.Add(names[i], table.Int(g.NumVertices()), table.Int(g.NumEdges()),
			table.Time(first), table.Time(whole), megabytes(memory))
		headline(fmt.Sprintf("the whole report, %s, %.0f million edges", names[i], float64(g.NumEdges())/1e6),
			"%s and %s, with the Q-matrix after %s", table.Time(whole), megabytes(memory), table.Time(first))
	}
	t.Print(os.Stdout)

	say("These are the library's slower steps on the same two graphs. Each runs once, by itself and with zero options",
		"unless one is named. Their times need not add up to the report's, because the program runs steps side by",
		"side and chooses their options.")
	t = table.New(append([]string{"step"}, names...)...)
	rcm := make(map[*graph.Graph]graph.Permutation)
	for _, g := range graphs {
		rcm[g] = ordering.RCM(g)
	}
	row := func(name string, step func(*graph.Graph)) {
		cells := []string{name}
		for _, g := range graphs {
			cells = append(cells, table.Time(once(func() { step(g) })))
		}
		t.Add(cells...)
	}
	row("AntiCommunity", func(g *graph.Graph) { setSize(g, 0) })
	row("AntiCommunityBound", func(g *graph.Graph) { setBound(g) })
	row("MinimizeBandwidth", func(g *graph.Graph) { minimizeBandwidth(g, 0) })
	row("Sloan", func(g *graph.Graph) { ordering.Sloan(g) })
	row("width.Sample with 61 roots", func(g *graph.Graph) {
		must(width.Sample(context.Background(), g, width.SampleOptions{Roots: 61}))
	})
	row("Bipartize", func(g *graph.Graph) { bipartize(g) })
	row("Fill of RCM's order", func(g *graph.Graph) { ordering.Fill(g, rcm[g]) })
	t.Print(os.Stdout)
}

// tetrahedralGrid returns a cube of points, each joined to the seven at offsets in {0, 1}³.
func tetrahedralGrid(side int32) *graph.Graph {
	n := side * side * side
	var edges []graph.Edge
	for v := range n {
		for offset := int32(1); offset < 8; offset++ {
			x := v%side + offset%2
			y := v/side%side + offset/2%2
			z := v/side/side + offset/4
			if max(x, y, z) < side {
				edges = append(edges, graph.Edge{U: v, V: x + side*(y+side*z)})
			}
		}
	}
	return must(graph.FromEdges(int(n), edges))
}

// reportChild runs the program and prints its two times and its peak memory. That takes a small
// process in between, since a parent that held the graphs would count into childrenPeak.
func reportChild(request string) {
	program, file, _ := strings.Cut(request, "\n")
	cmd := exec.Command(program, file)
	cmd.Stderr = os.Stderr
	lines := bufio.NewScanner(must(cmd.StdoutPipe()))
	start := time.Now()
	check(cmd.Start())
	var first time.Duration
	for lines.Scan() {
		if first == 0 && strings.HasPrefix(lines.Text(), "Q-matrix") {
			first = time.Since(start)
		}
	}
	check(lines.Err())
	check(cmd.Wait())
	whole := time.Since(start)
	if first == 0 {
		log.Panic("the report has no line about the Q-matrix")
	}
	fmt.Println(int64(first), int64(whole), childrenPeak())
}
