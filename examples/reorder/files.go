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
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/safefile"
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

func readMatrix(name string) (*graphio.Matrix, error) {
	in := os.Stdin
	if name != "-" {
		f, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		in = f
	}
	a, err := budget.ReadMatrix(in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return a, nil
}

// save writes the matrix and, if asked, the order. The two are of no use apart, so neither
// replaces its file until both have been written.
func (j job) save(a *graphio.Matrix, p graph.Permutation) error {
	saveMatrix := func() error {
		return safefile.Write(j.out, func(w io.Writer) error {
			return encode(w, j.out, func(w io.Writer) error { return graphio.WriteMatrix(w, a) })
		})
	}
	if j.order == "" {
		return saveMatrix()
	}
	return safefile.Write(j.order, func(w io.Writer) error {
		err := encode(w, j.order, func(w io.Writer) error { return writeOrder(w, p) })
		if err != nil {
			return err
		}
		return saveMatrix()
	})
}

// encode passes on what fill writes, compressed if name ends in .gz.
func encode(w io.Writer, name string, fill func(io.Writer) error) error {
	if !strings.EqualFold(filepath.Ext(name), ".gz") {
		return fill(w)
	}
	compressed := gzip.NewWriter(w)
	return cmp.Or(fill(compressed), compressed.Close())
}

func writeOrder(w io.Writer, p graph.Permutation) error {
	buffered := bufio.NewWriter(w)
	for _, v := range p {
		fmt.Fprintln(buffered, int64(v)+1)
	}
	return buffered.Flush()
}
