// Package graphio reads and writes graph files.
//
// It reads edge lists (SNAP, KONECT, CSV, TSV, NetworkX), Matrix Market,
// Harwell-Boeing and Rutherford-Boeing, METIS, Pajek, DIMACS and PACE, GML and
// GraphML, plain or compressed with gzip or bzip2. It recognises the format, the
// text encoding and the line ends from the content, so a stream needs no name. It
// writes edge lists, Matrix Market, METIS and Pajek.
//
// A square matrix has an edge wherever A or Aᵀ has an entry. A rectangular matrix
// or a two-mode file is a bipartite graph, rows first. A format that states its
// vertex count keeps isolated vertices. A plain edge list has one vertex for each
// distinct label, in numeric order if all labels are integers and in order of
// appearance otherwise.
//
// Reading never gives a partial graph. Every error is an [*Error] that wraps
// [ErrMalformed], [ErrFormat], [ErrLimit] or the failure of the underlying reader.
// What was skipped, merged or assumed is listed in [File.Notes].
//
// The full rules are in docs/formats.md.
package graphio

import (
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// File is a graph with what its file said about it.
type File struct {
	Graph  *graph.Graph
	Format Format
	Notes  []string // what was skipped, merged or assumed, for showing to a person
	Rows   int      // in a rectangular matrix or two-mode file, how many vertices are rows; else 0

	// Negative holds the entries below zero, on Graph's vertices and with their moduli
	// as weights. It is nil without [Options.Signed]. A pair that is listed with both
	// signs is in both graphs, with a note.
	Negative *graph.Graph

	label func(graph.Vertex) string // nil for numbers from 1
}

// Label returns the vertex's name or number in the file. Where rows and columns
// are numbered separately, it is "r3" or "c5". It panics if v is out of range.
func (f *File) Label(v graph.Vertex) string {
	if v < 0 || int(v) >= f.Graph.NumVertices() {
		panic(fmt.Sprintf("graphio: vertex %d is out of range", v))
	}
	if f.label == nil {
		return number(v)
	}
	return f.label(v)
}

// number is v as the formats count, from 1.
func number(v graph.Vertex) string { return strconv.Itoa(int(v) + 1) }

// Read reads a graph from r, to its end. It takes time linear in the input, apart
// from sorting integer labels that are far apart.
func Read(r io.Reader, opts Options) (*File, error) { return read(r, "", opts) }

// ReadFile is like [Read] for the named file. The name settles the format only
// where the content cannot.
func ReadFile(name string, opts Options) (*File, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, fileError(name, err)
	}
	defer f.Close()
	return read(f, name, opts)
}

func read(r io.Reader, name string, opts Options) (*File, error) {
	opts = opts.withDefaults()
	in := text.NewScanner(r, opts.MaxBytes)
	file, err := readGraph(in, name, opts)
	if err := verdict(in, err); err != nil {
		return nil, fileError(name, err)
	}
	return file, nil
}

// verdict returns the error with which reading ends. Input that broke off looks
// malformed, but the break is the cause.
func verdict(in *text.Scanner, err error) error {
	if in.Err() != nil {
		err = in.Err()
	}
	if err == nil {
		return nil
	}
	return atLine(in.Line(), err)
}

func readGraph(in *text.Scanner, name string, opts Options) (*File, error) {
	out := newBuilder(opts)
	if out.format == 0 {
		format, err := detect(in, formatOfName(name), &out.notes)
		if err != nil {
			return nil, err
		}
		out.format = format
	}
	if !out.format.known() {
		return nil, text.Unsuitablef("unknown %v", out.format)
	}
	if err := readers[out.format](in, out); err != nil {
		return nil, err
	}
	in.Drain()
	if in.Err() != nil {
		return nil, in.Err()
	}
	if page := in.Recoded(); page != "" {
		out.notes.Addf("read text that is not UTF-8 as %v", page)
	}
	return out.build()
}
