//go:build unix && !aix

package filelock

import (
	"errors"

	"golang.org/x/sys/unix"
)

// lock takes the lock if it can, and reports whether another has it.
func lock(fd uintptr) (taken bool) {
	for {
		err := unix.Flock(int(fd), unix.LOCK_EX|unix.LOCK_NB)
		if !errors.Is(err, unix.EINTR) {
			return errors.Is(err, unix.EWOULDBLOCK)
		}
	}
}

func unlock(fd uintptr) {
	_ = unix.Flock(int(fd), unix.LOCK_UN) // closing the file releases it in any case
}
