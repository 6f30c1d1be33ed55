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
