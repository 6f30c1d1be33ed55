package qmatrix_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/qmatrix"
)

func TestTextRoundTrip(t *testing.T) {
	graphtest.Each(t, 4, 100, func(g *graph.Graph) error {
		var arcs []graph.Edge
		for e := range g.Edges() {
			arcs = append(arcs, e)
		}
		directed, _, _ := qmatrix.Strong(g.NumVertices(), arcs)
		for _, q := range []*qmatrix.Matrix{qmatrix.New(g), directed} {
			text, _ := q.MarshalText()
			var r qmatrix.Matrix
			if err := r.UnmarshalText(text); err != nil || !r.Equal(q) {
				return fmt.Errorf("%s came back as %v: %w", text, r, err)
			}
			f, err := graphio.Read(bytes.NewReader(text), graphio.Options{})
			if err != nil || f.Format != graphio.MatrixMarket {
				return fmt.Errorf("%s is not Matrix Market: %w", text, err)
			}
		}
		return nil
	})
}

// The fixture was saved by version 1 of the format and must always open.
func TestVersion1Opens(t *testing.T) {
	data, err := os.ReadFile("testdata/figure1.v1.mtx")
	if err != nil {
		t.Fatal(err)
	}
	saved := string(data)
	resaved := "%%MatrixMarket matrix coordinate integer general\n%\n7 8 6\n2 1 4\n4 1 4\n5 1 3\n4 2 1\n5 4 1\n7 8 1\n"
	windows := "\ufeff" + strings.ReplaceAll(saved, "\n", "\r\n")
	for _, text := range []string{saved, windows, strings.TrimSpace(saved), resaved} {
		var q qmatrix.Matrix
		if err := q.UnmarshalText([]byte(text)); err != nil || !q.Equal(qmatrix.New(figure1())) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestDamagedTextChangesNothing(t *testing.T) {
	text, _ := qmatrix.New(gen.HeavyTailed(60, 150, 1)).MarshalText()
	damaged := []string{strings.Replace(string(text), "version 1", "version 2", 1), string(text) + "2 1 1\n"}
	for i, c := range text[:len(text)-1] {
		damaged = append(damaged, string(text[:i]))
		if '0' <= c && c <= '8' && i > bytes.Index(text, []byte("count")) {
			damaged = append(damaged, string(text[:i])+string(c+1)+string(text[i+1:]))
		}
	}
	for _, text := range damaged {
		q := qmatrix.New(figure1())
		err := q.UnmarshalText([]byte(text))
		if !errors.Is(err, qmatrix.ErrInvalid) || !q.Equal(qmatrix.New(figure1())) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func FuzzUnmarshalText(f *testing.F) {
	text, _ := qmatrix.New(figure1()).MarshalText()
	f.Add(text)
	f.Add(bytes.Replace(text, []byte("strata"), nil, 1))
	f.Fuzz(func(t *testing.T, text []byte) {
		var q, r qmatrix.Matrix
		if q.UnmarshalText(text) != nil {
			return
		}
		again, _ := q.MarshalText()
		if err := r.UnmarshalText(again); err != nil || qmatrix.Distance(&q, &r) != 0 {
			t.Fatalf("%q does not survive saving: %v", text, err)
		}
	})
}

func TestBadInput(t *testing.T) {
	g := gen.Path(2)
	second := func(_ *qmatrix.ScoreMatrix, err error) error { return err }
	_, _, arc := qmatrix.Strong(1, []graph.Edge{{V: 1}})
	var f qmatrix.Forest[string]
	if err := f.Add(qmatrix.Link[string]{U: "a", V: "b", DegreeU: 1, DegreeV: 2}); err != nil {
		t.Fatal(err)
	}
	nan := func(graph.Edge, float64) float64 { return math.NaN() }
	_, incomplete := f.Matrix()
	for want, err := range map[string]error{
		"1 scores for 2":            second(qmatrix.ByScore(g, []float64{1})),
		"vertex 1 is NaN":           second(qmatrix.ByScore(g, []float64{1, math.NaN()})),
		"from 0 to 1 is NaN":        second(qmatrix.ByEdgeScore(g, nan)),
		"arc 0 goes from 0 to 1":    arc,
		"b has the degrees 2 and 3": f.Add(qmatrix.Link[string]{U: "c", V: "b", DegreeU: 1, DegreeV: 3}),
		"degree 2 of vertex b":      incomplete,
	} {
		if !errors.Is(err, qmatrix.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
