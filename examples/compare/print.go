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

// The remarks that end the tables.
const (
	shapeRemark = "The shape distance runs from 0 to 1, whatever the networks' sizes. -metric q gives the paper's metric."
	qRemark     = "The metric responds to size and to the largest degree, as well as to shape."
)

// writeTables prints the networks and their distances for a person to read.
func writeTables[D comparison.Distance](w io.Writer, c *comparison.Comparison[D], formats []string, remark string) error {
	sizes := table.New("network", "read as", "vertices", "edges", "components", "largest degree", "nearest", "distance")
	header := []string{c.Metric.Name}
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
			cells = append(cells, label(j), c.Metric.Format(c.Distances[i][j]))
		}
		sizes.Add(cells...)

		cells = []string{label(i)}
		for _, d := range c.Distances[i] {
			cells = append(cells, c.Metric.Format(d))
		}
		distances.Add(cells...)
	}

	out := bufio.NewWriter(w)
	sizes.Print(out)
	distances.Print(out)
	fmt.Fprintln(out, remark)
	return out.Flush()
}

// A result is the output of -json. Each list has an item for each file, in the order of the arguments.
type result struct {
	Files    []string `json:"files"`
	Vertices []int    `json:"vertices"`
	Edges    []int    `json:"edges"`

	// By the Q-metric. A nearest network is an index of Files, or −1 if there is only one.
	Nearest   []int     `json:"nearest"`
	Distances [][]int64 `json:"distances"`

	// The same by shape.
	ShapeNearest   []int       `json:"shape_nearest"`
	ShapeDistances [][]float64 `json:"shape_distances"`
}

func writeJSON(w io.Writer, files []string, byQ *comparison.Comparison[int64], byShape *comparison.Comparison[float64]) error {
	r := result{Files: files, Distances: byQ.Distances, ShapeDistances: byShape.Distances}
	for i, n := range byQ.Networks {
		r.Vertices = append(r.Vertices, n.Vertices())
		r.Edges = append(r.Edges, n.Q.NumEdges())
		r.Nearest = append(r.Nearest, byQ.Nearest(i))
		r.ShapeNearest = append(r.ShapeNearest, byShape.Nearest(i))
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
