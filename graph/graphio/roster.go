package graphio

import (
	"cmp"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/labels"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A roster numbers the nodes of the formats in which an edge may name a node before
// it is declared. Nodes are numbered as they are mentioned, and renumbered at the
// end in the order of their declarations.
type roster struct {
	in       *text.Scanner
	out      *builder
	ids      *labels.Table
	nodes    pagedList[rosterNode] // beside it
	declared graph.Vertex
	places   []graph.Vertex // of the nodes that are ends, if those are places and not ids
	weights  weigher        // is offered each edge's attributes

	// The ends of successive edges are numbered together, which is several times quicker.
	waiting []waitingEdge
	ends    labels.Batch // of those, in pairs
	fault   error        // the first in storing them
}

// The number of waiting edges, and the bytes of each one's ids, trade memory against the cost
// of starting a batch.
const (
	mostWaiting   = 256
	maxWaitingIDs = 1 << 10
)

type waitingEdge struct {
	heldEdge
	line int
}

type rosterNode struct {
	label string
	line  int          // of the first mention
	rank  graph.Vertex // among the declarations
	isEnd bool
}

const undeclared graph.Vertex = -1

func newRoster(in *text.Scanner, out *builder) *roster {
	return &roster{in: in, out: out, ids: labels.NewTable(), weights: newWeigher(in, out)}
}

func (r *roster) at(v graph.Vertex) *rosterNode { return r.nodes.pointer(uint64(v)) }

func (r *roster) size() graph.Vertex { return graph.Vertex(r.nodes.size) }

// mention adds a vertex's node, if this is the first line to name it.
func (r *roster) mention(v graph.Vertex, line int) error {
	if v < r.size() {
		return nil
	}
	r.nodes.push(rosterNode{line: line, rank: undeclared})
	return r.checkLimit()
}

// checkLimit counts the nodes that are declared apart from those that are only mentioned,
// which may turn out to be the same ones.
func (r *roster) checkLimit() error {
	return r.out.declare(uint64(max(r.declared, r.size()-r.declared)), 0)
}

func (r *roster) isDeclared(id string) bool {
	r.flush()
	v, ok := r.ids.Find([]byte(id))
	return ok && r.at(v).rank != undeclared
}

func (r *roster) allDeclared() bool {
	r.flush()
	return r.declared == r.size()
}

// anonymous declares a node that has no id.
func (r *roster) anonymous(label string) error {
	r.flush()
	r.ids.Unlabelled()
	r.nodes.push(rosterNode{label: label, rank: r.declared})
	r.declared++
	return r.checkLimit()
}

// declareAll declares the nodes of another roster, which has no edges.
func (r *roster) declareAll(other *roster) (err error) {
	for v, id := range other.ids.Texts() {
		if label := other.at(graph.Vertex(v)).label; id == "" {
			err = r.anonymous(label)
		} else {
			_, err = r.node(id, label)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// declareMentioned makes a node of every end, for a file that lists no nodes.
func (r *roster) declareMentioned() {
	r.flush()
	for v := range r.size() {
		r.at(v).rank = v
	}
	r.declared = r.size()
}

// resolveByPlace takes the ends of the edges as places among the declarations, from 0,
// and reports whether there are some and all can be.
func (r *roster) resolveByPlace() bool {
	r.flush()
	places := make([]graph.Vertex, r.size())
	hasEnds := false
	for v, id := range r.ids.Texts() {
		if !r.at(graph.Vertex(v)).isEnd {
			continue
		}
		place, ok := text.ParseUint([]byte(id))
		if !ok || place >= uint64(r.declared) {
			return false
		}
		places[v], hasEnds = graph.Vertex(place), true
	}
	if hasEnds {
		r.places = places
	}
	return hasEnds
}

// node declares a node. Its label may be empty.
func (r *roster) node(id, label string) (graph.Vertex, error) {
	if id == "" {
		return 0, text.Malformedf("a node has no id")
	}
	r.flush()
	v := r.ids.Vertex([]byte(id))
	if err := r.mention(v, r.in.Line()); err != nil {
		return 0, err
	}
	if r.at(v).rank != undeclared {
		return 0, text.Malformedf("a second node has the id %s", text.Quote(id))
	}
	r.at(v).label = label
	r.at(v).rank = r.declared
	r.declared++
	return v, r.checkLimit()
}

// edge stores an edge, with the weight among the attributes that were offered for it.
func (r *roster) edge(source, target string) error {
	if source == "" || target == "" {
		return text.Malformedf("an edge lacks its source or its target")
	}
	r.ends.Add([]byte(source))
	r.ends.Add([]byte(target))
	r.waiting = append(r.waiting, waitingEdge{heldEdge: r.weights.take(), line: r.in.Line()})
	isLong := len(source)+len(target) > maxWaitingIDs
	if len(r.waiting) == mostWaiting || isLong || r.couldPassLimit() {
		r.flush()
	}
	return r.fault
}

// couldPassLimit reports whether the waiting edges could be too many, or have too many new
// ends. They must then wait no longer, so that the error is on its own line.
func (r *roster) couldPassLimit() bool {
	mentioned := uint64(r.size()-r.declared) + 2*uint64(len(r.waiting))
	return r.weights.taken > uint64(r.out.limit) || mentioned > uint64(r.out.opts.MaxVertices)
}

// flush numbers and stores the waiting edges.
func (r *roster) flush() {
	if len(r.waiting) == 0 {
		return
	}
	ends := r.ids.Vertices(&r.ends)
	for i, e := range r.waiting {
		e.U, e.V = ends[2*i], ends[2*i+1]
		r.keepFault(r.mention(e.U, e.line))
		r.keepFault(r.mention(e.V, e.line))
		r.at(e.U).isEnd, r.at(e.V).isEnd = true, true
		r.keepFault(r.weights.add(e.heldEdge))
	}
	r.waiting = r.waiting[:0]
	r.ends.Reset()
}

func (r *roster) keepFault(err error) {
	if r.fault == nil {
		r.fault = err
	}
}

func (r *roster) finish() error {
	r.flush()
	if r.fault != nil {
		return r.fault
	}
	names := make([]string, r.declared)
	ranks := make([]graph.Vertex, r.size())
	for v, id := range r.ids.Texts() {
		switch node := r.at(graph.Vertex(v)); {
		case node.rank != undeclared:
			names[node.rank] = cmp.Or(node.label, id)
			ranks[v] = node.rank
		case r.places == nil:
			const message = "an edge ends at %s, which is not the id of a node"
			return atLine(node.line, text.Malformedf(message, text.Quote(id)))
		}
	}
	if err := r.weights.finish(); err != nil {
		return err
	}
	if r.places != nil {
		ranks = r.places
	}
	r.out.move(ranks, ranks)
	r.out.label = func(v graph.Vertex) string { return cmp.Or(names[v], number(v)) }
	return r.out.declare(uint64(len(names)), 0)
}
