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
// keeps the mode of a file that does. It refuses to replace a read-only file. A
// device or a pipe is written directly.
func Write(name string, fill func(io.Writer) error) error {
	r, err := Prepare(name)
	if err != nil {
		return err
	}
	defer r.Discard()
	if err := r.Fill(fill); err != nil {
		return err
	}
	return r.Commit()
}

// A Replacement is [Write] in separate steps, for a caller that replaces several files together
// or may have to give up halfway.
type Replacement struct {
	name      string
	temporary *os.File // nil for a device or a pipe
}

// Prepare checks that the named file may be replaced, and creates a hidden file beside it. It
// never waits for the reader of a pipe. The caller must call Discard in the end.
func Prepare(name string) (*Replacement, error) {
	old, err := os.Stat(name)
	exists := err == nil
	switch {
	case exists && old.IsDir():
		return nil, &os.PathError{Op: "create", Path: name, Err: errors.New("is a directory")}
	case exists && !old.Mode().IsRegular():
		return &Replacement{name: name}, nil
	case exists && isReadOnly(name, old.Mode()):
		return nil, &os.PathError{Op: "replace read-only file", Path: name, Err: os.ErrPermission}
	}
	name, err = followLinks(name)
	if err != nil {
		return nil, err
	}

	hidden := filepath.Join(filepath.Dir(name), ".strata-"+rand.Text())
	f, err := os.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		// The caller has never heard of the temporary name, so only the cause is passed on.
		return nil, &os.PathError{Op: "create", Path: name, Err: errors.Unwrap(err)}
	}
	r := &Replacement{name: name, temporary: f}
	if exists {
		if err := f.Chmod(old.Mode().Perm()); err != nil {
			r.Discard()
			return nil, err
		}
	}
	return r, nil
}

// isReadOnly reports whether a file is protected from writing. A rename would not ask, since it
// needs only the right to change the folder.
func isReadOnly(name string, mode os.FileMode) bool {
	const writable = 0o222
	if mode&writable == 0 { // the superuser could open it, but the mark is meant for everybody
		return true
	}
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err == nil {
		f.Close()
	}
	return errors.Is(err, os.ErrPermission)
}

// Fill has fill write the new content, and waits until that is on the disk.
func (r *Replacement) Fill(fill func(io.Writer) error) error {
	if r.temporary == nil {
		return writeDirectly(r.name, fill)
	}
	// Were the rename to reach the disk before the data, a power cut would lose both versions.
	return fillAndClose(r.temporary, func(w io.Writer) error {
		if err := fill(w); err != nil {
			return err
		}
		if err := r.temporary.Sync(); !errors.Is(err, errors.ErrUnsupported) {
			return err
		}
		return nil
	})
}

// Commit puts the new content in place, after Fill has succeeded.
func (r *Replacement) Commit() error {
	if r.temporary == nil {
		return nil
	}
	return os.Rename(r.temporary.Name(), r.name)
}

// Discard removes the hidden file, unless it has been committed. It may be called while Fill is
// running, whose writes then fail.
func (r *Replacement) Discard() {
	if r.temporary != nil {
		r.temporary.Close()
		os.Remove(r.temporary.Name())
	}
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
