//go:build !purego

package lanes

// These kernels are bound by their loads, and AVX-512 makes them only an eighth faster.

func pull(fresh, seen []Mask, active []int32, offsets []int64, columns []int32) {
	if hasAVX2 {
		pullAVX2(fresh, seen, active, offsets, columns)
		return
	}
	pullPortable(fresh, seen, active, offsets, columns)
}

func settle(open []int32, fresh, seen []Mask, active []int32) int {
	if hasAVX2 {
		return settleAVX2(open, fresh, seen, active)
	}
	return settlePortable(open, fresh, seen, active)
}

func countLanes(counts *[MaskLanes]int32, masks []Mask) {
	if hasAVX2 {
		countLanesAVX2(counts, masks)
		return
	}
	countLanesPortable(counts, masks)
}
