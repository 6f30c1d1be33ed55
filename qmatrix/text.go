package qmatrix

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	banner     = "%%MatrixMarket matrix coordinate integer general"
	versionTag = "% strata qmatrix version "
	legend     = "% row = degree + 1, column = component size, value = count"
)

// The versions of the format. A matrix is written in the first that can hold it.
const (
	// plainVersion tells a matrix of arcs from one of edges only in a comment.
	plainVersion = "1"

	// markedVersion gives a matrix of arcs an empty last column, which outlasts the comments.
	markedVersion = "2"
)

// MarshalText returns Q* as a Matrix Market integer matrix, which MATLAB and SciPy
// can load, with row = degree + 1 and column = size. A comment gives the version of
// the format, a checksum of the entries, and the numbers of vertices and edges. A
// matrix from [Strong] has an empty last column, by which it is known even without
// the comment.
//
// It takes time proportional to the nonzeros and never fails.
func (q *Matrix) MarshalText() ([]byte, error) {
	rows, cols := q.Dims()
	version := plainVersion
	if q.directed {
		version = markedVersion
		cols++
	}
	text := fmt.Appendf(nil, "%s\n%s\n%s\n", banner, q.stamp(version), legend)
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
func (q *Matrix) stamp(version string) string {
	unit := "edges"
	if q.directed {
		unit = "arcs"
	}
	checksum := crc32.ChecksumIEEE(q.entryLines())
	return fmt.Sprintf("%s%s: CRC %08x, %d vertices, %d %s",
		versionTag, version, checksum, q.Vertices(math.MaxInt), q.NumEdges(), unit)
}

// UnmarshalText sets q from what MarshalText wrote, also after another program has
// reordered the entries, dropped the comments, or saved the matrix as real or symmetric.
//
// It takes O(k log k) time for k nonzeros. It fails, and leaves q unchanged, if the
// text is damaged or of a later version, or if the rows contradict each other or their
// degrees. Those checks are of counts, and do not prove that some graph has the matrix.
func (q *Matrix) UnmarshalText(text []byte) error {
	saved, err := parseText(string(text))
	if err != nil {
		return err
	}
	read := new(Matrix)
	if err := read.fill(saved.entries); err != nil {
		return err
	}
	rows, cols := read.Dims()
	switch saved.version {
	case plainVersion:
		read.directed = strings.HasSuffix(saved.stamp, "arcs")
	case markedVersion:
		read.directed = true
		cols++
	default:
		read.directed = saved.size.column == cols+1
		if read.directed {
			cols++
		}
	}
	if rows != saved.size.row || cols != saved.size.column {
		return invalid("the entries call for %d rows and %d columns, not the %d and %d declared",
			rows, cols, saved.size.row, saved.size.column)
	}
	if saved.stamp != "" && saved.stamp != read.stamp(saved.version) {
		return invalid("the entries give %q, not %.100q", read.stamp(saved.version), saved.stamp)
	}
	if err := read.check(); err != nil {
		asArcs := Matrix{degreeRows: read.degreeRows, directed: true}
		if saved.stamp == "" && asArcs.check() == nil {
			return fmt.Errorf("%w; if the matrix is from Strong, declare %d columns", err, cols+1)
		}
		return err
	}
	*q = *read
	return nil
}

// A savedMatrix is what a text says.
type savedMatrix struct {
	stamp, version string // empty if the comments are lost
	size           triple
	entries        []triple
}

// A triple is an entry's line, or the size line with its counts of rows, columns and entries.
type triple struct{ row, column, value int }

// banners matches the first lines under which other programs save the same matrix.
var banners = regexp.MustCompile(`(?i)^%%MatrixMarket matrix coordinate (?:integer|real) (general|symmetric)$`)

func parseText(text string) (saved savedMatrix, err error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	lines := strings.Split(text, "\n")
	kind := banners.FindStringSubmatch(strings.Join(strings.Fields(lines[0]), " "))
	if kind == nil {
		return saved, invalid("line 1 is not %q", banner)
	}
	var triples []triple
	for i, line := range lines {
		line = strings.TrimSpace(line)
		if rest, ok := strings.CutPrefix(line, versionTag); ok {
			saved.stamp = line
			saved.version, _, _ = strings.Cut(rest, ":")
			if saved.version != plainVersion && saved.version != markedVersion {
				const format = "line %d: the format's version is %.20q, and this release reads up to version %s"
				return saved, invalid(format, i+1, saved.version, markedVersion)
			}
		}
		if line == "" || line[0] == '%' {
			continue
		}
		t, ok := parseTriple(line)
		zeroInEntry := len(triples) > 0 && min(t.row, t.column, t.value) == 0
		if !ok || zeroInEntry {
			return saved, invalid("line %d is not three positive integers", i+1)
		}
		if i == len(lines)-1 && saved.stamp == "" {
			return saved, invalid("line %d has no end, so the text may be cut short", i+1)
		}
		triples = append(triples, t)
	}
	if len(triples) == 0 {
		return saved, invalid("the text ends before the size line")
	}
	saved.size, saved.entries = triples[0], triples[1:]
	if len(saved.entries) != saved.size.value {
		return saved, invalid("found %d of the %d entries declared", len(saved.entries), saved.size.value)
	}
	if strings.EqualFold(kind[1], "symmetric") {
		saved.entries = withMirrorImages(saved.entries)
	}
	return saved, nil
}

func parseTriple(line string) (t triple, ok bool) {
	fields := strings.Fields(line)
	if len(fields) != 3 {
		return t, false
	}
	var numbers [3]int
	for i, field := range fields {
		x, err := strconv.ParseFloat(field, 64)
		isCount := 0 <= x && x <= math.MaxInt32 && x == math.Trunc(x)
		if err != nil || !isCount {
			return t, false
		}
		numbers[i] = int(x)
	}
	return triple{row: numbers[0], column: numbers[1], value: numbers[2]}, true
}

// withMirrorImages appends the other triangle of a symmetric matrix.
func withMirrorImages(entries []triple) []triple {
	for _, t := range entries {
		if t.row != t.column {
			entries = append(entries, triple{row: t.column, column: t.row, value: t.value})
		}
	}
	return entries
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
