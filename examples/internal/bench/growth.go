package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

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
	generatorSize = 200_000
)

// A growthRow is what was measured of a call.
type growthRow struct {
	call    growthCall
	longest time.Duration
	powers  []float64 // for each shape; NaN if the call is too quick to time
}

func (r growthRow) statedLinear() bool { return max(r.call.stated, r.call.onHubs) <= 1 }

func (r growthRow) measuredLinear() bool {
	return !slices.ContainsFunc(r.powers, func(p float64) bool { return p > 1+growthSlack })
}

func (r growthRow) cells() []string {
	cells := []string{r.call.name, table.Int(growthFactor * r.call.smallerSize()), table.Time(r.longest), r.call.statedCell()}
	for i, shape := range growthShapes {
		cells = append(cells, powerCell(r.powers[i], r.call.statedOn(shape.name)))
	}
	return cells
}

func (c growthCall) smallerSize() int { return cmp.Or(c.size, linearSize) }

func (b *bench) growth() {
	generators := generatorGrowth() // first, while the heap is small

	header := []string{"call", "larger n", "longest time", "stated"}
	for _, shape := range growthShapes {
		header = append(header, shape.name)
	}
	t := table.New(header...)
	var linear, untimed, listed int
	for _, row := range b.measureGrowth() {
		switch {
		case !row.statedLinear() || !row.measuredLinear():
			t.Add(row.cells()...)
			listed++
		case row.longest < tooQuick:
			untimed++
		default:
			linear++
		}
	}

	say("This section checks that no call becomes slow on a large graph without its documentation saying so. Every",
		"exported function, and each of the methods that do the most work, is timed on five shapes of graph at two",
		"sizes ten times apart. Searches have zero options, and a few related calls are timed together and count as",
		"one.")
	say(fmt.Sprintf("Of the %d calls, %d were found to take linear time or less, and %d were too quick to time on any shape.",
		len(growthCalls), linear, untimed),
		fmt.Sprintf("The table shows the other %d, which are not linear by their documentation or by this measurement.", listed))
	say("A cell is the power of n by which the processor time grows, so 1 is linear and 2 is quadratic. The",
		"processor's caches alone can add 0.3. \"Stated\" is the power that the documentation allows on these shapes,",
		"leaving out logarithms. A cell is in bold if it is more than "+table.Float(growthSlack)+" above that, and",
		"the same margin decides what counts as linear. Where a call that should be linear is above the margin, it is",
		"timed at ten times the larger size too, and the power is taken over that whole range. A dash marks a call that is too quick to time.")
	say("The shapes are a triangular mesh, a binary tree, a path, a heavy-tailed graph with 3n edges (\"hubs\"), and",
		"separate cycles of five vertices (\"pieces\"). Only the heavy-tailed graph is shuffled, because on shuffled",
		"graphs the cost of outgrowing the cache hides everything else.")
	t.Print(os.Stdout)
	say("`Permute`, `Subgraph`, `HasEdge` and `Shuffle` take a linear number of steps, but on a shuffled graph each step",
		"goes to a random place in memory. Those steps get several times slower as the graph outgrows the caches, which on a",
		"shared machine can be enough to put such a call in bold.")

	say("The "+table.Int(len(growthGenerators))+" graph generators are all stated to be linear. They are timed at",
		"about "+table.Int(generatorSize)+" vertices or edges and at ten times that, each by the shortest of up to",
		"five runs. Every run starts without spare memory, so that both sizes pay alike for fresh pages. The power is",
		"that of n + m, and one that is not linear is in bold.")
	say("The powers are " + strings.Join(generators, ", ") + ".")
}

func (b *bench) measureGrowth() (rows []growthRow) {
	specimens := map[int][]*specimen{} // by size, then shape
	ofSize := func(n int) []*specimen {
		if specimens[n] == nil {
			for _, shape := range growthShapes {
				specimens[n] = append(specimens[n], newSpecimen(shape.make(n), b.dir))
			}
		}
		return specimens[n]
	}
	for _, call := range growthCalls {
		row := growthRow{call: call}
		smaller, larger := ofSize(call.smallerSize()), ofSize(growthFactor*call.smallerSize())
		for i, shape := range growthShapes {
			small, large := smaller[i].time(call.run), larger[i].time(call.run)
			row.longest = max(row.longest, large)
			p := power(small, large, growthFactor)
			if p > call.statedOn(shape.name)+growthSlack && call.statedOn(shape.name) == 1 {
				// One step in cost, as on leaving a cache, counts for half as much over twice the range.
				largest := newSpecimen(shape.make(growthFactor*growthFactor*call.smallerSize()), b.dir)
				p = power(small, largest.time(call.run), growthFactor*growthFactor)
			}
			row.powers = append(row.powers, p)
		}
		rows = append(rows, row)
	}
	return rows
}

// generatorGrowth returns the name and power of each generator.
func generatorGrowth() (results []string) {
	for _, generator := range growthGenerators {
		small, smallSize := timeGenerator(generator, generatorSize)
		large, largeSize := timeGenerator(generator, growthFactor*generatorSize)
		p := power(small, large, float64(largeSize)/float64(smallSize))
		results = append(results, powerCell(p, 1)+" for `"+generator.name+"`")
	}
	return results
}

// timeGenerator returns the least processor time of a few runs on fresh memory, and the graph's n+m,
// which some generators can only roughly match to the size that is asked for.
func timeGenerator(generator growthShape, n int) (took time.Duration, size int) {
	const (
		enough   = 2 * time.Second
		mostRuns = 5
	)
	var times []time.Duration
	for begin := cpuTime(); len(times) < mostRuns && cpuTime()-begin < enough; {
		debug.FreeOSMemory()
		start := cpuTime()
		g := generator.make(n)
		times = append(times, cpuTime()-start)
		size = g.NumVertices() + g.NumEdges()
	}
	return max(slices.Min(times), time.Microsecond), size
}

// power returns the power of the size by which a time grows, or NaN if it is too short to tell.
func power(small, large time.Duration, sizeRatio float64) float64 {
	if large < tooQuick {
		return math.NaN()
	}
	return math.Log(large.Seconds()/small.Seconds()) / math.Log(sizeRatio)
}

func powerCell(p, stated float64) string {
	switch {
	case math.IsNaN(p):
		return "–"
	case p > stated+growthSlack:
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
