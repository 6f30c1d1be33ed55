package table

import (
	"fmt"
	"strings"
	"testing"
)

// The first step: from text to cells.
func TestTakeSample(t *testing.T) {
	for _, c := range []struct{ text, separator, rows string }{
		{"1 2\n 2  3 # note\n", " ", "1:[1 2] 2:[2 3]"},
		{"# note\n\na,b,,\n", ",", "3:[a b]"},
		{"sep=:\na:b,c\n", ":", "2:[a b,c]"},
		{"a;b;0,5\nb;c;1,5\n", ";", "1:[a b 0,5] 2:[b c 1,5]"},
		{"1 2 0,5\n2 3 1,5\n", " ", "1:[1 2 0,5] 2:[2 3 1,5]"},
		{"St Ives\tRye, Kent\n", "\t", "1:[St Ives Rye, Kent]"},
		{"a,\"two\nlines\"\nb,c\n", ",", "1:[a two\nlines] 3:[b c]"},
		{"a b {'x': 1, 'y': 2}\n", " ", "1:[a b {'x': 1, 'y': 2}]"},
		{"#tea #jam\nbo #tea\n", " ", "1:[#tea #jam] 2:[bo #tea]"},
		{"\x00 \x00\na,b\nb,c\n", ",", "1:[\x00 \x00] 2:[a b] 3:[b c]"}, // a line without a word
		{"a,b,#red\n", ",", "1:[a b #red]"},
		{"1 2\n3 4", " ", "1:[1 2]"},                    // a head may end inside a line
		{"a,b\nb,\"first\nc,d\n", ",", "1:[a b] 2:[b]"}, // or inside quotes
	} {
		s := takeSample([]byte(c.text), true, Options{})
		var rows []string
		for _, r := range s.rows {
			rows = append(rows, fmt.Sprintf("%d:%s", r.line, texts(r.cells)))
		}
		if got := strings.Join(rows, " "); got != c.rows || s.separator != c.separator {
			t.Errorf("%q: got %q by %q, want %q by %q", c.text, got, s.separator, c.rows, c.separator)
		}
	}
}

func TestSampleIsBounded(t *testing.T) {
	wide := takeSample([]byte(strings.Repeat("a,", 5000)+"\n"), true, Options{})
	if r := wide.rows[0]; len(r.cells) != sampleColumns || r.width != 5000 || r.span != 5001 {
		t.Errorf("kept %d cells of a row of width %d and span %d", len(r.cells), r.width, r.span)
	}
	long := takeSample([]byte(strings.Repeat("a b\n", 5000)), true, Options{})
	if len(long.rows) != sampleRows || long.complete {
		t.Errorf("kept %d rows; complete: %v", len(long.rows), long.complete)
	}
}

// Rows of two integers are all alike, so that a few of them will do.
func TestPlainPairsNeedFewRows(t *testing.T) {
	pairs := func(n int) string { return strings.Repeat("2,3\n", n) }
	for _, c := range []struct {
		name, text string
		rows       int
	}{
		{"pairs", "1,2\n" + pairs(99), plainRows},
		{"the edge 0,1 further down", pairs(99) + "0,1\n", plainRows},
		{"a word below the sample", pairs(sampleRows) + "a,3\n", plainRows},
		{"a word within it", pairs(99) + "a,3\n", 100},
		{"pandas' header", "0,1\n" + pairs(99), 100},
	} {
		if s := takeSample([]byte(c.text), true, Options{}); len(s.rows) != c.rows {
			t.Errorf("%s: took %d rows, want %d", c.name, len(s.rows), c.rows)
		}
	}
}

func texts(cells []*label) (texts []string) {
	for _, cell := range cells {
		texts = append(texts, string(cell.text))
	}
	return texts
}
