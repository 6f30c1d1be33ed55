package graphio

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// Format is a file format. The zero value asks for it to be recognised from the
// content, then from the name.
type Format int

// The formats. All can be read; the first four can be written.
const (
	EdgeList      Format = iota + 1 // SNAP, KONECT, CSV, TSV and NetworkX's
	MatrixMarket                    // every layout, field and symmetry
	METIS                           // also Chaco's and DIMACS 10's
	Pajek                           // every kind of section, and two-mode networks
	HarwellBoeing                   // also Rutherford-Boeing
	DIMACS                          // also PACE
	GML
	GraphML
	AdjacencyMatrix // a dense table, with or without labels; rectangular is two-mode
	AdjacencyList   // a vertex and its neighbours on each row
	SIF             // Cytoscape's: a vertex, a relation and its neighbours on each row
	GEXF
	NodeLink // the JSON of NetworkX and D3
)

var formats = [...]struct {
	name       string
	extensions []string
}{
	EdgeList:      {name: "edge list", extensions: []string{".txt", ".csv", ".tsv", ".edges", ".edgelist", ".el"}},
	MatrixMarket:  {name: "Matrix Market", extensions: []string{".mtx", ".mm"}},
	METIS:         {name: "METIS", extensions: []string{".graph", ".mgraph", ".metis", ".chaco"}},
	Pajek:         {name: "Pajek", extensions: []string{".net", ".paj", ".pajek"}},
	HarwellBoeing: {name: "Harwell-Boeing", extensions: []string{".hb", ".rb"}},
	DIMACS:        {name: "DIMACS", extensions: []string{".dimacs", ".col", ".clq", ".gr", ".stp"}},
	GML:           {name: "GML", extensions: []string{".gml"}},
	GraphML:       {name: "GraphML", extensions: []string{".graphml"}},

	AdjacencyMatrix: {name: "adjacency matrix"},
	AdjacencyList:   {name: "adjacency list", extensions: []string{".adjlist"}},
	SIF:             {name: "SIF", extensions: []string{".sif"}},
	GEXF:            {name: "GEXF", extensions: []string{".gexf"}},
	NodeLink:        {name: "node-link", extensions: []string{".json", ".cyjs"}},
}

// A reader puts what it finds in the text into a builder.
var readers = map[Format]func(*text.Scanner, *builder) error{
	EdgeList:      readTable,
	MatrixMarket:  readMatrixMarket,
	METIS:         readMETIS,
	Pajek:         readPajek,
	HarwellBoeing: readHarwellBoeing,
	DIMACS:        readDIMACS,
	GML:           readGML,
	GraphML:       readGraphML,

	AdjacencyMatrix: readTable,
	AdjacencyList:   readTable,
	SIF:             readTable,
	GEXF:            readGEXF,
	NodeLink:        readNodeLink,
}

var writers = map[Format]func(*writer) error{
	EdgeList:     (*writer).edgeList,
	MatrixMarket: (*writer).matrixMarket,
	METIS:        (*writer).metis,
	Pajek:        (*writer).pajek,
}

func (f Format) known() bool { return f > 0 && int(f) < len(formats) }

// String returns the format's usual name.
func (f Format) String() string {
	switch {
	case f == 0:
		return "auto"
	case f.known():
		return formats[f].name
	}
	return fmt.Sprintf("Format(%d)", int(f))
}

// MarshalText returns the name that String gives.
func (f Format) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText sets f from a name such as "Matrix Market", "edgelist" or "auto",
// or from an extension such as "mtx". Case, spaces and hyphens do not matter.
func (f *Format) UnmarshalText(name []byte) error {
	squeezed := text.Squeeze(string(name))
	for g := range Format(len(formats)) {
		if squeezed == text.Squeeze(g.String()) || slices.Contains(formats[g].extensions, "."+squeezed) {
			*f = g
			return nil
		}
	}
	const names = "edgelist, adjacencymatrix, adjacencylist, sif, matrixmarket, harwellboeing, metis, pajek, " +
		"dimacs, gml, graphml, gexf or nodelink"
	return &Error{Err: text.Unsuitablef("unknown format %s; use %s", text.Quote(name), names)}
}

// extension returns a name's extension in lower case, past any of compression.
func extension(name string) string {
	return filepath.Ext(withoutCompression(strings.ToLower(name)))
}

func withoutCompression(name string) string {
	for _, suffix := range []string{".gz", ".bz2", ".zst"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

// Harwell-Boeing files are named for their matrix type.
var boeingExtension = regexp.MustCompile(`^\.[rcp][sur][ae]$`)

func formatOfName(name string) Format {
	ext := extension(name)
	for f := range formats {
		if slices.Contains(formats[f].extensions, ext) {
			return Format(f)
		}
	}
	if boeingExtension.MatchString(ext) {
		return HarwellBoeing
	}
	return 0
}
