package reconstruct_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/strata/strata/graph"
	"github.com/strata/strata/graph/gen"
	"github.com/strata/strata/reconstruct"
)

// resume runs Adaptive through the named journal.
func resume(t *testing.T, name string, n int, o reconstruct.Oracle, budget int64) (reconstruct.Result, error) {
	t.Helper()
	j, err := reconstruct.OpenJournal(name, n, o)
	if err != nil {
		t.Fatal(err)
	}
	r, err := reconstruct.Adaptive(t.Context(), n, j, reconstruct.Options{MaxQueries: budget})
	return r, errors.Join(err, j.Close())
}

func save(t *testing.T, name string, data []byte) {
	t.Helper()
	if err := os.WriteFile(name, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func smallJournal(t *testing.T) (g *graph.Graph, name string, whole []byte) {
	g = gen.Union(gen.Cycle(5), gen.Path(1))
	name = filepath.Join(t.TempDir(), "journal")
	if _, err := resume(t, name, 6, newStrict(g), 0); err != nil {
		t.Fatal(err)
	}
	return g, name, contents(t, name)
}

func TestJournalCutAtEveryByte(t *testing.T) {
	g, name, whole := smallJournal(t)
	for end := range len(whole) + 1 {
		save(t, name, whole[:end])
		answers := bytes.Count(whole, []byte("\n")) - 1
		tail := whole[min(end+1, len(whole)):] // a record survives the loss of its line end
		lost := min(bytes.Count(tail, []byte("\n")), answers)
		r, err := resume(t, name, 6, newStrict(g), 0)
		if err != nil || !r.Graph.Equal(g) || r.Queries != int64(lost) {
			t.Fatalf("cut at %d, losing %d answers: %+v, %v", end, lost, r, err)
		}
		if got := contents(t, name); !bytes.Equal(got, whole) {
			t.Fatalf("cut at %d, the journal ends up as\n%s", end, got)
		}
	}
}

func TestJournalSurvivesTwoCrashes(t *testing.T) {
	g := gen.Regular(300, 3, 1)
	name := filepath.Join(t.TempDir(), "journal")
	o := newStrict(g) // shared, so that paying twice is an error
	for range 2 {
		if r, err := resume(t, name, 300, o, 700); !errors.Is(err, reconstruct.ErrMaxQueries) || r.Queries != 700 {
			t.Fatalf("got %+v, %v", r, err)
		}
		save(t, name, append(contents(t, name), "17 2"...))
	}
	r, err := resume(t, name, 300, o, 0)
	fresh, _ := reconstruct.Adaptive(t.Context(), 300, newStrict(g), reconstruct.Options{})
	if err != nil || !r.Graph.Equal(g) || r.Queries != fresh.Queries-1400 {
		t.Errorf("got %+v, %v; a fresh run asks %d", r, err, fresh.Queries)
	}
}

func TestDamagedJournalIsLeftAlone(t *testing.T) {
	_, name, whole := smallJournal(t)
	refused := func(data []byte, n int) {
		save(t, name, data)
		_, err := reconstruct.OpenJournal(name, n, nil)
		if !errors.Is(err, reconstruct.ErrJournal) || !bytes.Equal(contents(t, name), data) {
			t.Errorf("%q: got %v", data, err)
		}
	}
	refused(whole, 7)
	refused([]byte("my notes"), 6)
	for i := range whole {
		damaged := bytes.Clone(whole)
		damaged[i] ^= 1
		refused(damaged, 6)
	}
}

// The fixture was saved by version 1 of the format and must always open.
func TestJournalVersion1Opens(t *testing.T) {
	want := gen.Union(gen.Cycle(3), gen.Path(1))
	saved := contents(t, "testdata/triangle.v1.journal")
	name := filepath.Join(t.TempDir(), "journal")
	for _, data := range [][]byte{saved, bytes.ReplaceAll(saved, []byte("\n"), []byte("\r\n"))} {
		save(t, name, data)
		if r, err := resume(t, name, 4, nil, 0); err != nil || r.Queries != 0 || !r.Graph.Equal(want) {
			t.Errorf("got %+v, %v", r, err)
		}
	}
}

func TestJournalOpensOnlyOnce(t *testing.T) {
	g, name, whole := smallJournal(t)
	first, err := reconstruct.OpenJournal(name, 6, nil)
	if err != nil {
		t.Fatal(err)
	}
	for range 2 { // a refusal does not release the lock
		if _, err := reconstruct.OpenJournal(name, 6, nil); !errors.Is(err, reconstruct.ErrJournal) {
			t.Errorf("a second open gave %v", err)
		}
	}
	if got := contents(t, name); !bytes.Equal(got, whole) {
		t.Errorf("the journal has become\n%s", got)
	}
	if err := first.Close(); err != nil {
		t.Fatal(err)
	}
	if r, err := resume(t, name, 6, nil, 0); err != nil || !r.Graph.Equal(g) {
		t.Errorf("after Close: %+v, %v", r, err)
	}
}

// The test runs itself again as the process that holds the journal.
func TestKilledProcessLeavesNoLock(t *testing.T) {
	const variable = "JOURNAL_TO_HOLD"
	if name := os.Getenv(variable); name != "" {
		j, err := reconstruct.OpenJournal(name, 6, nil)
		fmt.Println(err)
		_, _ = io.ReadAll(os.Stdin) // until it is killed, or its parent is
		t.Fatal("not killed:", j.Close())
	}

	g, name, _ := smallJournal(t)
	holder := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	holder.Env = append(os.Environ(), variable+"="+name)
	_, errIn := holder.StdinPipe()
	out, errOut := holder.StdoutPipe()
	if err := errors.Join(errIn, errOut, holder.Start()); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(out).ReadString('\n'); line != "<nil>\n" {
		t.Fatalf("the holder said %q: %v", line, err)
	}
	if _, err := reconstruct.OpenJournal(name, 6, nil); !errors.Is(err, reconstruct.ErrJournal) {
		t.Errorf("while it is held: %v", err)
	}
	if err := holder.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = holder.Wait() // which only reports the kill
	if r, err := resume(t, name, 6, nil, 0); err != nil || !r.Graph.Equal(g) {
		t.Errorf("after the kill: %+v, %v", r, err)
	}
}
