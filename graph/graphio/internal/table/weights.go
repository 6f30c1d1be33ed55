package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds the columns of the weights and of their signs.

// describeWeights fills in those columns, and names them if they were guessed.
func (r reading) describeWeights(l *Layout, notes *text.Notes) (err error) {
	l.Attribute = "weight"
	after := r.column(max(l.Source, l.Target) + 1)
	isKey := after.classes[attributes] > 0 && r.header == nil && !text.IsInteger([]byte(r.opts.Weight))
	switch {
	case r.opts.Weight == "":
		l.Weight = r.weightColumn(after)
	case isKey:
		l.Weight, l.Attribute = after.place, r.opts.Weight
	default:
		l.Weight, err = r.find(r.opts.Weight)
	}
	if err != nil {
		return err
	}
	l.Sign = r.signColumn(l.Weight)
	if l.Sign == l.Weight {
		l.Weight = None
	}
	if l.Weight != None {
		values := r.column(l.Weight)
		l.Valued = r.separator == text.Blanks && 2*values.numbers() > values.filled
		l.LikelyWeights = r.areLikelyWeights(values) && !l.Dynamic
	}
	r.noteWeights(l, notes)
	return nil
}

// weightColumn returns the column that is named for weights, or else the one after the ends.
func (r reading) weightColumn(after *column) int {
	if r.header != nil {
		return r.namedWeights(after)
	}
	switch {
	case r.ends.isAt(0, 2) && r.column(1).numeric() && !r.renamesAnEnd(r.column(1)):
		return 1
	case r.ends.isAt(1, 2) && r.width == 3 && r.column(0).fractional():
		return 0
	case r.renamesAnEnd(after):
		return None
	}
	return after.place
}

func (r reading) namedWeights(after *column) int {
	if r.header.width == after.place && after.numeric() {
		return after.place // which the header forgot
	}
	names := r.otherNames()
	if i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "weight") }); i >= 0 {
		return i
	}
	for _, name := range weightNames {
		if i := slices.Index(names, name); i >= 0 {
			return i
		}
	}
	for i, name := range names {
		startsIt := func(word string) bool { return strings.HasPrefix(name, word) }
		if slices.ContainsFunc(quantityNames, startsIt) && r.column(i).numeric() {
			return i
		}
	}
	isLast := after.place == len(names)-1
	if isLast && !isSideOrGroupName(r.name(after)) && !after.wordy() {
		return after.place
	}
	return None
}

// otherNames returns the header's names, with those of the ends left empty.
func (r reading) otherNames() []string {
	names := slices.Clone(r.names)
	for i := range names {
		if i == r.ends.source.place || i == r.ends.target.place {
			names[i] = ""
		}
	}
	return names
}

// renamesAnEnd reports whether a column is an id for one end, while another is for the other.
func (r reading) renamesAnEnd(c *column) bool {
	if r.width < 4 { // which spares most tables the sorting
		return false
	}
	renames := func(c, end *column) bool { return !r.ends.has(c) && isFunctionOf(c, end) }
	for _, ends := range []pair{r.ends, r.ends.reversed()} {
		if !renames(c, ends.source) {
			continue
		}
		for i := range min(r.width, maxCandidates) {
			if twin := r.column(i); renames(twin, ends.target) && twin != c && pairOf(twin, c).shared == ends.shared {
				return ends.shared > 0
			}
		}
	}
	return false
}

// isFunctionOf reports whether a column is varied, and has one value for each label of an end.
func isFunctionOf(c, end *column) bool {
	return 10*c.distinct >= 9*end.distinct && pairOf(end, c).distinctRows() == end.distinct
}

// areLikelyWeights reports whether a column is worth offering as weights. Times, words, flags
// and a column of ones are not.
func (r reading) areLikelyWeights(c *column) bool {
	if c.classes[attributes] > 0 {
		return c.count(func(l *label) bool { return bytes.Contains(l.text, []byte("weight")) }) > 0
	}
	isFlag := c.whole() && c.within(0, 1) && (r.complete || c.distinct == 2)
	isTime := c.timelike() && !isWeightName(r.name(c))
	isIndex := c.counter() && len(r.body) > manyRows
	return 2*c.numbers() >= c.filled && !isFlag && !isTime && !isIndex
}

// signColumn returns the column that is called "sign" or, failing that, the column of the
// weights if it holds signs such as + and −.
func (r reading) signColumn(weight int) int {
	if !r.opts.Signed {
		return None
	}
	isNamed := func(name string) bool { return slices.Contains(signNames, name) }
	if i := slices.IndexFunc(r.otherNames(), isNamed); i >= 0 && i != weight {
		return i
	}
	isSymbol := func(l *label) bool { return text.SpeltSign(l.text) != 0 }
	if 2*r.column(weight).count(isSymbol) > len(r.body) {
		return weight
	}
	return None
}

// noteWeights names a column that was taken from among others, and points out zeros that
// were read as edges.
func (r reading) noteWeights(l *Layout, notes *text.Notes) {
	if !r.opts.Weighted {
		r.noteZeros(l, notes)
		if l.LikelyWeights && r.column(l.Weight).least < 0 {
			notes.Addf("left the values in the column %s unread; Signed reads them as weights", r.columnName(l.Weight))
			l.LikelyWeights = false
		}
		return
	}
	if l.Sign != None && l.Weight != None {
		notes.Addf("gave the weights the signs in the column %s", r.columnName(l.Sign))
	}
	isStated := r.opts.Weight != "" || r.isKONECT()
	switch {
	case isStated, l.Sign != None && l.Weight == None:
	case l.Weight == None && r.numColumns() > 2:
		notes.Addf("found no column of weights; Weight names one")
	case l.Weight == None, l.Weight >= r.width, strings.HasPrefix(r.name(r.column(l.Weight)), "weight"):
	case r.header != nil, r.width > 3, r.column(l.Weight).timelike():
		notes.Addf("read the weights from the column %s; Weight chooses another", r.columnName(l.Weight))
	}
}

// noteZeros recognises a table with a row for every pair, where a zero says that there is no tie.
func (r reading) noteZeros(l *Layout, notes *text.Notes) {
	ends := r.ends
	pairs := min(ends.source.distinct*ends.target.distinct, ends.labels()*(ends.labels()-1)/2)
	if 4*len(r.body) < 3*pairs || len(r.body) <= fewRows {
		return
	}
	for i := range min(r.width, maxCandidates) {
		c := r.column(i)
		couldBeWeights := l.Weight == None && !ends.has(c) && !r.isAside(c)
		isValue := i == l.Weight || couldBeWeights
		if isValue && 10*(c.count(isZero)-ends.loops) >= len(r.body) && !ends.repeatsRows() {
			const message = "read every row as an edge, even with a zero in the column %s; to leave those out, set Weight to it"
			notes.Addf(message, r.columnName(i))
			return
		}
	}
}
