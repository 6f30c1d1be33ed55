// Bench measures Strata beside SciPy, igraph, Boost and gonum in one run, and
// prints docs/benchmarks.md.
//
// Usage:
//
//	go run ./examples/internal/bench [SECTION...]
//
// It needs Debian's python3-scipy, python3-igraph, libboost-graph-dev, libsuitesparse-dev,
// libmetis-dev and g++, the public graphs in STRATA_DATA, and an otherwise idle Linux machine.
package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

type section struct {
	name, title string
	run         func(*bench)
}

var sections = []section{
	{name: "scipy", title: "From your own matrix, against SciPy", run: (*bench).scipy},
	{name: "ordering", title: "RCM against Boost, and components against gonum", run: (*bench).ordering},
	{name: "linear", title: "RCM's cost on hard shapes", run: (*bench).linear},
	{name: "sloan", title: "Sloan", run: (*bench).sloan},
	{name: "search", title: "Bandwidth", run: (*bench).search},
	{name: "profile", title: "Profile", run: (*bench).profile},
	{name: "fill", title: "Fill", run: (*bench).fill},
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
}

// children are the measurements of memory, which need a fresh process.
var children = map[string]func(file string){
	"read":  readChild,
	"grid":  gridChild,
	"scale": scaleChild,
	"large": largeChild,
	"fill":  fillChild,
}

const childFlag = "-child"

func inChild(name, file string) string {
	return output("", must(os.Executable()), childFlag, name, file)
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	chosen := os.Args[1:]
	if len(chosen) > 0 && chosen[0] == childFlag {
		children[chosen[1]](chosen[2])
		return
	}
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			log.Fatalf("unknown section %q; choose among %s", name, strings.Join(names, ", "))
		}
	}
	b := &bench{dir: must(os.MkdirTemp("", "strata-bench"))}
	defer os.RemoveAll(b.dir)
	if len(chosen) == 0 {
		b.introduce()
	}
	for _, s := range sections {
		if len(chosen) == 0 || slices.Contains(chosen, s.name) {
			fmt.Printf("## %s\n\n", s.title)
			s.run(b)
		}
	}
}

func (b *bench) introduce() {
	cpu := runtime.GOARCH
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(must(os.ReadFile("/proc/cpuinfo"))); m != nil {
		cpu = string(m[1])
	}
	say("# Benchmarks")
	machine := fmt.Sprintf("%d cores of an %s with %s, %s and %s",
		runtime.NumCPU(), cpu, runtime.Version(), b.python("version"), b.boost("version"))
	say("This page is the output of `go run ./examples/internal/bench`, on " + machine + `.
[Contributing](contributing.md#benchmarks) says how to repeat it.`)
	say(`Unless a section says otherwise, each library starts from the graph in its own form, and a time is the
best of repeated runs. A ratio marked × is the peer's time over Strata's, and a mean of ratios is geometric,
with their range in brackets. Every peer uses one core, and Strata's searches use all.`)
}

// say prints a paragraph.
func say(text string) { fmt.Print(text, "\n\n") }

// must ends the run on an error, through a panic so that its files are removed.
func must[T any](x T, err error) T {
	check(err)
	return x
}

func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}
