package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

const growthText = `Every exported function, and the methods that do the most work, at two sizes ten times apart. A
cell is the power of n by which the processor time grows: 1 is linear, and the caches alone can add 0.3.
"Stated" is what the documentation allows on these shapes, without logarithms, and a cell more than %v
above it is in bold. A dash marks a call too quick to time. The shapes are a triangular mesh, a binary
tree, a path, a heavy-tailed graph with 3n edges, and cycles of five. Only the fourth is numbered at random,
since leaving the cache would then hide all else. Searches have zero options, and calls that are named
together are timed together.`

const (
	growthFactor = 10
	growthSlack  = 0.4 // in the power, for caches, logarithms and noise

	tooQuick = 50 * time.Microsecond // at the larger size
)

// A growthShape makes graphs of about n vertices.
type growthShape struct {
	name string
	make func(n int) *graph.Graph
}

var growthShapes = []growthShape{
	{name: "mesh", make: func(n int) *graph.Graph { return gen.Mesh(sideOf(n), n/sideOf(n)) }},
	{name: "tree", make: func(n int) *graph.Graph { return gen.Tree(n, 2) }},
	{name: "path", make: gen.Path},
	{name: "hubs", make: func(n int) *graph.Graph { return gen.HeavyTailed(n, 3*n, 1) }},
	{name: "pieces", make: func(n int) *graph.Graph {
		return gen.Union(slices.Repeat([]*graph.Graph{gen.Cycle(5)}, n/5)...)
	}},
}

func sideOf(n int) int { return int(math.Sqrt(float64(n))) }

// A growthCall is a row of the table.
type growthCall struct {
	name   string
	stated float64 // the power of n; 0 means 1
	onHubs float64 // if that is higher
	size   int     // the smaller n; 0 means linearSize
	run    func(*specimen)
}

// statedOn returns the power that is stated for a shape.
func (c growthCall) statedOn(shape string) float64 {
	if shape == "hubs" && c.onHubs > 0 {
		return c.onHubs
	}
	return cmp.Or(c.stated, 1)
}

func (c growthCall) statedCell() string {
	cell := table.Float(cmp.Or(c.stated, 1))
	if c.onHubs > 0 {
		cell += "; hubs " + table.Float(c.onHubs)
	}
	return cell
}

// The smaller sizes, chosen so that the larger takes a few seconds at most.
const (
	linearSize    = 10_000
	slowSize      = 3000 // for linear work with a large constant
	quadraticSize = 200
	cubicSize     = 50
)

func (b *bench) growth() {
	say(fmt.Sprintf(growthText, growthSlack))
	specimens := map[int][]*specimen{} // by size, then shape
	ofSize := func(n int) []*specimen {
		if specimens[n] == nil {
			for _, shape := range growthShapes {
				specimens[n] = append(specimens[n], newSpecimen(shape.make(n), b.dir))
			}
		}
		return specimens[n]
	}

	header := []string{"call", "larger n", "longest time", "stated"}
	for _, shape := range growthShapes {
		header = append(header, shape.name)
	}
	t := table.New(header...)
	for _, call := range growthCalls {
		n := cmp.Or(call.size, linearSize)
		var longest time.Duration
		var cells []string
		for i, shape := range growthShapes {
			small := ofSize(n)[i].time(call.run)
			large := ofSize(growthFactor * n)[i].time(call.run)
			longest = max(longest, large)
			cells = append(cells, power(small, large, call.statedOn(shape.name)))
		}
		row := []string{call.name, table.Int(growthFactor * n), table.Time(longest), call.statedCell()}
		t.Add(append(row, cells...)...)
	}
	t.Print(os.Stdout)

	say(`The generators, which are all stated to be linear, for about n vertices or n edges. Most take under a
millisecond at the smaller size, so their powers are noisy.`)
	t = table.New("call", "time at n = "+table.Int(growthFactor*linearSize), "power")
	for _, generator := range growthGenerators {
		small := briefly(func() { generator.make(linearSize) })
		large := briefly(func() { generator.make(growthFactor * linearSize) })
		t.Add(generator.name, table.Time(large), power(small, large, 1))
	}
	t.Print(os.Stdout)
}

// power returns the cell for two times.
func power(small, large time.Duration, stated float64) string {
	if large < tooQuick {
		return "–"
	}
	p := math.Log(large.Seconds()/small.Seconds()) / math.Log(growthFactor)
	if p > stated+growthSlack {
		return fmt.Sprintf("**%.1f**", p)
	}
	return fmt.Sprintf("%.1f", p)
}

// briefly returns the least processor time of a few runs. Unlike the clock, it does not hide growth
// behind the threads that a call starts only on a large graph.
func briefly(run func()) time.Duration {
	const (
		enough   = 60 * time.Millisecond
		mostRuns = 20
	)
	runtime.GC()
	var times []time.Duration
	for begin := cpuTime(); len(times) < mostRuns && cpuTime()-begin < enough; {
		start := cpuTime()
		run()
		times = append(times, cpuTime()-start)
	}
	return max(slices.Min(times), time.Microsecond)
}
