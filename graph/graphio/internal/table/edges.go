package table

import (
	"bytes"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// describeEdges fills in the layout of a list of edges whose ends are known.
func (v *view) describeEdges(l *Layout, ends pair, notes *text.Notes) (err error) {
	l.Source, l.Target = ends.source, ends.target
	if err := v.findWeight(l, ends); err != nil {
		return err
	}
	l.Start = v.start()
	l.Spelling = v.spelling(ends)
	l.Hashtags = v.hashtags
	l.Narrow = v.header == nil && v.width == 2 && !v.size.Declared && v.opts.Kind == 0
	l.Single = v.width < 2 && v.opts.Separator == ""
	if l.Weight != None && v.separator == text.Blanks {
		values := v.column(l.Weight)
		l.Valued = values.mostly(values.numbers)
	}
	if v.header != nil {
		l.Start = max(v.header.line, v.sizeLine) + 1
		l.Header, l.Columns = string(v.header.text), v.header.width
		if v.separator != text.Blanks && (!l.Integers || len(v.body) == 0) {
			l.Hashtags = v.header.span
		}
	} else if ends == firstTwo && l.Integers && !l.TwoMode {
		l.Counts = v.possibleSize()
	}
	l.Size = v.size
	if v.size.Declared {
		NoteSize(v.sizeLine, notes)
	} else if v.isKONECT() && ends == firstTwo {
		l.Size = v.konect.size
		l.TwoMode = l.TwoMode || v.konect.twoMode
		l.Dynamic, l.Undirected = v.konect.dynamic, v.konect.undirected
	}
	for _, line := range v.titles {
		noteTitle(line, notes)
	}
	return nil
}

func (v *view) findWeight(l *Layout, ends pair) (err error) {
	l.Attribute = "weight"
	after := max(ends.source, ends.target) + 1
	isKey := v.column(after).dicts > 0 && v.header == nil && !text.IsInteger([]byte(v.opts.Weight))
	switch {
	case v.opts.Weight != "" && isKey:
		l.Weight, l.Attribute = after, v.opts.Weight
	case v.opts.Weight != "":
		l.Weight, err = v.find(v.opts.Weight)
	case v.header != nil && v.header.width == after && v.width > after && v.column(after).numeric():
		l.Weight = after // which the header forgot
	case v.header != nil:
		l.Weight = weightColumn(v.header.cells, ends)
		if l.Weight != None && !isWeightName(squeeze(v.header.cell(l.Weight))) && v.column(l.Weight).wordy() {
			l.Weight = None
		}
	case ends == pair{0, 2} && v.column(1).numeric():
		l.Weight = 1
	case ends == pair{1, 2} && v.width == 3 && v.column(0).fractional():
		l.Weight = 0
	default:
		l.Weight = after
	}
	return err
}

func hasPoint(cell []byte) bool { return bytes.IndexByte(cell, '.') >= 0 }

func (v *view) spelling(ends pair) (s Spelling) {
	source, target := v.column(ends.source), v.column(ends.target)
	s.Integers = source.wholes == source.filled && target.wholes == target.filled && (len(v.body) > 0 || v.header == nil)
	if v.isWritten() {
		// Only pandas, which writes the same header, gives a whole column points.
		allOrNone := func(c *column) bool { return c.points == 0 || c.points == c.filled }
		isClean := v.overlap(ends).loops == 0
		s.Reals = s.Integers && source.points+target.points > 0 && allOrNone(source) && allOrNone(target) && isClean
		return s
	}
	s.Reals = s.Integers && source.points+target.points > 0
	s.Exponents = s.Integers
	quotesText := v.header != nil && v.header.quoted || len(v.body) > 0 && every(v.body, func(r *row) bool {
		return r.quoted || IsNA(r.cell(0))
	})
	s.MissingNA = s.Integers || quotesText
	return s
}
