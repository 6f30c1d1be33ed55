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

// childrenPeak returns the most memory that any finished child process held, in bytes. Linux counts
// into it the peak of the parent at the time that the child was started.
func childrenPeak() int64 {
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage))
	return int64(1024 * float64(usage.Maxrss))
}
