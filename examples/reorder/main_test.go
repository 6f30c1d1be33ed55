package main

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/graph/graphio"
	"github.com/strata/strata/ordering"
)

// Each has the path 1-4-2-3 for its graph.
var samples = map[string]string{
	"general":   "coordinate real general\n4 4 6\n1 1 -0.1\n1 4 0\n4 2 1e-300\n2 4 7\n3 2 -3\n3 3 0\n",
	"symmetric": "coordinate real symmetric\n4 4 4\n4 1 -1\n4 2 0\n3 2 0.3333333333333333\n2 2 5\n",
	"skew":      "coordinate integer skew-symmetric\n4 4 3\n4 1 1\n4 2 2\n3 2 3\n",
	"pattern":   "coordinate pattern symmetric\n4 4 3\n4 1\n4 2\n3 2\n",
}

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name string) []byte {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func reorder(args string) (string, error) {
	j, err := parseFlags(strings.Fields(args), io.Discard)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = j.run(&out, &out)
	return out.String(), err
}

// entries returns a's stored entries, with each row and column under the given name.
func entries(a *graphio.Matrix, names []string) map[[2]string]float64 {
	stored := make(map[[2]string]float64)
	for row := range a.Rows {
		for i := a.Offsets[row]; i < a.Offsets[row+1]; i++ {
			value := 1.0
			if a.Values != nil {
				value = a.Values[i]
			}
			stored[[2]string{names[row], names[a.Indices[i]]}] = value
		}
	}
	return stored
}

func TestOutputIsThePermutedMatrix(t *testing.T) {
	t.Chdir(t.TempDir())
	for kind, text := range samples {
		write(t, "in.mtx", "%%MatrixMarket matrix "+text)
		for _, m := range methods {
			printed, err := reorder("-by " + m.name + " -order p.txt in.mtx out.mtx.gz")
			if err != nil || !regexp.MustCompile(`before +\| +3 \|`).MatchString(printed) {
				t.Fatalf("%s by %s: %v\n%s", kind, m.name, err, printed)
			}
			a, _, errIn := readMatrix("in.mtx")
			b, _, errOut := readMatrix("out.mtx.gz")
			if errIn != nil || errOut != nil || !bytes.HasPrefix(read(t, "out.mtx.gz"), []byte("\x1f\x8b")) {
				t.Fatalf("%s by %s: %v, %v", kind, m.name, errIn, errOut)
			}
			order := strings.Fields(string(read(t, "p.txt")))
			if !maps.Equal(entries(a, strings.Fields("1 2 3 4")), entries(b, order)) {
				t.Errorf("%s by %s: %v is not %v under %v", kind, m.name, b, a, order)
			}
			if a.Symmetric != b.Symmetric || (a.Values == nil) != (b.Values == nil) {
				t.Errorf("%s by %s: the kind of matrix changed", kind, m.name)
			}
			forFill := m.name == "fill" || m.name == "amd"
			if !forFill && !regexp.MustCompile(`after \w+ +\| +1 \|`).MatchString(printed) {
				t.Errorf("%s by %s: want a bandwidth of 1 in\n%s", kind, m.name, printed)
			}
		}
	}
}

func TestFillSearchesAndAMDDoesNot(t *testing.T) {
	t.Chdir(t.TempDir())
	g := gen.Grid(12, 12, 12)
	if err := graphio.WriteFile("in.mtx", g, graphio.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	fillAfter := func(flags string) int64 {
		if _, err := reorder(flags + " in.mtx out.mtx"); err != nil {
			t.Fatal(err)
		}
		file, err := graphio.ReadFile("out.mtx", graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return ordering.Fill(file.Graph, nil)
	}
	amd := ordering.Fill(g, ordering.AMD(g))
	if got := fillAfter("-by amd"); got != amd {
		t.Errorf("-by amd gives a fill of %d, and AMD %d", got, amd)
	}
	if got := fillAfter("-by fill"); got >= amd {
		t.Errorf("-by fill gives %d, and AMD %d", got, amd)
	}
	if got := fillAfter("-by fill -time 10ms"); got > amd {
		t.Errorf("with -time, -by fill gives %d, and AMD %d", got, amd)
	}
}

func TestFailuresSayWhyAndChangeNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "good", "%%MatrixMarket matrix "+samples["general"])
	write(t, "wide", "%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n")
	write(t, "complex", "%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 2\n")
	write(t, "out", "old")
	write(t, "p", "old")
	if err := os.WriteFile("locked", []byte("old"), 0o444); err != nil {
		t.Fatal(err)
	}
	for args, want := range map[string]string{
		"-order p wide out":         "2 rows and 3 columns",
		"-order p complex out":      "complex",
		"-order p missing out":      "missing",
		"-order p good no/such/out": "no/such/out",
		"-order no/such/p good out": "no/such/p",
		"-order p missing locked":   "read-only file locked",
		"-order locked good out":    "read-only file locked",
		"-order p good .":           "directory",
		"-order ./out good out":     "overwrite",
		"-by metis good out":        "rcm, sloan",
		"-time 1s good out":         "no -time",
		"-by amd -time 1s good out": "no -time",
		"good out.rua":              "Matrix Market",
		"good out -by sloan":        "flags first",
	} {
		if _, err := reorder(args); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", args, err, strconv.Quote(want))
		}
	}
	files, err := os.ReadDir(".")
	if err != nil || len(files) != 6 || string(read(t, "out"))+string(read(t, "p"))+string(read(t, "locked")) != "oldoldold" {
		t.Errorf("the files changed: %v, %v", files, err)
	}
}

func TestBothTrianglesGetANote(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]bool{
		"coordinate real symmetric\n2 2 2\n2 1 3\n1 2 3\n": true,
		samples["symmetric"]: false,
	} {
		write(t, "in.mtx", "%%MatrixMarket matrix "+text)
		printed, err := reorder("in.mtx out.mtx")
		if err != nil || strings.Contains(printed, "doubles their values") != want {
			t.Errorf("for\n%sit printed\n%s%v", text, printed, err)
		}
	}
}

func TestUnwritableOutputIsAnError(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "in.mtx", "%%MatrixMarket matrix "+samples["general"])
	_, closed := io.Pipe()
	closed.Close()
	err := job{in: "in.mtx", out: "out.mtx", by: methods[0]}.run(closed, io.Discard)
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
