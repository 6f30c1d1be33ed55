package text

import (
	"encoding/binary"
	"math/bits"
)

// The end of a cell or a word is mostly a few bytes away. These searches look at eight bytes at a
// time, since a loop over bytes mispredicts its exit and the library's search is slow to start.

const (
	everyByte = 0x0101010101010101
	highBits  = 0x80 * everyByte
)

// bytesBelow marks with its high bit the first byte of x that is below c, which is at most 0x80.
// It may mark later ones wrongly.
func bytesBelow(x uint64, c byte) uint64 { return (x - uint64(c)*everyByte) &^ x & highBits }

// bytesEqual does the same for the first byte that is c.
func bytesEqual(x uint64, c byte) uint64 { return bytesBelow(x^uint64(c)*everyByte, 1) }

func firstMarked(marks uint64) int { return bits.TrailingZeros64(marks) / 8 }

// indexNear is [bytes.IndexByte] for a byte that is likely to be near.
func indexNear(b []byte, c byte) int {
	i := 0
	for ; i+8 <= len(b); i += 8 {
		if marks := bytesEqual(binary.LittleEndian.Uint64(b[i:]), c); marks != 0 {
			return i + firstMarked(marks)
		}
	}
	for ; i < len(b); i++ {
		if b[i] == c {
			return i
		}
	}
	return -1
}

// isVisible reports whether c is ASCII and not a blank.
func isVisible(c byte) bool { return c-'!' < 0x80-'!' }

// visibleRun returns how many bytes at the start of line are visible, and neither a nor b.
func visibleRun(line []byte, a, b byte) int {
	i := 0
	for ; i+8 <= len(line); i += 8 {
		x := binary.LittleEndian.Uint64(line[i:])
		if marks := x&highBits | bytesBelow(x, '!') | bytesEqual(x, a) | bytesEqual(x, b); marks != 0 {
			return i + firstMarked(marks)
		}
	}
	for i < len(line) && isVisible(line[i]) && line[i] != a && line[i] != b {
		i++
	}
	return i
}
