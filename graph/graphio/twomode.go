package graphio

import (
	"slices"
	"strconv"

	"github.com/strata/strata/graph"
)

// A sidedTable labels a two-mode graph, in which each end has labels of its own.
type sidedTable struct {
	out    *builder
	sides  [2]nameList
	source graph.Vertex
}

func (t *sidedTable) vertex(label []byte, s side) (graph.Vertex, error) {
	v := t.sides[s].vertex(label)
	return v, t.out.declare(uint64(len(t.sides[sourceSide].names)+len(t.sides[targetSide].names)), 0)
}

func (t *sidedTable) integers(a, b uint64) (u, v graph.Vertex, err error) {
	var digits [20]byte
	if err := t.from(strconv.AppendUint(digits[:0], a, 10)); err != nil {
		return 0, 0, err
	}
	return t.to(strconv.AppendUint(digits[:0], b, 10))
}

func (t *sidedTable) from(label []byte) (err error) {
	t.source, err = t.vertex(label, sourceSide)
	return err
}

func (t *sidedTable) to(label []byte) (u, v graph.Vertex, err error) {
	v, err = t.vertex(label, targetSide)
	return t.source, v, err
}

func (t *sidedTable) keep(_, _ graph.Vertex) {} // a label is never forgotten

func (t *sidedTable) lone(label []byte, s side) error {
	_, err := t.vertex(label, s)
	return err
}

func (t *sidedTable) finish() error {
	t.sides[sourceSide].noteLookalikes(&t.out.notes)
	t.sides[targetSide].noteLookalikes(&t.out.notes)
	rows, rowOf := inNumericOrder(t.sides[sourceSide].names)
	columns, columnOf := inNumericOrder(t.sides[targetSide].names)
	if err := t.out.declareTwoMode(uint64(len(rows)), uint64(len(columns)), 0); err != nil {
		return err
	}
	t.out.rewrite(func(e graph.Edge) graph.Edge {
		return graph.Edge{U: rowOf[e.U], V: graph.Vertex(len(rows)) + columnOf[e.V]}
	})
	t.out.label = sideLabels(len(rows), rows, columns)
	return nil
}

// sideLabels names n rows and then the columns. A side without names is numbered, as
// "r1" or "c1". Numbers get that letter too, and so do names, as "r:ann", if some name
// is on both sides.
func sideLabels(n int, rows, columns []string) func(graph.Vertex) string {
	rowMark, columnMark := "", ""
	switch {
	case allIntegers(rows) && allIntegers(columns):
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
	sorted := slices.Sorted(slices.Values(a))
	for _, label := range b {
		if _, ok := slices.BinarySearch(sorted, label); ok {
			shared++
		}
	}
	return shared
}
