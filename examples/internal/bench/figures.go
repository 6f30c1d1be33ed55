package main

import (
	"os"
	"path/filepath"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
)

func (b *bench) figures() {
	say("A spy plot is a picture of where a matrix has its nonzeros. The table gives the time that `SaveSpy` takes to",
		"draw and save one, and the size of the file. The graph is heavy-tailed, has a million vertices and ten",
		"million edges, and is in RCM order.")
	g := gen.HeavyTailed(1_000_000, 10_000_000, 1)
	p, t := ordering.LRCM(g), table.New("format", "time", "size")
	for _, format := range []string{"png", "svg", "pdf"} {
		name := filepath.Join(b.dir, "spy."+format)
		took := best(func() { check(graphplot.SaveSpy(name, g, p)) })
		t.Add(format, table.Time(took), megabytes(must(os.Stat(name)).Size()))
	}
	t.Print(os.Stdout)
}
