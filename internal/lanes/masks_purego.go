//go:build !amd64 || purego

package lanes

func pull(fresh, seen []Mask, active []int32, offsets []int64, columns []int32) {
	pullPortable(fresh, seen, active, offsets, columns)
}

func settle(open []int32, fresh, seen []Mask, active []int32) int {
	return settlePortable(open, fresh, seen, active)
}

func countLanes(counts *[MaskLanes]int32, masks []Mask) { countLanesPortable(counts, masks) }
