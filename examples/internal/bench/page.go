package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

const opening = "# Benchmarks\n\n" +
	"These are the main results, and each links to the section that explains it. A figure such as 2× means that Strata\n" +
	"is twice as fast as the other library, and brackets hold the range over the inputs. Strata may use every core, and\n" +
	"the other libraries use one. The figures for bandwidth, profile and `MinimizeFill` are for the half of a collection\n" +
	"that the search was not tuned on.\n\n"

// headlineMark starts the lines of a section's text that belong in the table at the top of the page.
const headlineMark = "headline\t"

// say prints a paragraph.
func say(lines ...string) { fmt.Print(strings.Join(lines, "\n"), "\n\n") }

// headline records a row for the table at the top of the page.
func headline(job, format string, args ...any) {
	fmt.Print(headlineMark, job, "\t", fmt.Sprintf(format, args...), "\n")
}

func (s section) keptIn(folder string) string { return filepath.Join(folder, s.name+".md") }

// anchor returns the name by which a link finds the section's heading.
func (s section) anchor() string {
	words := regexp.MustCompile(`[^a-z0-9 -]`).ReplaceAllString(strings.ToLower(s.title), "")
	return strings.ReplaceAll(words, " ", "-")
}

// page puts the kept sections together, below a table of their headlines.
func page(sections []section, folder string) string {
	var results, body strings.Builder
	results.WriteString("| job | result |\n| --- | --- |\n")
	for _, s := range sections {
		fmt.Fprintf(&body, "## %s\n\n", s.title)
		text, err := os.ReadFile(s.keptIn(folder))
		if errors.Is(err, fs.ErrNotExist) {
			fmt.Fprintf(&body, "The section `%s` has failed or has not been run.\n\n", s.name)
			continue
		}
		check(err)
		for line := range strings.Lines(string(text)) {
			row, isHeadline := strings.CutPrefix(line, headlineMark)
			if !isHeadline {
				body.WriteString(line)
				continue
			}
			job, result, _ := strings.Cut(strings.TrimSpace(row), "\t")
			fmt.Fprintf(&results, "| [%s](#%s) | %s |\n", job, s.anchor(), result)
		}
	}
	return opening + results.String() + "\n" + strings.TrimSpace(body.String()) + "\n"
}

func (b *bench) method() {
	cpu := runtime.GOARCH
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(must(os.ReadFile("/proc/cpuinfo"))); m != nil {
		cpu = string(m[1])
	}
	say("This page is the output of `go run ./examples/internal/bench`.",
		fmt.Sprintf("It ran on %d cores of an %s with %s, %s and %s.",
			runtime.NumCPU(), cpu, runtime.Version(), b.python("version"), b.boost("version")),
		"[Contributing](contributing.md#benchmarks) says how to repeat it, and [another page](data.md) lists the public graphs.")
	say("Unless a section says otherwise, each library starts from the graph in its own data structure, and a time is",
		"the shortest of repeated runs. A call is run up to 50 times within a second, and at least three times unless",
		"five seconds pass first. The speed of a shared machine drifts, so compare times only within a section.")
	say("A speed-up, marked ×, is the other library's time divided by Strata's, so a figure below 1 means that Strata",
		"is slower. A mean of ratios is geometric, and the brackets after it hold the smallest and the largest ratio.",
		"The other libraries use one core, and Strata's searches use all.")
	say("A search is a function that looks for a good answer to a problem that is too hard to solve exactly. \"Zero",
		"options\" means that it is given the zero value of its options, and a heading such as \"1 s\" means that it is",
		"given that `TimeLimit`. The letters n and m stand for the numbers of vertices and edges. The degree of a",
		"vertex is the number of its neighbours. A heavy-tailed graph has a few vertices of very high degree, called",
		"hubs, as social networks do. A graph is shuffled if its vertices are numbered at random.")
}

// fillSection explains the terms that the tables of fill use, and prints those tables.
func (b *bench) fillSection() {
	say("A direct solver factors a sparse matrix, and the factor has more nonzeros than the matrix has. The number of",
		"the factor's nonzeros below the diagonal is called the fill. It depends on the order of the rows, and less",
		"fill saves the solver memory and time. `AMD` finds a good order quickly, and `MinimizeFill` searches for a",
		"better one. In the tables, a share of another library's fill that is below 1 means that Strata's order is",
		"the better. A column such as \": METIS\" gives Strata's speed-up over that library.")
	b.fill()
}
