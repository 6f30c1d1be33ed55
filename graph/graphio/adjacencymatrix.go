package graphio

import (
	"math"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A denseReader reads a matrix with a cell for every pair. It stores rows and columns
// as they are, since only the end shows whether they are the same vertices.
type denseReader struct {
	table.MatrixForm
	in      *rowReader
	out     *builder
	weights weightCells

	rows, columns           int
	rowLabels, columnLabels []string
}

// maxRepeatedLabels lets a matrix have a few namesakes, and refuses a long row of one.
const maxRepeatedLabels = 1000

func readDense(in *rowReader, out *builder, form table.MatrixForm) error {
	r := &denseReader{MatrixForm: form, in: in, out: out, weights: weightCells{out: out, separator: in.separator}}
	in.wordy = form.RowLabels
	for first := true; ; first = false {
		row, err := in.next()
		switch {
		case err != nil:
		case row == nil:
			return r.finish()
		case first && form.ColumnLabels:
			err = r.header(row)
		default:
			err = r.row(row)
		}
		if err != nil {
			return err
		}
	}
}

// countColumns sets the number of columns from a row with so many cells before them.
func (r *denseReader) countColumns(row []byte, before bool) error {
	_, r.columns = table.Count(row, r.in.separator)
	if before {
		r.columns = max(r.columns-1, 0)
	}
	return r.out.declare(uint64(r.columns), 0)
}

func (r *denseReader) header(row []byte) error {
	if err := r.countColumns(row, r.Corner); err != nil {
		return err
	}
	cells := table.Cut(row, r.in.separator)
	if r.Corner {
		cells.Next()
	}
	distinct := labels.NewTable()
	for j := range r.columns {
		cell, _ := cells.Next()
		r.columnLabels = append(r.columnLabels, string(cell))
		distinct.Vertex(cell)
		repeats := j + 1 - distinct.Len()
		if repeats > maxRepeatedLabels {
			return text.Malformedf("many columns have the same label, such as %s", text.Quote(cell))
		}
		if repeats > 0 {
			r.out.notes.Addf("kept apart columns with the same label, such as %s", text.Quote(cell))
		}
	}
	return nil
}

func (r *denseReader) row(row []byte) error {
	if r.rows == 0 && !r.ColumnLabels {
		if err := r.countColumns(row, r.RowLabels); err != nil {
			return err
		}
	}
	r.rows++
	if err := r.out.declare(uint64(r.rows), 0); err != nil {
		return err
	}
	cells := table.Cut(row, r.in.separator)
	if r.RowLabels {
		label, _ := cells.Next()
		r.rowLabels = append(r.rowLabels, string(label))
	}
	column := 0
	for cell, ok := cells.Next(); ok; cell, ok = cells.Next() {
		if column >= r.columns && len(cell) > 0 {
			return text.Malformedf("the row has more than the %d values of this matrix", r.columns)
		}
		if err := r.value(graph.Vertex(min(column, r.columns)), cell); err != nil {
			return err
		}
		column++
	}
	// A triangle has no cell above its diagonal.
	if column < r.columns && column != r.rows && column != r.rows-1 {
		return text.Malformedf("the row has %d of the %d values of this matrix", column, r.columns)
	}
	return nil
}

func (r *denseReader) value(column graph.Vertex, cell []byte) error {
	x, ok := table.MatrixValue(cell)
	switch {
	case !ok:
		return text.Malformedf("the cell %s of this matrix is not a number", text.Quote(cell))
	case math.IsNaN(x), math.IsInf(x, 0), x == 0 && table.IsNA(cell):
		r.out.notes.Addf("took values such as %s as no edge", text.Quote(cell))
		return nil
	case x == 0:
		return nil
	case x < 0 && !r.out.opts.Weighted:
		r.out.notes.Addf("took negative values, such as %s, as edges; Signed keeps them apart", text.Quote(cell))
		return r.out.addValued(graph.Vertex(r.rows-1), column, cell)
	case x == 1 && !r.out.opts.Weighted:
		return r.out.add(graph.Vertex(r.rows-1), column)
	case !text.IsNumber(cell): // a cross or a truth value
		return r.out.addWeighted(graph.Vertex(r.rows-1), column, x)
	}
	value, err := r.weights.number(cell)
	if err != nil {
		return err
	}
	return r.out.addValued(graph.Vertex(r.rows-1), column, value)
}

func (r *denseReader) finish() error {
	r.noteTotals(r.rowLabels)
	r.noteTotals(r.columnLabels)
	alike := 0
	for i := range min(len(r.rowLabels), len(r.columnLabels)) {
		if table.SameLabel(r.columnLabels[i], r.rowLabels[i]) {
			alike++
		}
	}
	switch {
	case r.out.opts.TwoMode:
		return r.twoMode()
	case r.rows < r.columns && alike == r.rows && alike > 1 && !isNumbering(r.columnLabels):
		const message = "the matrix ends after %d of its %d rows; if its columns are other vertices, set TwoMode"
		return text.Malformedf(message, r.rows, r.columns)
	case r.rows != r.columns:
		return r.twoMode()
	case alike == r.rows:
		return r.oneMode(r.rowLabels)
	case !r.RowLabels || !r.ColumnLabels:
		return r.byPosition()
	}
	return r.squareWithOtherLabels(alike)
}

// noteTotals points out the margin of a cross table.
func (r *denseReader) noteTotals(labels []string) {
	if len(labels) == 0 {
		return
	}
	if last := labels[len(labels)-1]; text.Is([]byte(last), "total", "totals", "grand total", "sum", "all") {
		r.out.notes.Addf("read %s as a vertex; if it holds the totals, delete its row and column", text.Quote(last))
	}
}

// squareWithOtherLabels decides what the columns are when they are not labelled as the
// rows in their places.
func (r *denseReader) squareWithOtherLabels(alike int) error {
	rows := tableOf(r.rowLabels)
	shared := sharedLabels(r.rowLabels, r.columnLabels)
	isPermuted := rows.Len() == r.rows && shared == r.rows && sharedLabels(r.columnLabels, r.rowLabels) == r.rows
	rowsCount, columnsCount := isNumbering(r.rowLabels), isNumbering(r.columnLabels)
	onlyCount := rowsCount && columnsCount
	switch {
	case isPermuted:
		rowOf := make([]graph.Vertex, len(r.columnLabels))
		for column, label := range r.columnLabels {
			rowOf[column], _ = rows.Find([]byte(label))
		}
		r.out.move(graph.Identity(r.rows), rowOf)
		return r.oneMode(r.rowLabels)
	case shared > alike && 2*shared > r.rows && !onlyCount:
		return text.Unsuitablef("the rows and columns share most labels, but not all and not in order; " +
			"make them agree or, if they are different vertices, set TwoMode")
	case 2*alike > r.rows, r.Mirrored && r.out.edges.loops() == 0, rowsCount, columnsCount:
		r.Mirrored = false // the labels leave a doubt
		return r.byPosition()
	}
	return r.twoMode()
}

// isNumbering reports whether labels only count, as 0, 1, 2 or V1, V2, V3 do.
func isNumbering(labels []string) bool {
	first := 1
	for i, label := range labels {
		digits := strings.Trim(label, "VX[,]")
		if i == 0 && digits == "0" {
			first = 0
		}
		if digits != formatUint(uint64(first+i)) {
			return false
		}
	}
	return true
}

// byPosition takes each column for the vertex of the row in its place.
func (r *denseReader) byPosition() error {
	if !r.Mirrored {
		r.out.notes.Addf("took the rows and columns of the square matrix as the same vertices; if they are not, set TwoMode")
	}
	columnsSayMore := !r.RowLabels || isNumbering(r.rowLabels) && !isNumbering(r.columnLabels)
	if r.ColumnLabels && columnsSayMore {
		return r.oneMode(r.columnLabels)
	}
	return r.oneMode(r.rowLabels)
}

func (r *denseReader) oneMode(labels []string) error {
	if labels != nil {
		r.out.label = func(v graph.Vertex) string { return labels[v] }
	}
	return r.out.declare(uint64(r.rows), 0)
}

func (r *denseReader) twoMode() error {
	if err := r.out.declareTwoMode(uint64(r.rows), uint64(r.columns), 0); err != nil {
		return err
	}
	if shared := sharedLabels(r.rowLabels, r.columnLabels); shared > 0 && !r.out.opts.TwoMode && !labels.AllIntegers(r.rowLabels) {
		r.out.notes.Addf("made two vertices of each of %s that both a row and a column have",
			text.Plural(shared, "label", "labels"))
	}
	r.out.rewrite(func(e graph.Edge) graph.Edge { return graph.Edge{U: e.U, V: graph.Vertex(r.rows) + e.V} })
	r.out.label = sideLabels(r.rows, r.rowLabels, r.columnLabels)
	return nil
}
