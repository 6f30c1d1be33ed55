package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// This file is the vocabulary of headers. Names are compared in lower case, without
// blanks and punctuation.

// An endWording names the ends of an edge. Two columns are the ends if their names
// differ only in such words, as "from_id" and "to_id" do.
type endWording struct {
	sources, targets []string
	whole            bool // the words must be the whole names
	stem             int  // otherwise, the least length of the rest
	inside           bool // the words may stand within the names too
	weak             bool // vertices, or other columns, could well be called so
}

// endWordings has the likeliest first.
var endWordings = []endWording{
	{sources: words("source"), targets: words("target"), whole: true},
	{sources: sourceWords, targets: targetWords, whole: true},
	{sources: sourceWords, targets: targetWords, stem: 1},
	{sources: words("source from"), targets: words("target to"), stem: 4, inside: true, weak: true},
	{sources: words("init"), targets: words("term"), stem: 4},
	{sources: words("u"), targets: words("v"), whole: true, weak: true},
	{sources: words("origen origem origine fuente fonte"), targets: words("destino destination cible alvo"), weak: true},
	{sources: words("von quelle van de desde"), targets: words("nach ziel naar para vers hasta"), whole: true, weak: true},
	{sources: words("1"), targets: words("2"), stem: 2, inside: true, weak: true},
	{sources: words("parent tail"), targets: words("child head"), weak: true},
	{sources: words("start begin"), targets: words("end"), weak: true},
	{sources: words("send"), targets: words("receive recv"), weak: true},
	{sources: words("a"), targets: words("b"), stem: 4, weak: true},
	{sources: words("resource prey"), targets: words("consumer predator"), weak: true},
	{sources: words("subject ego citing bait home"), targets: words("object alter cited prey away"), weak: true},
}

var (
	sourceWords = words("source src from origin sender")
	targetWords = words("target tgt dst dest destination to receiver recipient")

	// weightNames has the likeliest first.
	weightNames = words(`weight weights edgeweight w value score combinedscore count cost length distance
		strength capacity rating amount sign`)

	// indexNames are what pandas, R and spreadsheets call a column of row numbers.
	indexNames = words("index idx unnamed0 level0 row rowid rownames no edge edgeid eid suid key id")

	// sequenceNames are those of an index or a time, if the column is in order.
	sequenceNames = words("t x n nr num number sno seq step frame round season")

	// spanNames are those of an interval, if the column holds times.
	spanNames = words("start end begin stop onset terminus")

	// attributeNames describe an edge or a vertex, and are seldom an end.
	attributeNames = words(`type label time timestamp date datetime year month day interaction relation
		relationship predicate directed selected color colour group category class kind mode layer age sex gender`)

	// measureWords, within a name, say that its column is a time or a place on a map.
	measureWords = words("time date year latitude longitude")

	// coordinateNames say where on a map a vertex is.
	coordinateNames = words("lat latitude lon lng long longitude")

	// vertexNouns are often the names of ends, and seldom labels.
	vertexNouns = words(`node nodes vertex name person people friend user item actor movie film author paper
		gene protein tf regulator drug disease follower followee following caller callee employee manager
		customer product student course species plant pollinator predator host parasite city country character
		member word neighbor neighbour neighbors neighbours friends head tail source target parent child boss
		winner loser buyer seller lender borrower sender receiver from to`)

	// neighborNames head the neighbours in adjacency lists, and listWords may stand above them too.
	neighborNames = words("neighbors neighbours adjacent adjacency adj friends connections successors children")
	listWords     = append(words("list lists graph connected links edges"), neighborNames...)

	// relations are the usual ones in SIF.
	relations = append(words(`pp pd pr rc cr gl pm mp interacts interaction interacts-with in-complex-with
		controls-state-change-of controls-expression-of catalysis-precedes activates inhibits activation inhibition
		binds -> -|`), "interacts with")
)

func words(list string) []string { return strings.Fields(list) }

// maxName is far longer than a column's name. It keeps a long cell from being copied.
const maxName = 256

