package qmatrix

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	banner     = "%%MatrixMarket matrix coordinate integer general"
	versionTag = "% strata qmatrix version "
	version    = "1"
	legend     = "% row = degree + 1, column = component size, value = count"
)

// MarshalText returns Q* as a Matrix Market integer matrix, which MATLAB and SciPy
// can load, with row = degree + 1 and column = size. A comment gives the version of
// the format, a checksum of the entries, and the numbers of vertices and edges.
//
// It takes time proportional to the nonzeros and never fails.
func (q *Matrix) MarshalText() ([]byte, error) {
	rows, cols := q.Dims()
	text := fmt.Appendf(nil, "%s\n%s\n%s\n", banner, q.stamp(), legend)
	text = fmt.Appendf(text, "%d %d %d\n", rows, cols, len(q.cells))
	return append(text, q.entryLines()...), nil
}

func (q *Matrix) entryLines() (text []byte) {
	for e := range q.Entries() {
		text = fmt.Appendf(text, "%d %d %d\n", e.Degree+1, e.Size, e.Count)
	}
	return text
}

// stamp returns the comment that gives the version and lets a reader check the entries.
func (q *Matrix) stamp() string {
	unit := "edges"
	if q.directed {
		unit = "arcs"
	}
	checksum := crc32.ChecksumIEEE(q.entryLines())
	return fmt.Sprintf("%s%s: CRC %08x, %d vertices, %d %s",
		versionTag, version, checksum, q.Vertices(math.MaxInt), q.NumEdges(), unit)
}

// UnmarshalText sets q from what MarshalText wrote, also after another program has
// reordered the entries or dropped the comments.
//
// It takes O(k log k) time for k nonzeros. If the text is damaged, is of a later
// version, or cannot be a Q-matrix, it fails and leaves q unchanged.
func (q *Matrix) UnmarshalText(text []byte) error {
	stamp, triples, err := parseText(string(text))
	if err != nil {
		return err
	}
	if len(triples) == 0 {
		return invalid("the text ends before the size line")
	}
	declared, entries := triples[0], triples[1:]
	if len(entries) != declared.value {
		return invalid("found %d of the %d entries declared", len(entries), declared.value)
	}

	read := &Matrix{directed: strings.HasSuffix(stamp, "arcs")}
	if err := read.fill(entries); err != nil {
		return err
	}
	if err := read.checkRows(); err != nil {
		return err
	}
	if rows, cols := read.Dims(); rows != declared.row || cols != declared.column {
		return invalid("the entries fill %d rows and %d columns, not the %d and %d declared",
			rows, cols, declared.row, declared.column)
	}
	if stamp != "" && stamp != read.stamp() {
		return invalid("the entries give %q, not %.100q", read.stamp(), stamp)
	}
	*q = *read
	return nil
}

// A triple is an entry's line, or the size line with its counts of rows, columns and entries.
type triple struct{ row, column, value int }

// parseText returns the stamp, if there is one, and every triple, from the size line on.
func parseText(text string) (stamp string, triples []triple, err error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	lines := strings.Split(text, "\n")
	firstLine := strings.Join(strings.Fields(lines[0]), " ")
	if !strings.EqualFold(firstLine, banner) {
		return "", nil, invalid("line 1 is not %q", banner)
	}
	for i, line := range lines {
		line = strings.TrimSpace(line)
		if rest, ok := strings.CutPrefix(line, versionTag); ok {
			found, _, _ := strings.Cut(rest, ":")
			if found != version {
				const format = "line %d: the format's version is %.20q, and this release reads version %s"
				return "", nil, invalid(format, i+1, found, version)
			}
			stamp = line
		}
		if line == "" || line[0] == '%' {
			continue
		}
		t, ok := parseTriple(line)
		zeroInEntry := len(triples) > 0 && min(t.row, t.column, t.value) == 0
		if !ok || zeroInEntry {
			return "", nil, invalid("line %d is not three positive integers", i+1)
		}
		if i == len(lines)-1 && stamp == "" {
			return "", nil, invalid("line %d has no end, so the text may be cut short", i+1)
		}
		triples = append(triples, t)
	}
	return stamp, triples, nil
}

func parseTriple(line string) (t triple, ok bool) {
	fields := strings.Fields(line)
	if len(fields) != 3 {
		return t, false
	}
	var numbers [3]int
	for i, field := range fields {
		x, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return t, false
		}
		numbers[i] = int(x)
	}
	return triple{row: numbers[0], column: numbers[1], value: numbers[2]}, true
}

// fill sets the rows from entries in any order.
func (q *Matrix) fill(entries []triple) error {
	slices.SortFunc(entries, func(a, b triple) int { return cmp.Or(a.row-b.row, a.column-b.column) })
	var vertices int64 // that the current row counts
	for i, t := range entries {
		switch {
		case i == 0 || t.row != entries[i-1].row:
			q.levels = append(q.levels, t.row-1)
			q.ends = append(q.ends, i)
			vertices = 0
		case t.column == entries[i-1].column:
			return invalid("row %d has column %d twice", t.row, t.column)
		}
		vertices += int64(t.column) * int64(t.value)
		if vertices > math.MaxInt32 {
			return invalid("row %d counts more vertices than a graph can have", t.row)
		}
		q.cells = append(q.cells, cell{size: int32(t.column), count: int32(t.value)})
		q.ends[len(q.ends)-1]++
	}
	return nil
}

// checkRows fails if the rows break a rule that every graph's keep.
func (q *Matrix) checkRows() error {
	n := q.Vertices(math.MaxInt)
	for i, degree := range q.levels {
		r, before := q.row(i), q.row(i-1)
		grows := r.vertices() > before.vertices() && r.largest() >= before.largest()
		joinsIsolated := degree == 0 && r.largest() > 1
		if !grows || joinsIsolated || degree >= n {
			return invalid("row %d cannot belong to a Q-matrix with these other rows", degree+1)
		}
	}
	if !q.directed && q.degreeSum()%2 != 0 {
		return invalid("the degrees have an odd sum")
	}
	return nil
}
