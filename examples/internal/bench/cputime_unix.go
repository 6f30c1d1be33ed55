//go:build unix

package main

import (
	"syscall"
	"time"
)

// cpuTime returns the processor time that all of the process's threads have used.
func cpuTime() time.Duration {
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
