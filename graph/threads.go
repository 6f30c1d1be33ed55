package graph

import (
	"runtime"
	"sync"
)

// entriesPerThread is the least work that pays for waking a thread.
const entriesPerThread = 1 << 15

// threadsFor returns how many threads should share a pass over so many entries.
func threadsFor(entries int) int {
	const most = 8 // more only compete for the memory's bandwidth
	return max(min(entries/entriesPerThread, runtime.GOMAXPROCS(0), most), 1)
}

// inParallel calls do for each of the given number of threads, and waits for them.
func inParallel(threads int, do func(thread int)) {
	if threads == 1 {
		do(0)
		return
	}
	var wg sync.WaitGroup
	for thread := range threads {
		wg.Go(func() { do(thread) })
	}
	wg.Wait()
}

// share returns the rows of one thread, which hold about its share of the entries.
func (a csr[O, I]) share(thread, threads int) (first, end int) {
	each := len(a.columns) / threads
	if thread > 0 {
		first = a.rowOf(thread * each)
	}
	if thread == threads-1 {
		return first, a.rows()
	}
	return first, a.rowOf((thread + 1) * each)
}
