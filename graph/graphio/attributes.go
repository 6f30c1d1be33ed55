package graphio

import (
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// A weightPicker finds each edge's weight among its named attributes: the one that the
// options name, or else "weight", or else "value". Where no edge has either, it takes
// the first attribute that is called like a weight, such as "length".
type weightPicker struct {
	out   *builder
	names []string // the first few attributes, for messages

	value []byte // the best so far, of the current edge
	match match

	usual   bool   // a weight or value was seen or declared, or the named attribute
	standIn string // the attribute that was taken for want of one
}

// A match says how well an attribute's name fits; a higher one is better.
type match int

const (
	noMatch match = iota
	standInMatch
	valueMatch
	caseMatch // the name, in other letter case
	exactMatch
)

const mostAttributes = 40

// declare tells of an attribute that edges may have.
func (p *weightPicker) declare(name string) match {
	if len(p.names) < mostAttributes && !slices.Contains(p.names, name) {
		p.names = append(p.names, strings.Clone(name))
	}
	m := p.matchOf(name)
	p.usual = p.usual || m > standInMatch
	return m
}

func (p *weightPicker) matchOf(name string) match {
	wanted := p.out.opts.Weight
	if wanted == "" {
		wanted = "weight"
	}
	switch {
	case name == wanted:
		return exactMatch
	case strings.EqualFold(name, wanted):
		return caseMatch
	case p.out.opts.Weight != "":
		return noMatch
	case strings.EqualFold(name, "value"):
		return valueMatch
	}
	return noMatch
}

// offer gives an attribute of the current edge.
func (p *weightPicker) offer(name string, value []byte) {
	m := p.declare(name)
	if m == noMatch && p.standsIn(name, value) {
		m = standInMatch
	}
	if len(value) > 0 && m != noMatch && m >= p.match {
		p.value, p.match = append(p.value[:0], value...), m
	}
}

func (p *weightPicker) standsIn(name string, value []byte) bool {
	opts := &p.out.opts
	if !opts.Weighted || opts.Weight != "" || p.usual {
		return false
	}
	if p.standIn == "" && text.IsNumber(value) && table.IsWeightName([]byte(name)) {
		p.standIn = strings.Clone(name)
	}
	return name == p.standIn
}

// take returns the current edge's weight, which may be empty, and starts the next edge.
func (p *weightPicker) take() ([]byte, error) {
	if p.usual && p.standIn != "" {
		if p.out.valued > 0 {
			const message = "some edges have a weight or value, and those above them only %s; set Weight to the one to read"
			return nil, text.Unsuitablef(message, text.Quote(p.standIn))
		}
		p.standIn = ""
	}
	value := p.value
	p.discard()
	return value, nil
}

// discard forgets what was offered for the current edge.
func (p *weightPicker) discard() { p.value, p.match = p.value[:0], noMatch }

func (p *weightPicker) finish() error {
	opts := &p.out.opts
	switch {
	case opts.Weight != "" && !p.usual && len(p.names) == 0:
		return text.Unsuitablef("there is no attribute %s, nor any other on the edges", text.Quote(opts.Weight))
	case opts.Weight != "" && !p.usual:
		return text.Unsuitablef("there is no attribute %s among %s", text.Quote(opts.Weight), listNames(p.names))
	case p.standIn != "":
		p.out.notes.Addf("read the weights from the attribute %s; Weight chooses another", text.Quote(p.standIn))
	case opts.Weighted && !p.usual && len(p.names) > 0:
		p.out.notes.Addf("found no weight among the attributes %s; Weight names one", listNames(p.names))
	}
	return nil
}
