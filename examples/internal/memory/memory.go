// Package memory lets a program refuse a graph that the machine cannot hold, before the
// memory is taken. A file of 30 bytes can declare 200 million vertices, and a Go program
// that runs out of memory can only die.
package memory

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/strata/strata/graph/graphio"
)

// Bytes is an amount of memory. As a flag it is written like 500MB or 1.5G.
type Bytes int64

var units = []struct {
	letter string
	size   float64
}{{letter: "T", size: 1e12}, {letter: "G", size: 1e9}, {letter: "M", size: 1e6}, {letter: "K", size: 1e3}}

func (b Bytes) String() string {
	for _, unit := range units {
		if float64(b) >= unit.size {
			return fmt.Sprintf("%.1f %sB", float64(b)/unit.size, unit.letter)
		}
	}
	return fmt.Sprintf("%d B", int64(b))
}

// Set parses a flag's value.
func (b *Bytes) Set(s string) error {
	number, size := strings.TrimSuffix(strings.ToUpper(s), "B"), 1.0
	for _, unit := range units {
		if rest, ok := strings.CutSuffix(number, unit.letter); ok {
			number, size = rest, unit.size
			break
		}
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if isAmount := x*size >= 1 && x*size < math.MaxInt64; err != nil || !isAmount {
		return errors.New("use an amount such as 500MB or 8GB")
	}
	*b = Bytes(x * size)
	return nil
}

// A Cost is the memory that a program needs for each vertex and edge, once the collector
// has taken its garbage.
type Cost struct {
	Vertex, Edge Bytes

	// Search is what each edge costs on top in a graph of at most SearchedEdges, for a
	// program that leaves its searches out above that.
	Search        Bytes
	SearchedEdges int64
}

// Of returns the cost of a graph.
func (c Cost) Of(vertices, edges int64) Bytes {
	perEdge := c.Edge
	if edges <= c.SearchedEdges {
		perEdge += c.Search
	}
	return c.Vertex*Bytes(vertices) + perEdge*Bytes(edges)
}

// A Budget is the memory that a program may use for a graph.
type Budget struct {
	Cost
	Total Bytes // 0 for what is available

	hasFlag bool
}

// Define adds the flag -memory.
func (b *Budget) Define(flags *flag.FlagSet) {
	b.hasFlag = true
	flags.Var(&b.Total, "memory", "refuse a graph that needs more than this `amount`, such as 8GB; "+
		"the default is what is available")
}

// Enforce settles the total, and has the collector keep the whole process within it.
func (b *Budget) Enforce() {
	b.settle()
	const headroom = 10 // a tenth, for what the collector does not see or is late for
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(b.Total-b.Total/headroom)))
}

func (b *Budget) settle() {
	if b.Total == 0 {
		b.Total = available(os.DirFS("/"))
	}
}

// The memory that reading takes for each entry, whether or not it becomes an edge.
const (
	entryCost         = 24
	weightedEntryCost = 72
)

// Read is graphio.Read, with lower limits where the budget would not cover those in opts.
// It fails with graphio.ErrLimit if the graph's cost is above the budget.
func (b Budget) Read(r io.Reader, opts graphio.Options) (*graphio.File, error) {
	return b.readGraph(opts, func(opts graphio.Options) (*graphio.File, error) { return graphio.Read(r, opts) })
}

// ReadFile is like Read for the named file.
func (b Budget) ReadFile(name string, opts graphio.Options) (*graphio.File, error) {
	return b.readGraph(opts, func(opts graphio.Options) (*graphio.File, error) { return graphio.ReadFile(name, opts) })
}

func (b Budget) readGraph(opts graphio.Options, read reader[*graphio.File]) (*graphio.File, error) {
	b.settle()
	file, err := limited(b, opts, read)
	if err != nil {
		return nil, err
	}
	if err := b.check(file.Graph.NumVertices(), countEdges(file)); err != nil {
		return nil, err
	}
	return file, nil
}

// HoldsTwice reports whether the budget covers twice the cost of a file's graph.
func (b Budget) HoldsTwice(file *graphio.File) bool {
	b.settle()
	return b.Of(int64(file.Graph.NumVertices()), int64(countEdges(file))) <= b.Total/2
}

func countEdges(file *graphio.File) int {
	if file.Negative == nil {
		return file.Graph.NumEdges()
	}
	return file.Graph.NumEdges() + file.Negative.NumEdges()
}

// ReadMatrix is like Read for a matrix, whose entries cost what edges do.
func (b Budget) ReadMatrix(r io.Reader) (*graphio.Matrix, error) {
	b.settle()
	read := func(opts graphio.Options) (*graphio.Matrix, error) { return graphio.ReadMatrix(r, opts) }
	m, err := limited(b, graphio.Options{Weighted: true}, read)
	if err != nil {
		return nil, err
	}
	if err := b.check(m.Rows, len(m.Indices)); err != nil {
		return nil, err
	}
	return m, nil
}

// The reader's own limits, which a budget never raises.
const (
	defaultVertices = 1 << 28
	defaultEntries  = 1 << 31
)

type reader[T any] func(graphio.Options) (T, error)

// limited calls read with limits that the budget covers.
func limited[T any](b Budget, opts graphio.Options, read reader[T]) (T, error) {
	perEntry := Bytes(entryCost)
	if opts.Weighted || opts.Signed || opts.Weight != "" {
		perEntry = weightedEntryCost
	}
	var lowered []string
	lower := func(field string, limit, fallback int64, each Bytes) int64 {
		if limit <= 0 {
			limit = fallback
		}
		if fits := max(int64(b.Total/each), 1); fits < limit {
			lowered = append(lowered, field)
			return fits
		}
		return limit
	}
	opts.MaxVertices = int(lower("MaxVertices", int64(opts.MaxVertices), defaultVertices, b.Vertex))
	opts.MaxEdges = lower("MaxEdges", opts.MaxEdges, defaultEntries, perEntry)

	result, err := read(opts)
	e, ok := errors.AsType[*graphio.Error](err)
	if !ok || !errors.Is(err, graphio.ErrLimit) {
		return result, err
	}
	for _, field := range lowered {
		// Raising that limit would not help.
		if cause, ok := strings.CutSuffix(e.Err.Error(), "; raise "+field); ok {
			e.Err = refusal(fmt.Sprintf("%s, the most that fit in %s", cause, b.describe()))
		}
	}
	return result, err
}

func (b Budget) check(vertices, edges int) error {
	need := b.Of(int64(vertices), int64(edges))
	if need <= b.Total {
		return nil
	}
	return refusal(fmt.Sprintf("%d vertices and %d edges need about %v, which is above %s",
		vertices, edges, need, b.describe()))
}

func (b Budget) describe() string {
	description := fmt.Sprintf("the %v of memory that this program may use", b.Total)
	if b.hasFlag {
		description += "; -memory gives another amount"
	}
	return description
}

type refusal string

func (r refusal) Error() string { return string(r) }
func (r refusal) Unwrap() error { return graphio.ErrLimit }
