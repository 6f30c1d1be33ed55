package graphio

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// Two formats that are not read have no keyword, and would pass for lists of edges.

const (
	lglAdvice = "LGL; convert it with igraph's Read_Lgl and write_graphml"
	tgfAdvice = "TGF; export it from yEd as GraphML, or delete the lines down to the # to leave its edges"
)

// refuseLookalike fails for LGL and TGF.
func refuseLookalike(head []byte, name string) error {
	head = head[:min(len(head), text.HeadSize)]
	head = head[:bytes.LastIndexByte(head, '\n')+1]
	switch ext := extension(name); {
	case isLGL(head, ext == ".lgl"):
		return text.Unsuitablef("this is %s; if it is a list of edges, set Format to EdgeList", lglAdvice)
	case isTGF(head, ext == ".tgf"):
		return text.Unsuitablef("this is %s; if it is a list of edges, set Format to EdgeList", tgfAdvice)
	}
	return nil
}

// isLGL recognises blocks of "# vertex" above rows of "neighbour [weight]".
func isLGL(head []byte, named bool) bool {
	vertices := make(map[string]bool)
	var fields [][]byte
	var neighbors []string
	blocks, unlikeEdges, inBlock := 0, 0, false
	for line := range bytes.Lines(head) {
		words := text.Split(line, ' ', ' ')
		fields = words.Take(fields, 3)
		switch {
		case len(fields) == 0:
		case len(fields) == 2 && string(fields[0]) == "#":
			vertices[string(fields[1])] = true
			inBlock = false
		case len(vertices) == 0, len(fields) > 2, len(fields) == 2 && !text.IsNumber(fields[1]):
			return false
		case bytes.ContainsAny(fields[0], ",;|"):
			return false
		default:
			if !inBlock {
				blocks++
			}
			inBlock = true
			neighbors = append(neighbors, string(fields[0]))
			if len(fields) == 1 || !text.IsInteger(fields[1]) {
				unlikeEdges++
			}
		}
	}
	if named || blocks < 2 {
		return named && blocks > 0 || blocks == 1 && len(neighbors) == unlikeEdges
	}
	for _, neighbor := range neighbors {
		if vertices[neighbor] {
			return true
		}
	}
	return 2*unlikeEdges > len(neighbors)
}

// isTGF recognises a row for each vertex, then a line "#", and then edges among them.
func isTGF(head []byte, named bool) bool {
	nodes, edges, ok := bytes.Cut(head, []byte("\n#\n"))
	if named || !ok {
		return named
	}
	ids := make(map[string]bool)
	pairs := 0
	var fields [][]byte
	for _, line := range text.Content(head[:len(nodes)+1]) {
		fields = text.FirstWords(fields, line)
		id := string(text.Field(fields, 0))
		if ids[id] {
			return false
		}
		ids[id] = true
		if text.IsInteger(text.Field(fields, 1)) && id != string(fields[1]) {
			pairs++
		}
	}
	for _, line := range text.Content(edges) {
		fields = text.FirstWords(fields, line)
		if !ids[string(text.Field(fields, 0))] || !ids[string(text.Field(fields, 1))] {
			return false
		}
	}
	return len(ids) > 1 && pairs < len(ids)
}
