package table

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// TestFind holds Find to testdata/tables.txt, whose top says how it is written.
func TestFind(t *testing.T) {
	file, err := os.ReadFile("testdata/tables.txt")
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(file), "\n") {
		table, want, isCase := strings.Cut(line, "  ⇒  ")
		if !isCase || strings.HasPrefix(line, "//") {
			continue
		}
		settings, rows := "", table
		if rest, ok := strings.CutPrefix(table, "«"); ok {
			settings, rows, _ = strings.Cut(rest, "» ")
		}
		var notes text.Notes
		isAll := !strings.Contains(settings, "Top")
		layout, err := Find(expand(rows), isAll, parseOptions(settings), &notes)
		if cause, ok := strings.CutPrefix(want, "refused: "); ok && err != nil && strings.Contains(err.Error(), cause) {
			continue
		}
		if got := summary(layout, notes.List, settings); err != nil || got != want {
			t.Errorf("line %d: %s\n got %s %v\nwant %s", i+1, table, got, err, want)
		}
	}
}

var (
	repeatPattern  = regexp.MustCompile(`^(\d+)× (.*)`)
	formulaPattern = regexp.MustCompile(`‹(\d*)i(?:\+(\d+))?(?:([%/])(\d+))?(?: \+(\d+))?›`)
)

// expand returns the text of "a b / 2× c‹i› d".
func expand(rows string) (table []byte) {
	for row := range strings.SplitSeq(strings.ReplaceAll(rows, "⇥", "\t"), " / ") {
		times := 1
		if m := repeatPattern.FindStringSubmatch(row); m != nil {
			times, row = number(m[1], 1), m[2]
		}
		for i := range times {
			table = fmt.Appendln(table, formulaPattern.ReplaceAllStringFunc(row, func(formula string) string {
				return evaluate(formulaPattern.FindStringSubmatch(formula), i)
			}))
		}
	}
	return table
}

func evaluate(m []string, i int) string {
	x := number(m[1], 1)*i + number(m[2], 0)
	switch m[3] {
	case "%":
		x %= number(m[4], 1)
	case "/":
		x /= number(m[4], 1)
	}
	return strconv.Itoa(x + number(m[5], 0))
}

func number(digits string, otherwise int) int {
	x, err := strconv.Atoi(digits)
	if err != nil {
		return otherwise
	}
	return x
}

func parseOptions(settings string) (opts Options) {
	kinds := map[string]Kind{"edges": Edges, "matrix": Matrix, "lists": Lists, "SIF": Interactions}
	for setting := range strings.FieldsSeq(settings) {
		switch name, value, _ := strings.Cut(setting, "="); name {
		case "Kind":
			opts.Kind = kinds[value]
		case "Hint":
			opts.Hint = kinds[value]
		case "Source":
			opts.Source = value
		case "Target":
			opts.Target = value
		case "Weight":
			opts.Weight, opts.Weighted = value, true
		case "Separator":
			opts.Separator = value
		case "Header":
			opts.Header = map[string]Presence{"yes": Present, "no": Absent}[value]
		case "Weighted", "Signed":
			opts.Weighted, opts.Signed = true, name == "Signed"
		case "TwoMode":
			opts.TwoMode = true
		}
	}
	return opts
}

// noteTags shortens the notes. The first part that a note has gives its tag.
var noteTags = []struct{ part, tag string }{
	{"as a title", "title"},
	{"as the size", "size"},
	{"a header", "header?"},
	{"row names", "row names?"},
	{"TwoMode", "two-mode?"},
	{"AdjacencyList", "lists?"},
	{"AdjacencyMatrix", "matrix?"},
	{"Format to SIF", "SIF?"},
	{"one edge", "edges?"},
	{"other likely pair", "rival"},
	{"Source", "ends?"},
	{"with a zero", "zeros"},
	{"Signed reads", "signed?"},
	{"the signs", "signs"},
	{"weights from", "weights?"},
	{"no column of weights", "no weights"},
	{"as one label", "crowded"},
	{"as a comment", "comment"},
	{"whole numbers", "reals"},
	{"neighbours of the vertices", "by line"},
}

// summary says in a few words what a layout is, and then which notes came with it.
func summary(l Layout, notes []string, settings string) string {
	var parts []string
	add := func(holds bool, part ...string) {
		if holds {
			parts = append(parts, part...)
		}
	}
	isEdges := l.Kind == Edges
	add(isEdges, fmt.Sprint("ends ", l.Source+1, l.Target+1))
	add(!isEdges, [...]string{Matrix: "matrix", Lists: "lists", Interactions: "SIF", TwoRows: "two rows"}[l.Kind])
	add(l.ColumnLabels, "top")
	add(l.RowLabels, "side")
	add(l.isPacked(), fmt.Sprintf("after %q by %q", l.Mark, l.Divider))
	add(l.Counted, "counted")
	add(l.ValueMark != "", "valued")
	add(l.Start > 1, fmt.Sprint("from ", l.Start))
	add(l.Declared, fmt.Sprint("of ", l.Rows))
	add(l.Reals, "reals")
	add(l.TwoMode, "two-mode")
	add(strings.Contains(settings, "Size") && l.Numbered, "numbered")
	add(strings.Contains(settings, "Size") && l.Counts != nil, "or a size")
	add(strings.Contains(settings, "NA") && l.MissingNA, "NA missing")
	add(isEdges && parseOptions(settings).Weighted, fmt.Sprint("weights ", l.Weight+1))
	add(isEdges && l.Sign != None, fmt.Sprint("signs ", l.Sign+1))
	add(strings.Contains(settings, "Offer") && l.LikelyWeights, "offered")
	add(strings.Contains(settings, "Cut"), fmt.Sprintf("cut at %q", l.Separator))
	for _, note := range notes {
		tag := note
		for i := range noteTags {
			if t := noteTags[len(noteTags)-1-i]; strings.Contains(note, t.part) {
				tag = t.tag
			}
		}
		add(true, "["+tag+"]")
	}
	return strings.Join(parts, " ")
}
