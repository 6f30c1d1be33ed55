package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file finds the columns that a header names as the ends.

// A namedPair is two columns whose names say that they are the ends.
type namedPair struct {
	source, target int
	stem           string // what the names share
	weak           bool
}

// hasLongStem reports whether the names share more than labels would by chance.
func (p namedPair) hasLongStem() bool { return len(p.stem) > len("id") }

func (r *row) names() []string {
	names := make([]string, len(r.cells))
	for i, cell := range r.cells {
		names[i] = cell.name()
	}
	return names
}

// namedPairs returns every such pair in a row, the likeliest first.
func (r *row) namedPairs() []namedPair {
	names := r.names()
	for i, cell := range r.cells {
		switch {
		case bytes.Contains(cell.text, []byte(":START_ID")): // Neo4j's
			names[i] = "source"
		case bytes.Contains(cell.text, []byte(":END_ID")):
			names[i] = "target"
		}
	}
	return namedPairs(names)
}

func namedPairs(names []string) (found []namedPair) {
	for _, wording := range endWordings {
		for i, name := range names {
			if j, stem, ok := wording.partner(name, names); ok {
				found = append(found, namedPair{source: i, target: j, stem: stem, weak: wording.weak})
			}
		}
	}
	return found
}

// partner returns the column of the target, if name is that of a source.
func (w endWording) partner(name string, names []string) (column int, stem string, ok bool) {
	for _, source := range w.sources {
		first := strings.Index(name, source)
		if first < 0 {
			continue
		}
		for _, at := range []int{strings.LastIndex(name, source), first} {
			before, after := name[:at], name[at+len(source):]
			if !w.takesStem(before, after) {
				continue
			}
			for _, target := range w.targets {
				if i := slices.Index(names, before+target+after); i >= 0 {
					return i, before + after, true
				}
			}
		}
	}
	return 0, "", false
}

// takesStem reports whether one of the wording's words may stand between these parts of a name.
func (w endWording) takesStem(before, after string) bool {
	stem := before + after
	switch {
	case w.whole:
		return stem == ""
	case before != "" && after != "" && !w.inside:
		return false
	}
	// Labels such as G0001 and G0002, or F11A.3 and F21A.3, differ as names do.
	isCode := w.weak && strings.ContainsAny(stem, "0123456789")
	return len(stem) >= w.stem && !isCode && !text.IsInteger([]byte(stem))
}

// areLikeLabels reports whether the ends in some of the rows are called as those in the
// header are, or are made in the same way.
func (p namedPair) areLikeLabels(header *row, rows []row) bool {
	source, target := header.cell(p.source), header.cell(p.target)
	isLike := func(end *label) bool {
		if !end.isWord() { // which spares numbers the squeezing
			return false
		}
		areLetters := len(source.text) == 1 && len(end.text) == 1 && end.spelling == source.spelling
		if end == source || end == target || areLetters {
			return true
		}
		name := end.name()
		isNumberedStem := p.stem != "" && withoutNumber(name) == p.stem
		return isNumberedStem || p.hasLongStem() && strings.Contains(name, p.stem)
	}
	return some(rows, func(r *row) bool {
		return (isLike(r.cell(p.source)) || isLike(r.cell(p.target))) && !bytes.Equal(r.text, header.text)
	})
}

// namedEnds returns the pairs that the header names as ends and whose cells bear that out,
// the likeliest first.
func (f *frame) namedEnds() []namedPair {
	if f.header == nil {
		return nil
	}
	named := f.header.namedPairs()
	if len(f.body) == 0 {
		return named
	}
	return slices.DeleteFunc(named, f.isMisnamed)
}

// isMisnamed recognises columns with names like those of ends that are empty, or hold times,
// measurements or attributes while other columns are left to be the ends.
func (f *frame) isMisnamed(named namedPair) bool {
	p := f.pair(named.source, named.target)
	if p.source.filled == 0 || p.target.filled == 0 || isMeasureStem(named.stem) {
		return true
	}
	others := slices.DeleteFunc(f.candidates(), p.has)
	if len(others) < 2 {
		return false
	}
	first := pairOf(others[0], others[1])
	isPlain := !named.weak && named.stem == ""
	comesLater := first.target.place < min(named.source, named.target)
	switch {
	case f.describesEnds(named):
		return true
	case p.isInterval():
		return comesLater || first.isCertain() || first.isVariedText()
	case p.both((*column).fractional):
		return !isPlain
	}
	return named.weak && comesLater && p.whole() && first.isCertain()
}

// describesEnds recognises "source_type" and "target_type", by the names or by a few
// values that often agree.
func (f *frame) describesEnds(named namedPair) bool {
	if named.stem == "" || strings.HasSuffix(named.stem, "id") {
		return false
	}
	p := f.pair(named.source, named.target)
	return isSideOrGroupName(named.stem) || p.both((*column).handful) && p.oftenLoops()
}

// rivalOfNamed returns two columns that could be the ends in spite of the header: a second pair
// that is named as plainly, or one that shares its labels while the named ends share none.
func (f *frame) rivalOfNamed(ends pair, named []namedPair) (pair, bool) {
	// A column called Source often says where the data came from.
	if ends.shared == 0 && (ends.source.handful() || ends.target.handful()) {
		for _, p := range sharingPairs(f.candidates()) {
			if p.has(ends.source) || p.has(ends.target) {
				return p, true
			}
		}
	}
	if named[0].stem == "" || len(named) == 1 || named[1].weak {
		return pair{}, false
	}
	return f.pair(named[1].source, named[1].target), true
}
