package maxcut

import (
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
)

func TestRandomGraphsExpandAndMeshesDoNot(t *testing.T) {
	for name, c := range map[string]struct {
		g    *graph.Graph
		want bool
	}{
		"regular": {g: gen.Regular(50_000, 4, 1), want: true},
		"dense":   {g: gen.Complete(300), want: true},
		"plane":   {g: gen.Mesh(200, 200)},
		"space":   {g: gen.Grid(35, 35, 35)},
		"band":    {g: gen.Band(20_000, 30, 0.3, 1)},
	} {
		if got := plainModel(c.g).expands(); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestOnlyAHugeExpanderGoesWithoutAPacking(t *testing.T) {
	entries := make([]graph.Vertex, maxPackedExpander+1) // never touched, so they take no memory
	for _, c := range []struct {
		entries          int
		isExpander, want bool
	}{
		{entries: maxPackedExpander, isExpander: true, want: true},
		{entries: maxPackedExpander + 1, isExpander: false, want: true},
		{entries: maxPackedExpander + 1, isExpander: true, want: false},
	} {
		p := piece{model: new(model), annealer: &annealer{isExpander: c.isExpander}, least: 2, unit: 1}
		p.Columns = entries[:c.entries]
		if got := p.deservesPacking(); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
