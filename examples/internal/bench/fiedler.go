package main

import (
	"context"
	_ "embed"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/spectral"
)

//go:embed peers/eigsh.py
var eigshSource string

func fiedlerValue(g *graph.Graph, workers int) float64 {
	value, _, err := spectral.Fiedler(context.Background(), g, spectral.FiedlerOptions{Workers: workers})
	check(err)
	return value
}

func (b *bench) fiedler() {
	say("The Fiedler vector gives each vertex a number such that neighbours get similar numbers, and is used to cut",
		"or draw a graph. It is the eigenvector of the second smallest eigenvalue of the graph's Laplacian matrix.",
		"`Fiedler` runs with zero options on the largest component of each public mesh, against SciPy's `eigsh` in",
		"shift-invert mode. The error is that of Strata's eigenvalue, relative to a value from SciPy that has nine",
		"digits.")
	say("SciPy is timed in two ways. The usual call is `eigsh(L, k=2, sigma=-1e-8)`. The tuned call gets a symmetric",
		"factorisation without pivoting, the constant vector projected out, and a tolerance of 1e-6. For each mesh it",
		"also gets the fastest of three settings of SuperLU and of four sizes of Krylov space. The last three columns",
		"are Strata's speed-ups: over the tuned call, over the same when Strata has one core, and over the usual",
		"call.")
	t := table.New("mesh", "error", "Fiedler", "SciPy, tuned", "speed-up", "on one core", "over the usual call")
	var overTuned, onOne, overUsual ratios
	worst := 0.0
	for _, record := range must(dataset.Records("meshes/", "fiedler_value")) {
		g := dataset.Largest(load(record.File))
		times := strings.Fields(runPython(eigshSource, b.save(g)))
		usual, tuned := seconds(times[0]), seconds(times[1])
		var value float64
		took := best(func() { value = fiedlerValue(g, 0) })
		alone := onOneCore(func() { fiedlerValue(g, 1) })
		wrong := math.Abs(value/record.Value - 1)
		worst = max(worst, wrong)
		t.Add(dataset.Short(record.File), fmt.Sprintf("%.0e", wrong), table.Time(took), table.Time(tuned),
			overTuned.add(tuned, took), onOne.add(tuned, alone), overUsual.add(usual, took))
	}
	t.Add("worst error, and means", fmt.Sprintf("**%.0e**", worst), "", "",
		overTuned.mean(), onOne.meanAndRange(), overUsual.meanAndRange())
	t.Print(os.Stdout)
	headline("Fiedler vector", "%s SciPy's tuned `eigsh`", overTuned.meanAndRange())
}
