// Package ordering numbers a graph's vertices so that its adjacency matrix falls
// into diagonal blocks, its entries lie near the diagonal, or its Cholesky factor
// stays sparse.
//
//   - [RCM] and [CuthillMcKee] give a small bandwidth in linear time.
//   - [MinimizeBandwidth] searches for a smaller one and bounds the optimum.
//   - [Sloan] gives a small profile and wavefront, and [MinimizeProfile] searches
//     for a smaller profile.
//   - [AMD] gives little fill, for general sparse solvers, and [MinimizeFill] gives
//     less, above all for three-dimensional problems.
//   - [LRCM] and [Components] give the connected components, the first as in
//     Pedroche, Rebollo, Carrascosa and Palomares, "L-RCM: a method to detect
//     connected components in undirected graphs by using the Laplacian matrix
//     and the RCM algorithm".
//   - [Bandwidth], [Profile], [Wavefront], [Fill], [RowSums] and [Blocks] measure
//     any ordering.
//
// An ordering lists the vertices by their new position, ready for
// [graph.Graph.Permute]. Weights are ignored. Except in [AMD] and [MinimizeFill],
// components come in the order of their lowest vertex and ties go to the lower
// vertex. Where a function reads a permutation, nil stands for the graph's own
// numbering, and anything else that is not a permutation of the graph's vertices
// panics.
package ordering
