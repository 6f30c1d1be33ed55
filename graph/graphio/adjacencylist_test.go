package graphio_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
)

// listStyles are the ways in which people and their tools write a vertex's neighbours.
var listStyles = []struct {
	name, top     string
	after, divide string // what follows the vertex, and each neighbour but the last
	format        graphio.Format
}{
	{name: "NetworkX", top: "#write.py\n# GMT Mon Jan  5 10:00:00 2026\n# \n", after: " ", divide: " ", format: graphio.AdjacencyList},
	{name: "header", top: "node,neighbors\n", after: ",", divide: ",", format: graphio.AdjacencyList},
	{name: "title", top: "Adjacency list of the roads\n", after: ": ", divide: ", ", format: graphio.AdjacencyList},
	{name: "SIF", after: " -| ", divide: " ", format: graphio.SIF},
}

// Whatever the graph's shape, its labels and the order of the rows, the edges come back.
func TestListsOfGeneratedGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, g := range []*graph.Graph{gen.Path(9), gen.Path(1500), gen.Mesh(6, 7), gen.HeavyTailed(300, 600, 1)} {
		for _, label := range []string{"%d", "node%d", "G%04dx"} {
			for _, style := range listStyles {
				var rows, want []string
				for u := range g.Vertices() {
					vertex := fmt.Sprintf(label, u)
					var higher []string
					for _, v := range g.Neighbors(u) {
						if neighbor := fmt.Sprintf(label, v); v > u {
							higher = append(higher, neighbor)
							want = append(want, min(vertex, neighbor)+"~"+max(vertex, neighbor))
						}
					}
					if len(higher) > 0 {
						vertex += style.after + strings.Join(higher, style.divide)
					}
					rows = append(rows, vertex+"\n")
				}
				slices.Sort(want)
				for _, format := range []graphio.Format{0, style.format} {
					f, err := graphio.Read(strings.NewReader(style.top+strings.Join(rows, "")), graphio.Options{Format: format})
					if err != nil || !slices.Equal(pairsOf(f, false), want) || f.Graph.NumVertices() != g.NumVertices() {
						t.Errorf("%v, %s, %s, %v: got %.300s", g, label, style.name, format, outcome(err, f))
					}
					rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
				}
			}
		}
	}
}

func TestListOfNumberedNeighborsIsNoHeader(t *testing.T) {
	const lists = "Ann Bob\nBob Eve Hub\nEve\nHub Kim Lee Max Twin1 Twin2\nKim Lee\nLee\nMax\nTwin1 Twin2\nTwin2\n"
	for _, opts := range []graphio.Options{{}, {Format: graphio.AdjacencyList}} {
		f, err := graphio.Read(strings.NewReader(lists), opts)
		if err != nil || f.Graph.NumVertices() != 9 || f.Graph.NumEdges() != 10 {
			t.Errorf("%v: %+v, %v", opts.Format, f, err)
		}
	}
}

func TestFurtherCellsOfAFileNamedSIF(t *testing.T) {
	for text, want := range map[string]string{
		"a\tpp\tb\tc\nb\tpp\td\n":                   "a|b|c|d / a-b a-c b-d",
		"a\tpp\tb\thttp://x.example/1\nb\tpp\td\n":  "a|b|d / a-b b-d",
		"a\tpp\tb\tS537\na\tpp\td\tT12\nb\tpp\td\n": "a|b|d / a-b a-d b-d",
	} {
		f, err := readNamed(t, "net.sif", text)
		if err != nil || show(f) != want {
			t.Errorf("%q: got %s, want %s", text, outcome(err, f), want)
		}
	}
}

func TestFileNamedAsListsIsNoOtherTableInSilence(t *testing.T) {
	for text, c := range map[string]struct{ want, note string }{
		"d,a,c\nc,a,b\ne,a,d\n": {want: "d|a|c|b|e / d-a d-c d-e a-c a-e c-b"},
		"1 2 4\n2 3 5\n":        {want: "1|2|3 / 1-2 2-3", note: "AdjacencyList"},
	} {
		f, err := readNamed(t, "net.adjlist", text)
		if err != nil || show(f) != c.want || !strings.Contains(strings.Join(f.Notes, ""), c.note) {
			t.Errorf("%q: got %+v, %v, want %+v", text, f, err, c)
		}
	}
}

func readNamed(t *testing.T, name, text string) (*graphio.File, error) {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return graphio.ReadFile(name, graphio.Options{})
}
