package graphio

import (
	"bytes"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/table"
)

// This file settles the rows that look like edges but may give the graph's size, which
// only the whole list can show.

// A sizeRow is "n n 0", with which a list of triplets ends to give the matrix's size.
type sizeRow struct {
	n      uint64
	listed int64 // entries up to and with it
}

// holdFirstRow sets the first row aside, if it could be "n m" or "n n m".
func (r *edgeReader) holdFirstRow() error {
	if r.Counts == nil {
		return nil
	}
	row, err := r.rows.next()
	r.firstRow = bytes.Clone(row)
	return err
}

func (r *edgeReader) settleSize() error {
	ids, ok := r.ids.(*idTable)
	isNumbered := ok && ids.small()
	listed := r.out.listed()
	if isNumbered && r.lastRow.listed == listed && listed > 1 && r.lastRow.n == ids.largest {
		r.out.notes.Addf("took the last row as the size of a matrix, and kept its isolated vertices")
		if err := ids.keepUpTo(r.lastRow.n); err != nil {
			return err
		}
	}
	switch {
	case r.firstRow == nil:
		return nil
	case isNumbered:
		return r.settleFirstRow(ids)
	}
	return r.row(r.firstRow)
}

func (r *edgeReader) settleFirstRow(ids *idTable) error {
	n, m := r.Counts[0], r.Counts[len(r.Counts)-1]
	rows := uint64(r.out.listed())
	bounds := ids.largest <= max(n, r.Counts[len(r.Counts)-2])
	// As an edge, the row would be a loop, or end at a number far from all the others.
	isStrange := len(r.Counts) == 2 && m > n+1 || len(r.Counts) == 3 && r.Counts[1] == n
	switch {
	case bounds && m == rows && isStrange:
		table.NoteSize(r.Start, &r.out.notes)
		if r.countsFromZero() && n > 0 {
			n--
		}
		return ids.keepUpTo(n)
	case bounds && rows > 1 && (m == rows || isStrange):
		r.out.notes.Addf("read line %d as an edge, though it could be a size; if it is, set Header to WithHeader", r.Start)
	}
	return r.row(r.firstRow)
}

func (r *edgeReader) countsFromZero() bool {
	for _, batch := range r.out.batches() {
		if slices.ContainsFunc(batch, func(e graph.Edge) bool { return e.U == 0 || e.V == 0 }) {
			return true
		}
	}
	return false
}
