// Package spectral splits a graph into two sides with few edges inside them, and
// finds large sets of vertices with none, after Concas, Noschese, Reichel and
// Rodriguez, "A spectral method for bipartizing a network and detecting a large
// anti-community".
//
//   - [Bipartize] splits a graph of any size, with signs or without, and bounds how much
//     better a split can be. It is the one to use.
//   - [BipartizeDense] is the paper's algorithm, which needs every eigenvector. It
//     also gives the spectrum and a bipartite approximation of the graph.
//   - [AntiCommunity] finds a large set with no inner edge, and [AntiCommunityBound]
//     says how large one can be.
//   - [IsBipartite], [RedBlack], [Frustration] and [Assess] test and score splits.
//   - [Bipartivity] and [EstimateBipartivity] say how nearly bipartite a graph is.
//   - [Fiedler] gives the Laplacian's second eigenvalue and its vector, which say how
//     well connected a graph is and where it is easiest to cut.
//
// An edge is frustrated if its ends lie on the same side or, for an edge of
// [Options.Together], on different sides. Weights count wherever a graph has them,
// except in AntiCommunity and its bound.
//
// Dense factorisations are gonum's and cannot be interrupted, so the functions that
// use them look at the context only between one and the next.
package spectral

import "errors"

// The kinds of error, other than a context's, for use with [errors.Is].
var (
	ErrInvalid       = errors.New("invalid option")           // an option that the graph cannot meet
	ErrTooLarge      = errors.New("above the dense limit")    // see MaxVertices
	ErrFactorization = errors.New("the factorisation failed") // no convergence, or weights that overflow
	ErrNotFound      = errors.New("no anti-community")        // of the size asked for
)
