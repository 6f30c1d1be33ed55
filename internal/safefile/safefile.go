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
// name. It follows a symbolic link, even to a file that does not exist yet, and
// keeps the mode of a file that does. A device or a pipe is written directly.
func Write(name string, fill func(io.Writer) error) error {
	old, err := os.Stat(name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return writeDirectly(name, fill)
	}
	name, err = followLinks(name)
	if err != nil {
		return err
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
	// Were the rename to reach the disk before the data, a power cut would lose both versions.
	fillAndSync := func(w io.Writer) error {
		if err := fill(w); err != nil {
			return err
		}
		if err := f.Sync(); !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
		return nil
	}
	if err := cmp.Or(err, fillAndClose(f, fillAndSync)); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}

// followLinks returns the file that name stands for, which need not exist.
func followLinks(name string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		dir, base := filepath.Split(name)
		if resolved, err := filepath.EvalSymlinks(dir); err == nil {
			dir = resolved
			name = filepath.Join(dir, base)
		}
		target, err := os.Readlink(name)
		switch {
		case err != nil: // it is no link
			return name, nil
		case filepath.IsAbs(target):
			name = target
		default:
			name = dir + string(filepath.Separator) + target // Join would drop a ".." that follows a link
		}
	}
	return "", &os.PathError{Op: "create", Path: name, Err: errors.New("too many symbolic links")}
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
