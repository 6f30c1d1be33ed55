package graphio

import (
	"fmt"
	"strings"
	"testing"

	"github.com/strata/strata/graph/graphio/internal/table"
	"github.com/strata/strata/graph/graphio/internal/text"
)

// The third step of reading a table: from a layout to a graph. One text is as many
// graphs as it is given layouts, with nothing guessed.
func TestLayoutDecidesTheGraph(t *testing.T) {
	const rows = "1,2,3\n2,0,1\n3,1,4\n"
	ends := func(source, target int) table.EdgeForm {
		return table.EdgeForm{Source: source, Target: target, Weight: table.None, Sign: table.None}
	}
	for want, layout := range map[string]table.Layout{
		"0-2 1-2 1-3":         {Kind: table.Edges, EdgeForm: ends(0, 1)},
		"0-1 1-4 2-3":         {Kind: table.Edges, EdgeForm: ends(2, 1)},
		"0-2 1-3":             {Kind: table.Edges, EdgeForm: ends(0, 1), Start: 2},
		"r1-c2 r2-c0 r3-c1":   {Kind: table.Edges, EdgeForm: ends(0, 1), TwoMode: true},
		"0-2 1-2 1-3 3-4":     {Kind: table.Lists},
		"1-2 1-3 3-4":         {Kind: table.Interactions},
		"1-2 1-3 2-3":         {Kind: table.Matrix},
		"2-3":                 {Kind: table.Matrix, MatrixForm: table.MatrixForm{ColumnLabels: true, RowLabels: true, Corner: true}},
		"0-1 1-4 2-3 as rows": {Kind: table.TwoRows, Start: 2},
	} {
		in, _, err := text.Open(strings.NewReader(rows), text.Config{})
		if err != nil {
			t.Fatal(err)
		}
		opts, _ := Options{}.checked()
		out := newBuilder(opts, in)
		layout.Separator = ","
		if err := readByLayout(in, out, layout); err != nil {
			t.Fatalf("%s: %v", want, err)
		}
		f, err := out.build()
		if err != nil {
			t.Fatalf("%s: %v", want, err)
		}
		var edges []string
		for e := range f.Graph.Edges() {
			edges = append(edges, fmt.Sprint(f.Label(e.U), "-", f.Label(e.V)))
		}
		if got := strings.Join(edges, " "); got != strings.TrimSuffix(want, " as rows") {
			t.Errorf("%+v: got %s, want %s", layout, got, want)
		}
	}
}
