package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/strata/strata/examples/internal/table"
)

// best returns the shortest time of run: of up to 50 runs in a second, and of at
// least three unless five seconds pass first.
func best(run func()) time.Duration {
	var total time.Duration
	least := time.Duration(1<<63 - 1)
	for runs := 0; deservesAnotherRun(runs, total); runs++ {
		took := once(run)
		least = min(least, took)
		total += took
	}
	return least
}

func deservesAnotherRun(runs int, total time.Duration) bool {
	if runs < 3 {
		return total < 5*time.Second
	}
	return runs < 50 && total < time.Second
}

// bestUnlessSlow is like best, but runs a call only once if that takes a second or more.
func bestUnlessSlow(run func()) time.Duration {
	first := once(run)
	if first >= time.Second {
		return first
	}
	return min(first, best(run))
}

func once(run func()) time.Duration {
	runtime.GC()
	start := time.Now()
	run()
	return time.Since(start)
}

// resident returns a figure from the kernel, VmRSS or VmHWM, in bytes.
func resident(field string) int64 {
	m := regexp.MustCompile(field + `:\s*(\d+) kB`).FindSubmatch(must(os.ReadFile("/proc/self/status")))
	return 1024 * must(strconv.ParseInt(string(m[1]), 10, 64))
}

// peak returns the time of run and the most memory that the process held during it.
func peak(run func()) (time.Duration, int64) {
	debug.FreeOSMemory()
	check(os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)) // resets VmHWM
	return once(run), resident("VmHWM")
}

// ratios gathers how many times faster than a peer Strata is.
type ratios []float64

func (r *ratios) add(peer, ours time.Duration) string {
	*r = append(*r, peer.Seconds()/ours.Seconds())
	return ratio(peer, ours)
}

func ratio(peer, ours time.Duration) string { return table.Float(peer.Seconds()/ours.Seconds()) + "×" }

// mean returns the geometric mean in bold, with the range.
func (r ratios) mean() string { return "**" + strings.Replace(r.meanAndRange(), "×", "×**", 1) }

func (r ratios) meanAndRange() string {
	return fmt.Sprintf("%s× (%s–%s)",
		table.Float(table.GeometricMean(r)), table.Float(slices.Min(r)), table.Float(slices.Max(r)))
}

func megabytes(n int64) string { return table.Float(float64(n)/1e6) + " MB" }

func percent(x float64) string { return strconv.FormatFloat(100*x, 'f', 2, 64) + "%" }

func limitName(limit time.Duration) string {
	if limit == 0 {
		return "zero options"
	}
	return table.Time(limit)
}
