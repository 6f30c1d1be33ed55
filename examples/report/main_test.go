package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/strata/strata/examples/internal/analysis"
	"github.com/strata/strata/internal/dataset"
	"github.com/strata/strata/qmatrix"
)

func report(t *testing.T, stdin string, args ...string) (string, error) {
	c, err := parse(args, io.Discard)
	if err != nil {
		return "", err
	}
	var out bytes.Buffer
	err = run(t.Context(), c, strings.NewReader(stdin), &out, io.Discard)
	return out.String(), err
}

func contains(t *testing.T, out string, err error, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if err != nil || !strings.Contains(out, want) {
			t.Fatalf("want %q in\n%s%v", want, out, err)
		}
	}
}

func TestEmbeddedGraph(t *testing.T) {
	out, err := report(t, "")
	contains(t, out, err, "Components", "RCM", "from the RCM root", "nonzeros", "zero eigenvalues", "no edge among them")
}

func TestPublicFiles(t *testing.T) {
	for file, wants := range map[string][]string{
		"networks/email-Enron.txt.gz": {"36,692 vertices, 183,831 edges", "1,065, the largest with 33,696", "24,305, minimum 13,938", "8,683 nonzeros", "one has 33696"},
		"meshes/bcsstk13.mtx.gz":      {"dropped 2003 loops", "699, minimum 310", "-full runs it"},
	} {
		path, err := dataset.Path(file)
		if err != nil {
			t.Skip(err)
		}
		out, err := report(t, "", path)
		contains(t, out, err, wants...)
	}
}

func TestJSONAndFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	out, err := report(t, "ann bob\ncy bob\n", "-", "-json", "-out", dir, "-figures", "svg")
	var r analysis.Report
	if err != nil || json.Unmarshal([]byte(out), &r) != nil {
		t.Fatal(out, err)
	}
	if !slices.Equal(r.Orderings[1].Order, []string{"cy", "bob", "ann"}) || !slices.Equal(r.Bipartition.V2, []string{"bob"}) || !slices.Equal(r.AntiCommunity, []string{"ann", "cy"}) {
		t.Error(out)
	}
	files, _ := os.ReadDir(dir)
	text, _ := os.ReadFile(filepath.Join(dir, "qmatrix.mtx"))
	var q qmatrix.Matrix
	if err := q.UnmarshalText(text); err != nil || q.NumEdges() != 2 || len(files) != 6 {
		t.Errorf("wrote %v: %v", files, err)
	}
}

func TestReadingFlags(t *testing.T) {
	const ratings = "user;film;stars\n1;1;4\n1;2;5\n2;1;3\n"
	out, err := report(t, ratings, "-")
	contains(t, out, err, "2 vertices", "set -two-mode", "-weighted reads them")
	out, err = report(t, ratings, "-", "-two-mode", "-source", "film", "-target", "1", "-weight", "stars",
		"-header", "yes", "-separator", ";", "-encoding", "latin1")
	contains(t, out, err, "4 vertices, 3 weighted edges")
}

func TestGraphsThatAreTooLarge(t *testing.T) {
	for want, args := range map[string][]string{
		"fit in the 8.0 GB of memory": {"-memory", "8GB"},
		"raise -max-vertices":         {"-max-vertices", "10"},
		"raise -max-edges":            {"-max-edges", "1"},
		"raise -max-text":             {"-max-text", "10"},
	} {
		vertices := map[bool]string{true: "200000000", false: "11"}[args[0] == "-memory"]
		if out, err := report(t, "p edge "+vertices+" 2\n", append(args, "-")...); out != "" || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %q, %v", args, out, err)
		}
	}
}

func TestEmptyGraph(t *testing.T) {
	out, err := report(t, "", "-out", t.TempDir(), "-")
	contains(t, out, err, "0 vertices", "found no edges")
}

