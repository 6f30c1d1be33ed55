package graphio

import (
	"cmp"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A gexfReader reads Gephi's GEXF. Nested nodes are flattened, and a dynamic graph has
// every edge that it ever had.
type gexfReader struct {
	out   *builder
	nodes *roster
	open  []string // the names of the elements

	titles         map[string]string // of the edges' attributes, by id
	declaresEdges  bool              // the open list of attributes is the edges'
	source, target string            // of the open edge
	graphs         int
}

func readGEXF(in *text.Scanner, out *builder) error {
	r := &gexfReader{out: out, nodes: newRoster(in, out), titles: make(map[string]string)}
	if err := text.ScanXML(in, r); err != nil {
		return err
	}
	if r.graphs == 0 {
		return text.Malformedf("found no <graph> element")
	}
	return r.nodes.finish()
}

func (r *gexfReader) Characters([]byte) {}

func (r *gexfReader) Start(t text.Tag) (err error) {
	name := strings.ToLower(string(t.Name))
	if len(r.open) == 0 {
		r.open = append(r.open, name)
		return checkRoot(t, "gexf", GEXF)
	}
	switch r.open[len(r.open)-1] + " " + name {
	case "gexf graph":
		r.graphs++
		if r.graphs > 1 {
			name = ""
			r.out.notes.Addf("read only the first graph")
		} else if t.Attribute("mode") == "dynamic" {
			r.out.notes.Addf("read every edge that the dynamic graph ever has, with its last weight")
		}
	case "graph nodes", "graph edges", "node edges":
	case "node nodes":
		r.out.notes.Addf("flattened the nested graphs")
	case "graph attributes":
		r.declaresEdges = t.Attribute("class") == "edge"
	case "attributes attribute":
		if r.declaresEdges {
			id := t.Attribute("id")
			r.titles[id] = cmp.Or(t.Attribute("title"), id)
			r.nodes.weights.declare(r.titles[id])
		}
	case "nodes node":
		_, err = r.nodes.node(t.Attribute("id"), t.Attribute("label"))
	case "edges edge":
		r.source, r.target = t.Attribute("source"), t.Attribute("target")
		if weight := t.Attribute("weight"); weight != "" {
			r.nodes.weights.offer("weight", []byte(strings.TrimSpace(weight)))
		}
	case "edge attvalues":
	case "attvalues attvalue":
		id := cmp.Or(t.Attribute("for"), t.Attribute("id"))
		r.nodes.weights.offer(cmp.Or(r.titles[id], id), []byte(strings.TrimSpace(t.Attribute("value"))))
	default:
		name = ""
	}
	r.open = append(r.open, name)
	return err
}

func (r *gexfReader) End() error {
	name := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	if name == "edge" {
		return r.nodes.edge(r.source, r.target)
	}
	return nil
}
