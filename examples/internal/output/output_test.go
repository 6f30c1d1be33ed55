//go:build unix

package output_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/strata/strata/examples/internal/output"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

// inFolderWithOldFile moves the test to a folder that holds only "first".
func inFolderWithOldFile(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("first", []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
}

func checkFolder(t *testing.T, first string, count int) {
	t.Helper()
	text, _ := os.ReadFile("first")
	if files, _ := os.ReadDir("."); string(text) != first || len(files) != count {
		t.Errorf("got %q among %v, want %q among %d files", text, files, first, count)
	}
}

func TestAllFilesOrNone(t *testing.T) {
	inFolderWithOldFile(t)
	first := output.File{Name: "first", Fill: writeNew}
	broken := errors.New("broken")
	err := output.Save(first, output.File{Name: "second", Fill: func(io.Writer) error { return broken }})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	checkFolder(t, "old", 1)

	if err := output.Save(first, output.File{Name: "second", Fill: writeNew}); err != nil {
		t.Error(err)
	}
	checkFolder(t, "new", 2)
}

func TestCheckChangesNothing(t *testing.T) {
	inFolderWithOldFile(t)
	for name, want := range map[string]error{"first": nil, "second": nil, "no/such": os.ErrNotExist} {
		if err := output.Check(name); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
	checkFolder(t, "old", 1)
}

// The test runs itself as a program that gets a signal while it is writing its second file.
func TestSignalLeavesNoPartialFile(t *testing.T) {
	if number, err := strconv.Atoi(os.Getenv("STRATA_TEST_SIGNAL")); err == nil {
		stall := func(w io.Writer) error {
			err := errors.Join(writeNew(w), syscall.Kill(os.Getpid(), syscall.Signal(number)))
			time.Sleep(time.Minute)
			return err
		}
		err := output.Save(output.File{Name: "first", Fill: writeNew}, output.File{Name: "second", Fill: stall})
		t.Fatalf("Save returned %v", err)
	}

	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	inFolderWithOldFile(t)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if signal.Ignored(s) { // the child would ignore it too
			continue
		}
		child := exec.Command(program, "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "STRATA_TEST_SIGNAL="+strconv.Itoa(int(s)))
		printed, err := child.CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.Sys().(syscall.WaitStatus).Signal() != s {
			t.Errorf("%v ended it with %v: %s", s, err, printed)
		}
		checkFolder(t, "old", 1)
	}
}
