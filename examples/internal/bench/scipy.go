package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
)

// A race is one call's time beside that of the SciPy call that does its job.
type race struct{ scipy, ours time.Duration }

// A heat is the races on one matrix. Each list of them is a row of a table.
type heat struct {
	name                        string
	fromArrays, cold, fromGraph []race
}

func fromArrays(h heat) []race { return h.fromArrays }
func cold(h heat) []race       { return h.cold }
func fromGraph(h heat) []race  { return h.fromGraph }

var (
	fromArraysColumns = []string{"RCM", "MinDegree", "from []int", "on one core", "Components", "PermuteCSR"}
	coldColumns       = []string{"RCM", "Components", "RCM, SciPy warm", "Components, SciPy warm"}
	fromGraphColumns  = []string{"RCM", "MinDegree", "Components", "qmatrix.New"}
)

func minDegreeRCM(g *graph.Graph) graph.Permutation {
	return new(ordering.Workspace).RCM(nil, g, ordering.MinDegree)
}

// onOneCore is like best, with the other cores withheld.
func onOneCore(run func()) time.Duration {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	return best(run)
}

func (b *bench) heat(name string, g *graph.Graph) heat {
	times := strings.Fields(b.python("rcm,undirected,strong,permute", b.save(g)))
	rcm := seconds(times[0])
	components := min(seconds(times[1]), seconds(times[2]))
	permute := seconds(times[3])

	offsets, columns := solverArrays[int32](g)
	wideOffsets, wideColumns := solverArrays[int](g)
	values := slices.Repeat([]float64{1}, len(columns))
	p := minDegreeRCM(g)
	build := func() *graph.Graph { return must(graph.FromCSR(offsets, columns)) }
	coldRCM, coldComponents := b.coldRaces(offsets, columns)
	return heat{
		name: name,
		cold: []race{
			coldRCM,
			coldComponents,
			{scipy: rcm, ours: coldRCM.ours},
			{scipy: components, ours: coldComponents.ours},
		},
		fromArrays: []race{
			{scipy: rcm, ours: best(func() { ordering.RCM(build()) })},
			{scipy: rcm, ours: best(func() { minDegreeRCM(build()) })},
			{scipy: rcm, ours: best(func() { minDegreeRCM(must(graph.FromCSR(wideOffsets, wideColumns))) })},
			{scipy: rcm, ours: onOneCore(func() { minDegreeRCM(build()) })},
			{scipy: components, ours: best(func() { ordering.Components(build()) })},
			{scipy: permute, ours: best(func() {
				_, _, _, err := graph.PermuteCSR(p, offsets, columns, values)
				check(err)
			})},
		},
		fromGraph: []race{
			{scipy: rcm, ours: best(func() { ordering.RCM(g) })},
			{scipy: rcm, ours: best(func() { minDegreeRCM(g) })},
			{scipy: components, ours: best(func() { ordering.Components(g) })},
			{scipy: components, ours: best(func() { qmatrix.New(g) })},
		},
	}
}

