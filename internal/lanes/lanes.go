// Package lanes holds all of Strata's assembly: small kernels that work on many lanes of a
// vector at once, or tell the processor what to fetch.
//
// Each kernel has a portable twin in Go, which gives the very same results. The twin serves on
// other processors and under the purego build tag, and a test compares the two. A kernel checks
// no index, so its doc comment says what the caller must ensure.
//
// The assembly is written by the programs in generate, a module of its own:
//
//	go -C internal/lanes/generate generate ./...
package lanes
