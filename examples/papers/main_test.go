package main

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/internal/dataset"
)

func TestQuickExperiments(t *testing.T) {
	t.Setenv("STRATA_DATA", "")
	var out strings.Builder
	l := &lab{w: &out, out: t.TempDir(), runs: 1}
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

func TestNearestNeighbors(t *testing.T) {
	var out strings.Builder
	err := (&lab{w: &out}).neighbors(t.Context())
	if errors.Is(err, dataset.ErrUnset) {
		t.Skip(err)
	}
	if want := "23 of 29 public graphs"; err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("%q is not in\n%s%v", want, &out, err)
	}
}