func squeeze(cell []byte) string { return text.Squeeze(string(cell[:min(len(cell), maxName)])) }

func squeezeAll(cells [][]byte) []string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = squeeze(cell)
	}
	return names
}

// A namedPair is two columns whose names say that they are the ends.
type namedPair struct {
	pair
	stem string // what the names share
	weak bool
}

// namedPairs returns every such pair in a row, the likeliest first.
func namedPairs(cells [][]byte) (found []namedPair) {
	names := squeezeAll(cells)
	for i, cell := range cells {
		switch {
		case text.IsNumber(cell):
			names[i] = ""
		case bytes.Contains(cell, []byte(":START_ID")): // Neo4j's
			names[i] = "source"
		case bytes.Contains(cell, []byte(":END_ID")):
			names[i] = "target"
		}
	}
	for _, wording := range endWordings {
		for i, name := range names {
			if j, stem, ok := wording.partner(name, names); ok && j != i {
				found = append(found, namedPair{pair: pair{i, j}, stem: stem, weak: wording.weak})
			}
		}
	}
	return found
}

// partner returns the column of the target, if name is that of a source.
func (w endWording) partner(name string, names []string) (column int, stem string, ok bool) {
	for _, source := range w.sources {
		for _, at := range w.places(source, name) {
			before, after := name[:at], name[at+len(source):]
			for _, target := range w.targets {
				if i := slices.Index(names, before+target+after); i >= 0 && w.takesStem(before+after) {
					return i, before + after, true
				}
			}
		}
	}
	return 0, "", false
}

// places returns where in a name one of the wording's words may be: last, first or inside.
func (w endWording) places(word, name string) (places []int) {
	if strings.HasSuffix(name, word) {
		places = append(places, len(name)-len(word))
	}
	if at := strings.Index(name, word); at == 0 || at > 0 && w.inside {
		places = append(places, at)
	}
	return places
}

func (w endWording) takesStem(stem string) bool {
	if w.whole {
		return stem == ""
	}
	// Labels such as G0001 and G0002, or F11A.3 and F21A.3, differ as names do.
	isCode := w.weak && withoutNumber(stem) != stem || w.inside && strings.ContainsAny(stem, "0123456789")
	return len(stem) >= w.stem && !isCode && !text.IsInteger([]byte(stem))
}

func withoutNumber(name string) string {
	return strings.TrimRight(name, "0123456789")
}

func isMeasureStem(stem string) bool {
	has := func(word string) bool { return strings.HasPrefix(stem, word) || strings.HasSuffix(stem, word) }
	return slices.ContainsFunc(measureWords, has) || slices.Contains(words("lat lon lng edat"), stem)
}

// IsWeightName reports whether weights are often called so.
func IsWeightName(name []byte) bool { return isWeightName(squeeze(name)) }

func isWeightName(name string) bool {
	return strings.HasPrefix(name, "weight") || slices.Contains(weightNames, name)
}

// isSideName reports whether a name says that its column is something else than an end.
func isSideName(name string) bool {
	return isWeightName(name) || slices.Contains(indexNames, name) || slices.Contains(attributeNames, withoutNumber(name))
}

// isHeaderWord reports whether a name is more at home in a header than among labels.
func isHeaderWord(name string) bool {
	noun := strings.TrimSuffix(strings.TrimSuffix(name, "id"), "name")
	known := isSideName(name) || slices.Contains(vertexNouns, name) || slices.Contains(vertexNouns, noun)
	return known && len(name) > 1
}

// weightColumn finds the weights: a column named so, or else the only one after the ends.
func weightColumn(header [][]byte, ends pair) int {
	names := squeezeAll(header)
	for i := range names {
		if ends.has(i) {
			names[i] = ""
		}
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "weight") }); i >= 0 {
		return i
	}
	for _, name := range weightNames {
		if i := slices.Index(names, name); i >= 0 {
			return i
		}
	}
	last := len(names) - 1
	if last == max(ends.source, ends.target)+1 && names[last] != "" && !isSideName(names[last]) {
		return last
	}
	return None
}
