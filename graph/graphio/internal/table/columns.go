package table

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// A pair is two columns, from 0, as the ends of the edges.
type pair struct{ source, target int }

var firstTwo = pair{source: 0, target: 1}

func (p pair) has(column int) bool { return column == p.source || column == p.target }

// A column is the profile of what the sample has in one place of its rows.
type column struct {
	labels []string       // by row, with whole numbers spelt one way; "" where missing
	values map[string]int // how often each occurs

	filled                  int // cells that are not missing; the other counts are among them
	numbers, wholes, points int // points are whole, but written like 12.0
	times, flags, dicts     int

	sorted, rising bool // numbers that never fall, and that always rise
	least, most    float64
}

var timePattern = regexp.MustCompile(
	`^(\d{4}[-/]\d\d?[-/]\d\d?([ T]|$)|\d\d?[-/.]\d\d?[-/.]\d{4}( |$)|\d\d?/\d\d?/\d\d( |$)|\d\d?:\d\d:\d\d)`)

func profile(rows []row, i int) *column {
	c := &column{
		labels: make([]string, len(rows)),
		values: make(map[string]int),
		sorted: true,
		rising: true,
		least:  math.Inf(1),
		most:   math.Inf(-1),
	}
	for k := range rows {
		cell := rows[k].cell(i)
		if IsMissing(cell) || IsNA(cell) {
			continue
		}
		c.labels[k] = c.add(cell[:min(len(cell), maxName)])
		c.values[c.labels[k]]++
	}
	return c
}

// add counts a cell and returns its label.
func (c *column) add(cell []byte) string {
	c.filled++
	x, isNumber := text.ParseFloat(cell)
	if !isNumber {
		c.sorted, c.rising = false, false
		c.addText(cell)
		return string(cell)
	}
	c.numbers++
	c.sorted = c.sorted && x >= c.most
	c.rising = c.rising && x > c.most
	c.least, c.most = min(c.least, x), max(c.most, x)
	if text.IsInteger(cell) {
		c.wholes++
		return string(cell)
	}
	whole, ok := text.ParseIndex(cell)
	if !ok {
		return string(cell)
	}
	c.wholes++
	if hasPoint(cell) {
		c.points++
	}
	return strconv.FormatUint(whole, 10)
}

func (c *column) addText(cell []byte) {
	switch {
	case text.Is(cell, "true", "false"):
		c.flags++
	case IsAttributes(cell):
		c.dicts++
	case text.IsInteger(cell[:1]) && timePattern.Match(cell):
		c.times++
	}
}

func (c *column) distinct() int { return len(c.values) }

func (c *column) has(label string) bool { return c.values[label] > 0 }

func (c *column) mostly(n int) bool { return 2*n > c.filled }

func (c *column) numeric() bool { return c.filled > 0 && c.numbers == c.filled }

func (c *column) whole() bool { return c.filled > 0 && c.wholes == c.filled }

// fractional reports whether the column holds measurements.
func (c *column) fractional() bool { return c.numeric() && c.wholes < c.filled }

func (c *column) wordy() bool { return c.mostly(c.filled - c.numbers - c.times - c.flags - c.dicts) }

func (c *column) unique() bool { return c.distinct() == c.filled }

// counter reports whether the column numbers the rows, from 0 or 1.
func (c *column) counter() bool {
	return c.whole() && c.rising && (c.least == 0 || c.least == 1) && c.most-c.least == float64(c.filled-1)
}

// handful reports whether a few values fill the column, as relations and ratings do.
func (c *column) handful() bool {
	const few, rowsEach = 12, 20
	return c.filled >= 2*c.distinct() && c.distinct() <= max(few, c.filled/rowsEach)
}

// signs reports whether the column holds 1 and −1, and perhaps 0.
func (c *column) signs() bool { return c.whole() && c.least == -1 && c.most <= 1 }

// A letterCase says which letters a label has.
type letterCase struct{ upper, lower bool }

// letterCase is that of the column's first label.
func (c *column) letterCase() letterCase {
	label := cmp.Or(c.labels...)
	return letterCase{upper: strings.ToLower(label) != label, lower: strings.ToUpper(label) != label}
}

// epochal reports whether the column could be Unix times from 2001 to 2033, in seconds or
// milliseconds.
func (c *column) epochal() bool {
	return c.numeric() && (c.least >= 1e9 && c.most < 2e9 || c.least >= 1e12 && c.most < 2e12)
}

// An overlap is the evidence that two columns are the ends of one graph's edges.
type overlap struct {
	shared  int     // labels that both have
	labels  int     // that either has
	smaller int     // in the column with fewer
	loops   float64 // the share of rows with one label in both

	chanceLoops float64 // how many such rows there would be if the columns were unrelated
}

func overlapOf(a, b *column) overlap {
	o := overlap{smaller: min(a.distinct(), b.distinct())}
	meetings := 0
	for label, times := range a.values {
		o.shared += oneIf(b.has(label))
		meetings += times * b.values[label]
	}
	o.chanceLoops = ratio(meetings, len(a.labels))
	o.labels = a.distinct() + b.distinct() - o.shared
	loops := 0
	for k, label := range a.labels {
		if label != "" && label == b.labels[k] {
			loops++
		}
	}
	o.loops = ratio(loops, len(a.labels))
	return o
}

// cover is the share of the smaller column's labels that the other has too.
func (o overlap) cover() float64 { return ratio(o.shared, o.smaller) }

// affinity is Jaccard's index of the labels, less for loops: a copy of a column is
// not its other end.
func (o overlap) affinity() float64 { return ratio(o.shared, o.labels) * (1 - o.loops) }

// avoidsLoops reports whether the columns never agree, though unrelated ones would: it is
// the sign of two ends, even among a few vertices.
func (o overlap) avoidsLoops() bool {
	const unlikely = 2.5 // by Poisson's law, none of so many turns up once in twelve times
	return o.loops == 0 && o.chanceLoops >= unlikely
}

// sameRange reports whether two columns of whole numbers reach about as high.
func sameRange(a, b *column) bool {
	return a.whole() && b.whole() && max(a.most, b.most) <= 2*min(a.most, b.most)
}

// areApart reports whether all of one column's numbers are below all of the other's.
func areApart(a, b *column) bool { return a.most < b.least || b.most < a.least }

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}
