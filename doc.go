// Package strata is the front page of Strata, a library that shows the structure of a large
// sparse graph by putting its vertices in order: by breadth-first layer, by degree, by side.
// It exports nothing itself.
//
// Everything works on one immutable graph type:
//
//   - [github.com/strata/strata/graph] has the type, with permutations and partitions.
//   - [github.com/strata/strata/graph/graphio] reads and writes files.
//   - [github.com/strata/strata/graph/gen] generates families and random models.
//   - [github.com/strata/strata/graph/gonumgraph] converts to and from gonum.
//
// Each of four papers has its packages:
//
//   - [github.com/strata/strata/ordering] finds components, and orderings of small
//     bandwidth, profile or fill.
//   - [github.com/strata/strata/width] measures BFS width, and
//     [github.com/strata/strata/reconstruct] finds a graph from distance queries.
//   - [github.com/strata/strata/spectral] finds two sides, anti-communities and the
//     Fiedler vector.
//   - [github.com/strata/strata/qmatrix] computes a graph's fingerprint.
//
// [github.com/strata/strata/graph/graphplot] and
// [github.com/strata/strata/qmatrix/qplot] draw the results.
//
// # Rules that hold throughout
//
// Any graph is valid input, and any number of goroutines may share one. There is no global
// state and no logging, and no goroutine outlives its call.
//
// Bad data, a failing oracle or a size limit gives an error that works with [errors.Is]. A
// caller's bug, such as a vertex out of range, panics with the package's name.
//
// Long work takes a context. A search that is cancelled returns its best result so far beside
// the context's error, and an exact computation only the error. Either returns within about
// 100 ms on a graph of up to a million edges. Beyond that, the linear passes with which it
// starts and finishes take longer, and a dense factorisation cannot be interrupted at all.
//
// Zero options are the right defaults. The same input and Seed give the same output for any
// number of Workers, unless there is a TimeLimit. Between processor families, floating-point
// results may differ in their last digits.
package strata
