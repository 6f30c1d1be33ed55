package table

import (
	"fmt"
	"testing"

	"github.com/strata/strata/graph/graphio/internal/text"
)

// These tests are of what the reader of the whole file asks about single lines and cells.

func TestKindsOfText(t *testing.T) {
	for _, c := range []struct {
		name    string
		holds   func([]byte) bool
		yes, no []string
	}{
		{name: "IsAttributes", holds: IsAttributes, yes: []string{"{}", "{'km': 3}"}, no: []string{"{", "{a}", "d'Arc"}},
		{name: "IsHashtag", holds: IsHashtag, yes: []string{"#go"}, no: []string{"#", "# go", "## go"}},
		{name: "IsWord", holds: IsWord, yes: []string{"York"}, no: []string{"2.5", "NA", "{}"}},
		{name: "IsWeightName", holds: IsWeightName, yes: []string{"Cost", "weight_kg"}, no: []string{"height"}},
		{name: "IsRule", holds: IsRule, yes: []string{"--- | ---", "=====", "```csv"}, no: []string{"a --- b", "- -"}},
		{name: "CouldBeFooter", holds: CouldBeFooter, yes: []string{"EOF", "(2 rows)"}, no: []string{"", "Ely Rye"}},
		{
			name: "IsProse", holds: IsProse,
			yes: []string{"to whom\nit may\n", "1 red\n2 blue\n", "red 1\nblue 2\n"},
			no:  []string{"1 2\n2 3\n", "a,b\nb,c\n", "source target\n"},
		},
	} {
		for want, texts := range map[bool][]string{true: c.yes, false: c.no} {
			for _, s := range texts {
				if got := c.holds([]byte(s)); got != want {
					t.Errorf("%s(%q) = %v", c.name, s, got)
				}
			}
		}
	}
}

func TestCount(t *testing.T) {
	if span, width := Count([]byte("a,,b,,"), ","); span != 5 || width != 3 {
		t.Errorf("got a span of %d and a width of %d, want 5 and 3", span, width)
	}
}

func TestOtherSeparator(t *testing.T) {
	for row, want := range map[string]string{"1 2": text.Blanks, "1;2;3": ";", "Apollo 11": "", "10 Downing": ""} {
		if got, _ := OtherSeparator([]byte(row)); got != want {
			t.Errorf("%q: got %q, want %q", row, got, want)
		}
	}
}

func TestMatrixValue(t *testing.T) {
	for cell, want := range map[string]float64{"": 0, "nan": 0, ".": 0, "X": 1, "2.5": 2.5} {
		if got, ok := MatrixValue([]byte(cell)); got != want || !ok {
			t.Errorf("%q: got %v, %v, want %v", cell, got, ok, want)
		}
	}
}

func TestSplitJoined(t *testing.T) {
	for name, want := range map[string]string{
		"a (eats) b":       "a|b",
		"a (x) (pp) b (y)": "a (x)|b (y)",
		"a (x) (eats) b":   "",
		" (pp) b":          "",
		"a (pp) ":          "",
	} {
		got := ""
		if source, target, ok := SplitJoined([]byte(name)); ok {
			got = fmt.Sprintf("%s|%s", source, target)
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestSameLabel(t *testing.T) {
	for _, c := range []struct {
		column, row string
		want        bool
	}{
		{"+", "+", true},
		{"+", "*", false},
		{"X7", "7", true},
		{"Xi.Li", "Xi Li", true},
		{"Jo", "Al", false},
	} {
		if got := SameLabel(c.column, c.row); got != c.want {
			t.Errorf("SameLabel(%q, %q) = %v", c.column, c.row, got)
		}
	}
}

func TestPackingCuts(t *testing.T) {
	afterColon := Packing{Mark: colon, Divider: ","}
	for _, c := range []struct {
		packing   Packing
		row, want string
	}{
		{Packing{}, "'a' [b] 'c'", "'a'|[b]|'c'"},
		{afterColon, `"a": ["b", "c"],`, "a|b|c"},
		{afterColon, "'a': ['b', 'c']", "a|b|c"},
		{afterColon, "'t Zand: Lands', ''", "'t Zand|Lands'|''"},
	} {
		vertex, rest := c.packing.Cut([]byte(c.row), text.Blanks)
		got := string(vertex)
		for _, cell := range rest.Take(nil, sampleColumns) {
			got += "|" + string(c.packing.Label(cell))
		}
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.row, got, c.want)
		}
	}
}
