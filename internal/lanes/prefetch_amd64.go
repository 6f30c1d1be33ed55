//go:build !purego

package lanes

// PrefetchRows starts to fetch some rows of a compressed matrix into the cache. The rows must be
// in range.
func PrefetchRows(offsets []int64, columns, rows []int32) { prefetchRows(offsets, columns, rows) }
