package main

import (
	"bytes"
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
)

// A specimen is a graph in every form that some call starts from.
type specimen struct {
	ctx context.Context
	dir string // for files

	n           int
	g, weighted *graph.Graph
	largest     *graph.Graph // g's largest component
	root        graph.Vertex // in that
	edges       []graph.Edge
	weights     []float64 // of the edges, all different
	scores      []float64 // of the vertices, all different
	order       graph.Permutation
	blocks      graph.Partition
	half        []graph.Vertex

	matrix *graphio.Matrix
	file   string // which holds text
	text   []byte // g in Matrix Market form

	q, other *qmatrix.Matrix // of g, and of half of it
	byScore  *qmatrix.ScoreMatrix
}

func newSpecimen(g *graph.Graph, dir string) *specimen {
	s := &specimen{ctx: context.Background(), dir: must(os.MkdirTemp(dir, "")), n: g.NumVertices(), g: g}
	rng := rand.New(rand.NewPCG(1, 1))
	for e := range g.Edges() {
		s.edges = append(s.edges, e)
		s.weights = append(s.weights, 1+rng.Float64())
	}
	for range s.n {
		s.scores = append(s.scores, rng.Float64())
	}
	s.weighted = must(graph.FromWeightedEdges(s.n, s.edges, s.weights))
	s.blocks = ordering.LRCM(g)
	s.largest = dataset.Largest(g)
	s.root = s.blocks.Largest()[0]
	s.order = s.blocks.Order
	s.half = slices.Clone(s.order[:s.n/2])

	var text bytes.Buffer
	check(graphio.Write(&text, s.weighted, graphio.WriteOptions{Format: graphio.MatrixMarket}))
	s.text = text.Bytes()
	s.file = s.path("graph.mtx")
	check(os.WriteFile(s.file, s.text, 0o666))
	s.matrix = must(graphio.ReadMatrix(bytes.NewReader(s.text), graphio.Options{}))

	s.q = qmatrix.New(g)
	s.other = qmatrix.New(g.Subgraph(s.half))
	s.byScore = must(qmatrix.ByScore(g, s.scores))
	return s
}

// path returns the name of a file of the specimen's own.
func (s *specimen) path(name string) string { return filepath.Join(s.dir, name) }

// time returns the time of a call on s.
func (s *specimen) time(run func(*specimen)) time.Duration { return briefly(func() { run(s) }) }
