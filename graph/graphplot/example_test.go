package graphplot_test

import (
	"bytes"
	"fmt"
	"image/color"
	"log"
	"os"
	"path/filepath"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
)

func Example() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	// Two shuffled meshes, sorted back into blocks and bands.
	g, _ := gen.Shuffle(gen.Union(gen.Mesh(5, 6), gen.Mesh(3, 4)), 1)
	blocks := ordering.LRCM(g)
	fmt.Println(graphplot.SaveSpy(filepath.Join(dir, "spy.png"), g, blocks))
	fmt.Println(graphplot.SaveArcs(filepath.Join(dir, "arcs.pdf"), g, blocks.Order, nil))
	// Output:
	// <nil>
	// <nil>
}

func ExampleNewSpy() {
	// Restyle the plotter, give the figure a title, and write it anywhere.
	spy := graphplot.NewSpy(gen.Mesh(10, 10), graph.Partition{})
	spy.Color = color.Black
	f := spy.Figure()
	f.Plot.Title.Text = "A & B"
	var svg bytes.Buffer
	if err := f.Write(&svg, "svg"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(bytes.Contains(svg.Bytes(), []byte(">A &amp; B<")))
	// Output: true
}

func ExampleNewArcs() {
	// A diagram's height is half its order's bandwidth.
	g, narrow := gen.LevelTree(2, 5)
	_, _, _, low := graphplot.NewArcs(g, narrow).DataRange()
	var w ordering.Workspace
	_, _, _, high := graphplot.NewArcs(g, w.RCMFrom(nil, g, 0)).DataRange()
	fmt.Println(low, high)
	// Output: 1 3
}
