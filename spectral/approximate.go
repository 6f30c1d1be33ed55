package spectral

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
)

// Rounding says how the real entries of C become edges.
type Rounding int

// The paper's two ways of making a graph of C.
const (
	Binary      Rounding = iota // an unweighted edge for each entry above ½
	NonNegative                 // an edge for each positive entry, with that weight
)

// keeps reports whether an entry of C becomes an edge.
func (r Rounding) keeps(entry float64) bool {
	if r == Binary {
		return entry > 0.5
	}
	return entry > 0
}

// entryNoise is how many times an eigenvalue's round-off an entry of C must exceed.
const entryNoise = 16

// An approximation is a block's step 3.
type approximation struct {
	c       *mat.Dense // rows V1, columns V2; nil if it is zero
	squares float64    // of the deviations from 1 of Remark 2.6's singular values
	pairs   int        // their number
}

// Block returns C, the signed block between the sides in the bipartite approximation.
// Its rows are V1 and its columns V2, in their order. With an empty side, it is an
// empty matrix. The caller may change it.
//
// The first call of Block, Approximation or Fit pays for step 3, two singular value
// decompositions for each component that is not bipartite. Entries at the level of
// round-off are dropped. Block also fails with [ErrTooLarge] if C, over all components,
// would have more entries than 4·MaxVertices².
func (d *DenseResult) Block(ctx context.Context) (*mat.Dense, error) {
	if d.order.Len() == 0 || len(d.order.Part(0)) == 0 || len(d.order.Part(1)) == 0 {
		return new(mat.Dense), ctx.Err()
	}
	n1, n2 := len(d.order.Part(0)), len(d.order.Part(1))
	limit := float64(max(d.limit, defaultMaxVertices))
	if float64(n1)*float64(n2) > 4*limit*limit {
		return nil, fmt.Errorf("spectral: a block of %d by %d is %w; use Approximation or raise MaxVertices",
			n1, n2, ErrTooLarge)
	}
	c := mat.NewDense(n1, n2, nil)
	position := graph.Permutation(d.order.Order).Inverse()
	err := d.entries(ctx, func(e graph.Edge, x float64) {
		c.Set(int(position[e.U]), int(position[e.V])-n1, x)
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Approximation returns A_B, the bipartite graph that C gives, in the graph's own
// numbering. For a bipartite graph that is the graph itself. It costs as much as
// [DenseResult.Block], and panics if r is not one of the named roundings.
func (d *DenseResult) Approximation(ctx context.Context, r Rounding) (*graph.Graph, error) {
	if r != Binary && r != NonNegative {
		panic(fmt.Sprintf("spectral: unknown Rounding %d", r))
	}
	var edges []graph.Edge
	var weights []float64
	err := d.entries(ctx, func(e graph.Edge, x float64) {
		if r.keeps(x) {
			edges = append(edges, e)
			weights = append(weights, x)
		}
	})
	if err != nil {
		return nil, err
	}
	if r == Binary {
		return graph.FromEdges(len(d.order.Order), edges)
	}
	return graph.FromWeightedEdges(len(d.order.Order), edges, weights)
}

// Fit returns the measure of the paper's Remark 2.6: how far the paired eigenvectors are
// from those of a bipartite graph. It is the root mean square of σ − 1 over the singular
// values σ of (W₁₁ + W₁₃Z)/√2, and 0 for a bipartite graph. It costs as much as
// [DenseResult.Block].
func (d *DenseResult) Fit(ctx context.Context) (float64, error) {
	if err := d.approximate(ctx); err != nil {
		return 0, err
	}
	squares, pairs := 0.0, 0
	for _, b := range d.blocks {
		squares += b.approximation.squares
		pairs += b.approximation.pairs
	}
	return math.Sqrt(squares / float64(max(pairs, 1))), nil
}

// entries calls each for every nonzero of C, with U in V1.
func (d *DenseResult) entries(ctx context.Context, each func(e graph.Edge, x float64)) error {
	if err := d.approximate(ctx); err != nil {
		return err
	}
	for _, b := range d.blocks {
		noise := entryNoise * b.roundOff()
		for i, row := range b.order[:b.n1] {
			switch u := b.members[row]; {
			case b.exact:
				for _, v := range d.g.Neighbors(u) {
					each(graph.Edge{U: u, V: v}, d.g.Weight(u, v))
				}
			case b.approximation.c != nil:
				for j, x := range b.approximation.c.RawRowView(i) {
					if math.Abs(x) > noise {
						each(graph.Edge{U: u, V: b.members[b.order[b.n1+j]]}, x)
					}
				}
			}
		}
	}
	return nil
}

// approximate carries out step 3 on the blocks that have not had it.
func (d *DenseResult) approximate(ctx context.Context) error {
	if err := ctx.Err(); err != nil || len(d.blocks) == 0 {
		return err
	}
	select {
	case d.busy <- struct{}{}:
		defer func() { <-d.busy }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for _, b := range d.blocks {
		if b.approximation == nil {
			// A copy is aligned, so that an interrupted attempt leaves no trace.
			fresh := *b
			fresh.vectors = slices.Clone(b.vectors)
			a, err := fresh.approximate(ctx)
			if err != nil {
				return err
			}
			b.approximation, b.vectors = a, nil
		}
	}
	return nil
}

// pairs returns how many of the n₂ pairs of Proposition 2.4 are not zero. The others add
// nothing to C, and their eigenvectors are arbitrary.
func (b *block) pairs() (count int) {
	n := len(b.members)
	for count < n-b.n1 && b.values[count]-b.values[n-1-count] > 2*b.roundOff() {
		count++
	}
	return count
}

// approximate returns C = X₁DYᵀ, where X₁ and Y are the orthonormal matrices nearest to
// W₁₁ + W₁₃Z and W₂₁ − W₂₃Z, and D holds the half differences of paired eigenvalues.
func (b *block) approximate(ctx context.Context) (*approximation, error) {
	n, k := len(b.members), b.pairs()
	a := &approximation{pairs: k}
	if b.exact || k == 0 {
		return a, nil
	}
	if err := b.align(ctx, spinsOf(n, b.order[:b.n1]), k); err != nil {
		return nil, err
	}
	nearest := func(side []graph.Vertex, sign float64) (*mat.Dense, []float64, error) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		sum := mat.NewDense(k, len(side), nil)
		for j := range k {
			for i, v := range side {
				sum.Set(j, i, (b.vectors[j][v]+sign*b.vectors[n-1-j][v])/math.Sqrt2)
			}
		}
		return polar(sum)
	}
	x, sigma, errX := nearest(b.order[:b.n1], 1)
	y, _, errY := nearest(b.order[b.n1:], -1)
	if err := cmp.Or(errX, errY, ctx.Err()); err != nil {
		return nil, err
	}
	for j := range k {
		floats.Scale(b.values[j]/2-b.values[n-1-j]/2, y.RawRowView(j))
		a.squares += (sigma[j] - 1) * (sigma[j] - 1)
	}
	a.c = new(mat.Dense)
	a.c.Mul(x.T(), y)
	return a, nil
}
