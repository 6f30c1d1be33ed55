package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	_ "embed"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
)

func (b *bench) reading() {
	say("This section times the way from a file in the page cache to the finished graph. The first table is for a",
		"heavy-tailed graph with eight edges for each vertex, listed in random order, both as a plain edge list and",
		"as a Matrix Market file. igraph reads the edge list with `Read_Edgelist` and `simplify`. The last two",
		"columns are for a single read of the edge list in a fresh process, which has no used memory to reuse. They",
		"give its time, and how much the process grew at its peak as a multiple of the size of the finished graph.")
	t := table.New("edges", "edge list", "Matrix Market", "igraph", "speed-up", "fresh process", "peak memory")
	const smallList, largeList = 400_000, 4_000_000
	for _, m := range []int{smallList, largeList} {
		g := gen.HeavyTailed(m/8, m, 1)
		list := b.scrambled(g, "list", "")
		matrix := b.scrambled(g, "matrix", "%%MatrixMarket matrix coordinate pattern general")
		ours, market := best(func() { read(list) }), best(func() { read(matrix) })
		igraph := seconds(b.python("read", list))
		fresh, memory, _ := strings.Cut(inChild("read", list), "\n")
		t.Add(table.Int(m), table.Time(ours), table.Time(market), table.Time(igraph), ratio(igraph, ours),
			fresh, memory)
		if m == largeList {
			headline("reading a list of "+table.Int(m)+" edges", "%s, which is %s igraph", table.Time(ours), ratio(igraph, ours))
		}
	}
	t.Print(os.Stdout)
	b.readingLabels()
}

//go:embed peers/labels.py
var labelsSource string

// A labelledFile is a way to write a graph as CSV.
type labelledFile struct {
	title    string
	kind     string // as labels.py calls it
	label    func(v graph.Vertex, rng *rand.Rand) string
	weighted bool
	gzipped  bool
}

var labelledFiles = []labelledFile{
	{title: "small ids", kind: "small", label: smallID},
	{title: "ids of 13 digits", kind: "large", label: largeID},
	{title: "text labels, with weights", kind: "text", label: accountName, weighted: true},
	{title: "small ids, gzipped", kind: "small", label: smallID, gzipped: true},
}

func smallID(v graph.Vertex, _ *rand.Rand) string { return fmt.Sprint(v) }

// largeID ends in the vertex, which keeps a million of them distinct.
func largeID(v graph.Vertex, rng *rand.Rand) string {
	return fmt.Sprintf("%d%06d", 1_000_000+rng.IntN(9_000_000), v)
}

func accountName(v graph.Vertex, rng *rand.Rand) string {
	letters := make([]byte, 2+rng.IntN(8))
	for i := range letters {
		letters[i] = byte('a' + rng.IntN(26))
	}
	return fmt.Sprintf("%s_%d", letters, v)
}

func (b *bench) readingLabels() {
	say("Real files often name their vertices by long numbers or by text, such as `kqzwa_70215`. The next table is",
		"for a CSV file of 8 million such edges among a million vertices, with each kind of label. Strata is given no",
		"option but `Weighted`, and is timed on all cores and on one. It is compared with",
		runPython(labelsSource, "version")+", on one core. They run `read_csv` with the columns' types given, then",
		"`factorize` unless the ids are small, and then build a symmetric CSR matrix without loops.")
	t := table.New("labels", "file", "Strata", "on one core", "pandas and SciPy", "speed-up", "speed-up on one core")
	g := gen.HeavyTailed(1_000_000, 8_000_000, 1)
	var results []string
	for _, file := range labelledFiles {
		name := b.labelled(g, file)
		var edges int
		run := func() {
			edges = must(graphio.ReadFile(name, graphio.Options{Weighted: file.weighted})).Graph.NumEdges()
		}
		ours := best(run)
		cores := runtime.GOMAXPROCS(1)
		alone := best(run)
		runtime.GOMAXPROCS(cores)
		took, peerEdges, _ := strings.Cut(runPython(labelsSource, file.kind, name), "\n")
		if edges != g.NumEdges() || peerEdges != fmt.Sprint(edges) {
			log.Panicf("%s: Strata found %d edges and the peer %s, of %d", file.title, edges, peerEdges, g.NumEdges())
		}
		peer := seconds(took)
		t.Add(file.title, megabytes(must(os.Stat(name)).Size()), table.Time(ours), table.Time(alone), table.Time(peer),
			ratio(peer, ours), ratio(peer, alone))
		results = append(results, ratio(peer, ours)+" for "+file.title)
		check(os.Remove(name))
	}
	t.Print(os.Stdout)
	headline("reading a CSV file of 8 million edges", "against pandas and SciPy, %s", strings.Join(results, "; "))
}

// labelled writes g's edges in random order and direction, below a header.
func (b *bench) labelled(g *graph.Graph, file labelledFile) string {
	rng := rand.New(rand.NewPCG(2, 2))
	labels := make([]string, g.NumVertices())
	for v := range g.Vertices() {
		labels[v] = file.label(v, rng)
	}
	text := []byte("source,target")
	if file.weighted {
		text = append(text, ",weight"...)
	}
	text = append(text, '\n')
	for _, e := range shuffledEdges(g) {
		text = append(text, labels[e.U]...)
		text = append(text, ',')
		text = append(text, labels[e.V]...)
		if file.weighted {
			text = append(text, ',')
			text = strconv.AppendFloat(text, 0.01+10*rng.Float64(), 'f', 3, 64)
		}
		text = append(text, '\n')
	}
	name := filepath.Join(b.dir, "edges.csv")
	if file.gzipped {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		must(z.Write(text))
		check(z.Close())
		name, text = name+".gz", packed.Bytes()
	}
	check(os.WriteFile(name, text, 0o600))
	return name
}

func read(name string) *graph.Graph { return must(graphio.ReadFile(name, graphio.Options{})).Graph }

// shuffledEdges returns g's edges in random order and direction.
func shuffledEdges(g *graph.Graph) []graph.Edge {
	edges := make([]graph.Edge, 0, g.NumEdges())
	rng := rand.New(rand.NewPCG(1, 1))
	for e := range g.Edges() {
		if rng.IntN(2) == 0 {
			e.U, e.V = e.V, e.U
		}
		edges = append(edges, e)
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

// scrambled writes those edges, numbered from 1, below a Matrix Market banner if one is given.
func (b *bench) scrambled(g *graph.Graph, name, banner string) string {
	edges := shuffledEdges(g)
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
