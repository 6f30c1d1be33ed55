//go:build !amd64 || purego

package lanes

// PrefetchRows starts to fetch some rows of a compressed matrix into the cache. The rows must be
// in range.
//
// Go has no prefetch, so it reads both ends of each row; the loads are independent and their
// cache misses overlap.
func PrefetchRows(offsets []int64, columns, rows []int32) { touchRows(offsets, columns, rows) }

// touchRows stays out of line, so that the compiler cannot drop its loads.
//
//go:noinline
func touchRows(offsets []int64, columns, rows []int32) (sum int32) {
	for _, v := range rows {
		lo, hi := offsets[v], offsets[v+1]
		if lo < hi {
			sum += columns[lo] + columns[hi-1]
		}
	}
	return sum
}
