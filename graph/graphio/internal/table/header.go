package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// endWords are the words that name the ends of an edge, the likeliest first. Two columns are
// the ends if their names differ only in such words, as "from_id" and "to_id" do.
var endWords = []struct {
	sources, targets []string
	affix            int  // the least length of the rest of the names; −1 if there is no rest
	weak             bool // vertices could well be called so
}{
	{[]string{"source"}, []string{"target"}, -1, false},
	{sourceWords, targetWords, -1, false},
	{sourceWords, targetWords, 1, false},
	{[]string{"u"}, []string{"v"}, -1, true},
	{[]string{"1"}, []string{"2"}, 3, true},
	{[]string{"parent", "tail"}, []string{"child", "head"}, 0, true},
	{[]string{"start"}, []string{"end"}, 0, true},
	{[]string{"a"}, []string{"b"}, 4, true},
}

var (
	sourceWords = []string{"source", "src", "from", "origin", "sender"}
	targetWords = []string{"target", "tgt", "dst", "dest", "destination", "to", "receiver", "recipient"}
	weightNames = []string{"weight", "weights", "edgeweight", "w", "value", "score", "combinedscore", "count", "cost", "length", "distance", "strength", "capacity", "rating", "amount"}
	otherNames  = []string{"", "id", "index", "edgeid", "type", "label", "time", "timestamp", "date", "interaction"}
)

// endColumns is a pair of columns whose names say that they are the ends.
type endColumns struct {
	source, target int
	stem           string // what the names share
	weak           bool
}

func squeezeAll(row [][]byte) []string {
	names := make([]string, len(row))
	for i, cell := range row {
		names[i] = text.Squeeze(string(cell))
	}
	return names
}

func findEnds(row [][]byte) (endColumns, bool) {
	names := squeezeAll(row[:min(len(row), 256)])
	for _, words := range endWords {
		for i, name := range names {
			for _, source := range words.sources {
				after, starts := strings.CutPrefix(name, source)
				before, ends := strings.CutSuffix(name, source)
				if !starts && !ends {
					continue
				}
				for _, target := range words.targets {
					j, stem := slices.Index(names, before+target), before
					if starts && (!ends || j < 0) {
						j, stem = slices.Index(names, target+after), after
					}
					if j >= 0 && j != i && len(stem) >= words.affix && (words.affix >= 0 || stem == "") && !text.IsInteger([]byte(stem)) {
						return endColumns{i, j, stem, words.weak}, true
					}
				}
			}
		}
	}
	return endColumns{}, false
}

// likeLabels reports whether the ends in some of the rows are called as those in row are, or
// share their stem.
func (c endColumns) likeLabels(row [][]byte, rows []tableRow) bool {
	return slices.ContainsFunc(rows, func(r tableRow) bool {
		return !slices.EqualFunc(r.cells, row, bytes.Equal) && slices.ContainsFunc([][]byte{text.Field(r.cells, c.source), text.Field(r.cells, c.target)}, func(end []byte) bool {
			return bytes.Equal(end, row[c.source]) || bytes.Equal(end, row[c.target]) || c.stem != "" && strings.Contains(text.Squeeze(string(end)), c.stem)
		})
	})
}

// useHeader takes a row as the header, and finds the weights: a column named so, or else the only
// other one.
func (t *Layout) useHeader(r tableRow, c endColumns) {
	t.Header, t.Start, t.Source, t.Target, t.Weight = r.cells, r.line+1, c.source, c.target, -1
	names := squeezeAll(r.cells)
	names[c.source], names[c.target] = "", ""
	if last := len(names) - 1; last == max(c.source, c.target)+1 && !slices.Contains(otherNames, names[last]) {
		t.Weight = last
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "weight") }); i >= 0 {
		t.Weight = i
		return
	}
	for _, name := range slices.Backward(weightNames) {
		if i := slices.Index(names, name); i >= 0 {
			t.Weight = i
		}
	}
}

