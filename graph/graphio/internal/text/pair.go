package text

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	maxDigits = 19 // any number of this many fits in 64 bits

	// pairWindow is what Pair may look at without checking for the buffer's end:
	// two numbers, what follows each, and one more word.
	pairWindow = 2*(maxDigits+1) + 8
)

// Pair is the fast path for rows of numbers. If the next line starts with two
// decimal integers without leading zeros, each ended by the separator or the end of
// the line, Pair consumes it and returns them with the rest of the line from the
// byte after the second. Otherwise it consumes nothing. A separator of ' ' stands
// for a tab as well.
func (s *Scanner) Pair(separator byte) (u, v uint64, rest []byte, ok bool) {
	b := s.buf[s.pos:]
	if len(b) < pairWindow {
		return 0, 0, nil, false
	}
	u, i := leadingDigits(binary.LittleEndian.Uint64(b))
	if i == wordDigits {
		u, i = moreDigits(u, b)
	}
	if !isPlain(b, i) || !separates(b[i], separator) {
		return 0, 0, nil, false
	}
	second := b[i+1:]
	v, j := leadingDigits(binary.LittleEndian.Uint64(second))
	if j == wordDigits {
		v, j = moreDigits(v, second)
	}
	end := i + 1 + j
	switch {
	case !isPlain(second, j):
		return 0, 0, nil, false
	case b[end] == '\n':
	case separates(b[end], separator):
		k := bytes.IndexByte(b[end:], '\n')
		if k < 0 {
			return 0, 0, nil, false
		}
		rest = b[end+1 : end+k]
		end += k
		// A quote may open a cell of several lines.
		if separator != ' ' && bytes.IndexByte(rest, '"') >= 0 {
			return 0, 0, nil, false
		}
	default:
		return 0, 0, nil, false
	}
	s.pos += end + 1
	s.line++
	return u, v, rest, true
}

func separates(c, separator byte) bool { return c == separator || separator == ' ' && c == '\t' }

// isPlain reports whether the n digits at the start of b are a number without leading zeros.
func isPlain(b []byte, n int) bool { return n == 1 || n > 1 && b[0] != '0' }

// wordDigits is how many digits are converted at once, because a loop over digits
// mispredicts its exit on nearly every number.
const wordDigits = 8

// leadingDigits returns the value and length of the digits at the start of a word.
func leadingDigits(word uint64) (x uint64, n int) {
	word ^= '0' * everyByte
	n = bits.TrailingZeros64((word|(word+(0x80-10)*everyByte))&highBits) >> 3 // to the first byte above 9
	// Neighbouring digits join into pairs, pairs into fours, and fours into eight.
	x = word << uint(64-8*n) * (1 + 10<<8) >> 8 & 0x00ff00ff00ff00ff
	x = x * (1 + 100<<16) >> 16 & 0x0000ffff0000ffff
	return x * (1 + 10000<<32) >> 32, n
}

var digitScales = [wordDigits + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// moreDigits continues a number whose first word, of value x, was all digits. It returns the
// value and length of up to maxDigits digits at the start of b, which must be longer than that.
func moreDigits(x uint64, b []byte) (uint64, int) {
	low, n := leadingDigits(binary.LittleEndian.Uint64(b[wordDigits:]))
	x = x*digitScales[n] + low
	for n += wordDigits; n < maxDigits && isDigit(b[n]); n++ {
		x = 10*x + uint64(b[n]-'0')
	}
	return x, n
}
