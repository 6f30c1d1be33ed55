// Papers repeats the experiments of the papers that Strata implements, and prints their
// figures beside ours as Markdown.
//
// Usage:
//
//	papers [-out FOLDER] [-runs N] EXPERIMENT...
//
// Run it without arguments for the list. Some experiments need the public graphs in the
// folder that STRATA_DATA names, and are skipped without it.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/strata/strata/examples/internal/output"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/internal/planted"
)

type experiment struct {
	name, title string
	run         func(*lab, context.Context) error
}

var experiments = []experiment{
	{name: "tables", title: "Bipartization: Tables 1 to 3", run: (*lab).tables},
	{name: "sweeps", title: "Bipartization: the sweeps of Figures 4 and 5", run: (*lab).sweeps},
	{name: "cases", title: "Bipartization: NDyeast and geom, with their spectra", run: (*lab).cases},
	{name: "null", title: "Q-matrix: Enron against rewired copies", run: (*lab).null},
	{name: "nonzeros", title: "Q-matrix: nonzeros against edges (Figure 11)", run: (*lab).nonzeros},
	{name: "portraits", title: "Q-matrix: portraits by family", run: (*lab).portraits},
	{name: "models", title: "Q-matrix: one model at several sizes", run: (*lab).models},
	{name: "neighbors", title: "Q-matrix: nearest neighbours", run: (*lab).neighbors},
	{name: "trees", title: "BFS width: level trees and their arc diagrams", run: (*lab).trees},
	{name: "queries", title: "BFS width: queries to reconstruct a graph", run: (*lab).queries},
	{name: "gallery", title: "The README's pictures", run: (*lab).gallery},
}

// A lab is where experiments put their results.
type lab struct {
	w    *bufio.Writer // keeps the first error for run to find
	out  string        // the folder for figures; empty for none
	runs int
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("papers: ")
	l := &lab{w: bufio.NewWriter(os.Stdout)}
	flag.StringVar(&l.out, "out", "", "write the figures to this `folder`")
	flag.IntVar(&l.runs, "runs", planted.Runs, "how many random graphs the tables and sweeps average over")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, "usage: papers [flags] EXPERIMENT...\n\n")
		for _, e := range experiments {
			fmt.Fprintf(os.Stderr, "  %-10s %s\n", e.name, e.title)
		}
		fmt.Fprintf(os.Stderr, "  %-10s %s\n\n", "all", "All but the gallery; the first two take some minutes each")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() == 0 || l.runs < 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := l.run(context.Background(), flag.Args()); err != nil {
		log.Fatal(err)
	}
}

// run does the named experiments, once it knows that all of them exist.
func (l *lab) run(ctx context.Context, names []string) error {
	var chosen []experiment
	for _, name := range names {
		i := slices.IndexFunc(experiments, func(e experiment) bool { return e.name == name })
		switch {
		case i >= 0:
			chosen = append(chosen, experiments[i])
		case name == "all":
			l.say("# Experiments")
			l.say("This page is the output of `go run ./examples/papers all`, which repeats the experiments of [the\n" +
				"papers](papers.md) and sets their figures beside ours. The random graphs are seeded and nothing is\n" +
				"timed, so another run gives the same figures, though the last digits may differ between processor\n" +
				"families. With `-out`, the program also draws pictures. Some experiments need [the public\n" +
				"graphs](data.md).")
			chosen = append(chosen, experiments[:len(experiments)-1]...) // the gallery is last
		default:
			return fmt.Errorf("unknown experiment %q; flags go first, and -help lists both", name)
		}
	}
	for _, e := range chosen {
		l.say("## " + e.title)
		if err := l.w.Flush(); err != nil {
			return err
		}
		err := e.run(l, ctx)
		if errors.Is(err, dataset.ErrUnset) {
			l.say("Skipped: " + err.Error() + ".")
			err = nil
		}
		if err := cmp.Or(err, l.w.Flush()); err != nil {
			return err
		}
	}
	return nil
}

// say prints a paragraph.
func (l *lab) say(text string) { fmt.Fprint(l.w, text, "\n\n") }

// sayf prints a formatted paragraph.
func (l *lab) sayf(format string, args ...any) { l.say(fmt.Sprintf(format, args...)) }

// save writes a figure as a PNG file, if there is a folder for it.
func (l *lab) save(name, title string, f graphplot.Figure) error {
	if l.out == "" {
		return nil
	}
	if err := os.MkdirAll(l.out, 0o777); err != nil {
		return err
	}
	f.Plot.Title.Text = title
	path := filepath.Join(l.out, name+".png")
	log.Print("writing ", path)
	return output.Save(output.File{Name: path, Fill: func(w io.Writer) error { return f.Write(w, "png") }})
}
