package graph_test

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
)

// rowsOf returns g's rows, ascending, with a diagonal entry in the given share of them.
func rowsOf(g *graph.Graph, diagonal float64, rng *rand.Rand) [][]int32 {
	rows := make([][]int32, g.NumVertices())
	for v := range g.Vertices() {
		rows[v] = slices.Clone(g.Neighbors(v))
		if rng.Float64() < diagonal {
			rows[v] = append(rows[v], v)
			slices.Sort(rows[v])
		}
	}
	return rows
}

func compress[T constraints.Integer](rows [][]int32) (offsets, columns []T) {
	offsets = []T{0}
	for _, row := range rows {
		for _, v := range row {
			columns = append(columns, T(v))
		}
		offsets = append(offsets, T(len(columns)))
	}
	return offsets, columns
}

// damage makes one small change to a row, as likely as not to spoil symmetry, order or range.
func damage(rows [][]int32, rng *rand.Rand) {
	u := rng.IntN(len(rows))
	row := rows[u]
	anyColumn := rng.Int32N(int32(len(rows))+2) - 1
	if len(row) == 0 {
		rows[u] = append(row, anyColumn)
		return
	}
	k := rng.IntN(len(row))
	switch rng.IntN(5) {
	case 0:
		rows[u] = slices.Delete(row, k, k+1)
	case 1:
		rows[u] = slices.Insert(row, k, row[k])
	case 2:
		row[k] = anyColumn
	case 3:
		row[k], row[0] = row[0], row[k]
	case 4:
		// The entry moves to the start of the next row, where a cursor might run on to it.
		next := (u + 1) % len(rows)
		rows[u] = row[:len(row)-1]
		rows[next] = slices.Insert(rows[next], 0, row[len(row)-1])
	}
}

// agreesWithEdges reports whether FromCSR and FromEdges give the same graph, or both fail.
func agreesWithEdges[T constraints.Integer](rows [][]int32) bool {
	var edges []graph.Edge
	for u, row := range rows {
		for _, v := range row {
			edges = append(edges, graph.Edge{U: graph.Vertex(u), V: v})
		}
	}
	want, wantErr := graph.FromEdges(len(rows), edges)
	got, err := graph.FromCSR(compress[T](rows))
	if wantErr != nil || err != nil {
		return wantErr != nil && errors.Is(err, graph.ErrInvalid)
	}
	return got.Equal(want) && got.MaxDegree() == want.MaxDegree()
}

func TestFromCSROnEveryTinyPattern(t *testing.T) {
	// Every matrix of three rows with up to three entries in each, in any order.
	choices := [][]int32{nil}
	for i := 0; len(choices[i]) < 3; i++ {
		for v := range int32(3) {
			choices = append(choices, append(slices.Clone(choices[i]), v))
		}
	}
	k := len(choices)
	for i := range k * k * k {
		rows := [][]int32{choices[i%k], choices[i/k%k], choices[i/k/k]}
		if !agreesWithEdges[int8](rows) {
			t.Fatalf("the rows %v give another graph", rows)
		}
	}
}

func TestFromCSROnNearlySymmetricPatterns(t *testing.T) {
	check := func(g *graph.Graph, seed uint64) {
		rng := rand.New(rand.NewPCG(seed, 1))
		rows := rowsOf(g, float64(seed%3)/2, rng)
		for faults := range 3 {
			if !agreesWithEdges[int32](rows) || !agreesWithEdges[uint64](rows) {
				t.Fatalf("%v, seed %d, %d faults: another graph", g, seed, faults)
			}
			damage(rows, rng)
		}
	}
	for seed := range uint64(500) {
		check(gen.Union(graphtest.Random(30, seed), gen.Path(1)), seed)
		check(gen.GNP(40, 0.7, seed), seed)
	}
	large := gen.HeavyTailed(5000, 40_000, 1) // checked and copied on two threads
	for seed := range uint64(6) {
		check(large, seed)
	}
}

