// Package dataset finds the public graphs that tests, benchmarks and the papers'
// experiments use. They are not part of the repository: the environment variable
// STRATA_DATA names a folder that holds them. Their reference figures are in graphs.json,
// and docs/data.md says where the graphs are published and what the figures mean.
package dataset

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/walk"
)

// ErrUnset is returned when there is no folder to look in.
var ErrUnset = errors.New("STRATA_DATA does not name the folder of public graphs (see docs/data.md)")

// Path returns the path of a file in the folder.
func Path(name string) (string, error) {
	dir := os.Getenv("STRATA_DATA")
	if dir == "" {
		return "", ErrUnset
	}
	return filepath.Join(dir, name), nil
}

// Load reads a graph, such as "networks/NDyeast.net".
func Load(name string, weighted bool) (*graph.Graph, error) {
	path, err := Path(name)
	if err != nil {
		return nil, err
	}
	f, err := graphio.ReadFile(path, graphio.Options{Weighted: weighted})
	if err != nil {
		return nil, err
	}
	return f.Graph, nil
}

// LoadSigned reads the positive and the negative edges of a graph, such as "signed/congress.txt".
func LoadSigned(name string) (positive, negative *graph.Graph, err error) {
	path, err := Path(name)
	if err != nil {
		return nil, nil, err
	}
	f, err := graphio.ReadFile(path, graphio.Options{Signed: true})
	if err != nil {
		return nil, nil, err
	}
	return f.Graph, f.Negative, nil
}

// Short returns a graph's usual name: that of its file, without the folder and extensions.
func Short(file string) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(filepath.Base(file), "out.subelj_euroroad_"), ".")
	return name
}

// Largest returns g's largest component, with its vertices in their order in g.
func Largest(g *graph.Graph) *graph.Graph {
	return g.Subgraph(slices.Sorted(slices.Values(new(walk.Walker).Components(g).Largest())))
}
