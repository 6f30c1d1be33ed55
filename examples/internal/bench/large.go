package main

import (
	"fmt"
	"math"
	"os"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
)

// largeCalls are the rows of the table.
var largeCalls = []struct {
	name string
	run  func(g *graph.Graph)
}{
	{name: "MinimizeBandwidth", run: func(g *graph.Graph) { minimizeBandwidth(g, 0) }},
	{name: "MinimizeProfile", run: func(g *graph.Graph) { minimizeProfile(g, ordering.SearchOptions{}) }},
	{name: "AMD", run: func(g *graph.Graph) { ordering.AMD(g) }},
	{name: "Fill", run: func(g *graph.Graph) { ordering.Fill(g, nil) }},
	{name: "Fiedler", run: func(g *graph.Graph) { fiedlerValue(g, 0) }},
}

// largeFamilies build a connected graph of about n vertices.
var largeFamilies = []struct {
	name  string
	build func(n int) *graph.Graph
}{
	{name: "mesh", build: func(n int) *graph.Graph {
		side := int(math.Sqrt(float64(n)))
		return gen.Mesh(side, side)
	}},
	{name: "heavy-tailed", build: func(n int) *graph.Graph { return dataset.Largest(gen.HeavyTailed(n, 5*n, 1)) }},
}

func (b *bench) large() {
	say("This section shows what happens to the time and memory of five calls when the graph becomes ten times",
		"larger. Each call has zero options and a fresh process. The mesh is a square of triangles, numbered by rows,",
		"and the other graph is the largest component of a heavy-tailed graph of mean degree 10. A call that takes a",
		"second or more runs only once. The memory is the most that the whole process held during the first run,",
		"including the graph. Growth is the ratio of the two times, so 10× is linear.")
	t := table.New("call", "graph", "10⁵ vertices", "10⁶ vertices", "growth")
	for call := range largeCalls {
		for family := range largeFamilies {
			small, smallMemory := measureLarge(call, family, 100_000)
			big, bigMemory := measureLarge(call, family, 1_000_000)
			t.Add(largeCalls[call].name, largeFamilies[family].name,
				table.Time(small)+", "+megabytes(smallMemory),
				table.Time(big)+", "+megabytes(bigMemory),
				ratio(big, small))
		}
	}
	t.Print(os.Stdout)
}

// measureLarge returns the time and peak memory of one of largeCalls on one of largeFamilies.
func measureLarge(call, family, n int) (took time.Duration, memory int64) {
	must(fmt.Sscan(inChild("large", fmt.Sprint(call, family, n)), &took, &memory))
	return took, memory
}

func largeChild(request string) {
	var call, family, n int
	must(fmt.Sscan(request, &call, &family, &n))
	g := largeFamilies[family].build(n)
	run := func() { largeCalls[call].run(g) }
	took, memory := peak(run)
	if took < time.Second {
		took = min(took, best(run))
	}
	fmt.Println(int64(took), memory)
}
