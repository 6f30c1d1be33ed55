package table

import (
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
	{sources: words("i"), targets: words("j"), whole: true, weak: true},
	{sources: words("origen origem origine fuente fonte"), targets: words("destino destination cible alvo"), weak: true},
	{sources: words("von quelle van de desde"), targets: words("nach ziel naar para vers hasta"), whole: true, weak: true},
	{sources: words("0"), targets: words("1"), stem: 2, weak: true},
	{sources: words("1"), targets: words("2"), stem: 2, inside: true, weak: true},
	{sources: words("parent tail"), targets: words("child head"), weak: true},
	{sources: words("start begin"), targets: words("end"), weak: true},
	{sources: words("left"), targets: words("right"), stem: 2, weak: true},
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

	// quantityNames name weights even before a unit, as in "length_km".
	quantityNames = words("length distance capacity amount")

	// signNames head a column that says whether a tie is friendly.
	signNames = words("sign signs polarity")

	// indexNames are what pandas, R and spreadsheets call a column of row numbers.
	indexNames = words("index idx unnamed0 level0 row rowid rownames no edge edgeid eid suid key id")

	// sequenceNames are those of an index or a time, if the column is in order.
	sequenceNames = words("t x n nr num number sno seq step frame round season")

	// attributeNames describe an edge or a vertex, and are seldom an end.
	attributeNames = words(`type label time timestamp date datetime year month day interaction relation
		relationship predicate directed selected color colour layer age sex gender`)

	// groupNames do too, but are often one side of a two-mode graph.
	groupNames = words("group category class kind mode")

	// placeholders are the first two names of a table whose author gave it none.
	placeholders = [][]string{words("v1 v2"), words("x1 x2"), words("a b"), words("x y")}

	// measureWords, within a name, say that its column is a time or a place on a map.
	measureWords = words("time date year latitude longitude")

	// coordinateNames say where on a map a vertex is.
	coordinateNames = words("lat latitude lon lng long longitude")

	// vertexNouns are often the names of ends, and seldom labels.
	vertexNouns = words(`node nodes vertex name person people friend user item actor movie film author paper
		gene protein tf regulator drug disease follower followee following caller callee employee manager
		customer product student course species plant pollinator predator host parasite city country character
		member word neighbor neighbour neighbors neighbours friends head tail source target parent child boss
		winner loser buyer seller lender borrower sender receiver from to prerequisite prereq dependent`)

	// neighborNames head the neighbours in adjacency lists, and listWords may stand above them too.
	neighborNames = words("neighbors neighbours adjacent adjacency adj friends connections successors children")
	listWords     = append(words("list lists graph connected links edges"), neighborNames...)

	// relations are the usual ones in SIF.
	relations = append(words(`pp pd pr rc cr gl pm mp interacts interaction interacts-with in-complex-with
		controls-state-change-of controls-expression-of catalysis-precedes activates inhibits activation inhibition
		binds -> -|`), "interacts with")
)

func words(list string) []string { return strings.Fields(list) }

func squeeze(cell []byte) string { return text.Squeeze(string(cell[:min(len(cell), maxName)])) }

func withoutNumber(name string) string { return strings.TrimRight(name, "0123456789") }

func isMeasureStem(stem string) bool {
	has := func(word string) bool { return strings.HasPrefix(stem, word) || strings.HasSuffix(stem, word) }
	isShort := slices.Contains(words("lat lon lng edat"), stem) // the last as in started_at and ended_at
	return slices.ContainsFunc(measureWords, has) || isShort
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

func isSideOrGroupName(name string) bool {
	return isSideName(name) || slices.Contains(groupNames, name)
}

func isVertexNoun(name string) bool {
	isNoun := func(suffix string) bool { return slices.Contains(vertexNouns, strings.TrimSuffix(name, suffix)) }
	return slices.ContainsFunc([]string{"", "id", "name", "code"}, isNoun)
}

// isHeaderWord reports whether a name is more at home in a header than among labels.
func isHeaderWord(name string) bool {
	return len(name) > 1 && (isSideOrGroupName(name) || isVertexNoun(name))
}

// isListWord reports whether a cell is more at home above lists than in them.
func isListWord(l *label) bool {
	words := text.Split(l.text[:min(len(l.text), maxName)], ' ', '_')
	for word, ok := words.Next(); ok; word, ok = words.Next() {
		name := squeeze(word)
		if isHeaderWord(name) || slices.Contains(listWords, name) {
			return true
		}
	}
	return false
}
