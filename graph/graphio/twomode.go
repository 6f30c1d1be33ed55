package graphio

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
)

// A sidedTable labels a two-mode graph, in which each end has labels of its own.
type sidedTable struct{ numberer }

func (t *sidedTable) finish() error {
	t.settle()
	rows, rowOrder := t.tables[sourceSide].Ordered()
	columns, columnOrder := t.tables[targetSide].Ordered()
	noteLookalikes(rows, &t.out.notes)
	noteLookalikes(columns, &t.out.notes)
	if err := t.out.declareTwoMode(uint64(len(rows)), uint64(len(columns)), 0); err != nil {
		return err
	}
	columnOf := columnOrder.Inverse()
	for v := range columnOf {
		columnOf[v] += graph.Vertex(len(rows))
	}
	t.out.move(rowOrder.Inverse(), columnOf)
	t.out.label = sideLabels(len(rows), rows, columns)
	return nil
}

// sideLabels names n rows and then the columns. A side without names is numbered, as
// "r1" or "c1". Numbers get that letter too, and so do names, as "r:ann", if some name
// is on both sides.
func sideLabels(n int, rows, columns []string) func(graph.Vertex) string {
	rowMark, columnMark := "", ""
	switch {
	case labels.AllIntegers(rows) && labels.AllIntegers(columns):
		rowMark, columnMark = "r", "c"
	case sharedLabels(rows, columns) > 0:
		rowMark, columnMark = "r:", "c:"
	}
	numbered := twoModeLabels(n, 1)
	return func(v graph.Vertex) string {
		switch {
		case int(v) < n && rows != nil:
			return rowMark + rows[v]
		case int(v) >= n && columns != nil:
			return columnMark + columns[int(v)-n]
		}
		return numbered(v)
	}
}

// sharedLabels counts the labels in b that a has too.
func sharedLabels(a, b []string) (shared int) {
	table := tableOf(a)
	for _, label := range b {
		if _, ok := table.Find([]byte(label)); ok {
			shared++
		}
	}
	return shared
}

func tableOf(names []string) *labels.Table {
	table := labels.NewTable()
	for _, name := range names {
		table.Vertex([]byte(name))
	}
	return table
}
