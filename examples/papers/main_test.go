package main

import (
	"bufio"
	"errors"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/strata/strata/examples/internal/comparison"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/qmatrix"
)

func TestQuickExperiments(t *testing.T) {
	t.Setenv("STRATA_DATA", "")
	var out strings.Builder
	l := &lab{w: bufio.NewWriter(&out), out: t.TempDir(), runs: 1}
	if err := l.run(t.Context(), []string{"trees", "null", "gallery"}); err != nil {
		t.Fatal(err)
	}
	if files, _ := os.ReadDir(l.out); len(files) != 11 {
		t.Errorf("wrote %v, want 11 figures", files)
	}
	for _, want := range []string{"4,028", "Skipped"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is not in\n%s", want, &out)
		}
	}
	if err := l.run(t.Context(), []string{"figure9"}); err == nil {
		t.Error("an unknown experiment ran")
	}
}

func TestUnwritableOutputIsAnError(t *testing.T) {
	_, closed := io.Pipe()
	closed.Close()
	l := &lab{w: bufio.NewWriter(closed)}
	if err := l.run(t.Context(), []string{"trees"}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestCompareSeparatesTheMethods(t *testing.T) {
	l := &lab{runs: 2}
	q, err := l.compare(t.Context(), gen.PlantedOptions{N1: 80, N2: 40, Across: 0.3, Within: 0.003}, true)
	if err != nil {
		t.Fatal(err)
	}
	if q[told].Misplaced > 0 || q[told].EA > 0.2 {
		t.Errorf("the dense method, told n₁: %+v", q[told])
	}
	if q[sparse].Misplaced > 0 {
		t.Errorf("Bipartize: %+v", q[sparse])
	}
	if q[redBlack].Misplaced == 0 {
		t.Errorf("the noise did not mislead red-black: %+v", q[redBlack])
	}
}

func TestScore(t *testing.T) {
	// The networks are paths, and two are as far apart as their lengths differ.
	c := new(collection)
	for length, family := range map[int]string{1: "a", 2: "a", 10: "b", 14: "b", 17: "alone"} {
		c.add("", family, qmatrix.New(gen.Path(length)))
	}
	byLength := comparison.Metric[int64]{Between: func(a, b *qmatrix.Matrix) int64 {
		difference := int64(a.NumEdges() - b.NumEdges())
		return max(difference, -difference)
	}}
	// 14 is nearest to 17. Of the 2 × 8 comparisons of pairs, only 10–14 against 14–17 goes wrong.
	if got, want := scoreOf(c, byLength), (score{right: 3, asked: 4, separation: 15.0 / 16}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestDegreesAloneMissRewiring(t *testing.T) {
	// A path of five has the degrees of an edge beside a triangle.
	a, b := qmatrix.New(gen.Path(5)), qmatrix.New(gen.Union(gen.Path(2), gen.Cycle(3)))
	if d := degreeDistance(a, b); d != 0 {
		t.Errorf("equal degrees are %v apart", d)
	}
	want := 1/math.Sqrt(3) - 0.5 // they differ only at degree 2
	if d := degreeDistance(qmatrix.New(gen.Cycle(9)), qmatrix.New(gen.Complete(4))); math.Abs(d-want) > 1e-15 {
		t.Errorf("degrees 2 and 3 are %v apart, want %v", d, want)
	}
}

func TestShapeFindsAGraphsModel(t *testing.T) {
	c := drawModels([]int{2000, 8000}, 2)
	shape, degrees := scoreOf(c, comparison.Shape), scoreOf(c, degreesAlone)
	if shape.right < shape.asked || degrees.right >= shape.right {
		t.Errorf("by shape %+v, and by degrees alone %+v", shape, degrees)
	}
}

func TestShapeFindsAPublicGraphsFamily(t *testing.T) {
	c, err := loadFamilies(families)
	if errors.Is(err, dataset.ErrUnset) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	if s := scoreOf(c, comparison.Shape); s.right < 29 || s.separation < 0.96 {
		t.Errorf("got %+v", s)
	}
}
