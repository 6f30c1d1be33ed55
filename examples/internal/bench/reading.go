package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
)

func (b *bench) reading() {
	say(`From a file in the page cache to the finished graph: a heavy-tailed graph with eight edges a vertex, listed
in random order. igraph's time is ` + "`Read_Edgelist` and `simplify`" + `. The last two columns are a single read
of the list in a fresh process, where the small file cannot reuse warm memory either, and that
process's growth at its peak over the size of the graph.`)
	t := table.New("edges", "edge list", "Matrix Market", "igraph", ": igraph", "fresh process", "peak memory")
	for _, m := range []int{400_000, 4_000_000} {
		g := gen.HeavyTailed(m/8, m, 1)
		list := b.scrambled(g, "list", "")
		matrix := b.scrambled(g, "matrix", "%%MatrixMarket matrix coordinate pattern general")
		ours, market := best(func() { read(list) }), best(func() { read(matrix) })
		igraph := seconds(b.python("read", list))
		fresh, memory, _ := strings.Cut(inChild("read", list), "\n")
		t.Add(table.Int(m), table.Time(ours), table.Time(market), table.Time(igraph), ratio(igraph, ours),
			fresh, memory)
	}
	t.Print(os.Stdout)
}

func read(name string) *graph.Graph { return must(graphio.ReadFile(name, graphio.Options{})).Graph }

// scrambled writes g's edges in random order and direction, numbered from 1, below
// a Matrix Market banner if one is given.
func (b *bench) scrambled(g *graph.Graph, name, banner string) string {
	edges := make([]graph.Edge, 0, g.NumEdges())
	rng := rand.New(rand.NewPCG(1, 1))
	for e := range g.Edges() {
		if rng.IntN(2) == 0 {
			e.U, e.V = e.V, e.U
		}
		edges = append(edges, e)
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	f := must(os.Create(filepath.Join(b.dir, name)))
	w := bufio.NewWriter(f)
	if banner != "" {
		fmt.Fprintf(w, "%s\n%d %[2]d %d\n", banner, g.NumVertices(), len(edges))
	}
	for _, e := range edges {
		fmt.Fprintln(w, e.U+1, e.V+1)
	}
	check(w.Flush())
	check(f.Close())
	return f.Name()
}

func readChild(file string) {
	before := resident("VmRSS")
	var g *graph.Graph
	took, most := peak(func() { g = read(file) })
	fmt.Println(table.Time(took))
	fmt.Println(table.Float(float64(most-before)/float64(8*(g.NumVertices()+g.NumEdges()))) + "×")
}