func TestFromCSRRetainsNothing(t *testing.T) {
	offsets, columns := []int64{0, 1, 2}, []int32{1, 0}
	g := graphtest.Must(graph.FromCSR(offsets, columns))
	clear(offsets)
	clear(columns)
	if !g.Equal(gen.Path(2)) {
		t.Error(graphtest.Format(g))
	}
}

// An entry's value is its index in the matrix as it was given.
type entry struct{ row, column, value int }

func entriesOf(offsets, columns, values []int) (entries []entry) {
	for u := range len(offsets) - 1 {
		for i := offsets[u]; i < offsets[u+1]; i++ {
			entries = append(entries, entry{row: u, column: columns[i], value: values[i]})
		}
	}
	return entries
}

func checkPermuteCSR(t rapid.TB, p graph.Permutation, rows [][]int32) {
	offsets, columns := compress[int](rows)
	values := make([]int, len(columns))
	for i := range values {
		values[i] = i
	}
	want := entriesOf(offsets, columns, values)
	if position := p.Inverse(); position != nil {
		for i, e := range want {
			want[i] = entry{row: int(position[e.row]), column: int(position[e.column]), value: e.value}
		}
	}
	slices.SortFunc(want, func(a, b entry) int { return cmp.Or(a.row-b.row, a.column-b.column, a.value-b.value) })

	newOffsets, newColumns, newValues, err := graph.PermuteCSR(p, offsets, columns, values)
	if err != nil || !slices.Equal(entriesOf(newOffsets, newColumns, newValues), want) {
		t.Fatalf("the entries differ: %v", err)
	}
	_, pattern, none, err := graph.PermuteCSR[int, int, string](p, offsets, columns, nil)
	if err != nil || none != nil || !slices.Equal(pattern, newColumns) {
		t.Fatalf("without values, the columns differ: %v", err)
	}
	if _, before := compress[int](rows); !slices.Equal(columns, before) || !slices.IsSorted(values) {
		t.Fatalf("the arguments changed")
	}
}

func TestPermuteCSRMatchesSortedEntries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "n")
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(0, int32(n-1)), 0, 150), n, n).Draw(t, "rows")
		checkPermuteCSR(t, rapid.Permutation(graph.Identity(n)).Draw(t, "p"), rows)
		checkPermuteCSR(t, nil, rows)
	})
	checkPermuteCSR(t, nil, nil)
	for _, g := range []*graph.Graph{gen.HeavyTailed(5000, 50_000, 1), gen.Union(gen.GNP(9, 0, 0), gen.Star(50_000))} {
		_, p := gen.Shuffle(g, 1)
		rows := rowsOf(g, 0.5, rand.New(rand.NewPCG(1, 1)))
		rows[9] = slices.Concat(rows[9], rows[9])
		checkPermuteCSR(t, p, rows)
	}
}

func TestPermuteCSRErrors(t *testing.T) {
	permute := func(p graph.Permutation, offsets []int, columns []int8, values []float32) error {
		_, _, _, err := graph.PermuteCSR(p, offsets, columns, values)
		return err
	}
	reversal := graph.Identity(200)
	slices.Reverse(reversal)
	oneEntry := append([]int{0}, slices.Repeat([]int{1}, 200)...)
	for want, err := range map[string]error{
		"offsets[0] is 1":             permute(nil, []int{1, 1}, []int8{0}, nil),
		"columns[0], in row 1, is -1": permute(nil, []int{0, 0, 1}, []int8{-1}, nil),
		"0 values for 1 columns":      permute(nil, []int{0, 1}, []int8{0}, []float32{}),
		"length 2 for 1 rows":         permute(graph.Permutation{0, 1}, []int{0, 1}, []int8{0}, nil),
		"positions 0 and 1":           permute(graph.Permutation{1, 1}, []int{0, 0, 0}, nil, nil),
		"199, which is too large":     permute(reversal, oneEntry, []int8{0}, nil),
	} {
		if !errors.Is(err, graph.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want ErrInvalid with %q", err, want)
		}
	}
}
