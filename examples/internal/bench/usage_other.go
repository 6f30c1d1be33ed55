//go:build !unix

package main

import "time"

// cpuTime stands in with the clock, so that the module builds everywhere.
func cpuTime() time.Duration { return time.Duration(time.Now().UnixNano()) }

func childrenPeak() int64 { panic("the benchmarks need Linux to measure memory") }
