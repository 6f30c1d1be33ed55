package ordering_test

import (
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/ordering"
)

// These are for profiling; examples/internal/bench compares with other libraries.
func BenchmarkWorkspace(b *testing.B) {
	mesh, _ := gen.Shuffle(gen.Mesh(625, 800), 1)
	for name, g := range map[string]*graph.Graph{
		"mesh":  mesh,
		"grid":  gen.Grid(100, 100, 100),
		"heavy": gen.HeavyTailed(500_000, 4_000_000, 1),
	} {
		var w ordering.Workspace
		var p graph.Partition
		b.Run("LRCM/"+name, func(b *testing.B) {
			for b.Loop() {
				p = w.LRCM(p, g, ordering.MinDegree)
			}
		})
		b.Run("Components/"+name, func(b *testing.B) {
			for b.Loop() {
				p = w.Components(p, g)
			}
		})
	}
}
