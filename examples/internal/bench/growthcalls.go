package main

import (
	"bytes"
	"io"
	"iter"
	"math"
	"os"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/graph/graphplot"
	"github.com/strata/strata/ordering"
	"github.com/strata/strata/qmatrix"
	"github.com/strata/strata/qmatrix/qplot"
	"github.com/strata/strata/reconstruct"
	"github.com/strata/strata/spectral"
	"github.com/strata/strata/width"
)

var growthCalls = slices.Concat(
	graphCalls, fileCalls, orderingCalls, widthCalls, spectralCalls, qmatrixCalls, reconstructCalls, figureCalls,
)

var graphCalls = []growthCall{
	{name: "graph.FromEdges", run: func(s *specimen) { must(graph.FromEdges(s.n, s.edges)) }},
	{name: "FromWeightedEdges", run: func(s *specimen) { must(graph.FromWeightedEdges(s.n, s.edges, s.weights)) }},
	{name: "FromBatches", run: func(s *specimen) {
		must(graph.FromBatches(s.n, slices.Collect(slices.Chunk(s.edges, 100)), nil))
	}},
	{name: "FromCSR", run: func(s *specimen) { must(graph.FromCSR(s.matrix.Offsets, s.matrix.Indices)) }},
	{name: "PermuteCSR", run: func(s *specimen) {
		_, _, _, err := graph.PermuteCSR(s.order, s.matrix.Offsets, s.matrix.Indices, s.matrix.Values)
		check(err)
	}},
	{name: "Builder", run: func(s *specimen) {
		var b graph.Builder[graph.Vertex]
		for _, e := range s.edges {
			b.AddEdge(e.U, e.V)
		}
		must(b.Build())
	}},
	{name: "Graph.Permute", run: func(s *specimen) { s.weighted.Permute(s.order) }},
	{name: "Graph.Subgraph", run: func(s *specimen) { s.weighted.Subgraph(s.half) }},
	{name: "Graph.Subgraph of each component", run: func(s *specimen) {
		for i := range s.blocks.Len() {
			s.g.Subgraph(s.blocks.Part(i))
		}
	}},
	{name: "Graph.Edges, HasEdge, Weight, Equal", run: func(s *specimen) {
		for e := range s.g.Edges() {
			s.g.HasEdge(e.U, e.V)
			s.weighted.Weight(e.U, e.V)
		}
		s.g.Equal(s.g)
	}},
	{name: "Identity, Inverse, Validate, Membership", run: func(s *specimen) {
		graph.Identity(s.n)
		check(s.order.Inverse().Validate(s.n))
		s.blocks.Membership(s.n)
	}},
	{name: "gen.Shuffle", run: func(s *specimen) { gen.Shuffle(s.g, 1) }},
	{name: "Union", run: func(s *specimen) { gen.Union(s.g, s.weighted) }},
	{name: "Rewire", size: slowSize, run: func(s *specimen) { must(gen.Rewire(s.ctx, s.g, gen.RewireOptions{})) }},
	{name: "gonumgraph.NewView, FromGraph", run: func(s *specimen) {
		_, _, err := gonumgraph.FromGraph(gonumgraph.NewView(s.weighted), gonumgraph.Options{Weighted: true})
		check(err)
	}},
	{name: "View.Edges", run: func(s *specimen) { gonumgraph.NewView(s.g).Edges() }},
	{name: "Adjacency, FromMatrix", run: func(s *specimen) {
		must(gonumgraph.FromMatrix(gonumgraph.Adjacency(s.g), gonumgraph.Options{}))
	}},
	{name: "Laplacian, Indices", run: func(s *specimen) {
		gonumgraph.Laplacian(s.weighted)
		gonumgraph.Indices(s.order, s.n)
	}},
}

var fileCalls = []growthCall{
	{name: "graphio.Read", run: func(s *specimen) { must(graphio.Read(bytes.NewReader(s.text), graphio.Options{})) }},
	{name: "ReadFile", run: func(s *specimen) { must(graphio.ReadFile(s.file, graphio.Options{Weighted: true})) }},
	{name: "ReadMatrix", run: func(s *specimen) {
		must(graphio.ReadMatrix(bytes.NewReader(s.text), graphio.Options{}))
	}},
	{name: "WriteMatrix", run: func(s *specimen) { check(graphio.WriteMatrix(io.Discard, s.matrix)) }},
	{name: "WriteFile", run: func(s *specimen) {
		check(graphio.WriteFile(s.path("out.mtx"), s.g, graphio.WriteOptions{}))
	}},
	{name: "Write, Read: edge list", run: roundTrip(graphio.EdgeList)},
	{name: "Write, Read: METIS", run: roundTrip(graphio.METIS)},
	{name: "Write, Read: Pajek", run: roundTrip(graphio.Pajek)},
}

