// Package table prints Markdown tables that also read well in a terminal.
package table

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// A Table gathers rows below a header.
type Table struct{ rows [][]string }

// New returns a table with the given column names.
func New(header ...string) *Table { return &Table{rows: [][]string{header}} }

// Add appends a row, which may be shorter than the header.
func (t *Table) Add(cells ...string) {
	t.rows = append(t.rows, append(cells, make([]string, len(t.rows[0])-len(cells))...))
}

// Print writes the table and a blank line. The first column is set to the left and
// the others to the right.
func (t *Table) Print(w io.Writer) {
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for j, cell := range row {
			widths[j] = max(widths[j], utf8.RuneCountInString(cell), 3)
		}
	}
	for i, row := range t.rows {
		line := fmt.Sprintf("| %-*s |", widths[0], row[0])
		rule := "| " + strings.Repeat("-", widths[0]) + " |"
		for j := 1; j < len(row); j++ {
			line += fmt.Sprintf(" %*s |", widths[j], row[j])
			rule += " " + strings.Repeat("-", widths[j]-1) + ": |"
		}
		fmt.Fprintln(w, line)
		if i == 0 {
			fmt.Fprintln(w, rule)
		}
	}
	fmt.Fprintln(w)
}

// Int formats n with commas between its thousands.
func Int[T int | int32 | int64](n T) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Float formats x to three significant digits, or to a whole number if it has more.
func Float(x float64) string {
	if math.Abs(x) >= 999.5 && math.Abs(x) < 1e15 {
		return Int(int64(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// Time formats d in milliseconds or seconds.
func Time(d time.Duration) string {
	if d < time.Second {
		return Float(d.Seconds()*1000) + " ms"
	}
	return Float(d.Seconds()) + " s"
}

// GeometricMean returns the geometric mean of xs.
func GeometricMean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(xs)))
}
