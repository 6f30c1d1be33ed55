package spectral

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/spectral/internal/parity"
	"github.com/strata/strata/spectral/internal/rank"
)

// DenseOptions tunes [BipartizeDense].
type DenseOptions struct {
	N1             int     // the size of V1, if known: n/2 ≤ N1 < n
	GapRatio, Zero float64 // the paper's R and τ; 0 means 1e2 and 1e-8
	MaxVertices    int     // a larger component (with N1, graph) is refused at once; 0 means 5000
}

const (
	defaultGapRatio = 1e2
	defaultZero     = 1e-8

	// scoreResolution is how finely step 2 tells scores apart, so that round-off breaks no ties.
	scoreResolution = 1e9
)

// DenseResult is the outcome of the paper's steps 1 and 2, from which its methods carry
// out step 3. They are safe for concurrent use and do not read the exported fields.
type DenseResult struct {
	Bipartition
	Eigenvalues []float64 // of the whole graph, descending
	Zeros       int       // how many fall below the gap, summed over the components

	g      *graph.Graph
	order  graph.Partition
	blocks []*block
	limit  int
	busy   chan struct{} // held during step 3
}

// A block is a part of the graph that the algorithm treats as one matrix.
type block struct {
	members []graph.Vertex // ascending; the matrix numbers them from 0
	spectrum
	order []graph.Vertex // V1 then V2, in the matrix's numbering
	n1    int
	exact bool // the sides are those of a bipartite graph, and there are no vectors

	approximation *approximation
}

// BipartizeDense is the paper's Algorithm 1, steps 1 and 2. The methods of its result
// are step 3.
//
// Step 1 takes the number of eigenvalues near zero for the difference in size between
// the sides. Step 2 orders the vertices by their weight in the eigenvectors of those
// eigenvalues, which vanish on V2 when V1 has no inner edges. Without N1, it treats
// each component alone and puts the larger sides together; a bipartite component gets
// its exact sides. A given N1 is met exactly, with the graph as one matrix.
//
// It takes O(k³) time and about 32k² bytes for a component of k vertices, and the
// result keeps 8k². It fails with [ErrTooLarge], [ErrInvalid] or [ErrFactorization],
// or with the context's error between factorisations.
func BipartizeDense(ctx context.Context, g *graph.Graph, opts DenseOptions) (*DenseResult, error) {
	n := g.NumVertices()
	c := parity.Color(g)
	opts.GapRatio = cmp.Or(opts.GapRatio, defaultGapRatio)
	opts.Zero = cmp.Or(opts.Zero, defaultZero)
	if err := cmp.Or(opts.check(n, len(c.Components.Largest())), ctx.Err()); err != nil {
		return nil, err
	}
	c.Orient()
	oneMatrix := opts.N1 > 0 && !splitsExactly(g, c, opts.N1)
	d := &DenseResult{
		Eigenvalues: make([]float64, 0, n),
		g:           g,
		limit:       opts.MaxVertices,
		busy:        make(chan struct{}, 1),
	}
	for i := range c.Components.Len() {
		b, err := newBlock(g, c, c.Components.Part(i), oneMatrix)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		zeros := b.zeros(opts.GapRatio, opts.Zero)
		if !b.exact {
			size := len(b.members)
			b.n1 = max(size-(size-zeros+1)/2, size-size/2)
		}
		d.blocks = append(d.blocks, b)
		d.Eigenvalues = append(d.Eigenvalues, b.values...)
		d.Zeros += zeros
	}
	slices.SortFunc(d.Eigenvalues, func(a, b float64) int { return cmp.Compare(b, a) })
	if oneMatrix {
		d.blocks = []*block{joinBlocks(d.blocks, n, opts.N1)}
	}
	var order []graph.Vertex
	sides := slices.Repeat([]spin{-1}, n)
	for _, b := range d.blocks {
		if err := b.sort(ctx); err != nil {
			return nil, err
		}
		for _, v := range b.order {
			order = append(order, b.members[v])
		}
		for _, v := range b.order[:b.n1] {
			sides[b.members[v]] = 1
		}
	}
	d.Bipartition = newBipartition(g, order, sides)
	d.order = graph.Partition{Order: slices.Clone(d.Order), Cuts: slices.Clone(d.Cuts)}
	return d, nil
}

// splitsExactly reports whether c frustrates no edge and has n1 vertices in V1.
func splitsExactly(g *graph.Graph, c parity.Coloring, n1 int) bool {
	_, odd := c.Conflict(g, c.Components.Order)
	return !odd && parity.Excess(c.Components.Order, c.Sides) == 2*n1-g.NumVertices()
}

