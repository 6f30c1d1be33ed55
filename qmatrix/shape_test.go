package qmatrix_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/graphtest"
	"github.com/strata/strata/internal/zoo"
	"github.com/strata/strata/qmatrix"
)

// naiveShares finds the nine shares at a degree from the graph itself.
func naiveShares(g *graph.Graph, degree int) (shares [9]float64) {
	n := g.NumVertices()
	if n == 0 {
		return [9]float64{8: 1}
	}
	absent := n
	for size, count := range census(g, func(v graph.Vertex) bool { return g.Degree(v) <= degree }, nil) {
		class, _ := slices.BinarySearch([]int{1, 2, 4, 8, 16, 32, 64}, size)
		shares[class] += float64(size*count) / float64(n)
		absent -= size * count
	}
	shares[8] = float64(absent) / float64(n)
	return shares
}

// naiveShapeDistance follows the doc comment, one degree at a time.
func naiveShapeDistance(g, h *graph.Graph) (sum float64) {
	last := max(g.MaxDegree(), h.MaxDegree())
	for d := 0; d <= last; d++ {
		p, q := naiveShares(g, d), naiveShares(h, d)
		var squares float64
		for i := range p {
			squares += math.Pow(math.Sqrt(p[i])-math.Sqrt(q[i]), 2)
		}
		weight := math.Pow(float64(d+1), -0.5)
		if d < last { // the last stands for all that follow
			weight -= math.Pow(float64(d+2), -0.5)
		}
		sum += weight * math.Sqrt(squares/2)
	}
	return sum
}

func shapeDistance(g, h *graph.Graph) float64 {
	return qmatrix.ShapeDistance(qmatrix.New(g), qmatrix.New(h))
}

func TestShapeDistanceMatchesDefinition(t *testing.T) {
	// The paths lie on both sides of each boundary between classes.
	var paths []*graph.Graph
	for size := 1; size <= 128; size *= 2 {
		paths = append(paths, gen.Path(size), gen.Path(size+1))
	}
	others := []*graph.Graph{new(graph.Graph), figure1(), gen.Union(paths...)}
	turn := 0
	graphtest.Each(t, 4, 100, func(g *graph.Graph) error {
		turn++
		h := others[turn%len(others)]
		if got, want := shapeDistance(g, h), naiveShapeDistance(g, h); !(math.Abs(got-want) < 1e-12) {
			return fmt.Errorf("the distance to %v is %v, want %v", h, got, want)
		}
		return nil
	})
}

func TestShapeDistanceByHand(t *testing.T) {
	const leaves = 100_000
	empty, dust := new(graph.Graph), gen.GNP(7, 0, 0)
	for _, c := range []struct {
		g, h *graph.Graph
		want float64
	}{
		{g: empty, h: empty, want: 0},
		{g: empty, h: dust, want: 1},
		{g: gen.Path(2), h: dust, want: 1},
		{g: empty, h: gen.Cycle(5), want: 1 / math.Sqrt(3)},
		{g: gen.Cycle(65), h: gen.Cycle(1000), want: 0},
		{g: gen.Cycle(64), h: gen.Cycle(65), want: 1 / math.Sqrt(3)},
		{g: gen.Cycle(100), h: gen.Regular(100, 3, 1), want: 1/math.Sqrt(3) - 0.5},
		{g: gen.Star(leaves + 1), h: gen.Path(2), want: 1 / math.Sqrt(2)},
	} {
		if got := shapeDistance(c.g, c.h); !(math.Abs(got-c.want) < 1e-15) {
			t.Errorf("%v and %v are %v apart, want %v", c.g, c.h, got, c.want)
		}
	}
}

func TestShapeDistanceIsAPseudometric(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := qmatrix.New(graphtest.Draw(t, 150))
		b := qmatrix.New(graphtest.Draw(t, 150))
		c := qmatrix.New(graphtest.Draw(t, 150))
		ab, bc, ac := qmatrix.ShapeDistance(a, b), qmatrix.ShapeDistance(b, c), qmatrix.ShapeDistance(a, c)
		switch {
		case !(0 <= ab && ab <= 1):
			t.Fatalf("%v is outside 0..1", ab)
		case qmatrix.ShapeDistance(a, a) != 0:
			t.Fatal("a matrix is apart from itself")
		case qmatrix.ShapeDistance(b, a) != ab:
			t.Fatal("the distance depends on the direction")
		case ac > ab+bc+1e-14:
			t.Fatalf("%v is above %v + %v", ac, ab, bc)
		}
	})
}

func TestCopiesHaveTheSameShape(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Draw(t, 150)
		count := rapid.IntRange(1, 7).Draw(t, "copies")
		copies, _ := gen.Shuffle(gen.Union(slices.Repeat([]*graph.Graph{g}, count)...), 1)
		if d := shapeDistance(g, copies); d != 0 {
			t.Fatalf("%d copies are %v away", count, d)
		}
	})
}

// A rewired copy has the very same degrees, so only the components can tell it apart.
func TestShapeTellsRewiringFromSize(t *testing.T) {
	for name, build := range map[string]func(n int, seed uint64) *graph.Graph{
		"geometric": func(n int, seed uint64) *graph.Graph { return zoo.NearestNeighbors(n, 5, 2, seed) },
		"banded":    func(n int, seed uint64) *graph.Graph { return gen.Band(n, 3, 0.3, seed) },
	} {
		g := build(3000, 1)
		rewired := graphtest.Must(gen.Rewire(t.Context(), g, gen.RewireOptions{}))
		toRewired, toLarger := shapeDistance(g, rewired), shapeDistance(g, build(12_000, 2))
		if toRewired < 2*toLarger {
			t.Errorf("%s: a rewired copy is %v away, and a larger graph of the model %v", name, toRewired, toLarger)
		}
	}
}

func TestShapesOfPublicNetworks(t *testing.T) {
	internet := graphtest.Load(t, "networks/as20000102.txt", false)
	toTwin := shapeDistance(internet, graphtest.Load(t, "networks/oregon1_010331.txt", false))
	toPeers := shapeDistance(internet, graphtest.Load(t, "networks/p2p-Gnutella09.txt", false))
	if toPeers < 3*toTwin {
		t.Errorf("another map of the internet is %v away, and a peer-to-peer network %v", toTwin, toPeers)
	}
}

func TestShapeDistanceOfSavedAndDirectedMatrices(t *testing.T) {
	in, out, err := qmatrix.Strong(3, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}})
	if err != nil {
		t.Fatal(err)
	}
	text, _ := in.MarshalText()
	var saved qmatrix.Matrix
	if err := saved.UnmarshalText(text); err != nil {
		t.Fatal(err)
	}
	if got, want := qmatrix.ShapeDistance(&saved, out), qmatrix.ShapeDistance(in, out); got != want || !(want > 0) {
		t.Errorf("the saved matrix is %v away, and the original %v", got, want)
	}
}

func TestShapeDistanceAllocatesNothing(t *testing.T) {
	a, b := qmatrix.New(gen.HeavyTailed(1000, 3000, 1)), qmatrix.New(gen.Mesh(20, 20))
	if allocations := testing.AllocsPerRun(3, func() { qmatrix.ShapeDistance(a, b) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
