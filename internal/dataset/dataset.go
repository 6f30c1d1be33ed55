// Package dataset finds the public graphs that tests, benchmarks and the papers'
// experiments use. They are not part of the repository: the environment variable
// STRATA_DATA names a folder that holds them, with their figures in expected.tsv and
// records.tsv.
package dataset

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/walk"
)

// ErrUnset is returned when there is no folder to look in.
var ErrUnset = errors.New("STRATA_DATA does not name the folder of public graphs")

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

// A Row holds a file's known figures by column. One that is not known is absent.
type Row struct {
	File    string
	Figures map[string]int64
}

// Expected returns the rows of the files whose names start with prefix.
func Expected(prefix string) ([]Row, error) {
	records, path, err := readTable("expected.tsv")
	if err != nil {
		return nil, err
	}
	var rows []Row
	for i, record := range records {
		if i == 0 || !strings.HasPrefix(record[0], prefix) {
			continue
		}
		row := Row{File: record[0], Figures: make(map[string]int64)}
		for j, cell := range record {
			if j == 0 || cell == "" {
				continue
			}
			row.Figures[records[0][j]], err = strconv.ParseInt(cell, 10, 64)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s lists nothing under %q", path, prefix)
	}
	return rows, nil
}

// A Record is a further figure of a file, from records.tsv.
type Record struct {
	File   string
	Value  float64
	Proven bool
}

// Records returns the figures for a measure, such as "amd_fill", of the files whose names start
// with prefix.
func Records(prefix, measure string) ([]Record, error) {
	const file, name, value, proven = 0, 1, 2, 3
	rows, path, err := readTable("records.tsv")
	if err != nil {
		return nil, err
	}
	var records []Record
	for _, row := range rows {
		if len(row) <= proven || row[name] != measure || !strings.HasPrefix(row[file], prefix) {
			continue
		}
		x, err := strconv.ParseFloat(row[value], 64)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		records = append(records, Record{File: row[file], Value: x, Proven: row[proven] == "yes"})
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s lists no %s under %q", path, measure, prefix)
	}
	return records, nil
}

func readTable(name string) (rows [][]string, path string, err error) {
	path, err = Path(name)
	if err != nil {
		return nil, "", err
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, "", err
	}
	defer f.Close()
	r := csv.NewReader(f)
	r.Comma = '\t'
	rows, err = r.ReadAll()
	return rows, path, err
}
