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
	say("`SaveSpy` on a heavy-tailed graph of a million vertices and ten million edges, in RCM order.")
	g := gen.HeavyTailed(1_000_000, 10_000_000, 1)
	p, t := ordering.LRCM(g), table.New("format", "time", "size")
	for _, format := range []string{"png", "svg", "pdf"} {
		name := filepath.Join(b.dir, "spy."+format)
		took := best(func() { check(graphplot.SaveSpy(name, g, p)) })
		t.Add(format, table.Time(took), megabytes(must(os.Stat(name)).Size()))
	}
	t.Print(os.Stdout)
}
