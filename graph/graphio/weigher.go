package graphio

import (
	"cmp"
	"fmt"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A weigher stores the edges of the formats that have named attributes. All weights come
// from one attribute, the one with the highest role on any edge. That may first appear on
// the last edge, so weighted edges are held back until the end.
type weigher struct {
	edgeAttributes
	in  *text.Scanner
	out *builder

	holds bool // the builder gets no edge before finish
	held  pagedList[heldEdge]
	taken uint64

	column weightColumn
	signs  signColumn
}

type heldEdge struct {
	graph.Edge
	weight             float64
	sign               int8
	hasWeight, hasSign bool
}

// A weightColumn is what is known of the attribute that holds the weights so far.
type weightColumn struct {
	attribute
	start    uint64 // the held edges before this one lack it
	rival    string // a lesser attribute that some edge has in its place
	varies   bool   // some value is not 1
	negative error  // of the first value below zero
	invalid  error  // of the first value that is no weight
}

// A signColumn is what is known of the attribute "sign".
type signColumn struct {
	name     string
	negative bool
	invalid  error
}

func newWeigher(in *text.Scanner, out *builder) weigher {
	return weigher{edgeAttributes: edgeAttributes{wanted: out.opts.Weight}, in: in, out: out, holds: out.opts.Weighted}
}

// take returns an edge, as yet without ends, with the attributes that were offered for it.
func (w *weigher) take() (e heldEdge) {
	w.offerDefaults()
	e.weight, e.hasWeight = w.takeWeight()
	e.sign, e.hasSign = w.takeSign()
	w.discard()
	w.taken++
	return e
}

// add stores or holds the edges that take has returned, in their order.
func (w *weigher) add(e heldEdge) error {
	switch {
	case !w.holds:
		return w.out.add(e.U, e.V)
	case w.held.size >= uint64(w.out.limit):
		return w.out.opts.tooManyEntries()
	}
	w.held.push(e)
	return nil
}

func (w *weigher) takeWeight() (weight float64, ok bool) {
	c := &w.column
	switch {
	case w.weight.role == noRole:
		return 0, false
	case w.weight.role > c.role:
		*c = weightColumn{start: w.taken, rival: c.name}
		c.set(&w.weight)
		w.preferred = c.name
	case !w.weight.sameAs(&c.attribute):
		c.rival = w.weight.name
		return 0, false
	}
	if c.invalid != nil {
		return 0, false
	}
	weight, err := parseWeight(w.weight.value)
	switch {
	case err != nil:
		c.invalid = w.faultIn(c.name, err)
	case weight < 0 && c.negative == nil:
		c.negative = w.faultIn(c.name, negativeWeight(w.weight.value))
	}
	c.varies = c.varies || weight != 1
	return weight, err == nil
}

func (w *weigher) takeSign() (sign int8, ok bool) {
	if len(w.sign.value) == 0 {
		return 0, false
	}
	w.signs.name = w.sign.name
	x, ok := text.ParseFloat(w.sign.value)
	if ok && text.IsFinite(x) {
		w.signs.negative = w.signs.negative || x < 0
		return int8(cmp.Compare(x, 0)), true
	}
	if w.signs.invalid == nil {
		err := text.Malformedf("%s is not a sign; write 1 or -1", text.Quote(w.sign.value))
		w.signs.invalid = w.faultIn(w.sign.name, err)
	}
	return 0, false
}

// faultIn places an error, which counts only if its attribute is read in the end.
func (w *weigher) faultIn(name string, err error) error {
	return atLine(w.in.Line(), fmt.Errorf("%w (in the attribute %s)", err, text.Quote(name)))
}

// finish stores the edges that were held back, and says what became of the attributes.
func (w *weigher) finish() error {
	if err := w.fault(); err != nil {
		return err
	}
	for i := range w.held.size {
		e := w.held.at(i)
		e.hasWeight = e.hasWeight && i >= w.column.start
		if err := w.store(e); err != nil {
			return err
		}
	}
	w.held = pagedList[heldEdge]{}
	if w.out.opts.Weighted {
		w.noteChoice()
	}
	w.noteUnread()
	return nil
}

// fault returns the reason why the attributes cannot be read as the options ask, if any.
func (w *weigher) fault() error {
	switch opts := &w.out.opts; {
	case !opts.Weighted:
		return nil
	case opts.Weight != "" && !w.declared && len(w.names) == 0:
		return text.Unsuitablef("there is no attribute %s, nor any other on the edges", text.Quote(opts.Weight))
	case opts.Weight != "" && !w.declared:
		return text.Unsuitablef("there is no attribute %s among %s", text.Quote(opts.Weight), listNames(w.names))
	case !opts.Signed:
		return cmp.Or(w.column.negative, w.column.invalid)
	case w.weightsAreSigned():
		return w.column.invalid
	}
	return cmp.Or(w.signs.invalid, w.column.invalid)
}

// weightsAreSigned reports whether the weights have signs without the attribute "sign".
func (w *weigher) weightsAreSigned() bool {
	return w.column.negative != nil && !isSignName(w.column.name)
}

// impliesOne reports whether the format says that an edge without the attribute weighs 1.
func (w *weigher) impliesOne() bool {
	return w.out.format == GEXF && w.column.role == weightRole && w.wanted == ""
}

func (w *weigher) store(e heldEdge) error {
	hasSign := e.hasSign && w.out.opts.Signed
	hasValue := e.hasWeight || hasSign || w.impliesOne()
	if !w.out.opts.Weighted || !hasValue {
		return w.out.add(e.U, e.V)
	}
	if !e.hasWeight {
		e.weight = 1
	}
	switch {
	case hasSign && e.weight > 0:
		e.weight *= float64(e.sign)
	case hasSign && e.weight < 0 && e.sign > 0:
		w.out.notes.Addf("kept a weight negative where the attribute %s is positive", text.Quote(w.signs.name))
	}
	return w.out.addWeighted(e.U, e.V, e.weight)
}

// isGuess reports whether neither the options nor the format's custom named the attribute.
func (w *weigher) isGuess() bool {
	switch w.column.role {
	case weightRole:
		return false
	case valueRole:
		return w.out.format != GML && w.out.format != NodeLink
	case signRole:
		return !w.out.opts.Signed
	}
	return true
}

func (w *weigher) noteChoice() {
	c, notes := &w.column, &w.out.notes
	switch {
	case c.role == noRole:
		if w.hasNumbers && !w.declared {
			notes.Addf("found no weight among the attributes %s; Weight names one", listNames(w.names))
		}
	case c.rival != "" && !isSignName(c.rival) && !w.impliesOne():
		notes.Addf("read the weights from the attribute %s, though some edges have only %s; Weight chooses another",
			text.Quote(c.name), text.Quote(c.rival))
	case w.isGuess():
		notes.Addf("read the weights from the attribute %s; Weight chooses another", text.Quote(c.name))
	}
	if w.out.opts.Signed && w.signs.invalid != nil {
		notes.Addf("kept the weight's own sign where the attribute %s is neither 1 nor -1", text.Quote(w.signs.name))
	}
}

// noteUnread offers the option that would give another graph, where there is one.
func (w *weigher) noteUnread() {
	c, opts, notes := &w.column, &w.out.opts, &w.out.notes
	areWeights := c.role >= valueRole && c.varies && c.invalid == nil
	switch {
	case opts.Weighted, !areWeights:
	case c.negative != nil:
		notes.Addf("left the attribute %s unread; Signed reads it as weights with signs", text.Quote(c.name))
	default:
		notes.Addf("left the attribute %s unread; Weighted reads it as weights", text.Quote(c.name))
	}
	if !opts.Signed && w.signs.negative && !w.weightsAreSigned() {
		notes.Addf("left the attribute %s unread; Signed reads it as signs", text.Quote(w.signs.name))
	}
}
