package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/strata/strata/graph/gen"
)

var atRoundOff = regexp.MustCompile(`(\de-1[4-7]|0e\+00) \|`)

func TestEveryOrderSolvesTheSystem(t *testing.T) {
	g, _ := gen.Shuffle(gen.Mesh(8, 15), 1)
	var out strings.Builder
	err := compare(&out, shiftedLaplacian(g), "a mesh")
	if err != nil || len(atRoundOff.FindAllString(out.String(), -1)) != len(orders) {
		t.Errorf("want every residual at round-off in\n%s%v", &out, err)
	}
}

func TestItSaysWhichMatrixItSolved(t *testing.T) {
	const banner = "%%MatrixMarket matrix coordinate "
	for text, want := range map[string]string{
		banner + "real symmetric\n3 3 4\n1 1 4\n2 2 3\n3 3 2\n3 1 1\n": "own matrix",
		banner + "real general\n2 2 4\n1 1 4\n2 2 3\n1 2 1\n2 1 1\n":   "own matrix",
		banner + "real symmetric\n2 2 3\n1 1 1\n2 2 1\n2 1 5\n":        "not positive definite",
		banner + "real symmetric\n2 2 1\n2 1 5\n":                      "not positive definite",
		banner + "real general\n2 2 3\n1 1 4\n2 2 3\n1 2 1\n":          "not symmetric",
		banner + "real general\n2 3 1\n1 3 4\n":                        "not square",
		banner + "pattern symmetric\n2 2 1\n2 1\n":                     "only a pattern",
		banner + "real symmetric\n2 2 4\n1 1 3\n2 2 3\n2 1 2\n1 2 2\n": "doubles their values",
		"a b\nb c\n": "no real matrix",
	} {
		name := filepath.Join(t.TempDir(), "input")
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		err := solveFile(&out, &out, name)
		solved := len(atRoundOff.FindAllString(out.String(), -1)) == len(orders)
		if err != nil || !solved || !strings.Contains(out.String(), want) {
			t.Errorf("for\n%swant %q in\n%s%v", text, want, &out, err)
		}
	}
}

func TestUnwritableOutputIsAnError(t *testing.T) {
	_, closed := io.Pipe()
	closed.Close()
	if err := compare(closed, shiftedLaplacian(gen.Path(3)), "a path"); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
