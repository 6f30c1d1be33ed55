//go:build (unix && !aix) || windows

package filelock_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/strata/strata/internal/filelock"
)

func TestLockHoldsUnderEveryName(t *testing.T) {
	dir := t.TempDir()
	name, alias := filepath.Join(dir, "name"), filepath.Join(dir, "alias")
	first, errCreate := os.Create(name)
	errLink := os.Link(name, alias)
	second, errOpen := os.OpenFile(alias, os.O_RDWR, 0)
	if err := errors.Join(errCreate, errLink, errOpen, filelock.Lock(first)); err != nil {
		t.Fatal(err)
	}
	if err := filelock.Lock(second); !errors.Is(err, filelock.ErrLocked) {
		t.Errorf("a second lock gave %v", err)
	}
	if err := errors.Join(filelock.Close(first), filelock.Lock(second), filelock.Close(second)); err != nil {
		t.Errorf("after the first is closed: %v", err)
	}
}