func (opts DenseOptions) check(n, largest int) error {
	valid := opts.GapRatio >= 1 && opts.Zero > 0 // and so neither is NaN
	if !valid {
		return fmt.Errorf("spectral: %w: GapRatio is %v and Zero %v, but they must be at least 1 and positive",
			ErrInvalid, opts.GapRatio, opts.Zero)
	}
	if opts.N1 != 0 {
		return cmp.Or(checkN1(opts.N1, n), checkDense("a graph", n, opts.MaxVertices, "Bipartize"))
	}
	return checkDense("a component", largest, opts.MaxVertices, "Bipartize")
}

// newBlock factorises a component. If it is bipartite and the vectors are not needed,
// it takes the colouring's sides.
func newBlock(g *graph.Graph, c parity.Coloring, part []graph.Vertex, needVectors bool) (*block, error) {
	_, odd := c.Conflict(g, part)
	b := &block{members: part, exact: !odd && !needVectors}
	if b.exact {
		b.order = rank.By(len(part), func(i int) float64 { return -float64(c.Sides[part[i]]) })
		b.n1 = (len(part) + parity.Excess(part, c.Sides)) / 2
	}
	if len(part) == 1 {
		b.spectrum = spectrum{values: []float64{0}, vectors: [][]float64{{1}}}
		return b, nil
	}
	var err error
	b.spectrum, err = factorize(g.Subgraph(part), !b.exact)
	return b, err
}

// joinBlocks returns the spectrum of the whole graph from those of its components.
func joinBlocks(blocks []*block, n, n1 int) *block {
	var s spectrum
	for _, b := range blocks {
		s.values = append(s.values, b.values...)
		for _, short := range b.vectors {
			x := make([]float64, n)
			for i, v := range b.members {
				x[v] = short[i]
			}
			s.vectors = append(s.vectors, x)
		}
	}
	return &block{members: graph.Identity(n), spectrum: s.sorted(), n1: n1}
}

// sort is step 2.
func (b *block) sort(ctx context.Context) (err error) {
	if b.exact {
		return nil
	}
	n := len(b.members)
	var score []float64
	if b.n1 > n-b.n1 {
		score = b.middleNorms()
	} else {
		score, err = b.pairedNorms(ctx)
	}
	if err != nil {
		return err
	}
	b.order = rank.By(n, func(v int) float64 { return -math.Round(score[v] * scoreResolution) })
	return nil
}

// middleNorms returns the 1-norms of the rows of W₂, the middle n₁−n₂ eigenvectors.
//
// Where an eigenvalue is repeated, as zero usually is, those norms depend on the choice
// of a basis. This is their mean over all the orthonormal bases, which depends on
// neither the solver nor the numbering.
func (b *block) middleNorms() []float64 {
	n := len(b.members)
	norms, squares := make([]float64, n), make([]float64, n)
	for lo, hi := 0, 0; lo < b.n1; lo = hi {
		hi = b.cluster(lo)
		inside := min(hi, b.n1) - max(lo, n-b.n1)
		if inside <= 0 {
			continue
		}
		clear(squares)
		for _, x := range b.vectors[lo:hi] {
			for v := range x {
				squares[v] += x[v] * x[v]
			}
		}
		// The mean size of a coordinate of a random unit vector in hi−lo dimensions.
		above, _ := math.Lgamma(float64(hi-lo) / 2)
		below, _ := math.Lgamma(float64(hi-lo+1) / 2)
		for v := range norms {
			norms[v] += float64(inside) * math.Exp(above-below) / math.SqrtPi * math.Sqrt(squares[v])
		}
	}
	return norms
}

// pairedNorms returns, negated, the 1-norms of the rows of W₁ − W₃Z, for sides of equal
// size. The pairs must be aligned first, which needs the sides; so a guess from the
// outermost pair is refined with ever more of the others.
func (b *block) pairedNorms(ctx context.Context) ([]float64, error) {
	n, pairs := len(b.members), b.pairs()
	evidence := make([]float64, n) // positive in V1
	for used := min(1, pairs); ; used = min(2*used, pairs) {
		clear(evidence)
		for j := range used {
			for v := range evidence {
				evidence[v] += b.vectors[j][v] * b.vectors[n-1-j][v]
			}
		}
		sides := spinsOf(n, rank.By(n, func(v int) float64 { return -evidence[v] })[:b.n1])
		if err := b.align(ctx, sides, min(2*used, pairs)); err != nil {
			return nil, err
		}
		if used == pairs {
			break
		}
	}
	norms := make([]float64, n)
	for j := range pairs {
		for v := range norms {
			norms[v] -= math.Abs(b.vectors[j][v] - b.vectors[n-1-j][v])
		}
	}
	return norms, nil
}
