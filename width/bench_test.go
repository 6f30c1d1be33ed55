package width_test

import (
	"slices"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/width"
)

// These are for profiling; examples/internal/bench compares with other libraries.
func BenchmarkOneCore(b *testing.B) {
	tiny, _ := gen.Shuffle(gen.Union(slices.Repeat([]*graph.Graph{gen.Star(4)}, 100_000)...), 1)
	for name, g := range map[string]*graph.Graph{
		"caterpillar": gen.Caterpillar(2500, 1),
		"mesh":        gen.Mesh(70, 70),
		"tiny":        tiny,
	} {
		b.Run(name+"/Measure", func(b *testing.B) {
			for b.Loop() {
				if _, err := width.Measure(b.Context(), g, width.Options{Workers: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(name+"/From", func(b *testing.B) {
			var w width.Workspace
			for b.Loop() {
				for v := range g.Vertices() {
					w.From(g, v)
				}
			}
		})
	}
}
