// Package graphio reads and writes graph files.
//
// It reads tables (edge lists, adjacency matrices, adjacency lists and SIF), Matrix
// Market, Harwell-Boeing and Rutherford-Boeing, METIS, Pajek, DIMACS and PACE, GML,
// GraphML, GEXF and node-link JSON: plain, compressed with gzip, bzip2 or Zstandard, or
// as the one graph in a zip or tar archive. It recognises the format, the text encoding
// and the line ends from the content, so a stream needs no name. It writes edge lists,
// Matrix Market, METIS and Pajek.
// [ReadMatrix] and [WriteMatrix] keep a matrix's values whole.
//
// A square matrix has an edge wherever A or Aᵀ has an entry. A rectangular matrix
// or a two-mode file is a bipartite graph, rows first. A format that states its
// vertex count keeps isolated vertices. A plain edge list has one vertex for each
// distinct label, in numeric order if all labels are integers and in order of
// appearance otherwise.
//
// Reading never gives a partial graph. Every error is an [*Error] that wraps
// [ErrMalformed], [ErrFormat], [ErrLimit] or the failure of the underlying reader.
// What was skipped, merged or assumed is listed in [File.Notes]. Where a table's layout
// had to be guessed, a note says what was taken and which of the [Options] changes it.
// Only a table that cannot be a list of edges is refused.
//
// The full rules are in docs/formats.md.
package graphio

import (
	"fmt"
	"io"
	"os"
	"slices"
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
// are numbered separately, it is "r3" or "c5", and where they are named separately and
// share a name, "r:ann" or "c:ann". It panics if v is out of range.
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
// from sorting integers beyond 64 bits. A zip archive is held in memory whole.
//
// A large file is decompressed, numbered and built on several goroutines, which end
// before Read returns. Only the caller's goroutine uses r.
//
// To stop the reading, make r fail. Where much work follows from few bytes, as in a zip
// archive or a very long line, Read asks r for no bytes now and then, even after its end,
// and stops if that fails.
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
	file, note, err := open(r, name, opts, readGraph)
	if err != nil {
		return nil, fileError(name, err)
	}
	if note != "" {
		file.Notes = slices.Insert(file.Notes, 0, note)
	}
	return file, nil
}

func readGraph(in *text.Scanner, name string, opts Options) (_ *File, err error) {
	out := newBuilder(opts, in)
	if out.format == 0 {
		if out.format, err = detect(in, name, opts, &out.notes); err != nil {
			return nil, err
		}
	}
	if err := readers[out.format](in, out); err != nil {
		return nil, err
	}
	in.Drain()
	if in.Err() != nil {
		return nil, in.Err()
	}
	if page := in.Recoded(); page != "" {
		out.notes.Addf("read text that is not UTF-8 as %v; Encoding names another", page)
	}
	opts.noteUnused(out.format, &out.notes)
	return out.build()
}
