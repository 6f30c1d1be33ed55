// Package safefile replaces files without ever leaving one half written.
package safefile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Write gives fill a new file beside name and, if all goes well, renames it to
// name. It follows a symbolic link and keeps the mode of a file that exists. A
// device or a pipe is written directly.
func Write(name string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	old, err := os.Stat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return writeDirectly(name, fill)
	}

	temporary := filepath.Join(filepath.Dir(name), ".strata-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		// The caller has never heard of the temporary name, so only the cause is passed on.
		return &os.PathError{Op: "create", Path: name, Err: errors.Unwrap(err)}
	}
	defer os.Remove(temporary)
	if exists {
		err = f.Chmod(old.Mode().Perm())
	}
	if err := cmp.Or(err, fillAndClose(f, fill)); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}

func writeDirectly(name string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return fillAndClose(f, fill)
}

// fillAndClose closes f whatever happens, and returns the first error.
func fillAndClose(f *os.File, fill func(io.Writer) error) error {
	errFill := fill(f)
	errClose := f.Close()
	return cmp.Or(errFill, errClose)
}
