package main

import (
	"context"
	"log"
	"os"
	"time"

	"gonum.org/v1/gonum/mat"

	"github.com/strata/strata/examples/internal/table"
	"github.com/strata/strata/graph/gonumgraph"
	"github.com/strata/strata/spectral"
)

func (b *bench) dense() {
	say("To bipartize a graph is to split its vertices into two sides so that few edges lie within a side.",
		"`BipartizeDense` is the paper's method, which needs all the eigenvectors of a dense matrix, so it is",
		"compared with the time that gonum's `EigenSym` takes to find them. `Bipartize` is the search for graphs of",
		"any size. The graphs are generated around two planted sides. No two vertices have the same neighbours, so",
		"none can be merged to save work.")
	say("`EigenSym` slows down when n is a multiple of a large power of two, as the second column shows for the",
		"smaller sizes. So the two ratios use its time at eight more vertices, scaled down by the cube of the ratio",
		"of the sizes. A call that takes a second or more runs only once.")
	t := table.New("vertices", "EigenSym", "EigenSym at n + 8", "BipartizeDense",
		"its time over EigenSym's", "Bipartize", "its speed-up")
	for _, n := range []int{384, 768, 1024, 1536} {
		eigenSym := func(n int) func() {
			a := mat.NewSymDense(n, nil)
			a.CopySym(gonumgraph.Adjacency(twoSided(n)))
			return func() {
				if !new(mat.EigenSym).Factorize(a, true) {
					log.Panic("EigenSym did not converge")
				}
			}
		}
		g, same := twoSided(n), ""
		if n <= 768 {
			same = table.Time(once(eigenSym(n)))
		}
		near, share := bestUnlessSlow(eigenSym(n+8)), float64(n)/float64(n+8)
		fair := time.Duration(float64(near) * share * share * share)
		dense := bestUnlessSlow(func() { must(spectral.BipartizeDense(context.Background(), g, spectral.DenseOptions{})) })
		sparse := best(func() { bipartize(g) })
		t.Add(table.Int(n), same, table.Time(near), table.Time(dense),
			table.Float(dense.Seconds()/fair.Seconds()), table.Time(sparse), ratio(fair, sparse))
	}
	t.Print(os.Stdout)
}