func roundTrip(format graphio.Format) func(*specimen) {
	return func(s *specimen) {
		var text bytes.Buffer
		check(graphio.Write(&text, s.g, graphio.WriteOptions{Format: format}))
		must(graphio.Read(&text, graphio.Options{}))
	}
}

var orderingCalls = []growthCall{
	{name: "ordering.Components", run: func(s *specimen) { ordering.Components(s.g) }},
	{name: "CuthillMcKee", run: func(s *specimen) { ordering.CuthillMcKee(s.g) }},
	{name: "RCM", run: func(s *specimen) { ordering.RCM(s.g) }},
	{name: "LRCM", run: func(s *specimen) { ordering.LRCM(s.g) }},
	{name: "Workspace.RCMFrom", run: func(s *specimen) { new(ordering.Workspace).RCMFrom(nil, s.g, s.root) }},
	{name: "Sloan", run: func(s *specimen) { ordering.Sloan(s.g) }},
	{name: "AMD", onHubs: 2, run: func(s *specimen) { ordering.AMD(s.g) }},
	{name: "Fill", run: func(s *specimen) { ordering.Fill(s.g, nil) }},
	{name: "Bandwidth, Profile, Wavefront", run: func(s *specimen) {
		ordering.Bandwidth(s.g, s.order)
		ordering.Profile(s.g, s.order)
		ordering.Wavefront(s.g, s.order)
	}},
	{name: "Blocks, RowSums", run: func(s *specimen) {
		ordering.Blocks(s.g, s.order)
		ordering.RowSums(s.g, s.order)
	}},
	{name: "MinimizeBandwidth", run: func(s *specimen) {
		must(ordering.MinimizeBandwidth(s.ctx, s.g, ordering.SearchOptions{}))
	}},
	{name: "MinimizeProfile", size: slowSize, run: func(s *specimen) {
		must(ordering.MinimizeProfile(s.ctx, s.g, ordering.SearchOptions{}))
	}},
	{name: "MinimizeFill", size: slowSize, onHubs: 2, run: func(s *specimen) {
		must(ordering.MinimizeFill(s.ctx, s.g, ordering.SearchOptions{}))
	}},
}

var widthCalls = []growthCall{
	{name: "width.Layers, From", run: func(s *specimen) {
		width.Layers(s.g, s.root)
		width.From(s.g, s.root)
	}},
	{name: "Sample", size: slowSize, run: func(s *specimen) { must(width.Sample(s.ctx, s.g, width.SampleOptions{})) }},
	{name: "width.Measure", stated: 2, size: slowSize, run: func(s *specimen) {
		must(width.Measure(s.ctx, s.g, width.Options{}))
	}},
}

var spectralCalls = []growthCall{
	{name: "spectral.IsBipartite", run: func(s *specimen) { spectral.IsBipartite(s.g) }},
	{name: "RedBlack", run: func(s *specimen) { spectral.RedBlack(s.g) }},
	{name: "Frustration, Assess", run: func(s *specimen) {
		spectral.Frustration(s.weighted, s.half)
		must(spectral.Assess(s.ctx, s.g, s.half, s.order[s.n/4:], nil))
	}},
	{name: "Bipartize", run: func(s *specimen) { must(spectral.Bipartize(s.ctx, s.g, spectral.Options{})) }},
	{name: "Bipartize with N1", size: slowSize, run: func(s *specimen) {
		must(spectral.Bipartize(s.ctx, s.g, spectral.Options{N1: s.n - s.n/4}))
	}},
	{name: "AntiCommunity", run: func(s *specimen) {
		must(spectral.AntiCommunity(s.ctx, s.g, spectral.AntiCommunityOptions{}))
	}},
	{name: "AntiCommunityBound", run: func(s *specimen) {
		must(spectral.AntiCommunityBound(s.ctx, s.g, spectral.AntiCommunityOptions{}))
	}},
	{name: "EstimateBipartivity", size: slowSize, run: func(s *specimen) {
		must(spectral.EstimateBipartivity(s.ctx, s.g, spectral.EstimateOptions{}))
	}},
	{name: "Fiedler of the largest component", stated: 1.5, run: func(s *specimen) {
		_, _, err := spectral.Fiedler(s.ctx, s.largest, spectral.FiedlerOptions{})
		check(err)
	}},
	{name: "BipartizeDense", stated: 3, size: cubicSize, run: func(s *specimen) {
		must(spectral.BipartizeDense(s.ctx, s.g, spectral.DenseOptions{}))
	}},
	{name: "BipartizeDense with Block, Fit, Approximation", stated: 3, size: cubicSize, run: func(s *specimen) {
		d := must(spectral.BipartizeDense(s.ctx, s.g, spectral.DenseOptions{}))
		must(d.Block(s.ctx))
		must(d.Fit(s.ctx))
		must(d.Approximation(s.ctx, spectral.Binary))
	}},
	{name: "Bipartivity, LogBipartivity", stated: 3, size: cubicSize, run: func(s *specimen) {
		must(spectral.Bipartivity(s.ctx, s.g, spectral.BipartivityOptions{}))
		must(spectral.LogBipartivity(s.ctx, s.g, spectral.BipartivityOptions{}))
	}},
}