func TestFaults(t *testing.T) {
	for want, args := range map[string][]string{
		"line 2":     {"-"},
		"absent.mtx": {"absent.mtx"},
		"one file":   {"a", "b"},
		"png, svg":   {"-figures", "gif"},
		"graphml":    {"-format", "xls"},
	} {
		if out, err := report(t, "1 2\n3\n4 5\n", args...); out != "" || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %q, %v", args, out, err)
		}
	}
}

func TestPartsKeepTheirOrderUntilThatWouldDelayThem(t *testing.T) {
	var out bytes.Buffer
	p := newPrinter(&out, newStatus(io.Discard))
	p.timer.Stop()
	expect := func(part analysis.Part, text, want string) {
		t.Helper()
		if err := p.add(part, text); err != nil || out.String() != want {
			t.Fatalf("got %q and %v, want %q", &out, err, want)
		}
	}
	expect(analysis.QMatrixPart, "q", "")
	expect(analysis.GraphPart, "g", "gq")
	expect(analysis.WidthPart, "w", "gq")
	p.hurry()
	expect(analysis.DensePart, "d", "gqwd")
	expect(analysis.OrderingsPart, "o", "gqwdo")
}

// A cancellingWriter interrupts the program once it has been given some text.
type cancellingWriter struct {
	text   strings.Builder
	after  string
	cancel context.CancelFunc
}

func (w *cancellingWriter) Write(p []byte) (int, error) {
	if bytes.Contains(p, []byte(w.after)) {
		w.cancel()
	}
	return w.text.Write(p)
}

func TestAnInterruptedReportKeepsItsFirstParts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	out := &cancellingWriter{after: "Q-matrix", cancel: cancel}
	c := config{Options: analysis.Options{Workers: 1}}
	c.budget.Cost = costOf(c.Options)
	err := run(ctx, c, nil, out, io.Discard)
	text := out.text.String()
	if !errors.Is(err, context.Canceled) || !strings.Contains(text, "Components") || strings.Contains(text, "Orderings") {
		t.Errorf("got %v after\n%s", err, text)
	}
}

func TestUnwritableOutputIsAnError(t *testing.T) {
	for _, args := range [][]string{{"-"}, {"-json", "-"}} {
		c, err := parse(args, io.Discard)
		if err != nil {
			t.Fatal(err)
		}
		r, w := io.Pipe()
		r.CloseWithError(os.ErrClosed)
		if err := run(t.Context(), c, strings.NewReader("a b\n"), w, io.Discard); !errors.Is(err, os.ErrClosed) {
			t.Errorf("%v: got %v", args, err)
		}
	}
}

func TestTheStatusShowsEveryStepInHand(t *testing.T) {
	s := &status{w: io.Discard}
	s.show("first", 0, 1)
	s.show("second", 1, 4)
	if want := "first..., second 25%"; s.line != want {
		t.Errorf("got %q, want %q", s.line, want)
	}
	s.show("first", 1, 1)
	s.show("second", 4, 4)
	if s.line != "" {
		t.Errorf("%q is left", s.line)
	}
}

func TestAReaderThatLeavesEarlyLosesNoFile(t *testing.T) {
	dir := t.TempDir()
	for _, args := range [][]string{{"-"}, {"-out", dir, "-"}} {
		c, err := parse(args, io.Discard)
		if err != nil {
			t.Fatal(err)
		}
		r, w := io.Pipe()
		r.CloseWithError(syscall.EPIPE)
		if err := run(t.Context(), c, strings.NewReader("a b\n"), w, io.Discard); err != nil {
			t.Errorf("%v: %v", args, err)
		}
	}
	if files, err := os.ReadDir(dir); len(files) != len(analysis.Figures)+1 {
		t.Errorf("wrote %v: %v", files, err)
	}
}

func TestAReadOnlyFileIsFoundBeforeTheWork(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, qMatrixFile), nil, 0o444); err != nil {
		t.Fatal(err)
	}
	if out, err := report(t, "a b\n", "-out", dir, "-"); out != "" || err == nil {
		t.Errorf("got %q, %v", out, err)
	}
}
