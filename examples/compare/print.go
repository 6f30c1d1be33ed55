package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/examples/internal/table"
)

// writeTables prints the networks and their distances for a person to read.
func writeTables(w io.Writer, c *comparison.Comparison, formats []string) error {
	sizes := table.New("network", "read as", "vertices", "edges", "components", "largest degree", "nearest", "distance")
	header := []string{"Q-metric"}
	for i := range c.Networks {
		header = append(header, strconv.Itoa(i+1))
	}
	distances := table.New(header...)
	label := func(i int) string {
		name := strings.ReplaceAll(c.Networks[i].Name, "|", `\|`)
		return fmt.Sprintf("%d: %s", i+1, name)
	}

	for i, n := range c.Networks {
		rows, _ := n.Q.Dims()
		cells := []string{
			label(i),
			formats[i],
			table.Int(n.Vertices()),
			table.Int(n.Q.NumEdges()),
			table.Int(n.Q.Components(math.MaxInt)),
			table.Int(max(rows-1, 0)),
		}
		if j := c.Nearest(i); j >= 0 {
			cells = append(cells, label(j), table.Int(c.Distances[i][j]))
		}
		sizes.Add(cells...)

		cells = []string{label(i)}
		for _, d := range c.Distances[i] {
			cells = append(cells, table.Int(d))
		}
		distances.Add(cells...)
	}

	out := bufio.NewWriter(w)
	sizes.Print(out)
	distances.Print(out)
	fmt.Fprintln(out, "The metric responds to size and to the largest degree, as well as to shape.")
	return out.Flush()
}

// A result is the output of -json. Each list has an item for each file, in the order of the arguments.
type result struct {
	Files     []string  `json:"files"`
	Vertices  []int     `json:"vertices"`
	Edges     []int     `json:"edges"`
	Nearest   []int     `json:"nearest"` // an index of Files, or −1 if there is only one
	Distances [][]int64 `json:"distances"`
}

func writeJSON(w io.Writer, c *comparison.Comparison, files []string) error {
	r := result{Files: files, Distances: c.Distances}
	for i, n := range c.Networks {
		r.Vertices = append(r.Vertices, n.Vertices())
		r.Edges = append(r.Edges, n.Q.NumEdges())
		r.Nearest = append(r.Nearest, c.Nearest(i))
	}
	return json.NewEncoder(w).Encode(r)
}

// shortNames returns the files' names without the folder that all of them share, and quoted if
// they would not print as they are.
func shortNames(files []string) []string {
	shared := 0 // the length of that folder's name
	for i := range len(files[0]) {
		differs := func(file string) bool { return i >= len(file) || file[i] != files[0][i] }
		if slices.ContainsFunc(files, differs) {
			break
		}
		if os.IsPathSeparator(files[0][i]) {
			shared = i + 1
		}
	}
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = file[shared:]
		if !utf8.ValidString(names[i]) || strings.ContainsFunc(names[i], unicode.IsControl) {
			names[i] = strconv.Quote(names[i])
		}
	}
	return names
}
