package main

import (
	"context"
	_ "embed"
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/etree"
	"github.com/strata/strata/ordering"
)

var (
	//go:embed peers/metis.c
	metisSource string
	//go:embed peers/tetrahedra.py
	tetrahedraSource string
)

func (b *bench) metisProgram() string { return b.compileOrdering("metis", metisSource) }

func minimizeFill(g *graph.Graph, limit time.Duration) graph.Permutation {
	return must(ordering.MinimizeFill(context.Background(), g, ordering.SearchOptions{TimeLimit: limit})).Order
}

// A factorCost is what a Cholesky factorisation takes in some order.
type factorCost struct {
	fill       float64
	arithmetic float64 // the sum of the squares of the columns' lengths, with the diagonal
}

func costOf(g *graph.Graph, p graph.Permutation) (cost factorCost) {
	pattern := &etree.Pattern{Graph: adjacency.Pattern(g), Order: p, Position: p.Inverse()}
	for _, count := range etree.ColumnCounts(pattern, etree.Parents(pattern)) {
		length := float64(count) + 1
		cost.fill += float64(count)
		cost.arithmetic += length * length
	}
	return cost
}

func (b *bench) dissectMatrices() {
	say("The first table sets `MinimizeFill` against `METIS_NodeND` and SuiteSparse's `amd_order`, both with their",
		"defaults. The matrices are grids, the Delaunay tetrahedra of random points, and the public meshes. The reference",
		"is the smaller fill of those two libraries. The arithmetic of a factorisation is the sum of the squares of the",
		"factor's column lengths, and its reference is likewise the smaller of the two. The columns from \"AMD's fill\" on",
		"are shares of the reference. The search's constants were tuned on the first matrix, the third and so on.")
	metis, amd := b.metisProgram(), b.amdProgram()
	t := table.New("matrix", "reference", "time", "METIS", ": METIS",
		"AMD's fill", "fill", "arithmetic", "2 s: fill", "arithmetic")
	var columns [6]byHalf
	for name, g := range b.fillMatrices() {
		file := b.save(g)
		_, amdOrder := runOrdering(amd, file)
		metisTime, metisOrder := runOrdering(metis, file)
		var order graph.Permutation
		took := best(func() { order = minimizeFill(g, 0) })

		byAMD, byMETIS := costOf(g, amdOrder), costOf(g, metisOrder)
		fill, arithmetic := min(byAMD.fill, byMETIS.fill), min(byAMD.arithmetic, byMETIS.arithmetic)
		quick, timed := costOf(g, order), costOf(g, minimizeFill(g, 2*time.Second))
		shares := []float64{
			byAMD.fill / fill,
			quick.fill / fill, quick.arithmetic / arithmetic,
			timed.fill / fill, timed.arithmetic / arithmetic,
		}
		cells := []string{name, table.Int(int64(fill)), table.Time(took), table.Time(metisTime), ratio(metisTime, took)}
		columns[0] = append(columns[0], metisTime.Seconds()/took.Seconds())
		for i, share := range shares {
			cells = append(cells, table.Float(share))
			columns[i+1] = append(columns[i+1], share)
		}
		t.Add(cells...)
	}
	addMeans(t, 3, columns[:]...)
	t.Print(os.Stdout)
	headline("`MinimizeFill`", "%s of the fill of METIS or SuiteSparse's AMD, whichever is less, at %s× METIS's speed; %s in 2 s",
		columns[2].otherMean(), columns[0].otherMean(), columns[4].otherMean())
}

// fillMatrices yields an even number of solid meshes, and then the public ones.
func (b *bench) fillMatrices() iter.Seq2[string, *graph.Graph] {
	return func(yield func(string, *graph.Graph) bool) {
		for _, sides := range [][3]int{{30, 30, 30}, {50, 50, 50}, {80, 20, 15}, {100, 40, 10}} {
			if !yield(fmt.Sprintf("grid of %d × %d × %d", sides[0], sides[1], sides[2]), gen.Grid(sides[:]...)) {
				return
			}
		}
		for _, points := range []int{10_000, 20_000, 30_000, 50_000} {
			if !yield("tetrahedra, "+table.Int(points), b.tetrahedra(points)) {
				return
			}
		}
		for row, g := range public("meshes/") {
			if !yield(dataset.Short(row.File), g) {
				return
			}
		}
	}
}

