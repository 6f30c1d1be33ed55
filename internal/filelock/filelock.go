// Package filelock keeps a file to one user at a time.
//
// The lock is the operating system's and belongs to the open file, so it shuts out the same process
// as well as others, holds under every name of the file, and ends with the process. It stops only
// those who ask for it: anyone may still read the file.
package filelock

import (
	"errors"
	"os"
)

// ErrLocked is the error for a file whose lock is taken.
var ErrLocked = errors.New("it is open elsewhere, in this program or another")

// Lock takes f's lock, or fails at once with [ErrLocked]. Where the platform or the file system has
// no locks it does nothing, since the file is still of use there.
func Lock(f *os.File) error {
	var taken bool
	if err := control(f, func(fd uintptr) { taken = lock(fd) }); err != nil {
		return err
	}
	if taken {
		return ErrLocked
	}
	return nil
}

// Close releases f's lock and closes f. Closing alone can take effect late: on Windows, or while a
// child process that is being started shares the file.
func Close(f *os.File) error {
	_ = control(f, unlock) // it fails only on a closed file, which Close reports
	return f.Close()
}

// control calls do with f's descriptor.
func control(f *os.File, do func(fd uintptr)) error {
	raw, err := f.SyscallConn()
	if err != nil {
		return err
	}
	return raw.Control(do)
}
