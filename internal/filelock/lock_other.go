//go:build (!unix || aix) && !windows

package filelock

// These platforms have no lock that belongs to an open file.

func lock(uintptr) (taken bool) { return false }

func unlock(uintptr) {}