// tetrahedra returns SciPy's Delaunay mesh of random points in a cube, whose numbering is therefore random.
func (b *bench) tetrahedra(points int) *graph.Graph {
	name := filepath.Join(b.dir, "tetrahedra")
	runPython(tetrahedraSource, strconv.Itoa(points), name)
	data := must(os.ReadFile(name))
	corners := make([]graph.Vertex, len(data)/4)
	must(binary.Decode(data, binary.LittleEndian, corners))
	var edges []graph.Edge
	for tetrahedron := range slices.Chunk(corners, 4) {
		for i, u := range tetrahedron {
			for _, v := range tetrahedron[:i] {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return must(graph.FromEdges(points, edges))
}

// dissectShapes shows what the search gains and costs on graphs that are no meshes.
func (b *bench) dissectShapes(graphs iter.Seq2[string, *graph.Graph]) {
	metis := b.metisProgram()
	t := table.New("MinimizeFill", "fill", "of AMD's", "of METIS's", "time", "times AMD's", ": METIS")
	for name, g := range graphs {
		metisTime, metisOrder := runOrdering(metis, b.save(g))
		var plain, order graph.Permutation
		amdTime := best(func() { plain = ordering.AMD(g) })
		took := once(func() { order = minimizeFill(g, 0) })
		fill := ordering.Fill(g, order)
		shareOf := func(p graph.Permutation) string { return table.Float(float64(fill) / float64(ordering.Fill(g, p))) }
		t.Add(name, table.Int(fill), shareOf(plain), shareOf(metisOrder),
			table.Time(took), table.Float(took.Seconds()/amdTime.Seconds()), ratio(metisTime, took))
	}
	t.Print(os.Stdout)
}

// fillFamilies build a graph of about n vertices.
var fillFamilies = []struct {
	name  string
	build func(n int) *graph.Graph
}{
	{name: "square mesh", build: func(n int) *graph.Graph {
		side := int(math.Round(math.Sqrt(float64(n))))
		return gen.Mesh(side, side)
	}},
	{name: "cubic grid", build: func(n int) *graph.Graph {
		side := int(math.Round(math.Cbrt(float64(n))))
		return gen.Grid(side, side, side)
	}},
}

func (b *bench) dissectionGrowth() {
	say("The next table shows how `MinimizeFill` grows at ten times the size, with zero options and in a fresh process.",
		"Memory is that of the whole process at its peak, the graph included. The last two columns are for 10⁶ vertices.")
	metis := b.metisProgram()
	t := table.New("graph", "10⁵ vertices", "10⁶ vertices", "growth", "fill, of METIS's", ": METIS")
	for i, family := range fillFamilies {
		small, big := measureFill(i, 100_000), measureFill(i, 1_000_000)
		g := family.build(1_000_000)
		metisTime, metisOrder := runOrdering(metis, b.save(g))
		t.Add(family.name, small.String(), big.String(), ratio(big.took, small.took),
			table.Float(float64(big.fill)/float64(ordering.Fill(g, metisOrder))), ratio(metisTime, big.took))
	}
	t.Print(os.Stdout)
}

// A fillRun is one measurement of MinimizeFill in a fresh process.
type fillRun struct {
	took         time.Duration
	memory, fill int64
}

func (r fillRun) String() string { return table.Time(r.took) + ", " + megabytes(r.memory) }

func measureFill(family, n int) (r fillRun) {
	must(fmt.Sscan(inChild("fill", fmt.Sprint(family, n)), &r.took, &r.memory, &r.fill))
	return r
}

func fillChild(request string) {
	var family, n int
	must(fmt.Sscan(request, &family, &n))
	g := fillFamilies[family].build(n)
	var order graph.Permutation
	run := func() { order = minimizeFill(g, 0) }
	took, memory := peak(run)
	fmt.Println(int64(min(took, best(run))), memory, ordering.Fill(g, order))
}
