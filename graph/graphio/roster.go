package graphio

import (
	"cmp"
	"slices"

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
	weights  weightPicker // is offered each edge's attributes
}

type rosterNode struct {
	id, label string
	line      int          // of the first mention
	rank      graph.Vertex // among the declarations
	isEnd     bool
}

const undeclared graph.Vertex = -1

func newRoster(in *text.Scanner, out *builder) *roster {
	return &roster{in: in, out: out, byID: make(map[string]graph.Vertex), weights: weightPicker{out: out}}
}

func (r *roster) mention(id string) (graph.Vertex, error) {
	v, ok := r.byID[id]
	if ok {
		return v, nil
	}
	v = graph.Vertex(len(r.nodes))
	r.byID[id] = v
	r.nodes = append(r.nodes, rosterNode{id: id, line: r.in.Line(), rank: undeclared})
	return v, r.checkLimit()
}

// checkLimit counts the nodes that are declared apart from those that are only mentioned,
// which may turn out to be the same ones.
func (r *roster) checkLimit() error {
	return r.out.declare(uint64(max(int(r.declared), len(r.nodes)-int(r.declared))), 0)
}

func (r *roster) isDeclared(id string) bool {
	v, ok := r.byID[id]
	return ok && r.nodes[v].rank != undeclared
}

func (r *roster) allDeclared() bool { return int(r.declared) == len(r.nodes) }

// anonymous declares a node that has no id.
func (r *roster) anonymous(label string) error {
	r.nodes = append(r.nodes, rosterNode{label: cmp.Or(label, number(r.declared)), rank: r.declared})
	r.declared++
	return r.checkLimit()
}

// declareMentioned makes a node of every end, for a file that lists no nodes.
func (r *roster) declareMentioned() {
	for v := range r.nodes {
		r.nodes[v].rank = graph.Vertex(v)
	}
	r.declared = graph.Vertex(len(r.nodes))
}

// resolveByPlace takes the ends of the edges as the places of nodes among the
// declarations, from 0. It does nothing and reports false unless all of them can be.
func (r *roster) resolveByPlace() bool {
	place := func(v graph.Vertex) (graph.Vertex, bool) {
		x, ok := text.ParseUint([]byte(r.nodes[v].id))
		return graph.Vertex(x), ok && x < uint64(r.declared)
	}
	for v, node := range r.nodes {
		if _, ok := place(graph.Vertex(v)); node.isEnd && !ok {
			return false
		}
	}
	r.out.renumber(func(v graph.Vertex) graph.Vertex {
		v, _ = place(v)
		return v
	})
	r.nodes = slices.DeleteFunc(r.nodes, func(node rosterNode) bool { return node.rank == undeclared })
	slices.SortFunc(r.nodes, func(a, b rosterNode) int { return cmp.Compare(a.rank, b.rank) })
	return r.out.listed() > 0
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
	return v, r.checkLimit()
}

// edge stores an edge, with the weight among the attributes that were offered for it.
func (r *roster) edge(source, target string) error {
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
	r.nodes[u].isEnd, r.nodes[v].isEnd = true, true
	value, err := r.weights.take()
	if err != nil {
		return err
	}
	return r.out.addValued(u, v, value)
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
	if err := r.weights.finish(); err != nil {
		return err
	}
	return r.out.declare(uint64(len(labels)), 0)
}
