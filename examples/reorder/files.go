package main

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/strata/strata/examples/internal/memory"
	"github.com/strata/strata/examples/internal/output"
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/noted"
)

// otherFormat matches the extensions of Harwell-Boeing and of other files that are not written.
var otherFormat = regexp.MustCompile(`^\.([rpic][suhzr][ae]|[rh]b|bz2|xz|zst|zip|tar|tgz|npz|mat|csv)$`)

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	pathA, errA := filepath.Abs(a)
	pathB, errB := filepath.Abs(b)
	return cmp.Or(errA, errB) == nil && pathA == pathB
}

// budget covers two copies of the matrix and an ordering, with searchCost if that is a search.
var budget = memory.Budget{Cost: memory.Cost{Vertex: 200, Edge: 60}}

const searchCost = 150 // more bytes for each entry

// readMatrix returns a file's matrix, with anything about its values that the user should know.
func readMatrix(name string) (a *graphio.Matrix, notes []string, err error) {
	in := &noted.Reader{Reader: os.Stdin}
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return nil, nil, err
		}
		defer f.Close()
		in.Reader = f
	}
	a, err = budget.ReadMatrix(in)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return a, in.Notes, nil
}

// checkResults finds a result that could not be written, before any time is spent on it.
func (j job) checkResults() error {
	if err := output.Check(j.out); err != nil || j.order == "" {
		return err
	}
	return output.Check(j.order)
}

// save writes the matrix and, if asked, the order. The two are of no use apart, so neither
// replaces its file until both have been written.
func (j job) save(a *graphio.Matrix, p graph.Permutation) error {
	files := []output.File{encoded(j.out, func(w io.Writer) error { return graphio.WriteMatrix(w, a) })}
	if j.order != "" {
		files = append(files, encoded(j.order, func(w io.Writer) error { return writeOrder(w, p) }))
	}
	return output.Save(files...)
}

// encoded returns a file of what fill writes, compressed if name ends in .gz.
func encoded(name string, fill func(io.Writer) error) output.File {
	if !strings.EqualFold(filepath.Ext(name), ".gz") {
		return output.File{Name: name, Fill: fill}
	}
	return output.File{Name: name, Fill: func(w io.Writer) error {
		compressed := gzip.NewWriter(w)
		return cmp.Or(fill(compressed), compressed.Close())
	}}
}

func writeOrder(w io.Writer, p graph.Permutation) error {
	buffered := bufio.NewWriter(w)
	for _, v := range p {
		fmt.Fprintln(buffered, int64(v)+1)
	}
	return buffered.Flush()
}
