package filelock

import (
	"errors"
	"math"

	"golang.org/x/sys/windows"
)

// farByte returns the place of the one byte that is locked. Windows lets nobody else read a locked
// byte, so it lies beyond the end of any file.
func farByte() *windows.Overlapped { return &windows.Overlapped{OffsetHigh: math.MaxInt32} }

// lock takes the lock if it can, and reports whether another has it.
func lock(fd uintptr) (taken bool) {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(fd), flags, 0, 1, 0, farByte())
	return errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}

func unlock(fd uintptr) {
	_ = windows.UnlockFileEx(windows.Handle(fd), 0, 1, 0, farByte()) // closing the file releases it in the end
}