var qmatrixCalls = []growthCall{
	{name: "qmatrix.New", run: func(s *specimen) { qmatrix.New(s.g) }},
	{name: "Distinguishes", run: func(s *specimen) { qmatrix.Distinguishes(s.g, s.weighted) }},
	{name: "Distance, CompactDistance, ShapeDistance", run: func(s *specimen) {
		qmatrix.Distance(s.q, s.other)
		qmatrix.CompactDistance(s.q, s.other)
		qmatrix.ShapeDistance(s.q, s.other)
	}},
	{name: "Matrix.MarshalText, UnmarshalText", run: func(s *specimen) {
		check(new(qmatrix.Matrix).UnmarshalText(must(s.q.MarshalText())))
	}},
	{name: "Matrix.Graph, DegreeDistribution, Entries", run: func(s *specimen) {
		s.q.Graph()
		s.q.DegreeDistribution()
		drain(s.q.Entries())
	}},
	{name: "ByScore", run: func(s *specimen) { must(qmatrix.ByScore(s.g, s.scores)) }},
	{name: "ByWeightedDegree", run: func(s *specimen) { qmatrix.ByWeightedDegree(s.weighted) }},
	{name: "ByEdgeScore", run: func(s *specimen) {
		must(qmatrix.ByEdgeScore(s.weighted, func(_ graph.Edge, w float64) float64 { return w }))
	}},
	{name: "ScoreMatrix.At, Components at each score", run: func(s *specimen) {
		for score, largest := range s.byScore.Growth() {
			s.byScore.At(score, largest)
			s.byScore.Components(score)
		}
	}},
	{name: "ScoreMatrix.Entries", stated: 1.5, run: func(s *specimen) { drain(s.byScore.Entries()) }},
	{name: "Strong", run: func(s *specimen) {
		arcs := slices.Clone(s.edges)
		for _, e := range s.edges[:len(s.edges)*3/4] {
			arcs = append(arcs, graph.Edge{U: e.V, V: e.U})
		}
		_, _, err := qmatrix.Strong(s.n, arcs)
		check(err)
	}},
	{name: "Forest.Add, Merge, Matrix", run: func(s *specimen) {
		var forests [2]qmatrix.Forest[graph.Vertex]
		for i, e := range s.edges {
			link := qmatrix.Link[graph.Vertex]{U: e.U, V: e.V, DegreeU: s.g.Degree(e.U), DegreeV: s.g.Degree(e.V)}
			check(forests[i%2].Add(link))
		}
		check(forests[0].Merge(&forests[1]))
		must(forests[0].Matrix())
	}},
	{name: "NullModel, Compare", size: slowSize, run: func(s *specimen) {
		must(qmatrix.NullModel(s.ctx, s.g, qmatrix.NullOptions{Copies: 4})).Compare(qmatrix.Distance)
	}},
}

func drain[T any](seq iter.Seq[T]) { seq(func(T) bool { return true }) }

