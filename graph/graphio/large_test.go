package graphio_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/graphtest"
)

// These files are long enough for their labels to be numbered on another goroutine.

type labelledEdge struct {
	source, target string
	weight         int
}

// labelledEdges draws edges in runs of one source. A label's spelling may depend on the row.
func labelledEdges(label func(id, row int) string) []labelledEdge {
	rng := rand.New(rand.NewPCG(1, 1))
	edges := make([]labelledEdge, 140_000)
	source := 0
	for row := range edges {
		if rng.IntN(8) == 0 {
			source = rng.IntN(1 + row/3)
		}
		edges[row] = labelledEdge{source: label(source, row), target: label(rng.IntN(2+row/3), row), weight: rng.IntN(9) - 2}
	}
	return edges
}

func eachRow(edges []labelledEdge, head, format, tail string) string {
	text := []byte(head)
	for _, e := range edges {
		text = fmt.Appendf(text, format, e.source, e.target, e.weight)
	}
	return string(text) + tail
}

func asLists(edges []labelledEdge) string {
	var text []byte
	for i, e := range edges {
		if i == 0 || e.source != edges[i-1].source {
			text = append(text, "\n"+e.source...)
		}
		text = append(text, " "+e.target...)
	}
	return string(text)
}

// naiveLabels lists distinct labels by first appearance, or by value if all are integers.
func naiveLabels(mentions []string) (labels []string, vertices map[string]graph.Vertex) {
	values, allIntegers := make(map[string]int64), true
	for _, label := range mentions {
		if _, seen := values[label]; !seen {
			value, err := strconv.ParseInt(label, 10, 64)
			values[label], labels = value, append(labels, label)
			allIntegers = allIntegers && err == nil
		}
	}
	if allIntegers {
		slices.SortFunc(labels, func(a, b string) int { return cmp.Compare(values[a], values[b]) })
	}
	vertices = make(map[string]graph.Vertex)
	for v, label := range labels {
		vertices[label] = graph.Vertex(v)
	}
	return labels, vertices
}

// checkNaively compares a file with what Go's maps make of its edges.
func checkNaively(t *testing.T, f *graphio.File, edges []labelledEdge, opts graphio.Options) {
	var sources, targets, both []string
	for _, e := range edges {
		sources, targets, both = append(sources, e.source), append(targets, e.target), append(both, e.source, e.target)
	}
	labels, sourceOf := naiveLabels(both)
	targetOf, rows := sourceOf, 0
	if opts.TwoMode {
		sources, sourceOf = naiveLabels(sources)
		targets, targetOf = naiveLabels(targets)
		labels, rows = slices.Concat(sources, targets), len(sources)
	}
	if f.Graph.NumVertices() != len(labels) || f.Rows != rows {
		t.Fatalf("got %v with %d rows, want %d vertices and %d", f.Graph, f.Rows, len(labels), rows)
	}
	for v, label := range labels {
		if got := f.Label(graph.Vertex(v)); got != label && (!opts.TwoMode || strings.TrimLeft(got, "rc:") != label) {
			t.Fatalf("vertex %d is %s, want %s", v, got, label)
		}
	}
	for sign, got := range map[int]*graph.Graph{1: f.Graph, -1: f.Negative} {
		var list []graph.Edge
		var weights []float64
		for _, e := range edges {
			if !opts.Signed {
				e.weight = 1
			}
			if sign*e.weight > 0 {
				list = append(list, graph.Edge{U: sourceOf[e.source], V: graph.Vertex(rows) + targetOf[e.target]})
				weights = append(weights, float64(sign*e.weight))
			}
		}
		if len(list) == 0 {
			continue
		}
		if want := graphtest.Must(graph.FromWeightedEdges(len(labels), list, weights)); !got.Equal(want) {
			t.Errorf("sign %d: got %v, want %v", sign, got, want)
		}
	}
}

