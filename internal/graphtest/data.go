package graphtest

import (
	"errors"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/dataset"
)

// Load reads a public graph, or skips the test if there are none.
func Load(t testing.TB, name string, weighted bool) *graph.Graph {
	t.Helper()
	g, err := dataset.Load(name, weighted)
	need(t, err)
	return g
}

// EachFile runs a subtest for each public graph whose name starts with prefix and
// whose figure in the given column is known, or skips the test if there are none.
func EachFile(t *testing.T, prefix, column string, check func(*testing.T, *graph.Graph, map[string]int64)) {
	t.Helper()
	rows, err := dataset.Expected(prefix)
	need(t, err)
	for _, row := range rows {
		if _, known := row.Figures[column]; known {
			t.Run(row.File, func(t *testing.T) { check(t, Load(t, row.File, false), row.Figures) })
		}
	}
}

// EachRecord runs a subtest for each public graph whose name starts with prefix and that has a
// record for the measure, or skips the test if there are none.
func EachRecord(t *testing.T, prefix, measure string, check func(*testing.T, *graph.Graph, dataset.Record)) {
	t.Helper()
	records, err := dataset.Records(prefix, measure)
	need(t, err)
	for _, r := range records {
		t.Run(r.File, func(t *testing.T) { check(t, Load(t, r.File, false), r) })
	}
}

func need(t testing.TB, err error) {
	t.Helper()
	if errors.Is(err, dataset.ErrUnset) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
}
