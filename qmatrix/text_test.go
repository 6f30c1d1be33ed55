package qmatrix_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/qmatrix"
)

func withoutComments(text []byte) []byte {
	return regexp.MustCompile(`(?m)^% .*\n`).ReplaceAll(text, nil)
}

func checkRoundTrip(q *qmatrix.Matrix) error {
	whole, _ := q.MarshalText()
	for _, text := range [][]byte{whole, withoutComments(whole)} {
		var r qmatrix.Matrix
		if err := r.UnmarshalText(text); err != nil || !r.Equal(q) || r.NumEdges() != q.NumEdges() {
			return fmt.Errorf("%s came back as %v: %w", text, r, err)
		}
	}
	f, err := graphio.Read(bytes.NewReader(whole), graphio.Options{})
	if err != nil || f.Format != graphio.MatrixMarket {
		return fmt.Errorf("%s is not Matrix Market: %w", whole, err)
	}
	return nil
}

func TestTextRoundTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	graphtest.Each(t, 5, 100, func(g *graph.Graph) error {
		var arcs []graph.Edge
		for e := range g.Edges() {
			ways := []graph.Edge{e, {U: e.V, V: e.U}}
			arcs = append(arcs, ways[rng.IntN(2)], ways[rng.IntN(2)])
		}
		in, out, _ := qmatrix.Strong(g.NumVertices(), arcs)
		return errors.Join(checkRoundTrip(qmatrix.New(g)), checkRoundTrip(in), checkRoundTrip(out))
	})
}

func TestPublicGraphsRoundTrip(t *testing.T) {
	graphtest.EachFile(t, "", "q_entries", func(t *testing.T, g *graph.Graph, _ map[string]int64) {
		if err := checkRoundTrip(qmatrix.New(g)); err != nil {
			t.Error(err)
		}
	})
}

// SciPy finds a square matrix's symmetry for itself, and MATLAB has only real matrices.
func TestResavedTextOpens(t *testing.T) {
	for text, g := range map[string]*graph.Graph{
		"integer symmetric\n%\n3 3 1\n3 3 1\n":            gen.Complete(3),
		"real general\n3 3 2\n2 1 2.0e+00\n3 3 1.0e+00\n": gen.Path(3),
	} {
		var q qmatrix.Matrix
		err := q.UnmarshalText([]byte("%%MatrixMarket matrix coordinate " + text))
		if err != nil || !q.Equal(qmatrix.New(g)) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// Each fixture was saved by its version of the format and must always open.
func TestStrongFixturesOpen(t *testing.T) {
	want, _, _ := qmatrix.Strong(5, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}, {U: 3, V: 0}, {U: 2, V: 4}})
	for _, name := range []string{"testdata/strong.v1.mtx", "testdata/strong.v2.mtx"} {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		var q qmatrix.Matrix
		if err := q.UnmarshalText(text); err != nil || !q.Equal(want) {
			t.Errorf("%s: %v", name, err)
		}
	}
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
	damaged := []string{strings.Replace(string(text), "version 1", "version 3", 1), string(text) + "2 1 1\n"}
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
