package band

import "slices"

const maxBins = 1024

// A histogram counts lengths in bins whose width is a power of two.
type histogram struct {
	counts []int32
	shift  uint
}

// reset empties h and makes room for twice the given length. Longer ones share the last bin.
func (h *histogram) reset(longest int32) {
	h.shift = 0
	for longest>>h.shift >= maxBins/2 {
		h.shift++
	}
	bins := 2 * int(longest>>h.shift+1)
	h.counts = slices.Grow(h.counts[:0], bins)[:bins]
	clear(h.counts)
}

func (h *histogram) add(length int32) {
	h.counts[min(int(length>>(h.shift%32)), len(h.counts)-1)]++
}

// exceededBy returns the length that the given share of those counted exceeds, and at least 1.
func (h *histogram) exceededBy(share float64) float64 {
	var total int32
	for _, count := range h.counts {
		total += count
	}
	left := share * float64(total)
	binWidth := float64(int32(1) << h.shift)
	for bin, count := range slices.Backward(h.counts) {
		if float64(count) > left {
			binsBelow := float64(bin+1) - left/float64(count)
			return max(binsBelow*binWidth-1, 1)
		}
		left -= float64(count)
	}
	return 1
}
