package qmatrix

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/unionfind"
)

// ScoreMatrix is a Q-matrix whose rows are thresholds on a score and not degrees.
// G_t is the part of the graph that scores at most t.
//
// It has a row for each score that occurs, but stores only what changes between
// them: O(n) memory, at most 60 bytes a vertex and 8 for each distinct score.
// Its methods take O(log n) time, unless they say otherwise.
type ScoreMatrix struct{ history }

// ScoreEntry is a nonzero of a [ScoreMatrix]: G_Threshold has Count components of
// Size vertices.
type ScoreEntry struct {
	Threshold   float64
	Size, Count int
}

// ByScore returns the Q-matrix in which vertex v arrives at scores[v], such as its
// PageRank.
//
// It takes O(n log n + m) time, and fails unless there is a score, not NaN, for each
// vertex.
func ByScore(g *graph.Graph, scores []float64) (*ScoreMatrix, error) {
	if len(scores) != g.NumVertices() {
		return nil, invalid("%d scores for %d vertices", len(scores), g.NumVertices())
	}
	if v := slices.IndexFunc(scores, math.IsNaN); v >= 0 {
		return nil, invalid("the score of vertex %d is NaN", v)
	}
	return byScore(g, scores), nil
}

func byScore(g *graph.Graph, scores []float64) *ScoreMatrix {
	type site struct { // with its score beside it, sorting stays in cache
		v     graph.Vertex
		score float64
	}
	sites := make([]site, len(scores))
	for v, score := range scores {
		sites[v] = site{v: graph.Vertex(v), score: score}
	}
	slices.SortFunc(sites, func(a, b site) int { return cmp.Compare(a.score, b.score) })

	order := graph.Partition{Order: make([]graph.Vertex, len(sites))}
	for i, s := range sites {
		order.Order[i] = s.v
		lastOfItsScore := i+1 == len(sites) || sites[i+1].score != s.score
		if lastOfItsScore {
			order.Cuts = append(order.Cuts, int32(i+1))
		}
	}
	thresholds := make([]float64, order.Len())
	for i, end := range order.Cuts {
		thresholds[i] = sites[end-1].score
	}
	h := newHistorian(thresholds, len(scores))
	percolateSites(g, order, h.record)
	return &ScoreMatrix{history: h.finish()}
}

// ByWeightedDegree is [ByScore] with each vertex scored by the sum of its edges'
// weights. The sums are taken in ascending order, so that round-off does not depend
// on the numbering; that makes the cost O((n+m) log n).
func ByWeightedDegree(g *graph.Graph) *ScoreMatrix {
	scores := make([]float64, g.NumVertices())
	sorted := make([]float64, 0, g.MaxDegree())
	for v := range g.Vertices() {
		if !g.Weighted() {
			scores[v] = float64(g.Degree(v))
		}
		sorted = append(sorted[:0], g.Weights(v)...)
		slices.Sort(sorted)
		for _, w := range sorted {
			scores[v] += w
		}
	}
	return byScore(g, scores)
}

// ByEdgeScore returns the Q-matrix of bond percolation: all vertices are present
// from a first row at −∞, and an edge arrives at its score. It calls score once for
// each edge, in the order of [graph.Graph.Edges].
//
// It takes O(n + m log m) time and O(n+m) memory, and fails if a score is NaN.
func ByEdgeScore(g *graph.Graph, score func(e graph.Edge, weight float64) float64) (*ScoreMatrix, error) {
	type bond struct {
		graph.Edge
		score float64
	}
	bonds := make([]bond, 0, g.NumEdges())
	for e, w := range g.Edges() {
		x := score(e, w)
		if math.IsNaN(x) {
			return nil, invalid("the score of the edge from %d to %d is NaN", e.U, e.V)
		}
		bonds = append(bonds, bond{Edge: e, score: x})
	}
	if g.NumVertices() == 0 {
		return new(ScoreMatrix), nil
	}
	slices.SortFunc(bonds, func(a, b bond) int { return cmp.Compare(a.score, b.score) })

	thresholds := append(make([]float64, 0, 1+len(bonds)), math.Inf(-1))
	for _, b := range bonds {
		thresholds = append(thresholds, b.score)
	}
	thresholds = slices.Clone(slices.Compact(thresholds))

	n := g.NumVertices()
	h := newHistorian(thresholds, n)
	s := newSweep(unionfind.New(n), n)
	s.add(n)
	for level, threshold := range thresholds {
		for len(bonds) > 0 && bonds[0].score == threshold {
			s.connect(bonds[0].Edge)
			bonds = bonds[1:]
		}
		h.record(level, s.endLevel())
	}
	return &ScoreMatrix{history: h.finish()}, nil
}

// At returns the number of components of G_threshold that have size vertices.
func (q *ScoreMatrix) At(threshold float64, size int) int { return q.count(threshold, size) }

// Entries yields the nonzeros at the scores that occur, by threshold, then size. It
// takes O(n) time and memory to start, and constant time for each. If most scores
// differ there can be about n^1.5 of them, which rounding the scores cuts.
func (q *ScoreMatrix) Entries() iter.Seq[ScoreEntry] {
	return func(yield func(ScoreEntry) bool) {
		for threshold, r := range q.all() {
			for _, c := range r {
				if !yield(ScoreEntry{Threshold: threshold, Size: int(c.size), Count: int(c.count)}) {
					return
				}
			}
		}
	}
}

// NumEntries returns how many nonzeros Entries yields.
func (q *ScoreMatrix) NumEntries() int { return q.nonzeros }

// Components returns the number of components of G_threshold.
func (q *ScoreMatrix) Components(threshold float64) int { return int(q.totals(threshold).components) }

// LargestComponent returns the size of the largest component of G_threshold.
func (q *ScoreMatrix) LargestComponent(threshold float64) int {
	return int(q.totals(threshold).largest)
}

// Vertices returns the number of vertices of G_threshold.
func (q *ScoreMatrix) Vertices(threshold float64) int { return int(q.totals(threshold).vertices) }

// Growth yields the giant-component curve: each score that occurs, ascending, with
// the size of the largest component there. It takes constant time for each.
func (q *ScoreMatrix) Growth() iter.Seq2[float64, int] { return q.growth() }

// Equal reports whether q and r have the same entries, in time linear in their memory.
func (q *ScoreMatrix) Equal(r *ScoreMatrix) bool { return q.equal(&r.history) }
