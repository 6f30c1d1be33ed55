//go:build unix

package safefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/strata/strata/internal/safefile"
)

// write writes text to the named file, and then ends with the given error.
func write(name, text string, end error) error {
	return safefile.Write(name, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, end)
	})
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	broken := errors.New("broken")
	if err := write("file", "old", nil); err != nil {
		t.Fatal(err)
	}
	err := write("file", "new", broken)
	text, _ := os.ReadFile("file")
	files, _ := os.ReadDir(".")
	if !errors.Is(err, broken) || string(text) != "old" || len(files) != 1 {
		t.Errorf("got %v, with %q among %v", err, text, files)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.MkdirAll("a/b", 0o777),
		os.Symlink("a/b", "folder"),
		os.Symlink("../target", "a/b/link"),
		os.Symlink("folder/link", "first"),
		os.Symlink("loop", "loop"),
	)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"before the target exists", "and after"} {
		err := write("first", want, nil)
		if text, _ := os.ReadFile(filepath.Join("a", "target")); err != nil || string(text) != want {
			t.Errorf("the target holds %q, want %q: %v", text, want, err)
		}
	}
	if err := write("loop", "", nil); err == nil {
		t.Error("a link to itself was written")
	}
}

func TestReadOnlyFileIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("file", []byte("old"), 0o444), os.Symlink("file", "link")); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"file", "link"} {
		err := write(name, "new", nil)
		text, _ := os.ReadFile("file")
		files, _ := os.ReadDir(".")
		if !errors.Is(err, os.ErrPermission) || string(text) != "old" || len(files) != 2 {
			t.Errorf("%s: got %v, with %q among %v", name, err, text, files)
		}
	}
}

func TestDiscardStopsFill(t *testing.T) {
	t.Chdir(t.TempDir())
	r, err := safefile.Prepare("file")
	if err != nil {
		t.Fatal(err)
	}
	err = r.Fill(func(w io.Writer) error {
		r.Discard()
		_, err := io.WriteString(w, "late")
		return err
	})
	if files, _ := os.ReadDir("."); err == nil || len(files) != 0 {
		t.Errorf("got %v, and %v is left", err, files)
	}
}
