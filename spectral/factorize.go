package spectral

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/graph"
)

const (
	defaultMaxVertices = 5000 // at which a factorisation takes minutes and most of a gigabyte

	// svdFrom is the order from which the SVD finds eigenvectors faster than EigenSym.
	svdFrom = 1300

	// A matrix above minPadded whose order is within padReach of a multiple of cacheStride is
	// padded to just beyond that.
	minPadded   = 100
	cacheStride = 64
	padReach    = 2
)

var errOverflow = fmt.Errorf("spectral: %w: the eigenvalues overflow; scale the weights down", ErrFactorization)

// checkDense refuses a matrix that is too large to factorise.
func checkDense(what string, n, limit int, instead string) error {
	if limit <= 0 {
		limit = defaultMaxVertices
	}
	if n > limit {
		return fmt.Errorf("spectral: %s of %d vertices is %w of %d; use %s or raise MaxVertices",
			what, n, ErrTooLarge, limit, instead)
	}
	return nil
}

func largestWeight(g *graph.Graph) float64 {
	_, _, weights := g.CSR()
	if len(weights) == 0 {
		return 1
	}
	return slices.Max(weights)
}

// factorize returns the spectrum of g, which has an edge.
//
// Twins, which have the same row, are first merged. A class of k of them gives k−1
// null vectors that are known without any work, and acts in the rest of the spectrum
// as one vertex whose weights are √k times theirs.
func factorize(g *graph.Graph, wantVectors bool) (spectrum, error) {
	n := g.NumVertices()
	twins := twinClasses(g)
	class := twins.Membership(n)
	scale := largestWeight(g)
	root := func(c int32) float64 { return math.Sqrt(float64(len(twins.Part(int(c))))) }
	s, err := symmetricEigen(twins.Len(), wantVectors, func(set func(i, j int, x float64)) {
		for e, w := range g.Edges() {
			set(int(class[e.U]), int(class[e.V]), w/scale*root(class[e.U])*root(class[e.V]))
		}
	})
	if err != nil {
		return spectrum{}, err
	}
	floats.Scale(scale, s.values)
	if math.IsInf(floats.Max(s.values), 0) {
		return spectrum{}, errOverflow
	}
	s.values = append(s.values, make([]float64, n-twins.Len())...)
	if wantVectors && twins.Len() < n {
		for j, short := range s.vectors {
			s.vectors[j] = make([]float64, n)
			for v, c := range class {
				s.vectors[j][v] = short[c] / root(c)
			}
		}
		for c := range twins.Len() {
			s.vectors = append(s.vectors, helmertBasis(n, twins.Part(c))...)
		}
	}
	return s.sorted(), nil
}

// helmertBasis returns an orthonormal basis of the vectors of length n that vanish outside
// part and sum to zero.
func helmertBasis(n int, part []graph.Vertex) [][]float64 {
	var basis [][]float64
	for k := 1; k < len(part); k++ {
		x := make([]float64, n)
		length := math.Sqrt(float64(k) * float64(k+1))
		for _, v := range part[:k] {
			x[v] = 1 / length
		}
		x[part[k]] = -float64(k) / length
		basis = append(basis, x)
	}
	return basis
}

// twinClasses groups the vertices that have the same neighbours and weights, in the
// order of their lowest members.
func twinClasses(g *graph.Graph) graph.Partition {
	compare := func(u, v graph.Vertex) int {
		return cmp.Or(slices.Compare(g.Neighbors(u), g.Neighbors(v)), slices.Compare(g.Weights(u), g.Weights(v)))
	}
	order := graph.Identity(g.NumVertices())
	lowest := make([]graph.Vertex, g.NumVertices())
	slices.SortStableFunc(order, compare)
	for i, v := range order {
		lowest[v] = v
		if i > 0 && compare(order[i-1], v) == 0 {
			lowest[v] = lowest[order[i-1]]
		}
	}
	slices.SortStableFunc(order, func(u, v graph.Vertex) int { return int(lowest[u] - lowest[v]) })
	p := graph.Partition{Order: order}
	for i, v := range order {
		if i+1 == len(order) || lowest[order[i+1]] != lowest[v] {
			p.Cuts = append(p.Cuts, int32(i+1))
		}
	}
	return p
}

