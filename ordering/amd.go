package ordering

import (
	"github.com/strata/strata/graph"
	"github.com/strata/strata/internal/adjacency"
	"github.com/strata/strata/internal/amd"
)

// AMD returns an ordering that keeps a sparse Cholesky factor small, as [Fill] measures it,
// by the method of Amestoy, Davis and Duff, "An approximate minimum degree ordering
// algorithm". It suits general sparse solvers; its bandwidth and profile are large.
// [MinimizeFill] takes longer and leaves less fill, above all on three-dimensional meshes.
//
// Dense rows, those of more than 10√n neighbours, come last of all, by rising degree. The
// rest are in a postorder of their assembly tree, which keeps a supernode's columns together.
// Among vertices of equal degree it takes the one updated last, and at first the highest.
//
// It takes O(n+m) memory. Its time is nearly linear on meshes, and O(nm) at worst.
func AMD(g *graph.Graph) graph.Permutation {
	return amd.Order(adjacency.Pattern(g))
}