// guessHeader takes a row as the header though it does not name the ends, which are then the first
// two columns that are not known to be something else.
func (t *Layout) guessHeader(r tableRow) {
	var ends []int
	for i, name := range squeezeAll(r.cells) {
		if !slices.Contains(otherNames, name) && !slices.Contains(weightNames, name) {
			ends = append(ends, i)
		}
	}
	if len(ends) < 2 {
		ends = []int{0, 1}
	}
	t.useHeader(r, endColumns{source: ends[0], target: ends[1]})
}

// findHeader returns the rows below one that names the ends, or all of them.
func (t *Layout) findHeader(rows []tableRow) []tableRow {
	for i, r := range rows[:min(len(rows), text.MaxTitle)] {
		above := rows[:i]
		c, named := findEnds(r.cells)
		asWide := slices.ContainsFunc(above, func(a tableRow) bool { return len(a.cells) == len(r.cells) })
		switch {
		case named && (asWide && (c.weak || c.likeLabels(r.cells, above)) || c.weak && (len(rows) == 1 || c.likeLabels(r.cells, rows))):
			return rows
		case named:
			t.useHeader(r, c)
			t.Obvious = !c.weak && c.source == 0 && c.target == 1
		case len(r.cells) > 2 && len(r.cells[0]) == 0 && !asWide: // above an index, as pandas and R write it
			t.guessHeader(r)
		case t.integerEnds(r.cells):
			return rows
		default:
			continue
		}
		for _, title := range above {
			t.Titles = append(t.Titles, title.line)
		}
		return rows[i+1:]
	}
	return rows
}

// skipTitles returns the rows from the first that is like those below it. The row above that is a
// header if it is as wide.
func (t *Layout) skipTitles(rows []tableRow) []tableRow {
	wordy := func(row [][]byte) bool {
		return len(row) > 2 && !text.IsNumber(row[2]) && !bytes.HasPrefix(row[2], []byte("{"))
	}
	for skipped := 0; len(rows) > 1 && skipped < text.MaxTitle; skipped++ {
		row, below := rows[0].cells, rows[1:]
		if text.IsInteger(text.Field(row, 0)) && (len(row) == 1 || text.IsInteger(row[1])) {
			break
		}
		widest, numericEnds, numericThird := 0, true, true
		for _, r := range below[min(len(below)/2, text.MaxTitle):] {
			widest = max(widest, len(r.cells))
			numericEnds = numericEnds && text.IsNumber(text.Field(r.cells, 0)) && text.IsNumber(text.Field(r.cells, 1))
			numericThird = numericThird && text.IsNumber(text.Field(r.cells, 2))
		}
		foreign := numericEnds && !text.IsNumber(text.Field(row, 0)) && !text.IsNumber(text.Field(row, 1))
		switch {
		case len(row) < 2, len(row) > widest && (wordy(row) || numericEnds),
			len(row) < widest && (foreign || numericThird && wordy(below[0].cells)):
			t.Titles = append(t.Titles, rows[0].line)
		case (foreign || numericThird && wordy(row)) && !recurs(row[0], below) && !recurs(row[1], below):
			if t.Header != nil {
				t.Titles = append(t.Titles, t.Start-1)
			}
			t.guessHeader(rows[0])
		default:
			t.Doubtful = t.Header == nil && !text.IsNumber(row[0]) && !recurs(row[0], below) && !recurs(row[1], below)
			return rows
		}
		rows = below
	}
	return rows
}

func recurs(label []byte, rows []tableRow) bool {
	return slices.ContainsFunc(rows, func(r tableRow) bool {
		return bytes.Equal(text.Field(r.cells, 0), label) || bytes.Equal(text.Field(r.cells, 1), label)
	})
}

// commentedHeader takes the columns from a comment just above the rows, if it names as many as they
// have.
func (t *Layout) commentedHeader(head []byte, rows []tableRow) {
	if len(rows) == 0 || t.Header != nil {
		return
	}
	number := 0
	for line := range bytes.Lines(head) {
		if number++; number < rows[0].line-1 {
			continue
		}
		names, _ := cells(nil, bytes.TrimLeft(line, "#% "), t.Separator)
		if c, named := findEnds(names); named && text.IsComment(line) && len(names) == len(rows[0].cells) {
			t.useHeader(tableRow{number, names}, c)
			t.Obvious, t.Doubtful = c.source == 0 && c.target == 1, false
		}
		return
	}
}
