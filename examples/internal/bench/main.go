// Bench measures Strata beside SciPy, pandas, igraph, Boost, SuiteSparse, METIS and gonum, and
// prints docs/benchmarks.md.
//
// Usage, from within the repository:
//
//	go run ./examples/internal/bench [-keep FOLDER] [-page] [SECTION...]
//
// Each section runs in a process of its own, and its text is kept in a folder, so a section that fails
// does not lose the others. The page is put together from that folder at the end. If sections are
// named, only those are run again, and with -page none is.
//
// It needs Debian's python3-scipy, python3-pandas, python3-igraph, libboost-graph-dev, libsuitesparse-dev,
// libmetis-dev and g++, the public graphs in STRATA_DATA, and an otherwise idle Linux machine.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

type section struct {
	name, title string
	run         func(*bench)
}

var sections = []section{
	{name: "method", title: "How the figures are measured", run: (*bench).method},
	{name: "scipy", title: "From your own matrix, against SciPy", run: (*bench).scipy},
	{name: "ordering", title: "RCM against Boost, and components against gonum", run: (*bench).ordering},
	{name: "linear", title: "RCM's cost on hard shapes", run: (*bench).linear},
	{name: "sloan", title: "Sloan", run: (*bench).sloan},
	{name: "search", title: "Bandwidth", run: (*bench).search},
	{name: "profile", title: "Profile", run: (*bench).profile},
	{name: "fill", title: "Fill", run: (*bench).fillSection},
	{name: "fiedler", title: "The Fiedler vector", run: (*bench).fiedler},
	{name: "large", title: "Ten times the size", run: (*bench).large},
	{name: "reading", title: "Reading files", run: (*bench).reading},
	{name: "width", title: "BFS width", run: (*bench).width},
	{name: "dense", title: "Dense bipartization", run: (*bench).dense},
	{name: "maxcut", title: "Sparse bipartization", run: (*bench).maxCut},
	{name: "anticommunity", title: "Anti-communities and bipartivity", run: (*bench).antiCommunity},
	{name: "zoo", title: "Every search on the zoo", run: (*bench).zoo},
	{name: "figures", title: "Figures", run: (*bench).figures},
	{name: "reconstruct", title: "Reconstruction", run: (*bench).reconstruct},
	{name: "growth", title: "How every call grows", run: (*bench).growth},
	{name: "scale", title: "Scale", run: (*bench).scale},
	{name: "report", title: "The whole report", run: (*bench).report},
}

// children are the jobs that need a fresh process.
var children = map[string]func(request string){
	"section": sectionChild,
	"cold":    coldChild,
	"read":    readChild,
	"grid":    gridChild,
	"scale":   scaleChild,
	"large":   largeChild,
	"fill":    fillChild,
	"report":  reportChild,
}

const childFlag = "-child"

func inChild(name, request string) string {
	return output("", must(os.Executable()), childFlag, name, request)
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	if len(os.Args) == 4 && os.Args[1] == childFlag {
		children[os.Args[2]](os.Args[3])
		return
	}
	folder := flag.String("keep", filepath.Join(os.TempDir(), "strata-sections"), "keep the sections in this `folder`")
	onlyPage := flag.Bool("page", false, "run nothing, and print the page from the kept sections")
	flag.Parse()

	var failed []string
	if !*onlyPage {
		failed = runSections(choose(flag.Args()), *folder)
	}
	fmt.Print(page(sections, *folder))
	if len(failed) > 0 {
		log.Fatalf("the page lacks the sections that failed; run these again: %s", strings.Join(failed, " "))
	}
}

// choose returns the sections with the given names, or all if there is no name.
func choose(names []string) (chosen []section) {
	if len(names) == 0 {
		return sections
	}
	var known []string
	for _, s := range sections {
		known = append(known, s.name)
	}
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			log.Fatalf("unknown section %q; choose among %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, sections[i])
	}
	return chosen
}

// runSections keeps the text of each section in the folder, and returns the names of those that failed.
func runSections(chosen []section, folder string) (failed []string) {
	check(os.MkdirAll(folder, 0o777))
	// A run that is cut short must not leave older text to pass for its own.
	for _, s := range chosen {
		if err := os.Remove(s.keptIn(folder)); !errors.Is(err, fs.ErrNotExist) {
			check(err)
		}
	}
	scratch := must(os.MkdirTemp("", "strata-bench"))
	defer os.RemoveAll(scratch)

	log.Printf("keeping the sections in %s", folder)
	for _, s := range chosen {
		cmd := exec.Command(must(os.Executable()), childFlag, "section", s.name+" "+scratch)
		cmd.Stderr = os.Stderr
		start := time.Now()
		text, err := cmd.Output()
		took := time.Since(start).Round(time.Second)
		if err != nil {
			log.Printf("%s failed after %v (%v), having printed:\n%s", s.name, took, err, text)
			failed = append(failed, s.name)
			continue
		}
		check(os.WriteFile(s.keptIn(folder), text, 0o666))
		log.Printf("%s took %v", s.name, took)
	}
	return failed
}

func sectionChild(request string) {
	name, scratch, _ := strings.Cut(request, " ")
	choose([]string{name})[0].run(&bench{dir: scratch})
}

// must ends the process on an error, with a trace that shows where.
func must[T any](x T, err error) T {
	check(err)
	return x
}

func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}
