package lanes

// MaskLanes is the number of lanes in a Mask.
const MaskLanes = 512

// A Mask is a set of lanes. Lane i is bit i/64 of byte i%64, which lets [CountLanes] add up
// neighbouring bytes into neighbouring counts.
type Mask = [8]uint64

// AddLane puts a lane in m.
func AddLane(m *Mask, lane int) {
	bit := lane%64*8 + lane/64
	m[bit/64] |= 1 << (bit % 64)
}

// Sums of one bit from each of this many masks fit in a nibble, and of this many in a byte.
const (
	masksPerNibble = 15
	masksPerByte   = 255
)

// Pull sets fresh[i] to the lanes that some column of row active[i] has in seen, and that the row
// itself has not. The rows must be in range and not empty, and seen must cover every column.
func Pull(fresh, seen []Mask, active []int32, offsets []int64, columns []int32) {
	pull(fresh[:len(active)], seen, active, offsets, columns)
}

// Settle adds fresh[i] to seen[active[i]], copies the rows that still lack a lane to open, and
// returns their number. The rows must be in range. Open may start at or before active.
func Settle(open []int32, fresh, seen []Mask, active []int32) int {
	return settle(open[:len(active)], fresh[:len(active)], seen, active)
}

// CountLanes adds to counts[i] the number of masks that hold lane i.
func CountLanes(counts *[MaskLanes]int32, masks []Mask) {
	for len(masks) > 0 {
		k := min(len(masks), masksPerByte)
		countLanes(counts, masks[:k])
		masks = masks[k:]
	}
}

func pullPortable(fresh, seen []Mask, active []int32, offsets []int64, columns []int32) {
	for i, v := range active {
		var union Mask
		row := columns[offsets[v]:offsets[v+1]]
		// Two neighbours at a time halve the writes. The last may count twice.
		for k := 0; k < len(row); k += 2 {
			a, b := &seen[row[k]], &seen[row[min(k+1, len(row)-1)]]
			union[0] |= a[0] | b[0]
			union[1] |= a[1] | b[1]
			union[2] |= a[2] | b[2]
			union[3] |= a[3] | b[3]
			union[4] |= a[4] | b[4]
			union[5] |= a[5] | b[5]
			union[6] |= a[6] | b[6]
			union[7] |= a[7] | b[7]
		}
		own, out := &seen[v], &fresh[i]
		for k := range out {
			out[k] = union[k] &^ own[k]
		}
	}
}

func settlePortable(open []int32, fresh, seen []Mask, active []int32) (kept int) {
	for i, v := range active {
		own := &seen[v]
		var lacking uint64
		for k, word := range &fresh[i] {
			own[k] |= word
			lacking |= ^own[k]
		}
		open[kept] = v
		if lacking != 0 {
			kept++
		}
	}
	return kept
}

func countLanesPortable(counts *[MaskLanes]int32, masks []Mask) {
	const ones, lowNibbles = 0x1111111111111111, 0x0f0f0f0f0f0f0f0f
	for word := range len(Mask{}) {
		var byteSums [8]uint64
		for rest := masks; len(rest) > 0; {
			k := min(len(rest), masksPerNibble)
			var a, b, c, d uint64
			for i := range rest[:k] {
				m := rest[i][word]
				a += m & ones
				b += m >> 1 & ones
				c += m >> 2 & ones
				d += m >> 3 & ones
			}
			rest = rest[k:]
			for bit, sums := range [4]uint64{a, b, c, d} {
				byteSums[bit] += sums & lowNibbles
				byteSums[bit+4] += sums >> 4 & lowNibbles
			}
		}
		for bit, sums := range byteSums {
			for lane := 64*bit + 8*word; sums != 0; lane++ {
				counts[lane%MaskLanes] += int32(uint8(sums))
				sums >>= 8
			}
		}
	}
}