func (b *bench) scipy() {
	var large, meshes []heat
	for name, g := range b.largeMatrices() {
		large = append(large, b.heat(name, g))
	}
	for row, g := range public("meshes/") {
		meshes = append(meshes, b.heat(dataset.Short(row.File), g))
	}
	all := slices.Concat(large, meshes)

	say("You hold a sparse matrix as compressed sparse row (CSR) arrays. You want an order of its rows that brings",
		"the nonzeros close to the diagonal, which reverse Cuthill-McKee (`RCM`) gives, or its connected components,",
		"or the matrix in a new order. The first table gives Strata's mean speed-up over SciPy on",
		table.Int(len(all))+" matrices, which all count alike.")
	printMeans(all)
	say("A warm time is the shortest of repeated calls, which use memory that the process has used before. A cold",
		"time is that of the first call in a fresh process, which has to get its memory from the operating system.",
		"That process already holds the arrays and has no freed memory left over from loading them, and SciPy's",
		"modules are already imported. Each cold time is the median of "+table.Int(coldProcesses)+" processes.")
	say("Both libraries start from int32 CSR arrays with a diagonal and ascending rows, so Strata's times include",
		"`FromCSR`. SciPy is told that the matrix is symmetric, and gets the faster of its undirected and strong",
		"components. `RCM` searches for a good vertex to start from. SciPy does no such search, and neither does",
		"Strata with the rule `MinDegree`. `PermuteCSR` is compared with `A[p][:, p]` followed by sorting the rows.",
		"SciPy uses one core. `FromCSR` uses two above 65,000 entries, `PermuteCSR` uses all, and the other calls use",
		"one.")
	say("Five of the matrices are large and generated. \"Delaunay\" is a triangular mesh of 500,000 random points, and",
		"\"grid\" is a 100³ grid in its natural order. \"Stencil\" is a 27-point stencil on 40³ nodes with three unknowns",
		"each. \"Blocks\" is the L-RCM paper's 2¹⁶ vertices in shuffled components of 128. \"Heavy-tailed\" is a shuffled",
		"preferential-attachment graph of 500,000 vertices and 4 million edges, whose hubs are small enough for",
		"SciPy's time to stay linear. The others are public meshes, numbered as they were published.")
	say("The next table has the warm times. A cell gives Strata's time and its speed-up. The two columns after",
		"`MinDegree` repeat it, first from arrays of `int` and then on one core.")
	printHeats(fromArraysColumns, large, meshes, fromArrays)

	say("These are the cold times. The first two columns compare them with SciPy's cold times, and the last two with",
		"its warm times.")
	printHeats(coldColumns, large, meshes, cold)

	say("If you already hold a `Graph`, you do not pay for `FromCSR`. These times are warm, on one core and without a",
		"`Workspace`. `qmatrix.New` builds the Q-matrix, which counts the components among the vertices of at most",
		"each degree. SciPy has no such function, so it is compared with a single call for the components.")
	printHeats(fromGraphColumns, large, meshes, fromGraph)
}

// printMeans prints the means over all the matrices, and records them as headlines.
func printMeans(all []heat) {
	warmMean := func(column string) string {
		return speedUps(all, fromArrays, slices.Index(fromArraysColumns, column)).meanAndRange()
	}
	coldMean := func(column string) string {
		return speedUps(all, cold, slices.Index(coldColumns, column)).meanAndRange()
	}
	t := table.New("call", "both warm", "both cold", "Strata cold, SciPy warm")
	for _, call := range []string{"RCM", "Components"} {
		t.Add(call, warmMean(call), coldMean(call), coldMean(call+", SciPy warm"))
		headline("`"+call+"` from CSR arrays", "%s SciPy on repeated calls, and %s on a process's first call",
			warmMean(call), coldMean(call))
	}
	t.Add("RCM with MinDegree", warmMean("MinDegree"))
	t.Add("PermuteCSR", warmMean("PermuteCSR"))
	t.Print(os.Stdout)
	headline("permuting a CSR matrix", "%s SciPy on repeated calls", warmMean("PermuteCSR"))
}

// speedUps returns one column of a table.
func speedUps(heats []heat, races func(heat) []race, column int) (r ratios) {
	for _, h := range heats {
		race := races(h)[column]
		r.add(race.scipy, race.ours)
	}
	return r
}

// printHeats prints the mean over all the matrices, a row for each large one, and the mean over the meshes.
func printHeats(columns []string, large, meshes []heat, races func(heat) []race) {
	all := slices.Concat(large, meshes)
	ofAll := []string{fmt.Sprint("all ", len(all), " matrices")}
	ofMeshes := []string{fmt.Sprint(len(meshes), " public meshes")}
	for i := range columns {
		ofAll = append(ofAll, speedUps(all, races, i).mean())
		ofMeshes = append(ofMeshes, speedUps(meshes, races, i).meanAndRange())
	}
	t := table.New(append([]string{"matrix"}, columns...)...)
	t.Add(ofAll...)
	for _, h := range large {
		cells := []string{h.name}
		for _, r := range races(h) {
			cells = append(cells, table.Time(r.ours)+", "+ratio(r.scipy, r.ours))
		}
		t.Add(cells...)
	}
	t.Add(ofMeshes...)
	t.Print(os.Stdout)
}
