package graphio

import (
	"cmp"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A roster numbers the nodes of the formats in which an edge may name a node before
// it is declared. Nodes are numbered as they are mentioned, and renumbered at the
// end in the order of their declarations.
type roster struct {
	in       *text.Scanner
	out      *builder
	byID     map[string]graph.Vertex
	nodes    []rosterNode
	declared graph.Vertex
}

type rosterNode struct {
	id, label string
	line      int          // of the first mention
	rank      graph.Vertex // among the declarations
}

const undeclared graph.Vertex = -1

func newRoster(in *text.Scanner, out *builder) *roster {
	return &roster{in: in, out: out, byID: make(map[string]graph.Vertex)}
}

func (r *roster) mention(id string) (graph.Vertex, error) {
	v, ok := r.byID[id]
	if ok {
		return v, nil
	}
	v = graph.Vertex(len(r.nodes))
	r.byID[id] = v
	r.nodes = append(r.nodes, rosterNode{id: id, line: r.in.Line(), rank: undeclared})
	return v, r.out.declare(uint64(len(r.nodes)), 0)
}

// node declares a node. Its label may be empty.
func (r *roster) node(id, label string) (graph.Vertex, error) {
	if id == "" {
		return 0, text.Malformedf("a node has no id")
	}
	v, err := r.mention(id)
	if err != nil {
		return 0, err
	}
	if r.nodes[v].rank != undeclared {
		return 0, text.Malformedf("a second node has the id %s", text.Quote(id))
	}
	r.nodes[v].label = label
	r.nodes[v].rank = r.declared
	r.declared++
	return v, nil
}

func (r *roster) edge(source, target, value string) error {
	if source == "" || target == "" {
		return text.Malformedf("an edge lacks its source or its target")
	}
	u, err := r.mention(source)
	if err != nil {
		return err
	}
	v, err := r.mention(target)
	if err != nil {
		return err
	}
	return r.out.addValued(u, v, []byte(value))
}

func (r *roster) finish() error {
	labels := make([]string, len(r.nodes))
	for _, node := range r.nodes {
		if node.rank == undeclared {
			const message = "an edge ends at %s, which is not the id of a node"
			return atLine(node.line, text.Malformedf(message, text.Quote(node.id)))
		}
		labels[node.rank] = cmp.Or(node.label, node.id)
	}
	r.out.renumber(func(v graph.Vertex) graph.Vertex { return r.nodes[v].rank })
	r.out.label = func(v graph.Vertex) string { return labels[v] }
	return nil
}