// symmetricEigen factorises the symmetric matrix of order n, with a zero diagonal and
// no negative entry, that fill sets. The eigenvalues come in no particular order.
//
// The matrix is shifted until every eigenvalue is at least 1. Otherwise weights of very
// different sizes can leave a block of its tridiagonal form tiny throughout, which EigenSym
// rescales wrongly: it panics, or returns eigenvalues near 1e120.
//
// EigenSym rotates columns. Where the length of a row is near a multiple of a large
// power of two, a column falls into a few cache sets and takes eight times as long, so
// the matrix gets extra rows that are apart from it. A large matrix outgrows the cache
// at any length; after the shift its singular vectors are its eigenvectors, and the SVD
// rotates rows.
func symmetricEigen(n int, wantVectors bool, fill func(set func(i, j int, x float64))) (spectrum, error) {
	useSVD := wantVectors && n >= svdFrom
	size := n
	if !useSVD {
		size = paddedOrder(n)
	}
	a := mat.NewSymDense(size, nil)
	fill(a.SetSym)
	squares := 0.0
	for _, x := range a.RawSymmetric().Data {
		squares += 2 * x * x
	}
	shift := 1 + min(math.Sqrt(squares), mat.Norm(a, 1)) // beyond every eigenvalue's size
	for i := range n {
		a.SetSym(i, i, shift)
	}
	for i := n; i < size; i++ {
		a.SetSym(i, i, 2*shift) // so that the padding sorts last
	}

	var values []float64
	var vectors *mat.Dense
	if useSVD {
		values, vectors = bySVD(a)
	} else {
		values, vectors = byEigenSym(a, wantVectors)
	}
	if values == nil || floats.HasNaN(values) {
		return spectrum{}, fmt.Errorf("spectral: %w: no convergence on a matrix of order %d", ErrFactorization, n)
	}
	s := spectrum{values: values[:n]}
	floats.AddConst(-shift, s.values)
	if wantVectors {
		for j := range n {
			s.vectors = append(s.vectors, mat.Col(nil, j, vectors)[:n])
		}
	}
	return s, nil
}

func paddedOrder(n int) int {
	if n > minPadded && (n+padReach)%cacheStride <= 2*padReach {
		return (n+padReach)/cacheStride*cacheStride + padReach + 1
	}
	return n
}

// bySVD returns the eigenpairs of a, which is positive definite, or nil.
func bySVD(a *mat.SymDense) (values []float64, vectors *mat.Dense) {
	var svd mat.SVD
	if !svd.Factorize(a, mat.SVDThinV) {
		return nil, nil
	}
	vectors = new(mat.Dense)
	svd.VTo(vectors)
	return svd.Values(nil), vectors
}

// byEigenSym returns the eigenpairs of a in rising order, or nil.
func byEigenSym(a *mat.SymDense, wantVectors bool) (values []float64, vectors *mat.Dense) {
	var eigen mat.EigenSym
	if !eigen.Factorize(a, wantVectors) {
		return nil, nil
	}
	if wantVectors {
		vectors = new(mat.Dense)
		eigen.VectorsTo(vectors)
	}
	return eigen.Values(nil), vectors
}

// polar returns the matrix with orthonormal rows or columns that is nearest to a, and
// a's singular values.
func polar(a mat.Matrix) (*mat.Dense, []float64, error) {
	var svd mat.SVD
	if !svd.Factorize(a, mat.SVDThin) {
		return nil, nil, fmt.Errorf("spectral: %w: no convergence of a singular value decomposition", ErrFactorization)
	}
	var u, v, nearest mat.Dense
	svd.UTo(&u)
	svd.VTo(&v)
	nearest.Mul(&u, v.T())
	return &nearest, svd.Values(nil), nil
}
