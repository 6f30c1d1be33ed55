package main

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/spectral"
)

//go:embed peers/fiedler.py
var fiedlerSource string

const (
	zooSize      = 50_000
	exactZooSize = 800 // for the dense bipartivity

	// SciPy is given a factorisation if AMD's fill is at most this.
	maxPeerFill = 10_000_000
)

// An exhibit is a graph of the zoo, randomly numbered.
type exhibit struct {
	name    string
	g       *graph.Graph
	asBuilt graph.Permutation // the order in which it was generated
}

func (b *bench) zoo() {
	var exhibits []exhibit
	for name, built := range zoo.All(zooSize, 1) {
		g, p := gen.Shuffle(built, 1)
		exhibits = append(exhibits, exhibit{name: name, g: g, asBuilt: p.Inverse()})
	}
	say("The zoo is a set of generated graphs with shapes that the public collections lack, such as dense rows,",
		"hidden clusters and many small components. It shows how each search does on unfamiliar input. Every graph is",
		"shuffled, every search has zero options, and a time is that of one run, except for AMD and the libraries",
		"that it is compared with.")
	say("The first two tables give the bandwidth and the profile that each method reaches, and smaller is better. \"As",
		"built\" is the order in which the shape was generated, or its reverse if that is better. Each time belongs to",
		"the method before it.")
	zooBandwidths(exhibits)
	zooProfiles(exhibits)
	b.zooFills(exhibits)
	b.zooFiedlerValues(exhibits)
	zooSplits(exhibits)
	zooSets(exhibits)
	zooBipartivities(exhibits)
}

func zooBandwidths(exhibits []exhibit) {
	t := table.New("bandwidth", "vertices", "edges", "as built", "RCM", "MinimizeBandwidth", "LowerBound", "time")
	for _, e := range exhibits {
		var r ordering.SearchResult
		took := once(func() { r = must(ordering.MinimizeBandwidth(context.Background(), e.g, ordering.SearchOptions{})) })
		t.Add(e.name, table.Int(e.g.NumVertices()), table.Int(e.g.NumEdges()),
			table.Int(ordering.Bandwidth(e.g, e.asBuilt)), table.Int(ordering.Bandwidth(e.g, ordering.RCM(e.g))),
			table.Int(r.Bandwidth), table.Int(r.LowerBound), table.Time(took))
	}
	t.Print(os.Stdout)
}

func zooProfiles(exhibits []exhibit) {
	t := table.New("profile", "as built", "RCM", "Sloan", "time", "MinimizeProfile", "time")
	for _, e := range exhibits {
		reversed := slices.Clone(e.asBuilt)
		slices.Reverse(reversed)
		asBuilt := min(ordering.Profile(e.g, e.asBuilt), ordering.Profile(e.g, reversed))
		var sloan graph.Permutation
		var searched int64
		sloanTime := once(func() { sloan = ordering.Sloan(e.g) })
		searchTime := once(func() { searched = minimizeProfile(e.g, ordering.SearchOptions{}) })
		t.Add(e.name, table.Int(asBuilt), table.Int(ordering.Profile(e.g, ordering.RCM(e.g))),
			table.Int(ordering.Profile(e.g, sloan)), table.Time(sloanTime), table.Int(searched), table.Time(searchTime))
	}
	t.Print(os.Stdout)
}

func (b *bench) zooFills(exhibits []exhibit) {
	graphs := func(yield func(string, *graph.Graph) bool) {
		for _, e := range exhibits {
			if !yield(e.name, e.g) {
				return
			}
		}
	}
	say("The next table compares the fill and the time of `AMD` with SuiteSparse's, and the one after it compares",
		"`MinimizeFill` with `AMD` and with METIS. A share of another method's fill that is below 1 is an improvement",
		"on it, and a column such as \": METIS\" gives Strata's speed-up.")
	b.againstAMD(b.amdProgram(), "AMD", graphs)
	b.dissectShapes(graphs)
}

func (b *bench) zooFiedlerValues(exhibits []exhibit) {
	say("`Fiedler` runs on the largest component of each graph. Where the matrix has a small factor, SciPy runs",
		"`eigsh` in shift-invert mode for up to 20 restarts. Otherwise it runs `lobpcg` for up to 200 steps, with the",
		"diagonal as its preconditioner. No method can return less than the true eigenvalue, so the lower of two",
		"values is the better.")
	t := table.New("Fiedler", "value", "time", "SciPy", "its value", "its time")
	for _, e := range exhibits {
		g := dataset.Largest(e.g)
		var value float64
		took := once(func() { value = fiedlerValue(g, 0) })
		method := "lobpcg"
		if ordering.Fill(g, ordering.AMD(g)) <= maxPeerFill {
			method = "eigsh"
		}
		fields := strings.Fields(runPython(fiedlerSource, method, b.saveWeighted(g)))
		theirs := "no convergence"
		if x := must(strconv.ParseFloat(fields[1], 64)); !math.IsNaN(x) {
			theirs = fmt.Sprintf("%.7g", x)
		}
		t.Add(e.name, fmt.Sprintf("%.7g", value), table.Time(took), method, theirs, table.Time(seconds(fields[0])))
	}
	t.Print(os.Stdout)
}

func zooSplits(exhibits []exhibit) {
	say("The next table gives the frustration after `Bipartize`, and smaller is better. It is compared with a simple",
		"method that starts from `RedBlack` and moves single vertices to the other side until no move gains.")
	t := table.New("frustration", "single moves", "Bipartize", "LowerBound", "time")
	for _, e := range exhibits {
		var split spectral.Bipartition
		took := once(func() { split = bipartize(e.g) })
		_, plain := spectral.Frustration(e.g, descend(e.g, spectral.RedBlack(e.g).Part(0)))
		t.Add(e.name, table.Float(plain), table.Float(split.Frustration), table.Float(split.LowerBound), table.Time(took))
	}
	t.Print(os.Stdout)
}

func zooSets(exhibits []exhibit) {
	say("The next table gives the size of an anti-community, and larger is better. It is compared with a greedy",
		"method that goes through the vertices by rising degree and takes each one unless it has taken a neighbour.")
	t := table.New("anti-community", "greedy", "AntiCommunity", "bound", "time")
	for _, e := range exhibits {
		var size int
		took := once(func() { size = setSize(e.g, 0) })
		t.Add(e.name, table.Int(greedySetSize(e.g)), table.Int(size), table.Int(setBound(e.g)), table.Time(took))
	}
	t.Print(os.Stdout)
}

func zooBipartivities(exhibits []exhibit) {
	say("The last table gives the result and the time of `EstimateBipartivity`. To check it, each shape is also built",
		"with about "+table.Int(exactZooSize)+" vertices, where `LogBipartivity` can give the exact value.")
	ctx := context.Background()
	estimate := func(g *graph.Graph) string {
		e := must(spectral.EstimateBipartivity(ctx, g, spectral.EstimateOptions{}))
		return fmt.Sprintf("%.4f ± %.0e", e.Log, e.LogStdErr)
	}
	t := table.New("ln bipartivity", "estimate", "time", "small: estimate", "exact")
	for i, shape := range zoo.Shapes() {
		var large string
		took := once(func() { large = estimate(exhibits[i].g) })
		small := shape.Build(exactZooSize, 1)
		exact := must(spectral.LogBipartivity(ctx, small, spectral.BipartivityOptions{}))
		t.Add(shape.Name, large, table.Time(took), estimate(small), fmt.Sprintf("%.4f", exact))
	}
	t.Print(os.Stdout)
}
