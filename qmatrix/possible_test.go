package qmatrix_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/qmatrix"
)

// bareText writes entries as a Matrix Market file without comments.
func bareText(entries []qmatrix.Entry) string {
	var lines strings.Builder
	var rows, cols int
	for _, e := range entries {
		rows = max(rows, e.Degree+1)
		cols = max(cols, e.Size)
		fmt.Fprintln(&lines, e.Degree+1, e.Size, e.Count)
	}
	const banner = "%%MatrixMarket matrix coordinate integer general\n"
	return banner + fmt.Sprintln(rows, cols, len(entries)) + lines.String()
}

// tables yields every list of entries whose rows hold more and more vertices, and in the end n.
func tables(n int) iter.Seq[[]qmatrix.Entry] {
	return func(yield func([]qmatrix.Entry) bool) {
		// extend goes on from a cell, in a row of vertices so far that must come to more than before.
		var extend func(entries []qmatrix.Entry, degree, size, vertices, before int) bool
		extend = func(entries []qmatrix.Entry, degree, size, vertices, before int) bool {
			switch {
			case vertices == n:
				return yield(entries)
			case degree == n:
				return true
			case size > n:
				if 0 < vertices && vertices <= before {
					return true
				}
				return extend(entries, degree+1, 1, 0, max(vertices, before))
			}
			for count := 1; vertices+size*count <= n; count++ {
				longer := append(slices.Clip(entries), qmatrix.Entry{Degree: degree, Size: size, Count: count})
				if !extend(longer, degree, size+1, vertices+size*count, before) {
					return false
				}
			}
			return extend(entries, degree, size+1, vertices, before)
		}
		extend(nil, 0, 1, 0, 0)
	}
}

func TestLoadingMatchesBruteForce(t *testing.T) {
	const most = 5
	ofSomeGraph := map[string]bool{}
	for g := range graphtest.All(most) {
		ofSomeGraph[bareText(slices.Collect(qmatrix.New(g).Entries()))] = true
	}
	var impossible, loaded int
	for n := 1; n <= most; n++ {
		for entries := range tables(n) {
			text := bareText(entries)
			err := new(qmatrix.Matrix).UnmarshalText([]byte(text))
			switch {
			case ofSomeGraph[text] && err != nil:
				t.Errorf("%v: %v", entries, err)
			case ofSomeGraph[text]:
			case err != nil:
				impossible++
			case n <= 4:
				t.Errorf("no graph has %v, but it loads", entries)
			default:
				loaded++
			}
		}
	}
	if 400*loaded > impossible {
		t.Errorf("%d impossible matrices load, and %d do not", loaded, impossible)
	}
}

func TestImpossibleMatrixIsExplained(t *testing.T) {
	// A directed cycle has these entries, and version 1 tells it apart only in a comment.
	text := bareText([]qmatrix.Entry{{Degree: 1, Size: 4, Count: 1}})
	var q qmatrix.Matrix
	err := q.UnmarshalText([]byte(text))
	for _, want := range []string{"of degree 1", "too low to connect", "from Strong, declare 5 columns"} {
		if !errors.Is(err, qmatrix.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	err = q.UnmarshalText([]byte(strings.Replace(text, "2 4 1", "2 5 1", 1)))
	if err != nil || q.NumEdges() != 4 {
		t.Errorf("as advised, it has %d arcs: %v", q.NumEdges(), err)
	}
}

// forestOf returns the matrix of those of g's links that keep holds for.
func forestOf(g *graph.Graph, keep func(graph.Edge) bool) (*qmatrix.Matrix, error) {
	var f qmatrix.Forest[graph.Vertex]
	var errs []error
	add := func(u, v graph.Vertex) {
		errs = append(errs, f.Add(qmatrix.Link[graph.Vertex]{U: u, V: v, DegreeU: g.Degree(u), DegreeV: g.Degree(v)}))
	}
	for v := range g.Vertices() {
		add(v, v)
	}
	for e := range g.Edges() {
		if keep(e) {
			add(e.U, e.V)
		}
	}
	q, err := f.Matrix()
	return q, errors.Join(append(errs, err)...)
}

// The loss of a bridge leaves an odd sum of degrees on either side of it.
func TestForestMissesNoBridge(t *testing.T) {
	graphtest.Each(t, 5, 16, func(g *graph.Graph) error {
		if q, err := forestOf(g, func(graph.Edge) bool { return true }); err != nil || !q.Equal(qmatrix.New(g)) {
			return fmt.Errorf("with all links: %w", err)
		}
		whole := census(g, func(graph.Vertex) bool { return true }, nil)
		for lost := range g.Edges() {
			keep := func(e graph.Edge) bool { return e != lost }
			isBridge := !maps.Equal(whole, census(g, func(graph.Vertex) bool { return true }, keep))
			if _, err := forestOf(g, keep); isBridge && !errors.Is(err, qmatrix.ErrInvalid) {
				return fmt.Errorf("without %v: %w", lost, err)
			}
		}
		return nil
	})
}

// Each of these losses leaves even sums, and degrees that the pieces are large enough for.
func TestForestMissesNoPairOfLinks(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		lost []graph.Edge
	}{
		"at one vertex": {
			g:    graphtest.Paper(11, "1-2 1-3 3-4 4-5 5-6 1-7 1-8 7-9 9-8 9-10 10-11"),
			lost: []graph.Edge{{U: 0, V: 6}, {U: 0, V: 7}},
		},
		"at adjacent vertices": {
			g:    graphtest.Paper(8, "1-2 2-3 3-4 5-6 6-7 7-8 2-6 3-7"),
			lost: []graph.Edge{{U: 1, V: 5}, {U: 2, V: 6}},
		},
		"of a short cycle": {g: gen.Cycle(4), lost: []graph.Edge{{U: 0, V: 1}, {U: 2, V: 3}}},
	} {
		_, err := forestOf(c.g, func(e graph.Edge) bool { return !slices.Contains(c.lost, e) })
		if !errors.Is(err, qmatrix.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