// These include the walks of GraphOracle, which are quadratic in all.
var reconstructCalls = []growthCall{
	{name: "Layered", stated: 2, size: quadraticSize, run: func(s *specimen) {
		must(reconstruct.Layered(s.ctx, s.n, reconstruct.GraphOracle(s.g), reconstruct.Options{}))
	}},
	{name: "Adaptive", stated: 2, size: quadraticSize, run: func(s *specimen) {
		must(reconstruct.Adaptive(s.ctx, s.n, reconstruct.GraphOracle(s.g), reconstruct.Options{}))
	}},
	{name: "Verify", stated: 2, onHubs: 3, size: quadraticSize, run: func(s *specimen) {
		must(reconstruct.Verify(s.ctx, s.g, reconstruct.GraphOracle(s.g), reconstruct.Options{}))
	}},
	{name: "OpenJournal, to record each edge and replay", size: slowSize, run: func(s *specimen) {
		name := s.path("journal")
		for range 2 {
			j := must(reconstruct.OpenJournal(name, s.n, reconstruct.GraphOracle(s.g)))
			for _, e := range s.edges {
				must(j.Distance(s.ctx, e.U, e.V))
			}
			check(j.Close())
		}
		check(os.Remove(name))
	}},
}

var figureCalls = []growthCall{
	{name: "graphplot.NewSpy, NewArcs", run: func(s *specimen) {
		graphplot.NewSpy(s.g, s.blocks)
		graphplot.NewArcs(s.g, s.order)
	}},
	{name: "SaveSpy", run: func(s *specimen) { check(graphplot.SaveSpy(s.path("spy.png"), s.g, s.blocks)) }},
	{name: "SaveArcs", size: quadraticSize, run: func(s *specimen) {
		check(graphplot.SaveArcs(s.path("arcs.svg"), s.g, s.order, nil))
	}},
	{name: "qplot.NewPortrait, NewHeatMap, NewGrowth, LimitsOf", run: func(s *specimen) {
		qplot.NewPortrait(s.q)
		qplot.NewHeatMap(s.q)
		qplot.NewGrowth(&qmatrix.Ensemble{Original: s.q})
		qplot.LimitsOf(s.q, s.other)
	}},
	{name: "SavePortrait, SaveThumbnail", run: func(s *specimen) {
		check(qplot.SavePortrait(s.path("portrait.svg"), s.q))
		check(qplot.SaveThumbnail(s.path("thumbnail.svg"), s.q))
	}},
	{name: "SaveHeatMap, SaveGrowth", run: func(s *specimen) {
		check(qplot.SaveHeatMap(s.path("heat.svg"), s.q))
		check(qplot.SaveGrowth(s.path("growth.svg"), &qmatrix.Ensemble{Original: s.q}))
	}},
}

var growthGenerators = []growthShape{
	{name: "Path", make: gen.Path},
	{name: "Cycle", make: gen.Cycle},
	{name: "Star", make: gen.Star},
	{name: "Fan", make: gen.Fan},
	{name: "Tree", make: func(n int) *graph.Graph { return gen.Tree(n, 2) }},
	{name: "Caterpillar", make: func(n int) *graph.Graph { return gen.Caterpillar(n/10, 9) }},
	{name: "LevelTree", make: func(n int) *graph.Graph {
		g, _ := gen.LevelTree(3, int(math.Log2(float64(n)/3)))
		return g
	}},
	{name: "Grid", make: func(n int) *graph.Graph { return gen.Grid(sideOf(n), sideOf(n)) }},
	{name: "Mesh", make: func(n int) *graph.Graph { return gen.Mesh(sideOf(n), sideOf(n)) }},
	{name: "Complete", make: func(n int) *graph.Graph { return gen.Complete(sideOf(2 * n)) }},
	{name: "CompleteBipartite", make: func(n int) *graph.Graph { return gen.CompleteBipartite(sideOf(n), sideOf(n)) }},
	{name: "GNP", make: func(n int) *graph.Graph { return gen.GNP(n, 4/float64(n), 1) }},
	{name: "Band", make: func(n int) *graph.Graph { return gen.Band(n, n/10, 20/float64(n), 1) }},
	{name: "HeavyTailed", make: func(n int) *graph.Graph { return gen.HeavyTailed(n, 3*n, 1) }},
	{name: "Regular", make: func(n int) *graph.Graph { return gen.Regular(n, 3, 1) }},
	{name: "Planted", make: func(n int) *graph.Graph {
		return gen.Planted(gen.PlantedOptions{N1: n / 2, N2: n / 2, Across: 8 / float64(n), Within: 1 / float64(n)})
	}},
}
