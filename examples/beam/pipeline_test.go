package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	beamgraph "github.com/apache/beam/sdks/v2/go/pkg/beam/core/graph"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/qmatrix"
)

func TestMain(m *testing.M) { ptest.MainWithDefault(m, "prism") }

func run(t *testing.T, shards [][]byte, forests int) (*qmatrix.Matrix, error) {
	dir := t.TempDir()
	for i, shard := range shards {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".txt")), shard, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := ptest.Run(pipeline(filepath.Join(dir, "*.txt"), filepath.Join(dir, "q.mtx"), forests)); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(dir, "q.mtx"))
	if err != nil {
		return nil, err
	}
	q := new(qmatrix.Matrix)
	return q, q.UnmarshalText(text)
}

func TestPipelineMatchesNew(t *testing.T) {
	for forests, g := range map[int]*graph.Graph{1: gen.Star(9), 2: new(graph.Graph), 20: gen.HeavyTailed(400, 600, 1)} {
		// Every edge comes twice, and every vertex has a loop.
		shards := make([][]byte, 3)
		for u := range g.Vertices() {
			shards[u%3] = fmt.Appendln(shards[u%3], u, u)
			for _, v := range g.Neighbors(u) {
				shards[u%3] = fmt.Appendln(shards[u%3], u, v)
			}
		}
		if q, err := run(t, shards, forests); err != nil || !q.Equal(qmatrix.New(g)) {
			t.Errorf("%v: got %v, %v", g, q, err)
		}
	}
}

func TestFaultsFailThePipeline(t *testing.T) {
	for want, shards := range map[string][][]byte{"0.txt: graphio: line 2": {[]byte("1 2\n3\n4 5\n")}, "no files matching": nil} {
		if _, err := run(t, shards, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Building a pipeline checks its paths' schemes, and opens nothing.
func TestFilesOnS3AreShuffledBeforeTheyAreRead(t *testing.T) {
	edges, _, err := pipeline("s3://bucket/edges/*.txt", "s3://bucket/q.mtx", 1).Build()
	if err != nil {
		t.Fatal(err)
	}
	shuffle := slices.IndexFunc(edges, func(e *beamgraph.MultiEdge) bool { return e.Op == beamgraph.Reshuffle })
	read := slices.IndexFunc(edges, func(e *beamgraph.MultiEdge) bool { return strings.HasSuffix(e.Name(), "readShard") })
	if shuffle < 0 || read < shuffle {
		t.Fatalf("the shuffle is step %d, and reading step %d", shuffle, read)
	}
	if opening := edges[read-1]; opening.Input[0].From != edges[shuffle].Output[0].To {
		t.Errorf("the files are opened from %v, and not after the shuffle", opening.Input[0].From)
	}
}
