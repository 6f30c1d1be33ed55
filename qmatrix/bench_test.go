package qmatrix_test

import (
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/qmatrix"
)

func BenchmarkNew(b *testing.B) {
	for name, g := range map[string]*graph.Graph{
		"mesh": gen.Mesh(200, 200),
		"hubs": gen.HeavyTailed(40_000, 200_000, 1),
		"tree": gen.Tree(40_000, 2),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				qmatrix.New(g)
			}
		})
	}
}

func BenchmarkShapeDistance(b *testing.B) {
	p := qmatrix.New(gen.HeavyTailed(40_000, 200_000, 1))
	q := qmatrix.New(gen.HeavyTailed(400_000, 2_000_000, 2))
	for b.Loop() {
		qmatrix.ShapeDistance(p, q)
	}
	b.ReportMetric(float64(p.NumEntries()+q.NumEntries()), "nonzeros")
}