func TestLargeFilesMatchMaps(t *testing.T) {
	long := labelledEdges(func(id, _ int) string { return fmt.Sprint(int64(id)*7919%100_003 + 1e12) })
	mixed := labelledEdges(func(id, _ int) string {
		return []string{"", "u", "account_name_", "https://example.org/wiki/"}[id%4] + strconv.Itoa(id)
	})
	late := labelledEdges(func(id, row int) string { // small ids, then large ones, then text
		return []string{"", "9000000000", "x"}[id%(1+row/50_000)] + strconv.Itoa(id)
	})
	const header = "source,target,weight\n"
	const link = `{"source":%q,"target":%q,"weight":%d},` + "\n"
	hub := slices.Concat(mixed[:70_000], slices.Repeat([]labelledEdge{mixed[9], mixed[9]}, 300_000), mixed[70_000:])
	for i := range 600_000 {
		hub[70_000+i].target = mixed[i%300].target
	}
	for name, c := range map[string]struct {
		edges []labelledEdge
		text  string
		opts  graphio.Options
	}{
		"long ids":         {edges: long, text: gzipped(eachRow(long, header, "%s,%s,%d\n", ""))},
		"two kinds of ids": {edges: long, text: eachRow(long, header, "%s,%s,%d\r\n", ""), opts: graphio.Options{TwoMode: true}},
		"signed":           {edges: mixed, text: zstdPacked(eachRow(mixed, header, "%q,%q,%d\n", "")), opts: graphio.Options{Signed: true}},
		"changing kinds":   {edges: late, text: savings["UTF-16"](eachRow(late, "", "%s\t%s\t%d\n", ""))},
		"two-mode lists":   {edges: mixed, text: asLists(mixed), opts: graphio.Options{Format: graphio.AdjacencyList, TwoMode: true}},
		"one long list":    {edges: hub, text: asLists(hub), opts: graphio.Options{Format: graphio.AdjacencyList}},
		"node-link": {
			edges: mixed[:3000],
			text:  strings.Replace(eachRow(mixed[:3000], `{"links":[`, link, "]}"), ",\n]", "]", 1),
			opts:  graphio.Options{Signed: true},
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1 + len(name)%2))
			f, err := graphio.Read(strings.NewReader(c.text), c.opts)
			if err != nil {
				t.Fatal(err)
			}
			checkNaively(t, f, c.edges, c.opts)
		})
	}
}

func TestLargeFilesKeepTheLinesOfErrors(t *testing.T) {
	const rows = 130_000
	text, graphML := []byte("source,target\n"), []byte("<graphml><graph>\n")
	for i := range rows {
		text = fmt.Appendf(text, "a%d,b%[1]d\n", i)
		graphML = fmt.Appendf(graphML, "<edge source='a%d' target='b%[1]d'/>\n", i)
	}
	for name, c := range map[string]struct {
		text string
		opts graphio.Options
		kind error
		line int
	}{
		"a short row":      {text: gzipped(string(text) + "c\n" + string(text)), kind: graphio.ErrMalformed, line: rows + 2},
		"vertices":         {text: string(text), opts: graphio.Options{MaxVertices: 250_001}, kind: graphio.ErrLimit, line: 125_002},
		"entries":          {text: string(text), opts: graphio.Options{MaxEdges: 120_000}, kind: graphio.ErrLimit, line: 120_002},
		"GraphML, nodes":   {text: string(graphML), opts: graphio.Options{MaxVertices: 1001}, kind: graphio.ErrLimit, line: 502},
		"GraphML, entries": {text: string(graphML), opts: graphio.Options{MaxEdges: 700}, kind: graphio.ErrLimit, line: 702},
		"GraphML, an end": {
			text: "<graphml><graph><node id='a'/>\n<edge source='a' target='b'/>\n<edge source='b' target='a'/>\n</graph></graphml>",
			kind: graphio.ErrMalformed,
			line: 2,
		},
	} {
		_, err := graphio.Read(strings.NewReader(c.text), c.opts)
		if e, ok := errors.AsType[*graphio.Error](err); !ok || e.Line != c.line || !errors.Is(err, c.kind) {
			t.Errorf("%s: got %v, want line %d", name, err, c.line)
		}
	}
}
