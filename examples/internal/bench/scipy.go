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

// A heat is the races on one matrix.
type heat struct {
	name                  string
	fromArrays, fromGraph []race
}

var (
	fromArraysColumns = []string{"RCM", "MinDegree", "from []int", "on one core", "Components", "PermuteCSR"}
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
	return heat{
		name: name,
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

	say(largeMatricesText + " The public meshes are numbered as they were published.")
	say(`Every clock starts at int32 CSR arrays with a diagonal and ascending rows, so Strata's times include FromCSR.
SciPy is told that the matrix is symmetric, and gets the faster of its undirected and strong components. Its RCM does
no search for a root, like MinDegree; the next two columns repeat MinDegree. PermuteCSR is set against ` +
		"`A[p][:, p]`" + `
with sorted rows. SciPy uses one core. FromCSR uses two above 65,000 entries, PermuteCSR all, and the rest one.`)
	printHeats(fromArraysColumns, large, meshes, func(h heat) []race { return h.fromArrays })

	say(`The same from a Graph, on one core and without a Workspace. The whole Q-matrix is set against one call for
the components.`)
	printHeats(fromGraphColumns, large, meshes, func(h heat) []race { return h.fromGraph })
}

// printHeats prints a row for each large matrix, and sums up the meshes, which then count as a
// sixth matrix in the mean.
func printHeats(columns []string, large, meshes []heat, races func(heat) []race) {
	t := table.New(append([]string{"matrix"}, columns...)...)
	for _, h := range large {
		cells := []string{h.name}
		for _, r := range races(h) {
			cells = append(cells, table.Time(r.ours)+", "+ratio(r.scipy, r.ours))
		}
		t.Add(cells...)
	}
	summaries := [][]string{
		{fmt.Sprint(len(meshes), " public meshes")},
		{"mean of the six"},
		{fmt.Sprint("all ", len(large)+len(meshes), " alike")},
	}
	for i := range columns {
		speedUps := func(heats []heat) (r ratios) {
			for _, h := range heats {
				r.add(races(h)[i].scipy, races(h)[i].ours)
			}
			return r
		}
		ofLarge, ofMeshes := speedUps(large), speedUps(meshes)
		six := append(slices.Clone(ofLarge), table.GeometricMean(ofMeshes))
		summaries[0] = append(summaries[0], ofMeshes.meanAndRange())
		summaries[1] = append(summaries[1], six.mean())
		summaries[2] = append(summaries[2], slices.Concat(ofLarge, ofMeshes).meanAndRange())
	}
	for _, cells := range summaries {
		t.Add(cells...)
	}
	t.Print(os.Stdout)
}
