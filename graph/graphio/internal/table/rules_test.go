package table

import (
	"fmt"
	"strings"
	"testing"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// The second step: from cells to a layout.

// viewOf makes a view of rows that are already cells: "a|b / b|c".
func viewOf(rows string) *view {
	s := &sample{separator: text.Blanks, complete: true}
	for i, line := range strings.Split(rows, " / ") {
		r := row{line: i + 1, text: []byte(strings.ReplaceAll(line, "|", " "))}
		for cell := range strings.SplitSeq(line, "|") {
			r.cells = append(r.cells, []byte(cell))
		}
		r.width, r.span = len(r.cells), len(r.cells)
		if text.IsComment(r.text) {
			s.comments = append(s.comments, r)
		} else {
			s.rows = append(s.rows, r)
		}
	}
	return newView(s, Options{})
}

// numbered returns 30 rows, each made from its number.
func numbered(row func(i int) []int) string {
	var rows []string
	for i := range 30 {
		rows = append(rows, strings.Trim(strings.ReplaceAll(fmt.Sprint(row(i)), " ", "|"), "[]"))
	}
	return strings.Join(rows, " / ")
}

func (f finding) String() string {
	certainty := [...]string{sure: "sure", likely: "likely", doubtful: "doubtful"}[f.certainty]
	kind := [...]string{Matrix: " matrix", Lists: " lists", Interactions: " SIF", TwoRows: " two rows"}[f.kind]
	if f.kind == Edges {
		kind = fmt.Sprint(" ends ", f.ends.source+1, f.ends.target+1)
	}
	return certainty + kind
}

// claims has, for each rule, a table that it is the first to claim, and what it finds.
var claims = map[string]struct{ rows, want string }{
	"rows of bits":          {"011 / 100 / 100", "doubtful"},
	"layered ends":          {"1|1|2|1|7 / 2|1|3|1|9 / 1|2|4|2|7 / 4|2|5|2|8 / 3|2|5|2|7", "likely ends 1 3"},
	"no rows":               {"# nothing", "sure ends 1 2"},
	"KONECT":                {"% sym / 1|2|1|5", "sure ends 1 2"},
	"matrix labelled alike": {"|a|b / a|0|1 / b|1|0", "sure matrix"},
	"named ends":            {"km|to|from / 3|a|b", "sure ends 3 2"},
	"Cytoscape table":       {"SUID|name / 7|a (pp) b", "likely ends 2 2"},
	"size line":             {"3|2 / 2|1|5 / 3|2|5", "sure ends 1 2"},
	"NetworkX's lists":      {"#write.py / # GMT Mon / a|b / b", "likely lists"},
	"sorted list":           {"0|1|1 / 0|2|1 / 1|2|1", "sure ends 1 2"},
	"two rows":              {"0|0|1|2|3 / 1|2|2|3|0", "likely two rows"},
	"nameless lists":        {"1|2 / 0|2 / 0|1|3 / 2", "likely lists"},
	"regular lists":         {"1|2|5 / 2|1|3 / 3|2|4 / 4|3|5 / 5|4|1", "likely lists"},
	"matrix":                {"0|1|1 / 1|0|0 / 1|0|0", "likely matrix"},
	"weakly named ends":     {"km|gene1|gene2 / 3|a|b / 4|b|c", "likely ends 2 3"},
	"tagged lines":          {"v|0|1 / v|1|1 / e|0|1", "doubtful"},
	"packed lists":          {"a:|b|c / b:|c", "likely lists"},
	"arrows":                {"a|->|b / a|->|c", "sure ends 1 3"},
	"tuples":                {"(0,|0)|(0,|1) / (0,|0)|(1,|0)", "doubtful"},
	"blanks in labels":      {"St|Ives|Rye|{} / Rye|Ayr|{}", "doubtful"},
	"few long rows":         {"a|b|c|d|e / b|c|d|e|a", "doubtful"},
	"SIF":                   {"a|pp|b / b|pd|c", "likely SIF"},
	"counted lists":         {"a|2|b|c / b|1|a / c|2|a|d / d|1|c", "likely lists"},
	"valued lists":          {"a|b:1|c:2 / b|a:1", "likely lists"},
	"adjacency lists":       {"a|b|c / b|c / c", "likely lists"},
	"ragged rows":           {"1|2 / 1|3|4 / 1|4|5|6 / 2|3|4|5|6", "doubtful"},
	"table of vertices":     {"id|label|group / 1|a|7 / 2|b|7 / 3|c|8", "doubtful"},
	"labels throughout":     {"a|b|c|d / a|c|d|e / b|d|e|a / c|e|a|b / d|a|b|c / e|b|c|d", "doubtful"},
	"spoilt matrix":         {"0|1|1|0 / 1|1|?|0 / 0|0|0|1 / 0|0|1|0", "doubtful"},
	"numbered rows":         {"0|12|11 / 1|11|13 / 2|13|12 / 3|14|13 / 4|15|14 / 5|0|15", "likely ends 2 3"},
	"leading column":        {numbered(func(i int) []int { return []int{900 + 20*i, 2 * (i * 7 % 30), 1 + 2*(i*11%30)} }), "likely ends 2 3"},
	"weighed ends":          {"a|b|0.5 / b|c|1.5", "sure ends 1 2"},
}

func TestEachRuleClaimsItsTable(t *testing.T) {
	for _, r := range rules {
		v := viewOf(claims[r.name].rows)
		want := claims[r.name].want
		if r.name == "written header" { // which is known by its very text
			v, want = newView(takeSample([]byte("source,target\n0,1\n"), true, Options{}), Options{}), "sure ends 1 2"
		}
		name, f := v.firstRule()
		if name != r.name || f.String() != want {
			t.Errorf("the table for %q is found %v by %q, want %q", r.name, f, name, want)
		}
		if f.certainty != sure && (f.reading == "" || f.remedy == "") {
			t.Errorf("%q guesses without saying what, and what to do", r.name)
		}
	}
}

func TestPreamble(t *testing.T) {
	for rows, want := range map[string]string{
		"1|2 / 2|3":                        "titles [], header 0, size 0, 2 rows",
		"Roads / km|to|from / 3|a|b":       "titles [1], header 2, size 0, 1 rows",
		"Roads / 4|4|2 / 1|2 / 2|3":        "titles [1], header 0, size 2, 2 rows",
		"#from|to / a|b":                   "titles [], header 1, size 0, 1 rows",
		"who|whom|km / a|b|3 / b|c|4":      "titles [], header 1, size 0, 2 rows",
		"hub|a|b|c / a|b / b|c / c|a":      "titles [], header 0, size 0, 4 rows",
		"node1|node2 / node2|node3":        "titles [], header 0, size 0, 2 rows",
		"G01|G02 / G07|G08 / G08|G09":      "titles [], header 0, size 0, 3 rows",
		"Who|knows|whom / a|b / b|c / c|a": "titles [1], header 0, size 0, 3 rows",
	} {
		v := viewOf(rows)
		header := 0
		if v.header != nil {
			header = v.header.line
		}
		if got := fmt.Sprintf("titles %v, header %d, size %d, %d rows", v.titles, header, v.sizeLine, len(v.body)); got != want {
			t.Errorf("%s: got %s, want %s", rows, got, want)
		}
	}
}

func TestColumnProfiles(t *testing.T) {
	v := viewOf("1|0.5|up|a|b|9:00:00 / 2|1.5|up|b|c|9:00:01 / 3|NA|down|c|a|9:00:02 / 4|2|up|a|c|9:00:03")
	for property, holds := range map[string]bool{
		"an index counts":             v.column(0).counter() && !v.column(1).counter(),
		"a missing cell is not seen":  v.column(1).fractional() && v.column(1).filled == 3,
		"a relation has a few values": v.column(2).handful() && !v.column(0).handful(),
		"ends share their labels":     v.overlap(pair{3, 4}).affinity() == 1 && v.overlap(pair{2, 3}).shared == 0,
		"a copy is not the other end": v.overlap(pair{3, 3}).affinity() == 0,
		"a time is no end":            !v.couldBeEnd(5) && v.couldBeEnd(4),
	} {
		if !holds {
			t.Errorf("not so: %s", property)
		}
	}
}
