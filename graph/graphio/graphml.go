package graphio

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A graphMLReader reads the first graph of a GraphML file, with the graphs nested
// in its nodes flattened into it.
type graphMLReader struct {
	out    *builder
	nodes  *roster
	keys   map[string]*graphMLKey
	open   []graphMLElement
	graphs int // at the top level

	fallback string // the weight of an edge that gives none
}

// A graphMLKey declares an attribute.
type graphMLKey struct {
	name  string
	edges bool
}

type graphMLElement struct {
	name           string
	key            *graphMLKey  // of a key or data element
	vertex         graph.Vertex // of a node
	source, target string
	weight, value  string
	text           []byte
}

func readGraphML(in *text.Scanner, out *builder) error {
	r := &graphMLReader{out: out, nodes: newRoster(in, out), keys: make(map[string]*graphMLKey)}
	if err := scanXML(in, r); err != nil {
		return err
	}
	if r.graphs == 0 {
		return text.Malformedf("found no <graph> element")
	}
	return r.nodes.finish()
}

func (r *graphMLReader) characters(data []byte) {
	if len(r.open) == 0 {
		return
	}
	e := &r.open[len(r.open)-1]
	if e.key != nil || e.name == "nodelabel" {
		e.text = append(e.text, data...)
	}
}

func (r *graphMLReader) declareKey(t xml.StartElement) *graphMLKey {
	id, domain := attribute(t, "id"), attribute(t, "for")
	r.keys[id] = &graphMLKey{
		name:  strings.ToLower(cmp.Or(attribute(t, "attr.name"), id)),
		edges: domain != "node" && domain != "graph",
	}
	return r.keys[id]
}

func (r *graphMLReader) start(t xml.StartElement) (err error) {
	e := graphMLElement{name: strings.ToLower(t.Name.Local)}
	if len(r.open) == 0 {
		r.open = append(r.open, e)
		if e.name != "graphml" {
			return text.Unsuitablef("this is XML with the root %s, not GraphML", text.Quote(t.Name.Local))
		}
		return nil
	}
	switch parent := r.open[len(r.open)-1]; parent.name + " " + e.name {
	case "graphml key":
		e.key = r.declareKey(t)
	case "key default":
		e.key = parent.key
	case "graphml graph":
		r.graphs++
		if r.graphs > 1 {
			e.name = ""
			r.out.notes.Addf("read only the first graph")
		}
	case "node graph", "edge graph":
		r.out.notes.Addf("flattened the nested graphs")
	case "graph node":
		e.vertex, err = r.nodes.node(attribute(t, "id"), "")
	case "graph edge":
		e.source, e.target = attribute(t, "source"), attribute(t, "target")
	case "graph hyperedge":
		r.out.notes.Addf("skipped the hyperedges")
	case "node data", "edge data":
		id := attribute(t, "key")
		e.key = cmp.Or(r.keys[id], &graphMLKey{name: strings.ToLower(id)})
	default:
		if e.name != "nodelabel" {
			e.name = ""
		}
	}
	r.open = append(r.open, e)
	return err
}

func (r *graphMLReader) end() error {
	e := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	content := string(bytes.TrimSpace(e.text))
	switch e.name {
	case "edge":
		return r.nodes.edge(e.source, e.target, cmp.Or(e.weight, e.value, r.fallback))
	case "default":
		isWeight := e.key.name == "weight" || e.key.name == "value" && r.fallback == ""
		if e.key.edges && isWeight {
			r.fallback = content
		}
	case "nodelabel": // yEd's, three levels below its node
		if n := len(r.open); n >= 3 && r.open[n-3].name == "node" {
			node := &r.nodes.nodes[r.open[n-3].vertex]
			node.label = cmp.Or(node.label, content)
		}
	case "data":
		switch parent := &r.open[len(r.open)-1]; parent.name + " " + e.key.name {
		case "edge weight":
			parent.weight = content
		case "edge value":
			parent.value = content
		case "node label":
			r.nodes.nodes[parent.vertex].label = content
		case "node name":
			node := &r.nodes.nodes[parent.vertex]
			node.label = cmp.Or(node.label, content)
		}
	}
	return nil
}
