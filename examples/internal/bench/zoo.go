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
	say(`Every search with zero options, on generated shapes that the public collections lack, randomly numbered.
A time is that of one run, except for AMD. "As built" is the order in which a shape was generated, or its reverse if
that is better.`)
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
	b.againstAMD(b.amdProgram(), "AMD", graphs)
	b.dissectShapes(graphs)
}

func (b *bench) zooFiedlerValues(exhibits []exhibit) {
	say("`Fiedler` on each largest component. SciPy runs shift-invert `eigsh` for up to 20 restarts where the factor " +
		"is small,\nand otherwise `lobpcg` with the diagonal for up to 200 steps. Every value is an upper bound, so " +
		"the lower is the better.")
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
	say("The frustration after `Bipartize`, beside that of `RedBlack` followed by single moves until none gains.")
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
	say("The size of an anti-community, beside that of one taken greedily by rising degree.")
	t := table.New("anti-community", "greedy", "AntiCommunity", "bound", "time")
	for _, e := range exhibits {
		var size int
		took := once(func() { size = setSize(e.g, 0) })
		t.Add(e.name, table.Int(greedySetSize(e.g)), table.Int(size), table.Int(setBound(e.g)), table.Time(took))
	}
	t.Print(os.Stdout)
}

func zooBipartivities(exhibits []exhibit) {
	say("`EstimateBipartivity`, and the same beside `LogBipartivity` on each shape at about " +
		table.Int(exactZooSize) + " vertices.")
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
